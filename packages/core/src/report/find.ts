import { isInstance } from "../capture/brands.ts"
import { membersOf } from "../capture/foreign.ts"
import type { Thrown } from "../context/Thrown.ts"
import { concat, emptyTrail, entriesOf, type Entry } from "../context/Trail.ts"
import { decide } from "../policy/decide.ts"
import { definitionOf, occurrenceOf } from "../reason/Occurrence.ts"
import { type Report, stateOf } from "./Report.ts"
import { makeFuel, onlyMember, walk } from "./walk.ts"

export interface Original {
  readonly value: unknown
  readonly entries: ReadonlyArray<Entry>
}

/**
 * Every original error of a report with its context, nearest first: the deciding chain, the other
 * chains, then their branches. Output limits do not apply, so code finds what a log would leave out.
 */
export function* originalsOf(report: Report): Generator<Original> {
  const { failures, settings } = stateOf(report)
  const fuel = makeFuel()
  const queue = new Set<Thrown>([decide(failures, settings), ...failures])
  const expanded = new Set<unknown>()
  for (const start of queue) {
    if (fuel.steps-- <= 0) return
    for (const { occurrence, siblings, thrown } of walk(start, settings, fuel)) {
      const { value } = thrown
      const entries = entriesOf(concat(occurrence?.trail ?? emptyTrail, thrown.trail, settings.limits.frames))
      yield { value, entries }
      for (const sibling of siblings) queue.add(sibling)
      for (const entry of entries) if (entry._tag === "Related") queue.add(entry.thrown)
      const members =
        occurrence === undefined && !expanded.has(value) ? membersOf(value, fuel.steps) : undefined
      if (members === undefined || onlyMember(value) !== undefined) continue
      expanded.add(value)
      fuel.steps -= members.values.length
      for (const member of members.values) queue.add({ value: member, channel: "failure" })
    }
  }
}

/** The nearest original of a class, or reason with a code. A reason class also matches its twin from another installed copy. */
export const findOriginal = (report: Report, wanted: Function | string): Original | undefined => {
  const code = typeof wanted === "string" ? wanted : definitionOf(wanted)?.code
  for (const original of originalsOf(report)) {
    const { value } = original
    const definition = occurrenceOf(value)?.definition
    // A reason that was received lacks the hidden fields that its class promises.
    const fits = typeof wanted === "string" || definition?.received !== true
    if (code !== undefined && definition?.code === code && fits) return original
    if (typeof wanted !== "string" && isInstance(value, wanted)) return original
  }
  return undefined
}
