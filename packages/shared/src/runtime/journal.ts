/**
 * Notes each failure that a governed fiber raises, and links it to the failure whose handler is still running. Each
 * major's failure hook calls `noteRaise`.
 */
import {
  type Causes,
  causesOver,
  errorKeyOf,
  type Holder,
  knownAt,
  maxCauses,
  noCauses,
  type Note,
  occurrenceOf,
  type Recovered,
  type SpanInfo,
  standingOf,
  type Thrown,
  type Unit
} from "#core/context"
import { ancestry, type Span } from "#core/edges/telemetry"
import type { Channel, Settings } from "#core/model"
import { isInstance, makeSlot, processWide } from "#core/values"
import {
  carrierOf,
  type CausePart,
  failureIn,
  guardedBy,
  handlerIndex,
  infoOf,
  isStable,
  isTimeout,
  partsOf,
  placeMarker,
  renewParts,
  fiberStack
} from "#port/cause"
import { type AnyFiber, currentFiber, getRef } from "#port/effect"
import type * as Cause from "effect/Cause"
import { linkTimeout } from "../fault/cutShort.ts"
import { fiberState } from "./fiberState.ts"
import { noteForkFailure } from "./forks.ts"
import { holderIn, lastHolderOf, trailSeenBy } from "./holder.ts"
import { noteInterruptions } from "./interruptions.ts"
import { CurrentSettings, settingsOf } from "./settings.ts"
import { scopeOf } from "./unit.ts"

/** A typed failure in which `Pipeline.retry` passes a whole `Cause` through Effect's retry. The journal skips it. */
export class WrappedCause {
  readonly cause: Cause.Cause<unknown>

  constructor(cause: Cause.Cause<unknown>) {
    this.cause = cause
  }
}

export interface RaisedNote extends Note {
  value: unknown
  channel: Channel
  /** The latest part of a `Cause` that held it, which has all the context that it has gathered. */
  part: CausePart
}

function read(this: Note, viewer: Holder, settings: Settings): Thrown {
  const { channel, holder, part, value } = this as RaisedNote
  const seen = infoOf(part, undefined)
  const spans = (): ReadonlyArray<SpanInfo> => {
    const own = seen.spans()
    return own.length > 0 ? own : ancestry(holder.span as Span | undefined, [])
  }
  const info = { ...seen, spans, raisedBy: seen.raisedBy ?? holder }
  return { value, channel, trail: trailSeenBy(info, viewer, settings, undefined) }
}

const none: ReadonlyArray<RaisedNote> = []

/** A failure's handler. It is still running for as long as its `frame` is on the fiber's stack. */
export interface Marker {
  /** An inert frame just under the handler's own. It holds nothing, since a logger may print the fiber. */
  readonly frame: object
  readonly index: number
  readonly below: Marker | undefined
  /** The failures that the handler got. */
  readonly notes: ReadonlyArray<RaisedNote>
  /** The failures that were being handled around it. */
  readonly around: ReadonlyArray<RaisedNote>
  /** The effect that failed. */
  readonly guarded: unknown
  readonly unit: Unit | undefined
}

/** The nearest marker that is still on the stack, below a place in it. */
const markerBelow = (
  from: Marker | undefined,
  stack: ReadonlyArray<unknown>,
  index: number
): Marker | undefined => {
  let marker = from
  while (marker !== undefined && (marker.index >= index || stack[marker.index] !== marker.frame))
    marker = marker.below
  return marker
}

/** A handler that runs the failed effect again is a retry, and its next attempt is not caused by the last. */
const isRetrying = ({ guarded, index }: Marker, stack: ReadonlyArray<unknown>): boolean =>
  guarded !== undefined && guardedBy(stack[index + 1]) === guarded

const handledAt = (marker: Marker | undefined, stack: ReadonlyArray<unknown>): ReadonlyArray<RaisedNote> =>
  marker === undefined ? none : isRetrying(marker, stack) ? marker.around : marker.notes

/** The note of an error that is being handled, or that is a cause of one. */
const findNote = (handled: ReadonlyArray<RaisedNote>, key: unknown): RaisedNote | undefined => {
  for (const note of handled) {
    if (note.key === key) return note
    const { notes, omitted } = note.causes
    const index = notes.findIndex((cause) => cause.key === key)
    if (index < 0) continue
    const rest = notes.slice(index + 1)
    const causes = { notes: rest, omitted: index < maxCauses / 2 ? omitted : 0 }
    return { ...(notes[index] as RaisedNote), causes: rest.length === 0 ? noCauses : causes }
  }
  return undefined
}

/**
 * The causes of a failure, by its part of a `Cause`. That part is always a copy which the hook has made, so an
 * error or an effect that is a constant never keeps a link.
 */
const causesByPart = /* @__PURE__ */ processWide("causes", makeSlot<Causes>)

const causesOf = (part: CausePart): Causes | undefined =>
  causesByPart.get(part) ?? causesByPart.get(carrierOf(part))

const link = (copy: CausePart, causes: Causes): void => {
  causesByPart.fill(copy, causes)
  causesByPart.fill(carrierOf(copy), causes)
}

/**
 * Gives the causes of one part to another that takes its place. With `isCause`, the replaced part becomes the nearest
 * of them. That needs no hook, so it also works where the journal is off.
 */
export const inheritCauses = (part: CausePart, replaced: CausePart, isCause = false): void => {
  const causes = causesOf(replaced)
  const [thrown, fiber] = isCause ? [failureIn(replaced), currentFiber()] : []
  if (thrown !== undefined && fiber !== undefined) {
    const { channel, value } = thrown
    const raised = { key: errorKeyOf(value), value, channel, part: replaced }
    link(part, causesOver(noCauses, { ...raised, holder: holderIn(fiber), causes: causes ?? noCauses, read }))
  } else if (causes !== undefined) causesByPart.fill(part, causes)
}

/** Marks this unit as the first to get a failure that arose in no unit. That counts even if it then recovers. */
const receive = ({ causes, holder, part }: RaisedNote): void => {
  const before = lastHolderOf(infoOf(part, undefined))
  if (before !== undefined) standingOf(before, holder)
  for (const cause of causes.notes) standingOf(cause.holder, holder)
}

const mark = (
  fiber: AnyFiber,
  top: Marker | undefined,
  at: number,
  notes: ReadonlyArray<RaisedNote>,
  unit: Unit | undefined
): void => {
  const stack = fiberStack(fiber)
  const near = markerBelow(top, stack, at)
  const around = near?.unit === unit ? handledAt(near, stack) : none
  const guarded = guardedBy(stack[at])
  // A handler in tail position takes over the frame under it, so that a loop of retries stays flat.
  fiberState(fiber).marker =
    near?.index === at - 1
      ? { frame: near.frame, index: near.index, below: near.below, notes, around, guarded, unit }
      : { frame: placeMarker(stack, at), index: at, below: near, notes, around, guarded, unit }
}

/** Notes a failure that the fiber is about to unwind with. The result is an equal `Cause` for it to use. */
export const noteRaise = (fiber: AnyFiber, cause: Cause.Cause<unknown>): Cause.Cause<unknown> => {
  if (getRef(fiber, CurrentSettings)?.journal !== true) return cause
  const stack = fiberStack(fiber)
  const top = markerBelow(fiberState(fiber).marker, stack, stack.length)
  const handled = handledAt(top, stack)
  const unit = scopeOf(fiber)?.unit
  const notes: Array<RaisedNote> = []
  let unlinked: Map<CausePart, Causes> | undefined
  let hasInterruption = false
  for (const part of partsOf(cause)) {
    hasInterruption ||= part._tag === "Interrupt"
    const thrown = failureIn(part)
    if (thrown === undefined || isInstance(thrown.value, WrappedCause)) continue
    const known = causesOf(part)
    const { channel, value } = thrown
    const key = errorKeyOf(value)
    let note = findNote(handled, key)
    if (note !== undefined && note.holder.scope?.unit === unit) {
      note.value = value
      note.channel = channel
      note.part = part
    } else {
      // Effect 4's `mapError` replaces each failure of a cause, in order.
      const over =
        note === undefined && top?.unit === unit ? (handled[notes.length] ?? handled[0]) : undefined
      const causes = note?.causes ?? causesOver(known ?? noCauses, over)
      note = { key, value, holder: holderIn(fiber), causes, read, channel, part }
      const maker = occurrenceOf(value)?.maker
      if (unit !== undefined) receive(note)
      else if (maker !== undefined) maker.hasRaised = true
      if (isTimeout(value)) linkTimeout(value as object, fiber)
      unit?.journal.add(note)
    }
    notes.push(note)
    if (note.causes !== noCauses && (known !== note.causes || !isStable(part, fiber)))
      (unlinked ??= new Map()).set(part, note.causes)
  }
  const at = handlerIndex(stack)
  for (const { part } of notes) noteForkFailure(fiber, part, at < 0)
  // A signal that leaves a handler, such as the end of a retry's schedule, takes the handled failures along.
  if (at >= 0 && notes.length > 0) mark(fiber, top, at, notes, unit)
  else if (at >= 0 && top !== undefined && top.index > at) mark(fiber, top, at, handled, top.unit)
  const linked = unlinked === undefined ? cause : renewParts(cause, fiber, unlinked, link)
  return hasInterruption ? noteInterruptions(fiber, linked) : linked
}

/** The causes of an error whose handler this fiber is running. */
export const causesInHandler = (value: unknown, fiber: AnyFiber): Causes | undefined => {
  const latest = fiberState(fiber).marker
  if (latest === undefined) return undefined
  const stack = fiberStack(fiber)
  return findNote(handledAt(markerBelow(latest, stack, stack.length), stack), errorKeyOf(value))?.causes
}

/** The causes that this fiber may see. Those that were raised in another unit are left out. */
export const readCauses = (
  causes: Causes | undefined,
  fiber: AnyFiber | undefined
): Recovered | undefined => {
  const nearest = causes?.notes[0]
  if (causes === undefined || nearest === undefined) return undefined
  const viewer = fiber === undefined ? nearest.holder : holderIn(fiber)
  const visible = causes.notes.filter(({ holder }) => standingOf(holder, viewer) !== "other")
  const settings = settingsOf(fiber)
  return {
    causes: visible.flatMap((note) => note.read(viewer, settings) ?? []),
    omitted: causes.omitted,
    known: visible.flatMap(({ holder }) => knownAt(holder.scope))
  }
}

/** A failure with the causes that the journal has for its part of a `Cause`. */
export const withRecovered = (thrown: Thrown, part: CausePart, fiber: AnyFiber | undefined): Thrown => {
  const recovered = readCauses(causesOf(part), fiber)
  return recovered === undefined ? thrown : { ...thrown, recovered }
}

/**
 * For a boundary which knows that Effect took a failure out of its `Cause` and raised it again, as a security
 * middleware does. The parts get back the causes that their errors had in this unit.
 */
export const withNotedCauses = (cause: Cause.Cause<unknown>, fiber: AnyFiber): Cause.Cause<unknown> => {
  const journal = scopeOf(fiber)?.unit.journal
  const noted = partsOf(cause).flatMap((part) => {
    const causes = causesOf(part) ? undefined : journal?.causesOf(errorKeyOf(failureIn(part)?.value))
    return causes === undefined ? [] : [[part, causes] as const]
  })
  return renewParts(cause, fiber, new Map(noted), link)
}

/** For a boundary that gets a failure only after Effect has encoded it: the parts that the unit has raised, oldest first. */
export const raisedIn = (unit: Unit): Array<CausePart> =>
  unit.journal.notes.flatMap((note) => (note as Partial<RaisedNote>).part ?? [])
