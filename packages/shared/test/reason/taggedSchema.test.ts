import { Effect, Redacted, Schema } from "effect"
import { Governance, Sensitivity } from "faultline"
import { describe, expect, it } from "vitest"
import { Defect, fromJson, isV3, reason, S, toJson, union } from "./majors.ts"

const { Confidential, Private, Public } = Sensitivity
const Text = Schema.String

const tagged = (tag: string, fields: object, options: object = {}) =>
  reason(tag, fields, { wire: "tagged", ...options })
const plain = (tag: string, fields: object) => S.TaggedError()(tag, fields)

describe("the schema of a tagged reason", () => {
  it("encodes and decodes as a plain class does, however large a field is", () => {
    const fields = { id: Text, at: S.Date, lines: S.Array(Text), note: S.optional(Text) }
    const Old = plain("Gone", fields)
    const New = tagged(
      "Gone",
      Object.fromEntries(Object.entries(fields).map(([name, each]) => [name, Public(each)]))
    )
    const values = { id: "x".repeat(50_000), at: new Date(0), lines: Array.from({ length: 500 }, String) }
    const json = toJson(New, new New(values))
    expect(json).toEqual(toJson(Old, new Old(values)))
    expect(fromJson(New, json)).toBeInstanceOf(New)
    expect(fromJson(New, json)).toEqual(new New(values))
  })

  it("sends the Public fields alone, and decodes without the others", () => {
    const address = Schema.Struct({ city: Text, street: Private(Text), door: Confidential(Text) })
    const Lost = tagged("Lost", {
      to: Public(address),
      owner: Private(Text),
      shard: Text,
      pin: Confidential(Text)
    })
    const to = { city: "Oslo", street: "Storgata", door: "7731" }
    const json = toJson(Lost, new Lost({ to, owner: "ann", shard: "s-7", pin: "1234" }))
    expect(json).toEqual({ _tag: "Lost", to: { city: "Oslo" } })
    expect(fromJson(Lost, json)).toBeInstanceOf(Lost)
  })

  const Inner = plain("Inner", { message: S.NonEmptyString, n: S.Number })
  const Other = plain("Other", { at: S.Date })

  it.each<[string, string, any, unknown, boolean?]>([
    ["a cause", "cause", Defect, new Error("CANARY")],
    ["a cause that is a text", "cause", S.Unknown, "CANARY"],
    ["a union of errors", "cause", union(Inner, Other), new Inner({ message: "CANARY", n: 1 })],
    ["a message", "message", S.NonEmptyString, "CANARY"],
    ["a defect of any name", "failure", Defect, new Error("CANARY")],
    ["an error in a Public field", "held", S.Any, new Error("CANARY"), true],
    [
      "a plain error class in a Public field",
      "held",
      union(Other, Inner),
      new Inner({ message: "CANARY", n: 1 }),
      true
    ],
    [
      "a Redacted in a Public field",
      "key",
      isV3 ? S.Redacted(Text) : S.RedactedFromValue(Text),
      Redacted.make("CANARY"),
      true
    ]
  ])("sends a placeholder that an old client decodes for %s", (_, name, schema, value, isPublic) => {
    const New = tagged("Failed", { [name]: isPublic ? Public(schema) : schema })
    const json = toJson(New, new New({ [name]: value }))
    expect(JSON.stringify(json)).not.toContain("CANARY")
    expect(fromJson(plain("Failed", { [name]: schema }), json)[name]).toBeDefined()
    expect(fromJson(New, json)).toBeInstanceOf(New)
  })

  it("leaves an optional cause out, and keeps the one that an old server sends", () => {
    const fields = { message: Text, cause: S.optional(Defect) }
    const [Old, New] = [plain("Sync", fields), tagged("Sync", fields)]
    const values = { message: "shard 7", cause: new Error("refused") }
    expect(toJson(New, new New(values))).toEqual({ _tag: "Sync", message: "The Sync" })
    const arrived = fromJson(New, toJson(Old, new Old(values)))
    expect([arrived.message, arrived.cause.message]).toEqual(["shard 7", "refused"])
  })

  it("sends a tagged reason in a Public field by that one's own labels", () => {
    const Quota = tagged("Quota", {
      limit: Public(S.Number),
      plan: Text,
      owner: Private(Text),
      cause: Defect
    })
    const Down = tagged("Down", {}, { kind: "unavailable" })
    const Ai = tagged("Ai", { reason: Public(union(Quota, Down)) })
    const quota = new Quota({ limit: 5, plan: "CANARY", owner: "CANARY", cause: new Error("CANARY") })
    const json = toJson(Ai, new Ai({ reason: quota }))
    expect(json.reason).toEqual({ _tag: "Quota", limit: 5, cause: { name: "Error", message: "<internal>" } })
    expect(fromJson(Ai, json).reason).toBeInstanceOf(Quota)
    expect(() => toJson(Ai, new Ai({ reason: new Down() }))).toThrow("holds more than callers may see")
  })

  it("may name itself, or a class that is declared later", () => {
    const Node: any = tagged("Node", {
      id: Public(Text),
      shard: S.optional(Text),
      next: Public(S.optional(S.suspend(() => union(Node, Leaf)))),
      cause: S.optional(S.suspend(() => Node))
    })
    const listed = union(Node)
    const Leaf: any = tagged("Leaf", { shard: Text })
    const inner = new Node({ id: "2", shard: "CANARY", next: new Leaf({ shard: "CANARY" }) })
    expect(toJson(listed, new Node({ id: "1", next: inner, cause: inner }))).toEqual({
      _tag: "Node",
      id: "1",
      next: { _tag: "Node", id: "2", next: { _tag: "Leaf" } }
    })
  })

  it("refuses a reason that is masked or disguised", () => {
    const Down = tagged("Down", {}, { kind: "unavailable" })
    expect(() => toJson(Down, new Down())).toThrow("holds more than callers may see")
    const [Denied, Gone] = [tagged("Denied", {}), tagged("Gone", {})]
    const layer = Governance.layer({ service: "s", policy: [{ code: "x.denied", as: Gone as never }] })
    const encoder = isV3 ? S.encodeUnknown : S.encodeUnknownEffect
    const encode = (Class: typeof Gone) =>
      Effect.runSync(
        Effect.provide(
          Effect.suspend((): Effect.Effect<unknown> => encoder(Class)(new Class())),
          layer
        )
      )
    expect(() => encode(Denied)).toThrow("holds more than callers may see")
    expect(encode(Gone)).toEqual({ _tag: "Gone" })
  })

  it("is refused with any other wire", () => {
    expect(() => reason("Odd", {}, { wire: "json" })).toThrow('`wire` must be "problem" or "tagged"')
  })
})
