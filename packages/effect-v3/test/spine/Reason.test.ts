import { inspect } from "node:util"
import { Cause, Duration, Effect, Equal, Hash, JSONSchema, Option, Redacted, Schema } from "effect"
import { Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline/v3"
import { describe, expect, it } from "vitest"
import { card, CardDeclined, causeOf, declined, secret } from "./reasons.ts"

const { Confidential, Public } = Sensitivity

describe("a reason", () => {
  it("is a yieldable error that catchTag finds, also inside a span", async () => {
    const caught = await Effect.gen(function* () {
      return yield* declined()
    }).pipe(Effect.withSpan("pay"), Effect.catchTag("CardDeclined", Effect.succeed), Effect.runPromise)
    expect(Cause.originalError(caught)).not.toBe(caught)
    expect(caught).toBeInstanceOf(CardDeclined)
    expect([caught.message, caught.cardNumber]).toEqual(["Order o-17 was not paid", secret])
    expect(Reason.identity(caught)).toMatchObject({ code: "billing.card_declined", category: "biz" })
    expect(Equal.equals(caught, declined())).toBe(true)
  })

  it.each(["bare", "in a span"])("is safe on its own, %s", async (where) => {
    const failing = Fault.intoAs(Effect.fail(new Error(`refused ${secret}`)), declined)
    const effect = where === "bare" ? failing : Effect.withSpan(failing, "pay")
    const error = await Effect.runPromise(Effect.flip(effect))
    const rejection: unknown = await Effect.runPromise(effect).catch((thrown: unknown) => thrown)
    expect(JSON.parse(JSON.stringify(error))).toEqual({ _tag: "CardDeclined", orderId: "o-17" })
    expect(Object.keys(error)).toEqual(["_tag", "orderId"])
    const pretty = Cause.pretty(await causeOf(effect), { renderErrorCause: true })
    for (const text of [inspect(error), inspect(rejection), pretty]) {
      expect(text).toContain("refused <scrubbed>")
      expect(text).not.toContain(secret)
    }
  })

  it("is equal by code and fields, however deep", () => {
    const invalid = (detail: string) => new Reasons.InvalidArgument({ errors: [{ pointer: "/a", detail }] })
    expect(Equal.equals(invalid("x"), invalid("x"))).toBe(true)
    expect(Hash.hash(invalid("x"))).toBe(Hash.hash(invalid("x")))
    expect(Equal.equals(invalid("x"), invalid("y"))).toBe(false)
    expect(Equal.equals(new Reasons.NotFound(), new Reasons.Conflict())).toBe(false)
  })

  it("checks its fields, unless told not to", () => {
    const wrong = { ...card, orderId: 17 as never }
    expect(() => new CardDeclined(wrong)).toThrow("orderId")
    expect(new CardDeclined(wrong, { disableValidation: true }).orderId).toBe(17)
    expect(CardDeclined.make(card)).toBeInstanceOf(CardDeclined)
  })

  it("decodes with its own schema, which encodes only what callers may see", () => {
    expect(Schema.decodeUnknownSync(CardDeclined)({ _tag: "CardDeclined", ...card })).toBeInstanceOf(
      CardDeclined
    )
    expect(() => Schema.encodeSync(CardDeclined)(declined())).toThrow("holds more than callers may see")
    expect(() => Schema.encodeSync(Reasons.Internal)(new Reasons.Internal())).toThrow("holds more")
    expect(Schema.encodeSync(Reasons.NotFound)(new Reasons.NotFound({ detail: "No" }))).toEqual({
      _tag: "NotFound",
      detail: "No"
    })
  })

  it("refuses a declaration that is not valid", () => {
    const options = { code: "a.b", kind: "conflict", title: "T" } as const
    const declare = Reason.TaggedError<CardDeclined>()
    expect(() => declare("A", { stack: Schema.String }, options)).toThrow("cannot be named `stack`")
    expect(() => declare("A", {}, { ...options, retryAfter: "soon" as never })).toThrow("retryAfter")
    expect(() => CardDeclined.extend("B")).toThrow("cannot be extended")
  })

  it("gives its retry advice", () => {
    const report = Report.from(new Reasons.RateLimited({ retryAfter: Duration.seconds(3) }))
    expect(Report.snapshot(report, { audience: "public" }).problem).toMatchObject({ retryAfter: 3000 })
  })

  it("has a layer that names every fault of its options", async () => {
    const layer = Governance.layer({ service: "shop", logBudget: { records: 0, per: "soon" as never } })
    const error = Report.find(await causeOf(Effect.void, layer), Governance.InvalidOptions)
    expect(Option.getOrThrow(error).faults).toHaveLength(2)
  })
})

const seen = (field: Schema.Struct.Field, value: unknown) => {
  const Made = Reason.TaggedError<CardDeclined>()(
    "Made",
    { field },
    { code: "a.b", kind: "conflict", title: "T" }
  )
  const error = new Made({ field: value } as never)
  const dataFor = (audience: Sensitivity.Audience) =>
    Report.snapshot(Report.from(error), { audience }).problem.data?.field
  return {
    public: dataFor("public"),
    owner: dataFor("owner"),
    operator: Report.links(error)[0]?.fields?.values.field
  }
}

const { String: Text } = Schema
const withDefault = { default: () => "none" }

describe("a label", () => {
  const wrappers: Record<string, (schema: Schema.Schema<string>) => Schema.Struct.Field> = {
    plain: (schema) => schema,
    optional: (schema) => Schema.optional(schema),
    exact: (schema) => Schema.optionalWith(schema, { exact: true }),
    default: (schema) => Schema.optionalWith(schema, withDefault),
    nullable: (schema) => Schema.optionalWith(schema, { nullable: true }),
    renamed: (schema) => Schema.propertySignature(schema).pipe(Schema.fromKey("other")),
    constructorDefault: (schema) =>
      Schema.propertySignature(schema).pipe(Schema.withConstructorDefault(() => "")),
    NullOr: (schema) => Schema.NullOr(schema),
    refined: (schema) => schema.pipe(Schema.minLength(1), Schema.brand("B")),
    annotated: (schema) => schema.annotations({ description: "d" }),
    from: (schema) => Schema.compose(schema, Schema.Trim),
    to: (schema) => Schema.compose(Schema.Trim, schema)
  }

  it.each(Object.entries(wrappers))("holds inside and around a field that is %s", (name, wrap) => {
    const hidden = { public: undefined, owner: undefined }
    expect(seen(wrap(Text), "x")).toEqual({ ...hidden, operator: "x" })
    for (const field of [wrap(Public(Text)), Public(wrap(Text))]) expect(seen(field, "x").public).toBe("x")
    for (const field of [wrap(Confidential(Text)), Confidential(wrap(Text))]) {
      expect(seen(Public(field), secret)).toEqual({ ...hidden, operator: "<confidential>" })
      const struct = Schema.Struct({ open: Text, field })
      const value = { open: "x", field: secret }
      // `typeSchema` throws a transformation's encoded side away, with any label that is only there.
      const typeSide = name === "from" ? [] : [Schema.typeSchema(struct)]
      for (const derived of [struct, Schema.mutable(struct), ...typeSide]) {
        expect(seen(Public(derived), value)).toEqual({
          public: { open: "x" },
          owner: { open: "x" },
          operator: { open: "x", field: "<confidential>" }
        })
      }
    }
  })

  it.each<[string, Schema.Struct.Field, unknown]>([
    ["JSON text", Schema.parseJson(Schema.Struct({ a: Confidential(Text) })), { a: secret }],
    [
      "a signature in JSON text",
      Schema.parseJson(Schema.Struct({ a: Confidential(Schema.optional(Text)) })),
      { a: secret }
    ],
    ["an Option", Schema.Option(Confidential(Text)), Option.some(secret)],
    ["an optional Option", Schema.optionalWith(Confidential(Text), { as: "Option" }), Option.some(secret)],
    ["a set", Schema.ReadonlySetFromSelf(Confidential(Text)), new Set([secret])],
    ["the keys of a record", Schema.Record({ key: Confidential(Text), value: Text }), { [secret]: "x" }],
    ["an encoded side", Schema.encodedSchema(Confidential(Schema.NonEmptyTrimmedString)), secret],
    ["a Redacted", Schema.Redacted(Text), Redacted.make(secret)]
  ])("withholds all of what is encoded in one piece: %s", (_, field, value) => {
    const shown = seen(Public(field), value)
    expect([shown.public, shown.owner]).toEqual([undefined, undefined])
    expect(shown.operator).toMatch(/^<(confidential|redacted)>$/)
  })

  it("lets a value travel in its encoding", () => {
    const date = new Date(0)
    expect(seen(Public(Schema.Date), date).public).toBe("1970-01-01T00:00:00.000Z")
    expect(seen(Public(Schema.optionalWith(Schema.BigInt, { default: () => 7n })), undefined).public).toBe(
      "7"
    )
    expect(seen(Public(Schema.DurationFromSelf), Duration.seconds(1)).public).toEqual({
      _tag: "Millis",
      value: 1000
    })
  })

  it("changes neither the schema that it is put on nor its name", () => {
    const Name = Schema.Trim.annotations({ identifier: "Name" })
    const field = Schema.optionalWith(Name, withDefault)
    expect(JSONSchema.make(Confidential(Name))).toEqual(JSONSchema.make(Name))
    Confidential(field)
    expect(seen(Public(field), "x").public).toBe("x")
  })
})
