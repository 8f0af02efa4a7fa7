import { describe, expect, it } from "@effect/vitest"
import { maxPieceLength } from "../../src/logs/Piece.ts"
import { maxRemembered, Repeats } from "../../src/logs/Repeats.ts"
import { read } from "./read.ts"
import { exact } from "./services.ts"
import { first, lines, timed } from "./shopLog.ts"

describe("a document past the limit", () => {
  const count = Math.ceil((1.5 * maxPieceLength) / lines[1]!.length)
  const many = Array.from({ length: count }, (_, index) =>
    lines[1]!.replaceAll(first!.incident!, `00000000-0000-4000-8000-${String(index).padStart(12, "0")}`)
  )

  it.each([
    "CloudWatch filter-log-events",
    "Google JSON, with sorted keys and mixed payloads",
    "Elasticsearch with the line twice",
    "OTLP with a parsed body",
    "a list of lines"
  ])("is read whole: %s", async (name) => {
    const text = exact[name]!([...many, lines.at(-1)!]) as string
    const result = await read(text)
    expect(result).toMatchObject({ records: count, heldBack: timed, notes: [], damaged: 0 })
    const { exposure, line } = result.found.at(-1)!
    expect(
      text
        .split("\n")
        .slice(line - 1, line + 1)
        .join()
    ).toContain(exposure.incident)
  })

  it("says so when it is cut between two entries", async () => {
    expect(await read(`[${many.join(",")},`)).toMatchObject({
      records: count,
      notes: [expect.stringContaining("ends too early")]
    })
  })

  it("goes on after a string that is too long", async () => {
    const result = await read(JSON.stringify([lines[1], '\\"x'.repeat(maxPieceLength / 2), lines[2]]))
    expect(result).toMatchObject({ records: 2, notes: [expect.stringContaining("4 MiB")] })
  })
})

it("tells repeats apart up to its limit, and says when it is past it", () => {
  let warnings = 0
  const repeats = new Repeats(() => warnings++)
  let mistaken = 0
  for (let index = 0; index < maxRemembered; index++) mistaken += Number(repeats.isRepeat(`id ${index}`))
  expect([mistaken, repeats.isRepeat("id 0"), warnings]).toEqual([0, true, 0])
  expect([repeats.isRepeat("more"), repeats.isRepeat("more"), warnings]).toEqual([false, true, 1])
})
