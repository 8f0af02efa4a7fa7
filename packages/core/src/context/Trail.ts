import { type Data, type Label, labelled, labels } from "../labels/index.ts"
import type { Definition, Settings } from "../model/index.ts"
import type { Channel, Role } from "../model/index.ts"
import type { StackHolder } from "../values/index.ts"
import { type Holder, movedTo, outsider, standingOf } from "./Holder.ts"

/** The key of a typed attachment. */
export interface AttachmentKey<A = unknown> {
  readonly name: string
  readonly label: Label
  /** An opaque value can be read back in code, and is in no output. */
  readonly opaque: boolean
  render?(value: A): string
}

/** One piece of context on a link. */
export type Entry =
  | {
      readonly _tag: "Frame"
      readonly action: string
      readonly data?: Data | undefined
      readonly site?: StackHolder | undefined
    }
  /** With `isShared`, it was added outside the unit that has the failure now, whose callers get only what is Public. */
  | { readonly _tag: "Attached"; readonly data: Data; readonly isShared?: boolean }
  | {
      readonly _tag: "Typed"
      readonly key: AttachmentKey
      readonly value: unknown
      readonly isShared?: boolean
    }
  /** Request-scoped context that the failure passed on its way out. */
  | { readonly _tag: "Scope"; readonly data: Data }
  /** The identity that the link had before a conversion. Its confidential values must still be scrubbed. */
  | { readonly _tag: "Former"; readonly definition: Definition; readonly data: Data }
  /** Another failure that belongs under this link. */
  | { readonly _tag: "Related"; readonly thrown: Thrown }

/** The entry for a throw in a user's callback, which must not take the place of the failure. */
export const suppressed = (value: unknown): Entry => ({
  _tag: "Related",
  thrown: { value, channel: "defect", role: "suppressed" }
})

export interface SpanInfo {
  readonly name: string
  readonly traceId?: string | undefined
  readonly spanId?: string | undefined
  readonly attributes?: Readonly<Record<string, unknown>> | undefined
}

/** When and where a failure was first seen. */
export interface Origin {
  readonly time?: number | undefined
  /** Innermost first. Deferred, since most expected failures are handled and never reported. */
  readonly spans: () => ReadonlyArray<SpanInfo>
  /** The settings in force there, for a report that is made after the fiber has ended. */
  readonly settings?: Settings | undefined
  readonly holder?: Holder | undefined
  /** The spans of a request that waited for the work. They go around those of an earlier origin. */
  readonly around?: (() => ReadonlyArray<SpanInfo>) | undefined
}

interface Node {
  readonly entry: Entry
  readonly previous: Node | undefined
}

/**
 * The context that one error has gathered on its way. It is immutable, so adding to it never changes what
 * another unit sees.
 */
export interface Trail {
  readonly origin: Origin | undefined
  readonly last: Node | undefined
  readonly length: number
  /** How many entries were dropped from the middle, by tag. */
  readonly dropped: Readonly<Partial<Record<Entry["_tag"], number>>> | undefined
  /** The place that had the failure last. The origin and the entries belong to it. */
  readonly holder: Holder | undefined
  /**
   * What other units had added. It is never shown, but its confidential values must still be scrubbed. It is
   * empty for a failure that came from no unit, and `undefined` for one that has stayed in its own.
   */
  readonly withheld: ReadonlyArray<Trail> | undefined
}

export const emptyTrail: Trail = {
  origin: undefined,
  last: undefined,
  length: 0,
  dropped: undefined,
  holder: undefined,
  withheld: undefined
}

/**
 * An empty trail that only names a holder. `concat(trail, seenBy(holder))` withholds what other
 * units added to `trail`.
 */
export const seenBy = (holder: Holder | undefined): Trail =>
  holder === undefined ? emptyTrail : { ...emptyTrail, holder }

/** In the order in which they were added: innermost first. */
export const entriesOf = (trail: Trail): Array<Entry> => {
  const entries: Array<Entry> = []
  for (let node = trail.last; node !== undefined; node = node.previous) entries.push(node.entry)
  return entries.reverse()
}

/**
 * When a trail is full, an entry displaces only entries of its own group. Attachments are grouped by label,
 * so a hidden one never displaces one that a caller may see.
 */
const groupOf = (entry: Entry): string => {
  if (entry._tag === "Attached") return `Attached ${entry.data.shape.rest?.label}`
  return entry._tag === "Typed" ? `Typed ${entry.key.label}` : entry._tag
}

const groups = 4 + 2 * labels.length

const keptPerGroup = (frames: number): number => 2 * Math.max(frames, 128)

/** Keeps the first and the last entries of each group, `keep` in all. */
const compact = (trail: Trail, keep: number): Trail => {
  const entries = entriesOf(trail).map((entry) => ({ entry, group: groupOf(entry) }))
  const totals: Record<string, number> = {}
  const seen: typeof totals = {}
  const dropped = { ...trail.dropped }
  for (const { group } of entries) totals[group] = (totals[group] ?? 0) + 1
  let last: Node | undefined
  let length = 0
  for (const { entry, group } of entries) {
    const position = (seen[group] = (seen[group] ?? 0) + 1)
    if (position <= keep / 2 || position > (totals[group] ?? 0) - keep / 2) {
      last = { entry, previous: last }
      length++
    } else dropped[entry._tag] = (dropped[entry._tag] ?? 0) + 1
  }
  return { ...trail, last, length, dropped }
}

/** The entries that stay whenever the trail is compacted. Callers get only these, since hidden entries decide when that is. */
export const lastingEntriesOf = (trail: Trail, frames: number): Array<Entry> => {
  const keep = keptPerGroup(frames)
  return entriesOf(trail.length > keep ? compact(trail, keep) : trail)
}

/** Adds an entry in amortised constant time. A trail in an endless loop stays bounded. */
export const append = (trail: Trail, entry: Entry, frames: number): Trail => {
  const next: Trail = {
    origin: trail.origin,
    last: { entry, previous: trail.last },
    length: trail.length + 1,
    dropped: trail.dropped,
    holder: trail.holder,
    withheld: trail.withheld
  }
  const keep = keptPerGroup(frames)
  return next.length > (groups + 1) * keep ? compact(next, keep) : next
}

/** The first origin stays, since it is the nearest to where the failure began. */
export const withOrigin = (trail: Trail, origin: Origin | undefined): Trail =>
  trail.origin !== undefined || origin === undefined ? trail : { ...trail, origin }

/** The failure as any other unit sees it: without the values of the unit that raised it. */
export const ofOtherUnit = (thrown: Thrown, frames: number): Thrown => ({
  ...thrown,
  trail: concat(thrown.trail ?? emptyTrail, seenBy(outsider), frames)
})

const asShared = (entry: Entry): Entry =>
  entry._tag === "Attached" || entry._tag === "Typed" ? { ...entry, isShared: true } : entry

/** The part of an entry that another unit may see: the failure's own history, and Public values. */
const sharedPart = (entry: Entry, frames: number): Entry | undefined => {
  switch (entry._tag) {
    case "Frame":
      return { ...entry, data: undefined }
    case "Attached":
      return entry.data.shape.rest?.label === "public" ? asShared(entry) : undefined
    case "Typed":
      return entry.key.label === "public" || entry.key.opaque ? asShared(entry) : undefined
    case "Scope":
      return undefined
    case "Former":
      return entry
    case "Related":
      return { ...entry, thrown: ofOtherUnit(entry.thrown, frames) }
  }
}

/** How many earlier units' secrets a failure keeps. It may go from unit to unit without end. */
const maxWithheld = 16

/** The trail without another unit's spans and values, and with a note that says so. */
const withhold = (trail: Trail, viewer: Holder, frames: number): Trail => {
  const withheld = [{ ...trail, withheld: undefined }, ...(trail.withheld ?? [])].slice(0, maxWithheld)
  let rest: Trail = { ...emptyTrail, dropped: trail.dropped, holder: viewer, withheld }
  for (const entry of entriesOf(trail)) {
    const part = sharedPart(entry, frames)
    if (part !== undefined) rest = append(rest, part, frames)
  }
  const note = { sharedFailure: "The spans and values of another request are left out" }
  return append(rest, { _tag: "Attached", data: labelled(note, "internal") }, frames)
}

/** The trail of a failure from no unit, for the first unit that receives it: whole, but for operators only. */
const receive = (trail: Trail, viewer: Holder, frames: number): Trail =>
  entriesOf(trail).reduce<Trail>((rest, entry) => append(rest, asShared(entry), frames), {
    ...trail,
    last: undefined,
    length: 0,
    holder: viewer,
    withheld: trail.withheld ?? []
  })

/** Whether the failure came from another unit, so that some of its context is withheld. */
export const isOfOtherUnit = ({ withheld }: Trail): boolean => withheld !== undefined && withheld.length > 0

/** The trail as the next holder may see it. */
const handedTo = (trail: Trail, viewer: Holder | undefined, frames: number): Trail => {
  const before = trail.holder
  if (viewer === undefined || viewer === before) return trail
  if (before === undefined) return { ...trail, holder: viewer }
  const standing = standingOf(before, viewer)
  if (standing === "other") return withhold(trail, viewer, frames)
  if (standing === "first") return receive(trail, viewer, frames)
  const holder = movedTo(before, viewer)
  return holder === before ? trail : { ...trail, holder }
}

/** The inner trail, then the outer one. If they are of two units, the inner one's values are withheld. */
export const concat = (inner: Trail, outer: Trail | undefined, frames: number): Trail => {
  if (outer === undefined || outer === emptyTrail) return inner
  if (inner === emptyTrail) return outer
  let trail = withOrigin(handedTo(inner, outer.holder, frames), outer.origin)
  const [origin, around] = [inner.origin, outer.origin?.around]
  if (origin !== undefined && around !== undefined && trail.origin === origin) {
    const spans = (): ReadonlyArray<SpanInfo> => [...origin.spans(), ...around()]
    // Only the first request that waits adds its spans, so a failure that goes round in a loop stays bounded.
    if (origin.around === undefined) trail = { ...trail, origin: { ...origin, spans, around } }
  }
  if (outer.withheld !== undefined)
    trail = { ...trail, withheld: [...outer.withheld, ...(trail.withheld ?? [])].slice(0, maxWithheld) }
  for (const entry of entriesOf(outer)) trail = append(trail, entry, frames)
  if (outer.dropped === undefined) return trail
  const dropped = { ...trail.dropped }
  for (const [tag, count] of Object.entries(outer.dropped) as Array<[Entry["_tag"], number]>) {
    dropped[tag] = (dropped[tag] ?? 0) + count
  }
  return { ...trail, dropped }
}

/** One failure as it was raised, with any context that had to travel beside it. */
export interface Thrown {
  readonly value: unknown
  readonly channel: Channel
  /** A reason holds its own trail. A foreign value cannot, since it is never changed. */
  readonly trail?: Trail | undefined
  readonly role?: Role | undefined
  /** Whether `Reason.adopt` has been applied to it already. */
  readonly isAdopted?: boolean | undefined
  /** A plain error that a mapper has just given. It cannot hold its source, so its part of the `Cause` must. */
  readonly isReplacement?: boolean | undefined
  /** For a plain error that an endpoint or an rpc lists: the status under which its own schema sends it. */
  readonly sentStatus?: number | undefined
  /** The failures whose handlers were running when this one was raised, nearest first. Only a report reads them. */
  readonly recovered?: Recovered | undefined
}

/** What the journal knows of a failure's causes. */
export interface Recovered {
  readonly causes: ReadonlyArray<Thrown>
  /** How many were left out of the middle. */
  readonly omitted: number
  /** The labelled data of the places where they were raised, which they may quote. */
  readonly known: ReadonlyArray<Data>
}
