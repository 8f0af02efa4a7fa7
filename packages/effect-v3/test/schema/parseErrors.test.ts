import * as Standalone from "@effect/schema/Schema"
import { Cause, Effect, Either, Option, Schema } from "effect"
import { Fault, Governance, Reason, Report } from "faultline/v3"
import { HttpBoundary } from "faultline/v3/http"
import { describe, expect, it } from "vitest"
import { card, CardDeclined, causeOf, everything, secret } from "../spine/reasons.ts"

// The two modules have the same API, and types that do not mix.
describe.each([
  ["effect/Schema", Schema],
  ["@effect/schema", Standalone as unknown as typeof Schema]
])("a parse error of %s", (_, S) => {
  const quoting = (value: unknown) => `${String(value)} is wrong`
  const errorOf = (schema: Schema.Schema.Any, input: unknown) =>
    Option.getOrThrow(
      Either.getLeft(
        S.decodeUnknownEither(schema as Schema.Schema<unknown>)(input, {
          errors: "all",
          onExcessProperty: "error"
        })
      )
    )

  it.each<[Schema.Schema.Any, unknown, string, string]>([
    [S.Struct({ a: S.Number }), { a: secret }, "/a", "Expected number"],
    [S.Struct({ a: S.String }), secret, "", "Expected object"],
    [S.Struct({ a: S.String }), {}, "/a", "Missing key"],
    [
      S.Struct({}).pipe(S.extend(S.Struct({ a: S.String }))),
      { a: "", "b/c": secret },
      "/b~1c",
      "Expected no excess property"
    ],
    [
      S.Array(S.String.pipe(S.minLength(20))),
      [secret],
      "/0",
      "Expected a string at least 20 character(s) long"
    ],
    [S.Struct({ a: S.optional(S.Int) }), { a: secret }, "/a", "Expected number | undefined"],
    [S.Literal("a", "b"), secret, "", 'Expected "a" | "b"'],
    [S.NumberFromString, secret, "", "Expected a number"],
    [S.parseJson(), `{${secret}`, "", "Expected a valid value"],
    [S.String.pipe(S.filter(quoting)), secret, "", "Expected a valid value"],
    [
      S.String.pipe(S.maxLength(1, { message: ({ actual }) => quoting(actual) })),
      secret,
      "",
      "Expected a string at most 1 character(s) long"
    ],
    [S.String.pipe(S.maxLength(1, { message: () => "Too long" })), secret, "", "Too long"]
  ])("says where and what was expected, never the value: %#", async (schema, input, pointer, detail) => {
    const error = errorOf(schema, input)
    expect(Report.rootCause(error).fields?.values.errors).toEqual([{ pointer, detail }])
    expect(everything(error) + everything(error.issue)).not.toContain(secret)
    const cause = await causeOf(Effect.withSpan(HttpBoundary.validate(Effect.fail(error)), "s"))
    expect(Report.snapshot(Report.from(cause), { audience: "public" }).problem).toMatchObject({
      status: 400,
      errors: [{ pointer, detail }]
    })
    expect(everything(cause)).not.toContain(secret)
  })

  it("does not quote the value through an error class that holds it", () => {
    class Refused extends S.TaggedError<Refused>()("Refused", { cause: S.Unknown }) {}
    const error = new Refused({ cause: errorOf(S.Number, secret) })
    expect(error.message).toContain(secret)
    expect(Report.rootCause(error).message).toBe("Expected number")
    expect(everything(error)).not.toContain(secret)
  })

  it("does not quote the value when it is thrown", async () => {
    const cause = await causeOf(Effect.sync(() => S.decodeUnknownSync(S.Number)(secret)))
    expect(Report.rootCause(cause).message).toBe("Expected number")
    expect(everything(cause)).not.toContain(secret)
  })
})

describe("an error class of @effect/schema", () => {
  class Legacy extends Standalone.TaggedError<Legacy>()("Legacy", {
    order: Standalone.String,
    pan: Standalone.String
  }) {}

  const layer = Governance.layer({
    service: "shop",
    adopt: [
      Reason.adopt(Legacy, ({ order, pan }) => new CardDeclined({ ...card, orderId: order, cardNumber: pan }))
    ]
  })

  it("is adopted unedited, and code still catches it", async () => {
    const legacy = new Legacy({ order: "o-9", pan: secret })
    const failing = legacy.pipe(Fault.doing("charge"), Effect.withSpan("pay"))
    const cause = await causeOf(failing, layer)
    expect(Cause.originalError(Cause.squash(cause))).toBe(legacy)
    expect(Report.snapshot(Report.from(cause), { audience: "public" }).problem).toMatchObject({
      code: "billing.card_declined",
      data: { orderId: "o-9" }
    })
    expect(Report.links(cause).map(({ name }) => name)).toEqual(["CardDeclined", "Legacy"])
    expect(Report.path(cause)).toEqual(["charge"])
    expect(everything(cause)).not.toContain(secret)
    expect(
      await Effect.runPromise(Effect.catchTag(failing, "Legacy", ({ order }) => Effect.succeed(order)))
    ).toBe("o-9")
  })

  it("is adopted once when its span proxy is another error's cause", async () => {
    const failing = new Legacy({ order: "o-9", pan: secret }).pipe(
      Effect.withSpan("pay"),
      Effect.mapError((cause) => new Error("outer", { cause })),
      Fault.doing("pay")
    )
    expect(Report.links(await causeOf(failing, layer)).map(({ name }) => name)).toEqual([
      "Error",
      "CardDeclined",
      "Legacy"
    ])
  })
})
