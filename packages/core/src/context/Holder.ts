/**
 * Whose a failure is. A cache, a `Deferred` or a queue hands one failure to several units, and what one of them
 * added to it must not show in the answer or the report of the next.
 */
import { areOtherRuns, areOtherSpans, type RunPlace } from "./Run.ts"
import type { Unit, UnitScope } from "./Unit.ts"

/** The place that has a failure: its unit, and the facts that tell requests apart where there is no unit. */
export interface Holder extends RunPlace {
  readonly scope: UnitScope | undefined
  /** The first unit that received the failure from here. The later holders of the same failure share this object. */
  readonly firstReceiver: { unit: Unit | undefined }
  /** On the maker of a reason: the journal has seen that reason raised outside any unit. */
  hasRaised?: boolean
}

/** A holder outside every unit and fiber, such as a store. */
export const nowhere = (): Holder => ({
  scope: undefined,
  firstReceiver: { unit: undefined },
  fiber: -1,
  run: undefined,
  span: undefined
})

/** A viewer to whom every failure is another unit's. */
export const outsider: Holder = /* @__PURE__ */ nowhere()

/**
 * What a viewer gets of the context that was added to a failure.
 *
 * - `own`: what the labels allow.
 * - `first`: it was added in no unit, and this unit is the first to receive it. Its callers get what is Public.
 * - `other`: actions, and what is Public.
 */
export type Standing = "own" | "first" | "other"

/** Whether `unit` does the work of `outer`. A request does not, even if its server runs inside a command's unit. */
const worksFor = (unit: Unit, outer: Unit): boolean =>
  unit === outer || (!unit.hasCaller && unit.outer !== undefined && worksFor(unit.outer.unit, outer))

/** How `viewer` stands to what `holder` added. The first unit to ask about a failure of no unit has received it. */
export const standingOf = (holder: Holder, viewer: Holder): Standing => {
  if (viewer === outsider) return "other"
  const [held, unit] = [holder.scope?.unit, viewer.scope?.unit]
  if (unit === undefined) return areOtherRuns(holder, viewer) ? "other" : "own"
  if (held !== undefined) {
    if (held.isWithin(unit) || worksFor(unit, held)) return "own"
    if (!unit.isWithin(held)) return "other"
  } else if (areOtherSpans(holder, viewer)) return "other"
  const first = (holder.firstReceiver.unit ??= unit)
  return first.isWithin(unit) || unit.isWithin(first) ? "first" : "other"
}

/**
 * The holder after a failure has moved within its own work, such as to a parent fiber. It keeps the innermost
 * unit, so that an item's failure does not reach another item by way of their job.
 */
export const movedTo = (holder: Holder, viewer: Holder): Holder => {
  const isInside = viewer.scope === undefined || holder.scope?.unit.isWithin(viewer.scope.unit) === true
  const scope = isInside ? holder.scope : viewer.scope
  const span = viewer.span ?? holder.span
  return holder.fiber === viewer.fiber && holder.scope === scope && holder.span === span
    ? holder
    : { scope, firstReceiver: holder.firstReceiver, fiber: viewer.fiber, run: viewer.run ?? holder.run, span }
}
