/** Replays the errors that test/libraries recorded from the real libraries. */
import { describe, expect, it } from "@effect/vitest"
import { Report } from "faultline"
import { readdirSync, readFileSync } from "node:fs"
import { expected } from "../../../../test/libraries/expected.ts"
import { replay } from "../../../../test/libraries/shape.mjs"
import { seen } from "./seen.ts"

const folder = new URL("../../../../test/libraries/fixtures/", import.meta.url)

it("has an expectation for each recorded library", () => {
  expect(readdirSync(folder).sort()).toEqual(
    Object.keys(expected)
      .map((name) => `${name}.json`)
      .sort()
  )
})

describe.each(Object.entries(expected))("%s", (library, cases) => {
  const text = readFileSync(new URL(`${library}.json`, folder), "utf8")
  const { errors } = JSON.parse(text) as { errors: Record<string, unknown> }

  it("has an expectation for each error, and no path of the machine that recorded it", () => {
    expect(Object.keys(errors).sort()).toEqual(Object.keys(cases).sort())
    expect(text).not.toMatch(/(?:file:\/\/|[ (])\/(?!app\/|v1\/)\w+\//)
  })

  it.each(Object.entries(cases))("%s", (name, [tag, ...kept]) => {
    const error = replay(errors[name]) as Error
    const result = seen(error)
    expect(result.tag).toBe(tag)
    const branches =
      result.link.branches?.flatMap((branch) => branch.links.map((link) => ({ ...link, fields: {} }))) ?? []
    const shown = [...result.links, ...branches]
      .flatMap(({ fields = {}, message, name }) => [
        `${name}: ${message}`,
        ...Object.entries(fields).map(
          ([key, value]) => `${key}: ${typeof value === "string" ? value : JSON.stringify(value)}`
        )
      ])
      .join("\n")
    for (const part of kept) expect(shown).toContain(part)
    expect(Report.rootCause(error).name).not.toBe("Thrown object")
    // Applications copy the message into a wrapper, whole or with the stack.
    expect(seen(new Error(`saving: ${error.message}`, { cause: error })).tag).toBe(tag)
    expect(seen(Object.assign(new Error(`saving: ${error.stack}`), { error })).tag).toBe(tag)
  })
})
