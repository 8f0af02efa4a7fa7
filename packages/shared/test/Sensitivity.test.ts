import { schemas } from "#major"
import type { AnySchema } from "#port/schema"
import { describe, expect, it } from "vitest"
import { Cause, Duration, Exit, Option, Redacted, Schema } from "effect"
import { Sensitivity } from "faultline"
import { views } from "./fixtures/views.ts"

const { Confidential, HighlyConfidential, Internal, Private, PrivateConfidential, Public } = Sensitivity
const { String: Text } = Schema

const _ = undefined

it.each([
  ["Public", Public(Text), ["v", "v", "v"]],
  ["Private", Private(Text), [_, "v", "v"]],
  ["PrivateConfidential", PrivateConfidential(Text), [_, "v", "<private_confidential>"]],
  ["Internal", Internal(Text), [_, _, "v"]],
  ["no label", Text, [_, _, "v"]],
  ["Confidential", Confidential(Text), [_, _, "<confidential>"]],
  ["HighlyConfidential", HighlyConfidential(Text), [_, _, "<highly_confidential>"]],
  ["Public around Confidential", Public(Confidential(Text)), [_, _, "<confidential>"]],
  ["Confidential around Public", Confidential(Public(Text)), [_, _, "<confidential>"]],
  ["Internal around PrivateConfidential", Internal(PrivateConfidential(Text)), [_, _, "<confidential>"]],
  ["optional around Public", Schema.optional(Public(Text)), ["v", "v", "v"]],
  ["Public around optional", Public(Schema.optional(Text)), ["v", "v", "v"]],
  ["NullOr around Public", Schema.NullOr(Public(Text)), ["v", "v", "v"]],
  ["an unlabelled union around Public", schemas.Union([Public(Text), Schema.Int]), [_, _, "v"]]
])("%s", (_name, schema, expected) => {
  expect(views(schema, "v")).toEqual(expected)
})

describe("nesting", () => {
  const members = { a: Text, b: Private(Text), c: Confidential(Text), d: Public(Text) }
  const value = { a: "a", b: "b", c: "c", d: "d" }
  const operator = { ...value, c: "<confidential>" }
  const all = [{ a: "a", d: "d" }, { a: "a", b: "b", d: "d" }, operator]

  it("shows a member only to audiences that both labels allow", () => {
    expect(views(Public(Schema.Struct(members)), value)).toEqual(all)
    expect(views(Private(Schema.Struct(members)), value)).toEqual([_, all[1], operator])
    expect(views(Schema.Struct(members), value)).toEqual([_, _, operator])
    expect(views(Confidential(Schema.Struct(members)), value)).toEqual([_, _, "<confidential>"])
  })

  it("reaches into arrays, records, tuples and classes", () => {
    class Box extends Schema.Class<Box>("Box")(members) {}
    expect(views(Public(Schema.Array(Schema.Struct(members))), [value])).toEqual(all.map((each) => [each]))
    expect(views(Public(schemas.Record(Text, Private(Text))), { k: "v" })).toEqual([
      {},
      { k: "v" },
      { k: "v" }
    ])
    expect(views(Public(schemas.Tuple([Private(Text), Text])), ["x", "y"])).toEqual([
      [null, "y"],
      ["x", "y"],
      ["x", "y"]
    ])
    expect(views(Public(Box), new Box(value))).toEqual(all)
  })

  it("uses the label of the union member that the value is", () => {
    const union = Public(Schema.Array(schemas.Union([Confidential(Text), Schema.Int])))
    expect(views(union, ["secret", 1])).toEqual([[1], [1], ["<confidential>", 1]])
  })

  it("follows a recursive schema", () => {
    const Node: AnySchema = Schema.Struct({
      key: Private(Text),
      next: Schema.optional(Schema.suspend(() => Node))
    })
    expect(views(Public(Node), { key: "1", next: { key: "2" } })[0]).toEqual({ next: {} })
  })

  it("gives the strictest label to all of a value whose encoding hides where the labels are", () => {
    expect(views(Public(schemas.inJsonText(Schema.Struct(members))), value)).toEqual([_, _, "<confidential>"])
    expect(views(Public(schemas.Record(Private(Text), Text)), { k: "v" })).toEqual([
      _,
      { k: "v" },
      { k: "v" }
    ])
    expect(views(schemas.Option(Private(Text)), Option.some("v")).slice(0, 2)).toEqual([_, _])
  })
})

describe("values", () => {
  it.each([
    [schemas.Date, new Date(0), "1970-01-01T00:00:00.000Z"],
    [schemas.BigInt, 10n ** 20n, "100000000000000000000"],
    [Schema.Number, Number.NaN, "NaN"],
    [Schema.NumberFromString, 4, "4"],
    [Schema.DurationFromMillis, Duration.seconds(2), 2000],
    [schemas.Uint8Array, new Uint8Array([104, 105]), "aGk="],
    [schemas.Option(Text), Option.some("v"), { _tag: "Some", value: "v" }],
    [schemas.ReadonlyMap(Text, Schema.Int), new Map([["k", 1]]), [["k", 1]]],
    [Text, "a\ud800b", "a\ufffdb"],
    [
      Schema.Unknown,
      {
        n: 1n,
        s: Symbol("s"),
        set: new Set([1]),
        map: new Map([["k", 2]]),
        at: new Date(Number.NaN),
        inf: -Infinity
      },
      { n: "1", s: "Symbol(s)", set: [1], map: [["k", 2]], at: "Invalid Date", inf: "-Infinity" }
    ]
  ] as Array<[AnySchema, unknown, unknown]>)("%# travels in its JSON encoding", (schema, value, json) => {
    expect(views(Public(schema), value)).toEqual([json, json, json])
  })

  it("never shows a Redacted, however deep", () => {
    const key = Redacted.make("CANARY")
    expect(views(Public(schemas.Redacted(Text)), key)).toEqual([_, _, "<redacted>"])
    expect(views(Public(schemas.RedactedFromValue(Text)), key)).toEqual([_, _, "<redacted>"])
    expect(
      JSON.stringify(views(Public(schemas.Option(schemas.Redacted(Text))), Option.some(key)))
    ).not.toContain("CANARY")
    expect(
      JSON.stringify(views(Public(schemas.ReadonlyMap(Text, schemas.Redacted(Text))), new Map([["k", key]])))
    ).not.toContain("CANARY")
  })

  it("treats an error in a field as foreign text, whatever its label", () => {
    class Tagged extends Schema.TaggedError<Tagged>()("Tagged", { message: Text }) {}
    const error = new Tagged({ message: "foreign" })
    expect(views(Public(schemas.Defect), error)).toEqual([_, _, "Tagged: foreign"])
    expect(views(Public(Tagged), error)).toEqual([_, _, "Tagged: foreign"])
    expect(views(Public(schemas.Option(Tagged)), Option.some(error)).slice(0, 2)).toEqual([_, _])
    expect(views(Confidential(schemas.Defect), error)).toEqual([_, _, "<confidential>"])
  })

  it("treats a Cause or a failed Exit as foreign too, even if it holds a plain text", () => {
    expect(views(Public(Schema.Unknown), Cause.fail("foreign"))).toEqual([_, _, ["foreign"]])
    expect(views(Public(Schema.Unknown), { exit: Exit.die("foreign") }).slice(0, 2)).toEqual([{}, {}])
    expect(views(Public(schemas.Cause(Text)), Cause.fail("foreign")).slice(0, 2)).toEqual([_, _])
  })

  it("bounds cycles, depth, length and size, and says so", () => {
    const cycle: Record<string, unknown> = {}
    cycle.self = cycle
    const deep = Array.from({ length: 50 }).reduce((inner) => ({ inner }), 1)
    const [, , shown] = views(Schema.Unknown, {
      cycle,
      deep,
      long: "é".repeat(1e6),
      many: Array.from({ length: 500 }, () => 0),
      blob: Buffer.alloc(1e8)
    })
    const { long, many, ...rest } = shown as { long: string; many: Array<unknown> }
    expect(rest).toMatchObject({ cycle: { self: "<circular>" }, blob: "<Buffer, 100000000 bytes>" })
    expect(JSON.stringify(rest).match(/"inner"/g)).toHaveLength(7)
    expect([many.length, many.at(-1)]).toEqual([101, "<400 more>"])
    expect(long).toMatch(/é… \(99\d{4} more characters\)$/)
    expect(Buffer.byteLength(long)).toBeLessThanOrEqual(8192)
  })

  it("keeps a key named __proto__ as data", () => {
    expect(JSON.stringify(views(Public(Schema.Unknown), JSON.parse('{"__proto__":{"a":1}}'))[0])).toBe(
      '{"__proto__":{"a":1}}'
    )
  })
})
