// The steps of recording an incident that need no Effect.
import { decide, fingerprint, sealedExposure } from "../../expose/index.ts"
import { recordOverhead } from "../../format/index.ts"
import { emptyTrail, type Exposure, makeReport, type Report, stateOf, withOrigin } from "../../model/index.ts"
import { buildTree } from "../../report/index.ts"
import { ancestry, type AnySpan } from "./Span.ts"

/** A `Report` that passes two boundaries is one incident. An error that does is two, since requests may share it. */
export const opened: WeakMap<Report, Report> = new WeakMap()

/** An error that was handed over bare, not in a `Cause`, has met no span yet. It gets the boundary's, and their secrets. */
export const located = (report: Report, span: AnySpan | undefined): Report => {
  const state = stateOf(report)
  const [first, ...rest] = state.failures
  if (span === undefined || first.trail?.origin !== undefined || state.stored !== undefined) return report
  const trail = withOrigin(first.trail ?? emptyTrail, { spans: () => ancestry(span, []) })
  return makeReport({ ...state, failures: [{ ...first, trail }, ...rest] })
}

export const fingerprintOf = (report: Report): string => {
  const state = stateOf(report)
  return (
    state.stored?.fingerprint ??
    fingerprint(buildTree(state, decide(state.failures, state.settings)).failures[0])
  )
}

/** What the log record holds. It is a promise only if there is something to seal. */
export const loggedExposure = (report: Report): Exposure | Promise<Exposure> =>
  sealedExposure(report, stateOf(report).settings.limits.record - recordOverhead)
