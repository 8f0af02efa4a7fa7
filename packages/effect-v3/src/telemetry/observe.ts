import { operationRecord, type Outcome, valuesOf } from "#core/edges/telemetry"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { doing, type Fields } from "../fault/context.ts"
import { clockOf, CurrentContext, getRef, withFiber } from "../internal/ambient.ts"
import { currentSettings } from "../internal/host.ts"
import { isLogged, quietly, write } from "./write.ts"

export const observe = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  action: string,
  fields?: Fields
): Effect.Effect<A, E, R> =>
  withFiber((fiber) => {
    const framed = doing(self, action, fields)
    if (!isLogged("Info", fiber)) return framed
    const clock = clockOf(fiber)
    const start = clock.unsafeCurrentTimeNanos()
    const log = (outcome: Outcome): Effect.Effect<void> =>
      quietly(() => {
        const duration = Number((clock.unsafeCurrentTimeNanos() - start) / 1000n) / 1000
        const operation = { action: String(action), fields: valuesOf(fields), outcome, duration }
        return write("Info", operationRecord(operation, currentSettings(), getRef(fiber, CurrentContext)))
      })
    return Effect.onExit(
      framed,
      Exit.match({
        onSuccess: () => log("succeeded"),
        onFailure: (cause) => (Cause.isInterruptedOnly(cause) ? log("cancelled") : Effect.void)
      })
    )
  })
