import { Effect, type Option } from "effect"
import { Attachment, Fault } from "faultline"
import { expectTypeOf, test } from "vitest"

const Tries = Attachment.key<number>("tries")

test("a key gives back its own type", () => {
  expectTypeOf(Attachment.get(null, Tries)).toEqualTypeOf<Option.Option<number>>()
  expectTypeOf(Attachment.getAll(null, Attachment.Excerpt)).toEqualTypeOf<ReadonlyArray<Attachment.Excerpt>>()
  expectTypeOf(Effect.fail("x").pipe(Fault.attach(Tries.of(1)))).toEqualTypeOf<Effect.Effect<never, string>>()
})

test("a key takes only its own type", () => {
  // @ts-expect-error a string is not a number
  Tries.of("1")
  // @ts-expect-error an offset or a line, not both
  Attachment.Excerpt.of({ source: "", offset: 0, line: 1 })
})
