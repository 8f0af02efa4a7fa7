/** What each `Fault` function does to one failure. The Effect packages only say where failures are. */
import {
  append,
  concat,
  CopyKey,
  dataOfEntry,
  emptyTrail,
  type Entry,
  type Holder,
  type Instance,
  isOfOtherUnit,
  type Occurrence,
  occurrenceOf,
  ofOtherUnit,
  type Origin,
  dataKnownFor,
  rememberForScrubber,
  seenBy,
  suppressed,
  type Thrown,
  withOrigin
} from "../context/index.ts"
import { callerProblem, callerView } from "../expose/index.ts"
import { attachedEntries, type Classification, classifyForeign } from "../foreign/index.ts"
import { type Label, labelled } from "../labels/index.ts"
import { type Kind, kinds, type Settings } from "../model/index.ts"
import { walkChain } from "../report/index.ts"
import { isObject, maxNesting, peek, type StackHolder } from "../values/index.ts"
import { callMapper } from "./capture.ts"
import { incidentOf } from "./source.ts"

/** Where a `Fault` function runs: the origin that it gives to a failure which has none yet, and the limit on frames. */
export interface Place {
  readonly origin: Origin
  readonly frames: number
  readonly holder?: Holder | undefined
}

const withOccurrence = (reason: unknown, occurrence: Occurrence): Instance =>
  (reason as Instance)[CopyKey](occurrence)

/** The failure with more context on its current link. A reason is copied; a foreign value is left as it is. */
export const addContext = (thrown: Thrown, entries: ReadonlyArray<Entry>, place: Place): Thrown => {
  const occurrence = occurrenceOf(thrown.value)
  let trail = withOrigin(concat(occurrence?.trail ?? emptyTrail, thrown.trail, place.frames), place.origin)
  for (const entry of entries) {
    trail = append(trail, entry, place.frames)
    const data = dataOfEntry(entry)
    if (data !== undefined) rememberForScrubber(thrown.value, data)
  }
  if (occurrence === undefined) return { ...thrown, trail }
  const value =
    trail === occurrence.trail ? thrown.value : withOccurrence(thrown.value, { ...occurrence, trail })
  return { ...thrown, value, trail: undefined }
}

/** A reason that a mapper returns may have another source already. It stays, as a branch. */
const rebase = (
  target: Occurrence,
  base: Pick<Occurrence, "source" | "trail" | "incident">,
  place: Place
): Occurrence => {
  // The mapper may return a reason that several units share, such as a constant.
  const own = concat(target.trail, seenBy(place.holder), place.frames)
  let trail = withOrigin(concat(base.trail, own, place.frames), place.origin)
  if (target.source !== undefined && target.source.value !== base.source?.value) {
    const source = isOfOtherUnit(own) ? ofOtherUnit(target.source, place.frames) : target.source
    trail = append(trail, { _tag: "Related", thrown: { ...source, role: "suppressed" } }, place.frames)
  }
  return { ...target, source: base.source, trail, incident: base.incident ?? target.incident }
}

export type Relink = (previous: Thrown, target: Occurrence, place: Place) => Occurrence

/** The new reason is a new link, with the previous failure as its source. */
export const wrap: Relink = (previous, target, place) =>
  rebase(target, { source: previous, trail: emptyTrail, incident: incidentOf(previous.value) }, place)

/**
 * The new reason takes the previous one's place. A foreign error is not replaced: it is the root cause, so it
 * stays as the source.
 */
const convert: Relink = (previous, target, place) => {
  const former = occurrenceOf(previous.value)
  if (former === undefined) return wrap(previous, target, place)
  const data = { shape: former.definition.shape(), value: former.fields }
  const trail = append(former.trail, { _tag: "Former", definition: former.definition, data }, place.frames)
  return { ...rebase(target, { ...former, trail }, place), stack: former.stack ?? target.stack }
}

/**
 * Maps a failure to a reason, or with `takesPlain` to any error. If the mapper throws or gives something else,
 * the types leave no room for the original in the error channel, so it goes on as a defect, beside what went wrong.
 */
export const remap = (
  thrown: Thrown,
  mapper: (error: never) => unknown,
  relink: Relink,
  place: Place,
  takesPlain = false
): ReadonlyArray<Thrown> => {
  const previous = addContext(thrown, [], place)
  try {
    const reason = callMapper(mapper, previous.value)
    const target = occurrenceOf(reason)
    if (target === undefined) {
      if (takesPlain)
        return [
          reason === previous.value ? previous : { value: reason, channel: "failure", isReplacement: true }
        ]
      throw new TypeError("An error mapper must return a reason: an instance of a Reason.TaggedError class.")
    }
    if (reason === previous.value) return [previous]
    rememberForScrubber(previous.value, { shape: target.definition.shape(), value: target.fields })
    return [{ value: withOccurrence(reason, relink(previous, target, place)), channel: "failure" }]
  } catch (value) {
    // A reason's constructor may have refused the very value that the failure quotes.
    for (const data of dataKnownFor(value).slice()) rememberForScrubber(previous.value, data)
    return [
      { ...previous, channel: "defect" },
      { value, channel: "defect", role: "suppressed" }
    ]
  }
}

export type Step = (thrown: Thrown, place: Place) => Thrown | ReadonlyArray<Thrown>

export type Mapper = (error: never) => unknown

/** Named values, or a function that gives them and runs on failure only. */
export type ContextFields = object | (() => object)

/** Maps each failure for which `mapperFor` has a mapper. Any other only gets its origin. */
const mapStep =
  (relink: Relink, mapperFor: (thrown: Thrown) => Mapper | undefined, takesPlain = false): Step =>
  (thrown, place) => {
    const mapper = mapperFor(thrown)
    return mapper === undefined
      ? addContext(thrown, [], place)
      : remap(thrown, mapper, relink, place, takesPlain)
  }

export const intoStep = (f: Mapper): Step =>
  mapStep(wrap, ({ channel, value }) =>
    channel === "failure" && occurrenceOf(value) === undefined ? f : undefined
  )

export const wrapStep = (f: Mapper): Step =>
  mapStep(wrap, ({ channel }) => (channel === "failure" ? f : undefined), true)

export type Mappers = Readonly<Record<string, Mapper | undefined>>

export const convertStep = (cases: Mappers): Step =>
  mapStep(
    convert,
    ({ channel, value }) => {
      const tag = channel === "failure" ? peek(value, "_tag") : undefined
      return typeof tag === "string" && Object.hasOwn(cases, tag) ? cases[tag] : undefined
    },
    true
  )

/** If the function throws, the failure goes on without its values. */
const entriesFrom = (
  fields: ContextFields | undefined,
  toEntry: (values: object | undefined) => ReadonlyArray<Entry>
): ReadonlyArray<Entry> => {
  try {
    return toEntry(typeof fields === "function" ? fields() : fields)
  } catch (error) {
    return [...toEntry(undefined), suppressed(error)]
  }
}

export const frameStep =
  (action: string, fields: ContextFields | undefined, called: StackHolder | undefined): Step =>
  (thrown, place) => {
    const site = place.origin.settings?.capture === "all" ? called : undefined
    const entries = entriesFrom(fields, (values) => [
      { _tag: "Frame", action: String(action), data: values && labelled(values, "internal"), site }
    ])
    return addContext(thrown, entries, place)
  }

export const dataStep =
  (fields: ContextFields, label: Label | undefined, settings: () => Settings): Step =>
  (thrown, place) => {
    const entries = entriesFrom(fields, (values) =>
      values ? attachedEntries(values, label, settings()) : []
    )
    return addContext(thrown, entries, place)
  }

/** What classifying needs from one major of Effect. */
export interface Classifier {
  /** A class for every kind. */
  readonly ready: ReadonlyArray<{ new (fields: {}): unknown; readonly kind: Kind }>
  readonly duration: (millis: number) => unknown
  readonly settings: () => Settings
}

/** Effect 3's SQL client dies when a COMMIT fails, and its errors carry no statement to tell that from any other. */
const mayBeCommit = ({ channel, value }: Thrown): boolean =>
  channel === "defect" && peek(value, "_tag") === "SqlError"

/** Effect wraps a rejection in these by itself, and Effect 4 groups errors under `reason`. Neither means to hide one. */
const onlyCarries = (error: unknown): boolean => {
  const tag = peek(error, "_tag")
  return (
    tag === "UnknownError" ||
    tag === "UnknownException" ||
    (tag !== undefined && isObject(peek(error, "reason")))
  )
}

/** The kind of a reason that such errors carry. It tells callers no more than the reason itself would. */
const classifyCarried = (thrown: Thrown, settings: Settings): Classification | undefined => {
  for (const { occurrence, siblings, thrown: link } of walkChain(thrown, settings, {
    steps: 100 * maxNesting
  })) {
    if (link.channel !== "failure" || link.isAdopted === true || siblings.length > 0) return undefined
    if (occurrence === undefined) {
      if (onlyCarries(link.value)) continue
      return undefined
    }
    const shown = callerProblem(link, callerView("public", settings))
    const own = occurrence.definition.kind
    const kind = kinds[own].mask === shown.kind ? own : shown.kind
    return kinds[kind].retryable && !shown.retryable ? undefined : { kind, retryAfter: shown.retryAfter }
  }
  return undefined
}

/**
 * Makes each foreign value in the channel the source of the ready reason of its kind. A defect stays
 * one if its kind is not known, since then it is a bug, or if it only came beside another failure.
 */
export const classifyStep = (
  { duration, ready, settings }: Classifier,
  channel: "failure" | "defect"
): Step =>
  mapStep(wrap, (thrown) => {
    if (thrown.channel !== channel || occurrenceOf(thrown.value) !== undefined) return undefined
    const { kind, retryAfter } =
      classifyCarried(thrown, settings()) ??
      classifyForeign(thrown.value, settings().adapters, mayBeCommit(thrown))
    const isSecondary = thrown.role === "finalizer" || thrown.role === "suppressed"
    if (channel === "defect" && (kind === "internal" || isSecondary)) return undefined
    const Ready = ready.find((type) => type.kind === kind) as Classifier["ready"][number]
    return () => new Ready(retryAfter === undefined ? {} : { retryAfter: duration(retryAfter) })
  })
