import { fingerprintOf, located, loggedExposure, markSpans, opened } from "#core/edges/telemetry"
import { decide, expose, openIncident, reportedDefinition } from "#core/expose"
import { type Level, levelOf, logRecord } from "#core/format"
import { type Audience, type Exposure, makeReport, type Report, stateOf } from "#core/model"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as ErrorReporter from "effect/ErrorReporter"
import * as LogLevel from "effect/LogLevel"
import * as References from "effect/References"
import { CurrentBudget } from "../telemetry/budget.ts"
import { count } from "../telemetry/count.ts"
import { reportIncident, takeEarlyIncident } from "../telemetry/reporters.ts"
import type { AnyFiber } from "./ambient.ts"
import { reportIn } from "./report.ts"

const write = (exposure: Exposure, level: Level): Effect.Effect<void> => {
  const { annotations, message } = logRecord(exposure)
  return Effect.annotateLogs(Effect.logWithLevel(level)(message), annotations)
}

const log = (report: Report, code: string, level: Level, fiber: AnyFiber): Effect.Effect<void> => {
  const admit = fiber.getRef(CurrentBudget)
  if (admit !== undefined && !admit(fingerprintOf(report), code, level, fiber)) return Effect.void
  const exposure = loggedExposure(report)
  if (!(exposure instanceof Promise)) return write(exposure, level)
  // A caller who leaves while the values are sealed must not take the record along. The wait is bounded.
  return Effect.uninterruptible(
    Effect.flatMap(
      Effect.promise(() => exposure),
      (sealed) => write(sealed, level)
    )
  )
}

const open = (report: Report, boundary: string, id: string | undefined, fiber: AnyFiber): Report => {
  const time = fiber.getRef(Clock.Clock).currentTimeMillisUnsafe()
  return id === undefined
    ? openIncident(report, boundary, time)
    : makeReport({ ...stateOf(report), incident: { id, time, boundary } })
}

/** What every boundary does with a failure: opens an incident, then counts, reports and logs it once. */
export const record = (failure: unknown, boundary: string): Effect.Effect<Report> =>
  Effect.withFiber((fiber) => {
    const report = reportIn(failure, fiber)
    const known = report === failure ? opened.get(report) : undefined
    if (known !== undefined) return Effect.succeed(known)
    const reporters = fiber.getRef(ErrorReporter.CurrentErrorReporters)
    const early = reporters.size > 0 ? takeEarlyIncident(report, fiber) : undefined
    const incident = open(located(report, fiber.cache.span), boundary, early, fiber)
    if (report === failure) opened.set(report, incident).set(incident, incident)

    const { failures, settings } = stateOf(incident)
    const { code, kind } = reportedDefinition(decide(failures, settings))
    // No fault in telemetry may cost the caller its answer.
    try {
      count(code, boundary, fiber)
      if (reporters.size > 0 && early === undefined) reportIncident(incident, reporters, fiber)
      markSpans(incident, code, fiber.cache.span)
    } catch {
      // Only a span without a guard can throw here, and the log record below says all that it would have.
    }
    const level = levelOf(kind)
    if (
      LogLevel.isGreaterThan(fiber.cache.minimumLogLevel, level) ||
      fiber.getRef(References.CurrentLoggers).size === 0
    )
      return Effect.succeed(incident)
    return Effect.as(Effect.ignoreCause(Effect.suspend(() => log(incident, code, level, fiber))), incident)
  })

/** Records the failure, and gives what the audience may know of it. */
export const settle = (failure: unknown, boundary: string, audience: Audience): Effect.Effect<Exposure> =>
  Effect.map(record(failure, boundary), (report) => expose(report, audience))
