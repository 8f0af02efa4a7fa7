import {
  concat,
  entriesOf,
  errorKeyOf,
  maxCauses,
  type Occurrence,
  occurrenceOf,
  reportStateOf,
  type Thrown,
  type Trail
} from "../context/index.ts"
import { causeOf, isConfidentialIn, membersOf } from "../foreign/index.ts"
import type { Settings } from "../model/index.ts"
import { isObject, maxNesting, maxSteps, storedValue } from "../values/index.ts"
import { adopt, unwrap } from "./from.ts"

/** One link as the walk finds it. */
export interface WalkStep {
  readonly thrown: Thrown
  readonly occurrence: Occurrence | undefined
  /** Other failures that were raised together with this one, in the same `Cause`. */
  readonly siblings: ReadonlyArray<Thrown>
}

/** How many more links may be walked, across all chains of a report. A getter can invent causes without end. */
export interface Fuel {
  steps: number
}

export const makeFuel = (): Fuel => ({ steps: maxSteps })

/** A getter may build a new error, stack and all, so following one costs more. */
const costOfCause = (value: unknown): number =>
  storedValue(value as object, "cause") === undefined ? 100 : 1

/** An aggregate with one member is treated as a plain cause, so that nesting cannot hide the root cause. */
export const onlyMember = (value: unknown): unknown => {
  const members = membersOf(value, 1)
  const isAlone = members?.total === 1 && members.role === "parallel" && causeOf(value) === undefined
  return isAlone ? members.values[0] : undefined
}

const none: ReadonlyArray<Thrown> = []

/** The links of a chain, from the outermost to the root cause, without recursion. A cycle ends it. */
export function* walkChain(start: Thrown, settings: Settings, fuel: Fuel): Generator<WalkStep> {
  const seen = new Set<unknown>()
  let siblings = none
  let thrown: Thrown | undefined = start
  while (thrown !== undefined && !seen.has(thrown.value)) {
    thrown = adopt(thrown, settings)
    const value: unknown = thrown.value
    if (isObject(value)) seen.add(value)
    const occurrence = occurrenceOf(value)
    const state = occurrence === undefined ? reportStateOf(value) : undefined
    const inner: ReadonlyArray<Thrown> | undefined =
      occurrence !== undefined || state?.stored !== undefined
        ? undefined
        : (state?.failures ?? unwrap(value, settings))
    if (inner?.[0] !== undefined && fuel.steps-- > 0) {
      const trail: Trail | undefined = inner[0].trail
        ? concat(inner[0].trail, thrown.trail, settings.limits.frames)
        : thrown.trail
      thrown = { isAdopted: thrown.isAdopted, ...inner[0], trail }
      siblings = siblings.concat(inner.slice(1))
      continue
    }
    yield { thrown, occurrence, siblings }
    siblings = none
    if (occurrence !== undefined) thrown = occurrence.source
    else {
      const cause: unknown =
        isObject(value) && fuel.steps > 0 ? (causeOf(value) ?? onlyMember(value)) : undefined
      if (cause === undefined || cause === null || isConfidentialIn(value, cause, settings)) return
      fuel.steps -= costOfCause(value)
      thrown = { value: cause, channel: "failure" }
    }
  }
}

export interface CauseStep extends WalkStep {
  readonly isRecovered: boolean
  readonly omittedBefore: number
}

/** The keys of a link's error, and of the errors that `Fault.convert` replaced with it. */
const identitiesAt = ({ occurrence, thrown }: WalkStep): ReadonlyArray<unknown> => [
  errorKeyOf(thrown.value),
  ...(occurrence === undefined ? [] : entriesOf(occurrence.trail)).flatMap((entry) =>
    entry._tag === "Former" ? [entry.data.value] : []
  )
]

/**
 * As `walkChain`, and then on through the causes that the journal recovered. One that the chain holds already is not
 * repeated, and neither is one of `raised`, which the report shows beside the chain.
 */
export function* walkCauses(
  start: Thrown,
  settings: Settings,
  fuel: Fuel,
  raised: ReadonlyArray<Thrown> = []
): Generator<CauseStep> {
  const { causes = [], omitted = 0 } = start.recovered ?? {}
  const noted = new Map(causes.map((cause) => [errorKeyOf(cause.value), cause]))
  const shown = new Set<unknown>(causes.length === 0 ? [] : raised.map(({ value }) => errorKeyOf(value)))
  for (const [index, first] of [start, ...causes].entries()) {
    // A cause that shares a link with the chain was only a wrapper of that link, which stays the root cause.
    const isShown = (step: WalkStep): boolean => shown.has(errorKeyOf(step.thrown.value))
    if (index > 0 && nestedChain(first.value, settings).some(isShown)) continue
    let isRecovered = index > 0
    for (const step of walkChain(first, settings, fuel)) {
      if (causes.length > 0) for (const key of identitiesAt(step)) shown.add(key)
      // An error that is reached through `cause` has no frames or spans, but the journal may have recorded them.
      const trail = step.thrown.trail ?? noted.get(step.thrown.value)?.trail
      const thrown = step.occurrence === undefined ? { ...step.thrown, trail } : step.thrown
      const omittedBefore = isRecovered && index === maxCauses / 2 + 1 ? omitted : 0
      yield { ...step, thrown, isRecovered, omittedBefore }
      isRecovered = false
    }
  }
}

/** The first links of an error that is inside data, and not part of a report's own chains. */
export const nestedChain = (error: unknown, settings: Settings): ReadonlyArray<WalkStep> => {
  const steps: Array<WalkStep> = []
  for (const step of walkChain({ value: error, channel: "failure" }, settings, makeFuel()))
    if (steps.push(step) >= maxNesting) break
  return steps
}
