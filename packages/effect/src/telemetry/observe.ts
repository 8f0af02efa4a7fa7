import { operationRecord, type Outcome, valuesOf } from "#core/edges/telemetry"
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as LogLevel from "effect/LogLevel"
import { doing, type Fields } from "../fault/context.ts"
import { CurrentContext, CurrentSettings } from "../internal/ambient.ts"
import { defaults } from "../internal/host.ts"

const outcomeOf = (exit: Exit.Exit<unknown, unknown>): Outcome | undefined =>
  Exit.isSuccess(exit) ? "succeeded" : Cause.hasInterruptsOnly(exit.cause) ? "cancelled" : undefined

export const observe = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  action: string,
  fields?: Fields
): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => {
    const framed = doing(self, action, fields)
    if (LogLevel.isGreaterThan(fiber.cache.minimumLogLevel, "Info")) return framed
    const clock = fiber.getRef(Clock.Clock)
    const start = clock.monotonicTimeNanosUnsafe()
    const log = (outcome: Outcome): Effect.Effect<void> => {
      const duration = Number((clock.monotonicTimeNanosUnsafe() - start) / 1000n) / 1000
      const { annotations, message } = operationRecord(
        { action: String(action), fields: valuesOf(fields), outcome, duration },
        fiber.getRef(CurrentSettings) ?? defaults,
        fiber.getRef(CurrentContext)
      )
      return Effect.annotateLogs(Effect.logInfo(message), annotations)
    }
    return Effect.onExit(framed, (exit) => {
      const outcome = outcomeOf(exit)
      return outcome === undefined ? Effect.void : Effect.ignoreCause(Effect.suspend(() => log(outcome)))
    })
  })
