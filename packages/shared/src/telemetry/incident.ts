/** Records a failure at a boundary: one incident id, one count, and one log record within the budget. */
import { makeReport, type Report, stateOf, withIncident } from "#core/context"
import {
  type BudgetOptions,
  fingerprintOf,
  heldBackRecord,
  located,
  LogBudget,
  type LogRecord,
  opened,
  recordOf
} from "#core/edges/telemetry"
import { decide, exposeToCaller, logLevelOf, openIncident, reportedDefinition } from "#core/expose"
import type { Audience } from "#core/labels"
import { type Exposure, type Level, levelOf } from "#core/model"
import {
  type AnyFiber,
  catchCause,
  currentSpan,
  getRef,
  logAnnotationsOf,
  nowMillis,
  type Reference,
  reference,
  withFiber
} from "#port/effect"
import {
  countFailure,
  forkOutsideRequest,
  isLogged,
  logAt,
  reportIncident,
  takeEarlyIncident
} from "#port/telemetry"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import { fiberState } from "../runtime/fiberState.ts"
import { reportIn, withEarlier } from "../runtime/report.ts"
import { markSpans } from "./spans.ts"

export const writeRecord = (
  level: Level,
  { annotations, message }: { readonly annotations: Record<string, unknown>; readonly message: unknown }
): Effect.Effect<void> => Effect.annotateLogs(logAt(level, message), annotations)

/** If logging fails, the record is lost and the effect goes on. */
export const ignoringFailure = (log: () => Effect.Effect<void>): Effect.Effect<void> =>
  catchCause(Effect.suspend(log), () => Effect.void)

/** Whether a record may be written. */
export type Admit = (fingerprint: string, code: string, level: Level, fiber: AnyFiber) => boolean

export const CurrentBudget: Reference<Admit | undefined> = reference("faultline/LogBudget", () => undefined)

/**
 * Makes the log budget. It logs how many records it held back when a window ends, and when the scope closes.
 * No timer runs while nothing is held back.
 */
export const makeBudget = (options: BudgetOptions): Effect.Effect<Admit, never, Scope.Scope> =>
  Effect.gen(function* () {
    const budget = new LogBudget(options)
    let timer: AnyFiber | undefined
    let isClosed = false

    const flush = Effect.suspend(() => {
      timer = undefined
      return Effect.forEach(budget.drain(), (held) => writeRecord(held.level, heldBackRecord(held)))
    })

    yield* Effect.addFinalizer(() => {
      isClosed = true
      return timer === undefined ? Effect.void : Fiber.interrupt(timer)
    })

    return (fingerprint, code, level, fiber) => {
      const now = nowMillis(fiber)
      // After the scope has closed, nothing could log the count, so no record is held back.
      if (isClosed || budget.admit(fingerprint, code, level, now)) return true
      // The layer's own fiber may not have the application's loggers. The fiber that was held back does,
      // but the count belongs to no single request.
      timer ??= forkOutsideRequest(fiber, Effect.ensuring(Effect.sleep(budget.timeLeft(now)), flush))
      return false
    }
  })

/** `least` is the level that the failure's kind gives. Its causes may raise that, as the record will say. */
const log = (report: Report, code: string, least: Level, fiber: AnyFiber): Effect.Effect<void> => {
  if (!isLogged(least, fiber) && !isLogged(logLevelOf(report), fiber)) return Effect.void
  const admit = getRef(fiber, CurrentBudget)
  if (admit?.(fingerprintOf(report), code, logLevelOf(report), fiber) === false) return Effect.void
  const record = recordOf(report)
  const written = (sealed: LogRecord): Effect.Effect<void> => writeRecord(sealed.level, sealed)
  // The record must be written even if the caller disconnects during sealing. The wait is bounded.
  return record instanceof Promise
    ? Effect.promise(() => record).pipe(Effect.flatMap(written), Effect.uninterruptible)
    : written(record)
}

/** The record is logged beside the fiber's annotations, so it must not quote what they withhold. */
const withLogAnnotationsKnown = (report: Report, fiber: AnyFiber): Report => {
  const value = logAnnotationsOf(fiber)
  const state = stateOf(report)
  return value === undefined
    ? report
    : makeReport({
        ...state,
        known: [...(state.known ?? []), { shape: state.settings.spanAttributes, value }]
      })
}

const open = (report: Report, boundary: string, id: string | undefined, fiber: AnyFiber): Report => {
  const time = nowMillis(fiber)
  return id === undefined
    ? openIncident(report, boundary, time)
    : withIncident(report, { id, time, boundary })
}

const recordIn = (failure: unknown, boundary: string, fiber: AnyFiber): Effect.Effect<Report> => {
  const report = reportIn(failure, fiber)
  const known = report === failure ? opened.get(report) : undefined
  if (known !== undefined) return Effect.succeed(known)
  const { run } = fiberState(fiber)
  if (run !== undefined) run.hasAnswered = true
  const span = currentSpan(fiber)
  const earlyId = takeEarlyIncident(report, fiber)
  const whole = withEarlier(withLogAnnotationsKnown(located(report, span), fiber), fiber)
  const incident = open(whole, boundary, earlyId, fiber)
  if (report === failure) for (const each of [report, incident]) opened.fill(each, incident)

  const { failures, settings } = stateOf(incident)
  const deciding = decide(failures, settings)
  const { code, kind } = reportedDefinition(deciding)
  try {
    countFailure(code, boundary, fiber)
    if (earlyId === undefined) reportIncident(incident, fiber)
    markSpans(incident, code, span)
  } catch {
    // The caller must get its answer even if telemetry throws. The log record has all that the span would
    // have had.
  }
  if (!isLogged("Error", fiber)) return Effect.succeed(incident)
  return Effect.as(
    ignoringFailure(() => log(incident, code, levelOf(kind), fiber)),
    incident
  )
}

/** Opens an incident for a failure, then counts, reports and logs it once. It gives the report under the incident id. */
export const recordIncident = (failure: unknown, boundary: string): Effect.Effect<Report> =>
  withFiber((fiber) => recordIn(failure, boundary, fiber))

/** Records a plain error that an endpoint or an rpc lists, and that its own schema sends under this status. */
export const recordListed = (cause: unknown, sentStatus: number, boundary: string): Effect.Effect<Report> =>
  withFiber((fiber) => {
    const state = stateOf(reportIn(cause, fiber))
    return recordIncident(
      makeReport({ ...state, failures: [{ ...state.failures[0], sentStatus }] }),
      boundary
    )
  })

/** Records the failure, and gives what the audience may know of it. */
export const recordAndExpose = (
  failure: unknown,
  boundary: string,
  audience: Audience
): Effect.Effect<Exposure> =>
  Effect.map(recordIncident(failure, boundary), (incident) => exposeToCaller(incident, audience))
