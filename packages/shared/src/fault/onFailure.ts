/** Applies a step to each failure of an effect, a stream or a layer, which is how every `Fault` function works. */
import type { Origin } from "#core/context"
import { remap, type Step, wrap } from "#core/reason"
import { hasInterruptsOnly, mapFailures } from "#port/cause"
import {
  catchCause,
  catchLayerCause,
  currentFiber,
  isStream,
  layerFromContext,
  mapStreamCause,
  nowMillis
} from "#port/effect"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Stream from "effect/Stream"
import type { Reason } from "../Reason.ts"
import { bindOperatorView } from "../runtime/bindOperatorView.ts"
import { interruptionError } from "../runtime/interruptions.ts"
import { settingsOf } from "../runtime/settings.ts"
import { keepStep, onInterruption, withOwnWork } from "./cutShort.ts"

bindOperatorView()

export type { Step }

export type EffectOrStream<E = unknown> =
  | Effect.Effect<unknown, E, unknown>
  | Stream.Stream<unknown, E, unknown>

/** What the `Fault` functions apply to. */
export type Failable<E = unknown> = EffectOrStream<E> | Layer.Layer<never, E, unknown>

/**
 * The parameter of a data-last function whose callback takes the error. To infer `E` from a pipe, the
 * compiler first puts `any` for `Self`, which would swallow a plain intersection.
 */
export type Piped<Self, E> = Failable<E> & (0 extends 1 & Self ? unknown : Self)

export type ErrorOf<Self> =
  Self extends Effect.Effect<unknown, infer E, unknown>
    ? E
    : Self extends Stream.Stream<unknown, infer E, unknown>
      ? E
      : Self extends Layer.Layer<never, infer E, unknown>
        ? E
        : never

/** The same effect, stream or layer with another error type. */
export type WithError<Self, E> = [Self] extends [Effect.Effect<infer A, unknown, infer R>]
  ? Effect.Effect<A, E, R>
  : [Self] extends [Stream.Stream<infer A, unknown, infer R>]
    ? Stream.Stream<A, E, R>
    : [Self] extends [Layer.Layer<infer A, unknown, infer R>]
      ? Layer.Layer<A, E, R>
      : never

export const isFailable = (value: unknown): value is Failable =>
  Effect.isEffect(value) || isStream(value) || Layer.isLayer(value)

/** Applies the step to each failure and defect of a cause. */
export const stepCause = (cause: Cause.Cause<unknown>, step: Step): Cause.Cause<unknown> => {
  const fiber = currentFiber()
  const { frames } = settingsOf(fiber).limits
  return mapFailures(cause, fiber, fiber && nowMillis(fiber), (thrown) =>
    step(thrown, {
      origin: thrown.trail?.origin as Origin,
      frames,
      holder: thrown.trail?.holder
    })
  )
}

/**
 * Runs the step on failure only. The signature of each `Fault` function says what the error type becomes. With
 * `isKept`, an interruption saves the step for the report of a timeout around it.
 */
export const onFailure = (self: Failable, step: Step, isKept = false): Failable => {
  const stepped = (cause: Cause.Cause<unknown>): Cause.Cause<unknown> => stepCause(cause, step)
  if (Effect.isEffect(self)) {
    // An interrupted fiber skips an interruptible handler, and drops the failure that the handler would have got.
    return Effect.uninterruptibleMask((restore) =>
      catchCause(restore(self), (cause) => {
        if (!hasInterruptsOnly(cause)) return Effect.failCause(stepped(cause))
        if (isKept) keepStep(step, currentFiber())
        return Effect.failCause(cause)
      })
    )
  }
  if (Layer.isLayer(self))
    return catchLayerCause(self, (cause) => layerFromContext(Effect.failCause(stepped(cause))))
  const stream = self as Stream.Stream<unknown, unknown, unknown>
  return mapStreamCause(isKept ? onInterruption(stream, step) : stream, stepped)
}

/**
 * Turns an interruption into a failure, for a boundary whose caller has not cancelled the work. The failure says who
 * interrupted it, and what this fiber was doing. `answer` gives a reason to wrap it in.
 */
export const asFailure = (interruption: Cause.Cause<unknown>, answer?: () => Reason): Cause.Cause<unknown> =>
  stepCause(Cause.fail(interruptionError(interruption)), (thrown, place) => {
    const { trail } = withOwnWork({ ...thrown, channel: "interrupt" }, currentFiber())
    const failure = { ...thrown, trail }
    return answer === undefined ? failure : remap(failure, answer, wrap, place)
  })
