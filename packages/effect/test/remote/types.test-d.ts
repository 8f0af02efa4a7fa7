import { type Effect, Schema, type Stream } from "effect"
import { Reason, type Reasons, Sensitivity } from "faultline"
import { ReasonCodec, Remote } from "../../src/remote/index.ts"
import { expectTypeOf, it } from "vitest"
import { CardDeclined, LedgerDown } from "./reasons.ts"

declare const call: Effect.Effect<Response, Reasons.Timeout>
declare const feed: Stream.Stream<number, Remote.RemoteError | Reasons.Io>

type Declined = Remote.Received<typeof CardDeclined>

it("a call fails with the known reasons that can arrive, and only their visible fields", () => {
  expectTypeOf(call.pipe(Remote.errors([CardDeclined, LedgerDown]), Remote.trusted)).toEqualTypeOf<
    Effect.Effect<Response, Reasons.Timeout | Declined | Remote.RemoteError>
  >()
  expectTypeOf(call.pipe(Remote.errors([]))).toEqualTypeOf<
    Effect.Effect<Response, Reasons.Timeout | Remote.RemoteError>
  >()
  expectTypeOf<Declined["at"]>().toEqualTypeOf<Date>()
  expectTypeOf<Declined["last4"]>().toEqualTypeOf<string | undefined>()
  expectTypeOf<Declined>().not.toHaveProperty("gatewayCode")
})

it("a reason in a Public field may arrive, with its own visible fields", () => {
  class Outer extends Reason.TaggedError<Outer>()(
    "Outer",
    { reason: Sensitivity.Public(Schema.Union([CardDeclined, LedgerDown])) },
    { code: "x.outer", kind: "conflict", title: "Outer" }
  ) {}
  type Inner = NonNullable<Remote.Received<typeof Outer>["reason"]>
  expectTypeOf<Inner["_tag"]>().toEqualTypeOf<"CardDeclined">()
  expectTypeOf<Inner["at"]>().toEqualTypeOf<Date>()
  expectTypeOf<Inner>().not.toHaveProperty("gatewayCode")
})

it("relay replaces the received failures alone", () => {
  expectTypeOf(call.pipe(Remote.errors([CardDeclined]), Remote.relay)).toEqualTypeOf<
    Effect.Effect<Response, Reasons.Timeout | Remote.Relayed>
  >()
  expectTypeOf(Remote.relay(feed)).toEqualTypeOf<Stream.Stream<number, Remote.Relayed | Reasons.Io>>()
})

it("the codec gives the classes themselves, and needs no service", () => {
  expectTypeOf(ReasonCodec.make(CardDeclined, LedgerDown)).toEqualTypeOf<
    Schema.Codec<CardDeclined | LedgerDown, Schema.Json>
  >()
})
