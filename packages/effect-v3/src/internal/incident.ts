import { fingerprintOf, located, loggedExposure, markSpans, opened } from "#core/edges/telemetry"
import { decide, expose, openIncident, reportedDefinition } from "#core/expose"
import { type Level, levelOf, logRecord } from "#core/format"
import { type Audience, type Exposure, type Report, stateOf } from "#core/model"
import * as Effect from "effect/Effect"
import { CurrentBudget } from "../telemetry/budget.ts"
import { count } from "../telemetry/count.ts"
import { isLogged, quietly, write } from "../telemetry/write.ts"
import { type AnyFiber, clockOf, getRef, withFiber } from "./ambient.ts"
import { reportIn } from "./report.ts"

const log = (report: Report, code: string, level: Level, fiber: AnyFiber): Effect.Effect<void> => {
  if (getRef(fiber, CurrentBudget)?.(fingerprintOf(report), code, level, fiber) === false) return Effect.void
  const exposure = loggedExposure(report)
  const written = (sealed: Exposure): Effect.Effect<void> => write(level, logRecord(sealed))
  // A caller who leaves while the values are sealed must not take the record along. The wait is bounded.
  return exposure instanceof Promise
    ? Effect.promise(() => exposure).pipe(Effect.flatMap(written), Effect.uninterruptible)
    : written(exposure)
}

/** What every boundary does with a failure: opens an incident, then counts and logs it once. */
export const record = (failure: unknown, boundary: string): Effect.Effect<Report> =>
  withFiber((fiber) => {
    const report = reportIn(failure, fiber)
    const known = report === failure ? opened.get(report) : undefined
    if (known !== undefined) return Effect.succeed(known)
    const time = clockOf(fiber).unsafeCurrentTimeMillis()
    const incident = openIncident(located(report, fiber.currentSpan), boundary, time)
    if (report === failure) opened.set(report, incident).set(incident, incident)

    const { failures, settings } = stateOf(incident)
    const { code, kind } = reportedDefinition(decide(failures, settings))
    try {
      count(code, boundary, fiber)
      markSpans(incident, code, fiber.currentSpan)
    } catch {
      // No fault in telemetry may cost the caller its answer, and the log record says all that a span would have.
    }
    const level = levelOf(kind)
    return isLogged(level, fiber)
      ? Effect.as(
          quietly(() => log(incident, code, level, fiber)),
          incident
        )
      : Effect.succeed(incident)
  })

/** Records the failure, and gives what the audience may know of it. */
export const settle = (failure: unknown, boundary: string, audience: Audience): Effect.Effect<Exposure> =>
  Effect.map(record(failure, boundary), (report) => expose(report, audience))
