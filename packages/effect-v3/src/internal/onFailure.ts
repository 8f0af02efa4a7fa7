import type { Origin } from "#core/model"
import type { Step } from "#core/reason"
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import * as Stream from "effect/Stream"
import { clockOf, currentFiber } from "./ambient.ts"
import { fromThrown, mapLeaves, toThrown } from "./cause.ts"
import { currentSettings } from "./host.ts"

export type { Step }

/** Whatever the operators apply to. */
export type Failable<E = unknown> = Effect.Effect<unknown, E, unknown> | Stream.Stream<unknown, E, unknown>

/**
 * The parameter of a data-last operator whose callback takes the error. To infer `E` from a pipe, the
 * compiler first puts `any` for `Self`, which would swallow a plain intersection.
 */
export type Piped<Self, E> = Failable<E> & (0 extends 1 & Self ? unknown : Self)

export type ErrorOf<Self> =
  Self extends Effect.Effect<unknown, infer E, unknown>
    ? E
    : Self extends Stream.Stream<unknown, infer E, unknown>
      ? E
      : never

/** The same effect or stream with another error type. */
export type WithError<Self, E> = [Self] extends [Effect.Effect<infer A, unknown, infer R>]
  ? Effect.Effect<A, E, R>
  : [Self] extends [Stream.Stream<infer A, unknown, infer R>]
    ? Stream.Stream<A, E, R>
    : never

/** In Effect 3, every effect is a stream too. */
export const isFailable = (value: unknown): value is Failable =>
  Effect.isEffect(value) || Predicate.hasProperty(value, Stream.StreamTypeId)

/** Applies the step to each failure and defect of a cause, which keeps its shape. */
export const stepCause = (cause: Cause.Cause<unknown>, step: Step): Cause.Cause<unknown> => {
  const fiber = currentFiber()
  const time = fiber && clockOf(fiber).unsafeCurrentTimeMillis()
  const { frames } = currentSettings().limits
  return mapLeaves(cause, (leaf) => {
    if (leaf._tag === "Interrupt") return leaf
    const thrown = toThrown(leaf, fiber, time)
    const result = step(thrown, { origin: thrown.trail?.origin as Origin, frames })
    return "channel" in result
      ? fromThrown(result, leaf)
      : result.map((each) => fromThrown(each, leaf)).reduce((left, right) => Cause.parallel(left, right))
  })
}

/** Runs the step on failure only. The operators' own signatures say what the error type becomes. */
export const onFailure = (self: Failable, step: Step): Failable =>
  Effect.isEffect(self)
    ? Effect.catchAllCause(self, (cause) => Effect.failCause(stepCause(cause, step)))
    : Stream.catchAllCause(self as Stream.Stream<unknown, unknown, unknown>, (cause) =>
        // `Stream.failCause` would keep only the first failure, and none of its context.
        Stream.fromChannel(Channel.failCause(stepCause(cause, step)))
      )
