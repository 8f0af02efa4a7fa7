/** The errors that a reason is given, as its source: in `cause`, in any other field, or by assignment. */
import {
  append,
  type Occurrence,
  occurrenceOf,
  rememberForScrubber,
  reportStateOf,
  type Thrown
} from "../context/index.ts"
import { causeOf } from "../foreign/index.ts"
import { isSealed, type Part, type Shape, strictestLabel, Walk } from "../labels/index.ts"
import type { Settings } from "../model/index.ts"
import {
  builtinTag,
  isCause,
  isError,
  isObject,
  isRedacted,
  maxNodes,
  orUndefined,
  storedValue
} from "../values/index.ts"

/** A reason is made often, so only this many objects in its fields are searched. The rest still show as fields. */
const maxObjects = 64

const isFailure = (value: object): boolean =>
  isError(value) || isCause(value) || reportStateOf(value) !== undefined

/** The errors inside some values, nearest first. Operators read a source in clear, so none comes from under a confidential label. */
const errorsIn = (roots: ReadonlyArray<readonly [Shape, object]>, { host }: Settings): Set<unknown> => {
  const errors = new Set<unknown>()
  let objects = 0
  const visit = ({ isSecret, value }: Part): boolean => {
    if (!isObject(value) || objects++ >= maxObjects || isSecret || isRedacted(value)) return false
    if (isFailure(value)) errors.add(value)
    // An error in a `Map` or a `Set` stays data.
    return !errors.has(value) && !["Map", "Set"].includes(builtinTag(value))
  }
  const walk = new Walk(visit, { host, read: storedValue })
  for (const [shape, value] of roots) walk.add(shape, value)
  walk.run(maxNodes)
  return errors
}

/** The id that a trusted peer gave to a failure, which the reasons above it keep. */
export const incidentOf = (value: unknown): string | undefined =>
  occurrenceOf(value)?.incident ?? reportStateOf(value)?.incident?.id

const beside = (occurrence: Occurrence, thrown: Thrown, { limits }: Settings): Occurrence => ({
  ...occurrence,
  trail: append(occurrence.trail, { _tag: "Related", thrown }, limits.frames)
})

/** A source may quote the reason's fields. It may be a `Cause`, or one of Effect 3's span proxies. */
const rememberFields = (source: unknown, { definition, fields }: Occurrence, { host }: Settings): void => {
  for (const { value } of orUndefined(() => host.unwrap(source)) ?? [{ value: source }])
    rememberForScrubber(value, { shape: definition.shape(), value: fields })
}

const withSource = (occurrence: Occurrence, source: Thrown): Occurrence => ({
  ...occurrence,
  source,
  incident: incidentOf(source.value) ?? occurrence.incident
})

/** Whether `cause` is a field with a label, which makes it data like any other field. */
export const hasLabelledCause = ({ definition }: Occurrence): boolean =>
  definition
    .shape()
    .members.some(({ hasDefaultLabel, name }) => name === "cause" && hasDefaultLabel === false)

/** A `cause` without a label may be anything that can be thrown. Plain data there stays a field. */
const givenCause = (occurrence: Occurrence, passed: unknown): unknown => {
  const member = occurrence.definition.shape().members.find(({ name }) => name === "cause")
  if (member === undefined) return passed
  const { cause } = occurrence.fields
  if (cause === undefined || hasLabelledCause(occurrence)) return undefined
  const label = strictestLabel(member.shape)
  return isSealed(label) ? undefined : causeOf({ cause })
}

/** A new occurrence with its source. `passed` is a `cause` that the constructor got beside the fields. */
export const withGivenSources = (occurrence: Occurrence, passed: unknown, settings: Settings): Occurrence => {
  const { definition, fields } = occurrence
  const given = passed === undefined && !("cause" in fields) ? undefined : givenCause(occurrence, passed)
  let queue: Array<readonly [Shape, object]> | undefined
  for (const { name, shape } of definition.shape().members) {
    const value = fields[name]
    if (isObject(value) && value !== given) (queue ??= []).push([shape, value])
  }
  if (queue === undefined && (given === undefined || given === null)) return occurrence
  const errors = new Set([given ?? undefined, ...errorsIn(queue ?? [], settings)])
  errors.delete(undefined)
  let result = occurrence
  for (const value of errors) {
    rememberFields(value, occurrence, settings)
    result =
      result.source === undefined
        ? withSource(result, { value, channel: "failure" })
        : beside(result, { value, channel: "failure", role: "parallel" }, settings)
  }
  return result
}

const assigned = new WeakSet<Thrown>()

/**
 * The occurrence after an assignment to `cause`. An earlier source stays as a branch, unless it was
 * assigned too: an instance that many requests share must not gather all their causes.
 */
export const withAssignedCause = (occurrence: Occurrence, value: unknown, settings: Settings): Occurrence => {
  const { source } = occurrence
  if (value === undefined || value === null || value === source?.value) return occurrence
  const next: Thrown = { value, channel: "failure" }
  assigned.add(next)
  rememberFields(value, occurrence, settings)
  const isKept = source !== undefined && !assigned.has(source)
  return withSource(
    isKept ? beside(occurrence, { ...source, role: "suppressed" }, settings) : occurrence,
    next
  )
}
