import { ancestry } from "#core/edges/telemetry"
import type { Thrown } from "#core/model"
import { noteInterruption, type Step, withWorkCutShort, type Worker } from "#core/reason"
import { hasInterruptsOnly } from "#port/cause"
import { type AnyFiber, currentSpan, fiberId, getRef, nowMillis, withFiber } from "#port/effect"
import { interruptersOf, onEffectExit, onStreamExit } from "#port/interruption"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Stream from "effect/Stream"
import { CurrentContext, CurrentGrant } from "../runtime/references.ts"
import { settingsOf } from "../runtime/settings.ts"
import type { Failable } from "./onFailure.ts"

const workerOf = (fiber: AnyFiber): Worker => ({
  id: fiberId(fiber),
  request: getRef(fiber, CurrentGrant),
  context: getRef(fiber, CurrentContext)
})

/** Keeps the step of an interrupted fiber for the timeout's report. */
export const keepStep = (step: Step, cause: Cause.Cause<unknown>, fiber: AnyFiber): void => {
  const span = currentSpan(fiber)
  const origin = { time: nowMillis(fiber), spans: () => ancestry(span, []) }
  noteInterruption(workerOf(fiber), interruptersOf(cause), origin, step)
}

const note = (exit: Exit.Exit<unknown, unknown>, step: Step): Effect.Effect<void> | undefined =>
  exit._tag === "Success" || !hasInterruptsOnly(exit.cause)
    ? undefined
    : withFiber((fiber) => Effect.sync(() => keepStep(step, exit.cause, fiber)))

/**
 * If the effect or stream is interrupted, this saves the step, so that the report of a timeout around it has
 * its context.
 */
export const onInterruption = <Self extends Failable>(self: Self, step: Step): Self => {
  // A finalizer that cannot fail changes no type.
  return (
    Effect.isEffect(self)
      ? onEffectExit(self, (exit) => note(exit, step))
      : onStreamExit(
          self as Stream.Stream<unknown, unknown, unknown>,
          (exit) => note(exit, step) ?? Effect.void
        )
  ) as Self
}

/** The failure with the work that it cut short, if it is a timeout or an interruption. */
export const withCutShort = (thrown: Thrown, fiber: AnyFiber | undefined, isPreview = false): Thrown =>
  fiber === undefined
    ? thrown
    : withWorkCutShort(thrown, () => workerOf(fiber), settingsOf(fiber).limits.frames, isPreview)
