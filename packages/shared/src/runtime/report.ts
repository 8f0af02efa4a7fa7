/** Makes reports in a fiber, with what its unit and the journal know. */
import {
  errorKeyOf,
  knownAt,
  makeReport,
  type Note,
  occurrenceOf,
  type Report,
  stateOf,
  type Thrown
} from "#core/context"
import { originalsOf } from "#core/expose"
import { reportFrom } from "#core/report"
import { maxEntries } from "#core/values"
import { reportSource } from "#port/cause"
import { type AnyFiber, getRef } from "#port/effect"
import { withOwnWork } from "../fault/cutShort.ts"
import { bindOperatorView } from "./bindOperatorView.ts"
import { holderIn } from "./holder.ts"
import { causesInHandler, readCauses } from "./journal.ts"
import { CurrentSettings, defaults } from "./settings.ts"
import { scopeOf } from "./unit.ts"

bindOperatorView()

/** An error that comes without its `Cause` has the journal's causes only inside its handler. */
const completed = (thrown: Thrown, fiber: AnyFiber | undefined): Thrown => {
  if (thrown.channel === "interrupt") return withOwnWork(thrown, fiber)
  const recovered = thrown.recovered ?? readCauses(fiber && causesInHandler(thrown.value, fiber), fiber)
  return recovered === thrown.recovered ? thrown : { ...thrown, recovered }
}

/** The report of any value, with the settings and the unit of the fiber, if there is one. */
export const reportIn = (value: unknown, fiber: AnyFiber | undefined): Report =>
  reportFrom(
    reportSource(value),
    defaults,
    fiber && getRef(fiber, CurrentSettings),
    fiber && scopeOf(fiber),
    fiber && holderIn(fiber, occurrenceOf(value)?.trail.holder),
    (thrown) => completed(thrown, fiber)
  )

/** The keys of the errors in a report, sources included. `withRecovered` adds the causes from the journal. */
export const errorsOf = (report: Report, withRecovered: boolean): ReadonlySet<unknown> => {
  const keys = new Set<unknown>()
  for (const { value } of originalsOf(report, withRecovered))
    if (keys.add(errorKeyOf(value)).size >= maxEntries) break
  return keys
}

/** The report with the other failures of its unit. A boundary outside any unit reads the one that the failure left. */
export const withEarlier = (report: Report, fiber: AnyFiber): Report => {
  const state = stateOf(report)
  const { failures, settings } = state
  const viewer = scopeOf(fiber) === undefined ? failures[0].trail?.holder : holderIn(fiber)
  if (viewer?.scope === undefined || state.stored !== undefined) return report
  const { journal } = viewer.scope.unit
  let shown: ReadonlySet<unknown> | undefined
  const isInReport = (key: unknown): boolean => (shown ??= errorsOf(report, true)).has(key)
  const isShown = ({ causes, key }: Note): boolean =>
    isInReport(key) && isInReport(causes.notes.at(-1)?.key ?? key)
  const { entries, omitted } = journal.others(isShown)
  const earlier = entries.flatMap(({ count, note }) => {
    const thrown = note.read(viewer, settings)
    // A failure that was raised and handled inside the handler of the report's own cause says nothing more of that.
    const own = note.causes.notes.filter(({ key }) => !isInReport(key))
    return thrown
      ? { thrown: { ...thrown, recovered: readCauses({ ...note.causes, notes: own }, fiber) }, count }
      : []
  })
  // An earlier failure may quote the confidential context of the place where it was raised.
  const around = [viewer, ...entries.map(({ note }) => note.holder)].flatMap(({ scope }) => knownAt(scope))
  const known = [...new Set([...(state.known ?? []), ...around])]
  return makeReport({ ...state, known, earlier: { failures: earlier, omitted } })
}
