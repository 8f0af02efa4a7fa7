/** The bodies of `Governance.observe` and `Governance.background`. */
import { operationRecord, type Outcome, resolveFields } from "#core/edges/telemetry"
import { frameStep } from "#core/reason"
import { hasInterruptsOnly, soleFailure } from "#port/cause"
import { catchCause, isEndOfInput, monotonicNanos, withFiber } from "#port/effect"
import { isLogged } from "#port/telemetry"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import { type Fields, framed, callSiteOf } from "../fault/context.ts"
import { asFailure } from "../fault/onFailure.ts"
import { hasLostAwaited } from "../runtime/interruptions.ts"
import { settingsOf } from "../runtime/settings.ts"
import { inNewUnit, scopeOf } from "../runtime/unit.ts"
import { ignoringFailure, recordIncident, writeRecord } from "./incident.ts"

export const observe = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  action: string,
  fields?: Fields
): Effect.Effect<A, E, R> => {
  const named = framed(self, frameStep(action, fields, callSiteOf(observe)))
  return withFiber((fiber) => {
    if (!isLogged("Info", fiber)) return named
    const start = monotonicNanos(fiber)
    const log = (outcome: Outcome): Effect.Effect<void> =>
      ignoringFailure(() => {
        const duration = Number((monotonicNanos(fiber) - start) / 1000n) / 1000
        const operation = { action: String(action), fields: resolveFields(fields), outcome, duration }
        return writeRecord("Info", operationRecord(operation, settingsOf(fiber), scopeOf(fiber)))
      })
    return Effect.onExit(
      named,
      Exit.match({
        onSuccess: () => log("succeeded"),
        onFailure: (cause) => (hasInterruptsOnly(cause) ? log("cancelled") : Effect.void)
      })
    )
  })
}

/** A shutdown or a finished queue is no failure, and must stop the loop around the work. */
const isStop = (cause: Cause.Cause<unknown>): boolean =>
  hasInterruptsOnly(cause) || isEndOfInput(soleFailure(cause))

/** Work that only waited for something that was interrupted has failed, and the loop goes on. */
const goOn = (cause: Cause.Cause<unknown>): Effect.Effect<Option.Option<never>> =>
  withFiber((fiber) => {
    if (!isStop(cause)) return Effect.succeedNone
    return hasLostAwaited(cause, fiber)
      ? Effect.as(recordIncident(asFailure(cause), "background"), Option.none())
      : Effect.interrupt
  })

export const background = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  action: string,
  fields?: Fields
): Effect.Effect<Option.Option<A>, never, R> => {
  const named = framed(self, frameStep(action, fields, callSiteOf(background)))
  return inNewUnit(
    () =>
      named.pipe(
        // A finalizer, since an interrupted fiber skips handlers, and its clean-up may have failed.
        Effect.onError((cause) =>
          isStop(cause) ? Effect.void : Effect.asVoid(recordIncident(cause, "background"))
        ),
        Effect.asSome,
        (recorded) => catchCause(recorded, goOn)
      ),
    [],
    "none"
  )
}
