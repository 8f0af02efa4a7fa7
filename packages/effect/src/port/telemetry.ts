/** How Faultline reaches a fiber's loggers, tracer and metrics. */
import { boundedSeries, type LogEntry } from "#core/edges/telemetry"
import type { Level } from "#core/model"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Logger from "effect/Logger"
import * as LogLevel from "effect/LogLevel"
import * as Metric from "effect/Metric"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import { withLogAnnotations } from "../effect-internals/fiberView.ts"
import type { AnyFiber } from "./effect.ts"

/** Whether a record of this level would reach any logger. */
export const isLogged = (level: Level, fiber: AnyFiber): boolean =>
  !LogLevel.isGreaterThan(fiber.cache.minimumLogLevel, level) &&
  fiber.getRef(References.CurrentLoggers).size > 0

export const logAt = (level: Level, message: unknown): Effect.Effect<void> =>
  Effect.logWithLevel(level)(message)

export const withoutLoggers = <A>(self: Effect.Effect<A>): Effect.Effect<A> =>
  Effect.provideService(self, References.CurrentLoggers, new Set())

const withoutRequest = /* @__PURE__ */ Context.omit(
  References.CurrentLogAnnotations,
  References.CurrentLogSpans,
  References.CurrentStackFrame,
  Tracer.ParentSpan
)

/** Starts an effect with the fiber's loggers and clock, and without its spans and log annotations. */
export const forkOutsideRequest = (fiber: AnyFiber, effect: Effect.Effect<unknown>): AnyFiber =>
  Effect.runForkWith(withoutRequest(fiber.context))(effect)

const counterOf = /* @__PURE__ */ boundedSeries((code, boundary) =>
  Metric.counter("faultline.failures", {
    description: "Failures that reached a boundary",
    attributes: { code, boundary, "error.type": code },
    incremental: true
  })
)

export const countFailure = (code: string, boundary: string, fiber: AnyFiber): void =>
  counterOf(code, boundary).updateUnsafe(1, fiber.context)

/** Effect's own pretty logger, given what `rewrite` makes of each entry and its cause. */
export const prettyLogger = (
  rewrite: (entry: LogEntry, cause: Cause.Cause<unknown>) => LogEntry,
  colors: boolean
): Logger.Logger<unknown, void> => {
  const pretty = Logger.consolePretty({ colors })
  return Logger.make((entry) => {
    const given = {
      message: [entry.message].flat(),
      annotations: entry.fiber.getRef(References.CurrentLogAnnotations)
    }
    const { annotations, message } = rewrite(given, entry.cause)
    pretty.log({ ...entry, message, cause: Cause.empty, fiber: withLogAnnotations(entry.fiber, annotations) })
  })
}

export { reportIncident, takeEarlyIncident } from "../telemetry/reporters.ts"
