import type { Origin } from "#core/model"
import type { Step } from "#core/reason"
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Stream from "effect/Stream"
import { CurrentSettings } from "./ambient.ts"
import { fromThrown, toThrown } from "./cause.ts"
import { defaults } from "./host.ts"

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

export const isFailable = (value: unknown): value is Failable =>
  Effect.isEffect(value) || Stream.isStream(value)

export type { Step }

/** Applies the step to each failure and defect of a cause. */
export const stepCause = (cause: Cause.Cause<unknown>, step: Step): Cause.Cause<unknown> => {
  const fiber = Fiber.getCurrent()
  const time = fiber?.getRef(Clock.Clock).currentTimeMillisUnsafe()
  const { frames } = (fiber?.getRef(CurrentSettings) ?? defaults).limits
  const reasons: Array<Cause.Reason<unknown>> = []
  for (const reason of cause.reasons) {
    if (reason._tag === "Interrupt") {
      reasons.push(reason)
      continue
    }
    const thrown = toThrown(reason, fiber, time)
    const result = step(thrown, { origin: thrown.trail?.origin as Origin, frames })
    if ("channel" in result) reasons.push(fromThrown(result, reason))
    else for (const each of result) reasons.push(fromThrown(each, reason))
  }
  return Cause.fromReasons(reasons)
}

/** Runs the step on failure only. The operators' own signatures say what the error type becomes. */
export const onFailure = (self: Failable, step: Step): Failable =>
  Effect.isEffect(self)
    ? Effect.catchCause(self, (cause) => Effect.failCause(stepCause(cause, step)))
    : Stream.catchCause(self as Stream.Stream<unknown, unknown, unknown>, (cause) =>
        Stream.failCause(stepCause(cause, step))
      )
