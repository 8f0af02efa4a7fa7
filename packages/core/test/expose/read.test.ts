import { describe, expect, it } from "@effect/vitest"
import { Ajv2020 } from "ajv/dist/2020.js"
import { labels } from "../../src/labels/Label.ts"
import { toSnapshot } from "../../src/model/Exposure.ts"
import { kinds } from "../../src/model/Kind.ts"
import { render } from "../../src/render/render.ts"
import { readSnapshot } from "../../src/snapshot/read.ts"
import { complete, opened, storedText } from "../fixtures/stored.ts"

const schema = JSON.parse(storedText("../../../../schemas/snapshot.v1.json"))
const validate = new Ajv2020({ strict: true }).compile(schema)
const snapshot = toSnapshot(complete)

const pathsIn = (value: unknown): Array<Array<string>> =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, each]) => [[key], ...pathsIn(each).map((path) => [key, ...path])])
    : []

const withValue = (path: Array<string>, value: unknown) => {
  const copy = JSON.parse(JSON.stringify(snapshot))
  path.slice(0, -1).reduce((parent, key) => parent[key], copy)[path.at(-1)!] = value
  return JSON.parse(JSON.stringify(copy))
}

describe("readSnapshot", () => {
  it.each(["v1.payment.json", "v1.settings.json"])("opens %s with nothing lost or reordered", (name) => {
    const stored = JSON.parse(storedText(name))
    expect(JSON.stringify(toSnapshot(opened(storedText(name))))).toBe(JSON.stringify(stored))
    expect(validate(stored)).toBe(true)
  })

  it("opens a v1 log record, with its annotations nested or spread", () => {
    const { annotations } = JSON.parse(storedText("v1.log.jsonl"))
    expect(toSnapshot(opened(storedText("v1.log.jsonl")))).toEqual(annotations.report)
    expect(toSnapshot(opened({ level: 50, ...annotations }))).toEqual(annotations.report)
    expect(validate(annotations.report)).toBe(true)
  })

  it("keeps unknown members and codes, and shares nothing with its input", () => {
    const input = { ...withValue(["failures", "0", "links", "0", "later"], { a: [1] }), region: "eu" }
    input.problem.code = "Not-One-Of-Ours"
    const expected = structuredClone(input)
    const exposure = opened(input)
    input.failures.length = 0
    expect(toSnapshot(exposure)).toEqual(expected)
  })

  it.each([
    [null, 'This is not a snapshot: it has no "faultline" member.'],
    [
      JSON.stringify(snapshot).slice(0, 500),
      "The snapshot cannot be read: it is not valid JSON: it ends too early."
    ],
    [
      { faultline: 2 },
      "The snapshot has format version 2, and this release reads version 1. Upgrade faultline to open it."
    ],
    [
      { ...snapshot, faultline: "1" },
      "The snapshot is damaged: /faultline must be a format version, such as 1."
    ],
    [withValue(["problem", "title"], undefined), "The snapshot is damaged: /problem/title is missing."],
    [withValue(["incident"], "a\r\nSet-Cookie: b"), "The snapshot is damaged: /incident must be a UUID."],
    [
      withValue(["failures", "1", "links"], []),
      "The snapshot is damaged: /failures/1/links must be an array that is not empty."
    ],
    [
      withValue(["audience"], "public"),
      "The snapshot is damaged: /time belongs in an operator's snapshot only."
    ]
  ])("names the fault of case %#", (input, fault) => {
    expect(readSnapshot(input)).toEqual({ fault })
  })
})

describe("the JSON Schema", () => {
  it("lists the kinds and the labels", () => {
    expect(schema.$defs.kind.enum).toEqual(Object.keys(kinds))
    expect(schema.$defs.data.properties.labels.additionalProperties.enum).toEqual(labels)
  })

  it("agrees with the reader on every change to one member, and what they accept renders", () => {
    const values = [undefined, null, true, -1, 0, 1.5, 17, 399, 600, 2 ** 53, "", "owner", [], [1], {}]
    const counts = { accepted: 0, refused: 0 }
    for (const path of pathsIn(snapshot)) {
      for (const value of values) {
        const changed = withValue(path, value)
        const reading = readSnapshot(changed)
        expect("exposure" in reading, `/${path.join("/")} = ${JSON.stringify(value)}`).toBe(validate(changed))
        if ("exposure" in reading) expect(render(reading.exposure, { detail: "debug" })).toContain("kind:")
        counts["exposure" in reading ? "accepted" : "refused"]++
      }
    }
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(300)
  }, 30_000)
})
