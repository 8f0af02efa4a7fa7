import { Effect, Stream } from "effect"
import { Fault, type Reasons } from "faultline"
import { expectTypeOf, it } from "vitest"
import type { CardDeclined } from "../../../shared/test/fixtures/reasons.ts"

type Or<A, B> = A | B

declare const mixed: Effect.Effect<number, CardDeclined | Error, "Db">
declare const stream: Stream.Stream<number, unknown, "Db">
declare const own: Effect.Effect<number, CardDeclined>

it("classify replaces the foreign members, and only those", () => {
  expectTypeOf(mixed.pipe(Fault.classify, Fault.governed)).toEqualTypeOf<
    Effect.Effect<number, Or<CardDeclined, Fault.Classified>, "Db">
  >()
  expectTypeOf(stream.pipe(Fault.classify)).toEqualTypeOf<Stream.Stream<number, Fault.Classified, "Db">>()
  expectTypeOf(Fault.classify(own)).toEqualTypeOf<Effect.Effect<number, CardDeclined>>()
  expectTypeOf(Fault.classify(Effect.succeed(1))).toEqualTypeOf<Effect.Effect<number>>()
  expectTypeOf<Fault.Classified>().toEqualTypeOf<InstanceType<(typeof Reasons)[keyof typeof Reasons]>>()
})
