import { emptyTrail, withOrigin } from "#core/context/Trail"
import { type Level, levelOf, logRecord, recordOverhead } from "#core/format/log"
import type { Audience } from "#core/label/Label"
import { decide } from "#core/policy/decide"
import { expose } from "#core/policy/expose"
import type { Exposure } from "#core/policy/Exposure"
import { identityOf } from "#core/policy/problem"
import { fingerprint } from "#core/report/fingerprint"
import { openIncident } from "#core/report/incident"
import { makeReport, type Report, stateOf } from "#core/report/Report"
import { buildTree } from "#core/report/tree"
import { sealedExposure } from "#core/seal/sealReport"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as ErrorReporter from "effect/ErrorReporter"
import * as LogLevel from "effect/LogLevel"
import * as References from "effect/References"
import { CurrentBudget } from "../telemetry/budget.ts"
import { count } from "../telemetry/count.ts"
import { reportIncident, takeEarlyIncident } from "../telemetry/reporters.ts"
import { markSpans } from "../telemetry/span.ts"
import type { AnyFiber } from "./ambient.ts"
import { reportIn } from "./report.ts"
import { spansAround } from "./spans.ts"

const write = (exposure: Exposure, level: Level): Effect.Effect<void> => {
  const { annotations, message } = logRecord(exposure)
  return Effect.annotateLogs(Effect.logWithLevel(level)(message), annotations)
}

const fingerprintOf = (report: Report): string => {
  const state = stateOf(report)
  return (
    state.stored?.fingerprint ??
    fingerprint(buildTree(state, decide(state.failures, state.settings)).failures[0])
  )
}

const log = (report: Report, code: string, level: Level, fiber: AnyFiber): Effect.Effect<void> => {
  const admit = fiber.getRef(CurrentBudget)
  if (admit !== undefined && !admit(fingerprintOf(report), code, level, fiber)) return Effect.void
  const exposure = sealedExposure(report, stateOf(report).settings.limits.record - recordOverhead)
  if (!(exposure instanceof Promise)) return write(exposure, level)
  // A caller who leaves while the values are sealed must not take the record along. The wait is bounded.
  return Effect.uninterruptible(
    Effect.flatMap(
      Effect.promise(() => exposure),
      (sealed) => write(sealed, level)
    )
  )
}

/** A `Report` that passes two boundaries is one incident. An error that does is two, since requests may share it. */
const opened = new WeakMap<Report, Report>()

/** An error that was handed over bare, not in a `Cause`, has met no span yet. It gets the boundary's, and their secrets. */
const located = (report: Report, { cache }: AnyFiber): Report => {
  const state = stateOf(report)
  const [first, ...rest] = state.failures
  if (cache.span === undefined || first.trail !== undefined || state.stored !== undefined) return report
  const trail = withOrigin(emptyTrail, { spans: () => spansAround(undefined, cache) })
  return makeReport({ ...state, failures: [{ ...first, trail }, ...rest] })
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
    const incident = open(located(report, fiber), boundary, early, fiber)
    if (report === failure) opened.set(report, incident).set(incident, incident)

    const { failures, settings } = stateOf(incident)
    const { code, kind } = identityOf(decide(failures, settings))
    // No fault in telemetry may cost the caller its answer.
    try {
      count(code, boundary, fiber)
      if (reporters.size > 0 && early === undefined) reportIncident(incident, reporters, fiber)
      markSpans(incident, code, fiber)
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
