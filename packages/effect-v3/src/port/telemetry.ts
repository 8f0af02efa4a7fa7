/** How Faultline reaches a fiber's loggers, tracer and metrics. */
import type { Report } from "#core/context"
import { boundedSeries, type LogEntry } from "#core/edges/telemetry"
import type { Level } from "#core/model"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as HashMap from "effect/HashMap"
import * as HashSet from "effect/HashSet"
import * as Logger from "effect/Logger"
import * as LogLevel from "effect/LogLevel"
import * as Metric from "effect/Metric"
import * as Runtime from "effect/Runtime"
import * as Tracer from "effect/Tracer"
import type { AnyFiber } from "./effect.ts"

export const toLogLevel = (level: Level): LogLevel.LogLevel =>
  LogLevel.fromLiteral(level === "Warn" ? "Warning" : level)

/** Whether a record of this level would reach any logger. */
export const isLogged = (level: Level, fiber: AnyFiber): boolean =>
  !LogLevel.greaterThan(fiber.getFiberRef(FiberRef.currentMinimumLogLevel), toLogLevel(level)) &&
  HashSet.size(fiber.getFiberRef(FiberRef.currentLoggers)) > 0

export const logAt = (level: Level, message: unknown): Effect.Effect<void> =>
  Effect.logWithLevel(toLogLevel(level), message)

export const withoutLoggers = <A>(self: Effect.Effect<A>): Effect.Effect<A> =>
  Effect.locally(self, FiberRef.currentLoggers, HashSet.empty())

const withoutRequest = (fiber: AnyFiber): Runtime.Runtime<never> =>
  Runtime.make({
    context: Context.omit(Tracer.ParentSpan)(fiber.currentContext),
    runtimeFlags: Runtime.defaultRuntimeFlags,
    fiberRefs: fiber
      .getFiberRefs()
      .pipe(FiberRefs.delete(FiberRef.currentLogAnnotations), FiberRefs.delete(FiberRef.currentLogSpan))
  })

/** Starts an effect with the fiber's loggers and clock, and without its spans and log annotations. */
export const forkOutsideRequest = (fiber: AnyFiber, effect: Effect.Effect<unknown>): AnyFiber =>
  Runtime.runFork(withoutRequest(fiber), effect)

const counterOf = /* @__PURE__ */ boundedSeries((code, boundary) =>
  Metric.counter("faultline.failures", {
    description: "Failures that reached a boundary",
    incremental: true
  }).pipe(Metric.tagged("code", code), Metric.tagged("boundary", boundary), Metric.tagged("error.type", code))
)

export const countFailure = (code: string, boundary: string, fiber: AnyFiber): void =>
  counterOf(code, boundary).unsafeUpdate(1, fiber.getFiberRef(FiberRef.currentMetricLabels))

/** Effect's own pretty logger, given what `rewrite` makes of each entry and its cause. */
export const prettyLogger = (
  rewrite: (entry: LogEntry, cause: Cause.Cause<unknown>) => LogEntry,
  colors: boolean
): Logger.Logger<unknown, void> =>
  Logger.mapInputOptions(Logger.prettyLogger({ colors }), (entry: Logger.Logger.Options<unknown>) => {
    const given = { message: [entry.message].flat(), annotations: Object.fromEntries(entry.annotations) }
    const { annotations, message } = rewrite(given, entry.cause)
    return {
      ...entry,
      message,
      cause: Cause.empty,
      annotations: HashMap.fromIterable(Object.entries(annotations))
    }
  })

/** Effect 3 has no error reporters, so this function and the next do nothing. */
export const takeEarlyIncident = (_report: Report, _fiber: AnyFiber): string | undefined => undefined

export const reportIncident = (_report: Report, _fiber: AnyFiber): void => {}
