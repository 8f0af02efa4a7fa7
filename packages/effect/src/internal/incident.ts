import { levelOf, logRecord, recordOverhead } from "#core/format/log"
import type { Audience } from "#core/label/Label"
import { decide } from "#core/policy/decide"
import { diagnose, expose } from "#core/policy/expose"
import type { Exposure } from "#core/policy/Exposure"
import { identityOf } from "#core/policy/problem"
import { openIncident } from "#core/report/incident"
import { type Report, stateOf } from "#core/report/Report"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as LogLevel from "effect/LogLevel"
import type { AnyFiber } from "./ambient.ts"
import { reportIn } from "./report.ts"

const log = (report: Report, fiber: AnyFiber): Effect.Effect<void> => {
  const { failures, settings } = stateOf(report)
  const level = levelOf(identityOf(decide(failures, settings)).kind)
  if (LogLevel.isGreaterThan(fiber.cache.minimumLogLevel, level)) return Effect.void
  // A failure to log must not cost the caller its answer.
  return Effect.ignoreCause(
    Effect.suspend(() => {
      const { annotations, message } = logRecord(
        diagnose(report, settings.limits.record - recordOverhead).exposure
      )
      return Effect.annotateLogs(Effect.logWithLevel(level)(message), annotations)
    })
  )
}

/** A `Report` that passes two boundaries is one incident. An error that does is two, since requests may share it. */
const opened = new WeakMap<Report, Report>()

/** What every boundary does with a failure: opens an incident, and logs it once. */
export const record = (failure: unknown, boundary: string): Effect.Effect<Report> =>
  Effect.withFiber((fiber) => {
    const report = reportIn(failure, fiber)
    const known = report === failure ? opened.get(report) : undefined
    if (known !== undefined) return Effect.succeed(known)
    const incident = openIncident(report, boundary, fiber.getRef(Clock.Clock).currentTimeMillisUnsafe())
    if (report === failure) opened.set(report, incident).set(incident, incident)
    return Effect.as(log(incident, fiber), incident)
  })

/** Records the failure, and gives what the audience may know of it. */
export const settle = (failure: unknown, boundary: string, audience: Audience): Effect.Effect<Exposure> =>
  Effect.map(record(failure, boundary), (report) => expose(report, audience))
