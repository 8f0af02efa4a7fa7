import { type Effect, type Layer, type Redacted, Schema, type Stream } from "effect"
import { Fault, Governance, Reason, Reasons, Sensitivity } from "faultline/v3"
import { expectTypeOf, it } from "vitest"
import { CardDeclined, declined } from "./reasons.ts"

const { Confidential, Private, Public } = Sensitivity
const { String: Text } = Schema

class Address extends Schema.Class<Address>("Address")({ city: Text, street: Private(Text) }) {}

const fields = {
  plain: Public(Text),
  optional: Schema.optional(Public(Text)),
  signature: Public(Schema.optionalWith(Schema.Number, { default: () => 1 })),
  refined: Public(Text).pipe(Schema.minLength(1)),
  nullable: Schema.NullOr(Public(Text)),
  date: Public(Schema.Date),
  list: Public(Schema.Array(Address)),
  nested: Public(Schema.optional(Schema.Struct({ a: Text, b: Confidential(Schema.optional(Text)) }))),
  unlabelled: Text,
  owned: Private(Text),
  both: Public(Confidential(Text).pipe(Schema.minLength(1))),
  transformed: Public(Schema.compose(Schema.Trim, Confidential(Text))),
  redacted: Public(Schema.Redacted(Text))
}

it("gives a message the Public fields only", () => {
  type Seen = Reason.PublicFields<typeof fields>
  expectTypeOf<keyof Seen>().toEqualTypeOf<
    "plain" | "optional" | "signature" | "refined" | "nullable" | "date" | "list" | "nested"
  >()
  expectTypeOf<Seen["optional"]>().toEqualTypeOf<string | undefined>()
  expectTypeOf<Seen["signature"]>().toEqualTypeOf<number>()
  expectTypeOf<Seen["nullable"]>().toEqualTypeOf<string | null>()
  expectTypeOf<Seen["date"]>().toEqualTypeOf<Date>()
  expectTypeOf<Seen["list"]>().toEqualTypeOf<ReadonlyArray<{ readonly city: string }>>()
  expectTypeOf<Seen["nested"]>().toEqualTypeOf<{ readonly a: string } | undefined>()

  class Made extends Reason.TaggedError<Made>()("Made", fields, {
    code: "a.b",
    kind: "conflict",
    title: "T",
    // @ts-expect-error -- it is Private
    message: ({ owned }) => String(owned)
  }) {}
  expectTypeOf<Made["redacted"]>().toEqualTypeOf<Redacted.Redacted>()
})

it("keeps a class's identity and fields", () => {
  expectTypeOf(CardDeclined.code).toEqualTypeOf<"billing.card_declined">()
  expectTypeOf(declined()._tag).toEqualTypeOf<"CardDeclined">()
  expectTypeOf(CardDeclined).toExtend<Reason.AnyClass>()
  expectTypeOf(new Reasons.NotFound().detail).toEqualTypeOf<string | undefined>()
  // @ts-expect-error -- fields are missing
  expectTypeOf(new CardDeclined({ orderId: "o-17" })).toBeObject()
})

declare const effect: Effect.Effect<number, Error | Reasons.NotFound, "R">
declare const stream: Stream.Stream<number, Error>

it("keeps the error channel exact", () => {
  const into = effect.pipe(Fault.intoAs(declined), Fault.doing("a"), Fault.attach({ a: 1 }), Fault.governed)
  expectTypeOf(into).toEqualTypeOf<Effect.Effect<number, CardDeclined | Reasons.NotFound, "R">>()
  expectTypeOf(into.pipe(Fault.convert({ NotFound: declined }))).toEqualTypeOf<
    Effect.Effect<number, CardDeclined, "R">
  >()
  expectTypeOf(stream.pipe(Fault.wrapAs(declined))).toEqualTypeOf<Stream.Stream<number, CardDeclined>>()
  expectTypeOf(Fault.classify(stream)).toEqualTypeOf<Stream.Stream<number, Fault.Classified>>()
  expectTypeOf(Governance.layer({ service: "a" })).toEqualTypeOf<
    Layer.Layer<never, Governance.InvalidOptions>
  >()
  // @ts-expect-error -- `Error` is no reason
  Fault.governed(effect)
})
