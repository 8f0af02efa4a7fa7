import { errorKeyOf, occurrenceOf, type Report, stateOf } from "#core/context"
import { reporterAttributes, standInsOf } from "#core/edges/telemetry"
import { diagnose, type Diagnosis } from "#core/expose"
import { levelOf } from "#core/model"
import { newId } from "#core/report"
import { hide, isObject, isSanitized, makeSlot, peek } from "#core/values"
import { fiberState } from "#shared/runtime/fiberState"
import { errorsOf } from "#shared/runtime/report"
import { deliver, sanitizerIn } from "#shared/telemetry/guards"
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as ErrorReporter from "effect/ErrorReporter"
import * as References from "effect/References"
import { sanitizeFiber } from "../effect-internals/fiberView.ts"
import { valueOf } from "../port/cause.ts"
import type { AnyFiber } from "../port/effect.ts"
import { standInCause, diagnoseCause, failuresOf } from "../port/standIns.ts"
import { guardingEach } from "./sinks.ts"

/** What reporters got last from a fiber. Effect's servers report too, before a boundary and after it. */
interface LastReport {
  readonly failures: ReadonlySet<unknown>
  readonly incident: string | undefined
  /** Effect's own report, until a boundary takes its id. */
  early?: { readonly source: Cause.Cause<unknown>; readonly sanitized: Cause.Cause<unknown> } | undefined
}

const lastReports = /* @__PURE__ */ makeSlot<LastReport>()

const reportable = (
  diagnosis: Diagnosis,
  incident: string | undefined,
  source: Cause.Cause<unknown>,
  fiber: AnyFiber
): Cause.Cause<unknown> => {
  const { boundary, context, fingerprint, level, problem } = diagnosis.exposure
  const standIns = standInsOf(diagnosis, true)
  for (const { error, links, original } of standIns) {
    const own = peek(original, ErrorReporter.attributes)
    hide(error, ErrorReporter.ignore, peek(original, ErrorReporter.ignore) === true)
    hide(
      error,
      ErrorReporter.severity,
      peek(original, ErrorReporter.severity) ?? level ?? levelOf(problem.kind)
    )
    hide(error, ErrorReporter.attributes, {
      ...reporterAttributes(links),
      ...context?.values,
      ...(isObject(own) && (sanitizerIn(fiber, [original, own]).value(own) as object)),
      ...(boundary && { boundary }),
      incident,
      fingerprint,
      "error.type": problem.code
    })
  }
  return standInCause(standIns, source, sanitizerIn(fiber, [source]))
}

/** The id under which reporters got this very failure just now, before it reached a boundary. */
export const takeEarlyIncident = (report: Report, fiber: AnyFiber): string | undefined => {
  if (fiber.getRef(ErrorReporter.CurrentErrorReporters).size === 0) return undefined
  const last = lastReports.get(fiberState(fiber))
  if (last?.early === undefined || stateOf(report).failures.length > last.failures.size) return undefined
  const errors = errorsOf(report, false)
  if (![...last.failures].every((error) => errors.has(error))) return undefined
  last.early = undefined
  return last.incident
}

/** Gives a boundary's incident to the fiber's reporters. */
export const reportIncident = (report: Report, fiber: AnyFiber): void => {
  const reporters = fiber.getRef(ErrorReporter.CurrentErrorReporters)
  const { failures, incident, settings } = stateOf(report)
  if (reporters.size === 0 || failures[0].channel === "interrupt") return
  lastReports.fill(fiberState(fiber), { failures: errorsOf(report, false), incident: incident?.id })
  const cause = reportable(diagnose(report, settings.limits.record), incident?.id, Cause.empty, fiber)
  const timestamp = fiber.getRef(Clock.Clock).currentTimeNanosUnsafe()
  for (const reporter of reporters)
    deliver(reporter, "an error reporter", fiber, () => reporter.report({ cause, fiber, timestamp }))
}

/**
 * The sanitized cause for reporters, when Effect itself reports a failure. It is `undefined` if they have had
 * that failure already.
 */
const sanitizeReported = (
  source: Cause.Cause<unknown>,
  fiber: AnyFiber
): Cause.Cause<unknown> | undefined => {
  if (isSanitized(source)) return source
  const last = lastReports.get(fiberState(fiber))
  if (last?.early?.source === source) return last.early.sanitized
  const fresh = failuresOf(source).filter((reason) => {
    const value = valueOf(reason)
    // A failure that is a plain string has no identity. An equal one counts as a repeat only if a boundary
    // reported the first.
    const isOld = (isObject(value) || last?.early === undefined) && last?.failures.has(errorKeyOf(value))
    return isOld !== true && peek(value, ErrorReporter.ignore) !== true
  })
  const cause = Cause.fromReasons(fresh)
  const diagnosis = diagnoseCause(cause, sanitizerIn(fiber, [cause]), true)
  if (diagnosis === undefined) return undefined
  const values = fresh.map(valueOf)
  const incident = values.map((value) => occurrenceOf(value)?.incident).find(Boolean) ?? newId()
  const sanitized = reportable(diagnosis, incident, cause, fiber)
  lastReports.fill(fiberState(fiber), {
    failures: new Set(values.map(errorKeyOf)),
    incident,
    early: { source, sanitized }
  })
  return sanitized
}

export const guardReporters: (
  reporters: ReadonlySet<ErrorReporter.ErrorReporter>
) => ReadonlySet<ErrorReporter.ErrorReporter> = /* @__PURE__ */ guardingEach(
  "report",
  "an error reporter",
  (options: Parameters<ErrorReporter.ErrorReporter["report"]>[0]) => {
    const cause = sanitizeReported(options.cause, options.fiber)
    if (cause === undefined) return undefined
    const annotations = Object.values(options.fiber.getRef(References.CurrentLogAnnotations))
    const fiber = sanitizeFiber(options.fiber, sanitizerIn(options.fiber, [options.cause, ...annotations]))
    return { ...options, cause, fiber }
  }
)
