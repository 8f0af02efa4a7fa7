/**
 * Finds out which request a fiber works for, and which spans a failure has left. The fiber hooks call
 * `joinRun` and `watchSpan`.
 */
import { ancestry, type AnySpan, type Span } from "#core/edges/telemetry"
import {
  areApart,
  concat,
  type Data,
  defaultLimits,
  emptyTrail,
  isOtherRequest,
  occurrenceOf,
  type Origin,
  outerSpan,
  type Requester,
  type RequestSpan,
  type Run,
  seenBy,
  SpanEntry,
  type SpanInfo,
  type Trail,
  withOrigin
} from "#core/model"
import { type AnyFiber, currentFiber, currentSpan, fiberId, getRef, isRunning } from "#port/effect"
import { CurrentContext, CurrentSettings } from "./references.ts"

/** A run holds nothing secret, so a plain property will do. V8 is slow to find that a private one is absent. */
const RunKey: unique symbol = Symbol("faultline/run")

interface Member {
  [RunKey]?: Run
}

export const runOf = (fiber: AnyFiber): Run | undefined => (fiber as Member)[RunKey]

const runFrom = (fiber: AnyFiber): Run => ({ isRunning: () => isRunning(fiber), hasAnswered: false })

/** A governed fiber belongs to the run of the one that starts it, or else begins one. */
export const joinRun = (fiber: AnyFiber): void => {
  if (runOf(fiber) !== undefined) return
  const starter = currentFiber()
  ;(fiber as Member)[RunKey] = (starter && runOf(starter)) ?? runFrom(fiber)
}

/** The spans that a fiber's last failure has left. They have ended, so the fiber no longer names them. */
interface ExitedSpans {
  readonly innermost: RequestSpan
  readonly outermost: RequestSpan
  readonly failures: ReadonlyArray<object>
}

const exitedByFiber = new WeakMap<AnyFiber, ExitedSpans>()

const noteExit = (span: Span, entered: Requester, sightings: ReadonlyArray<Sighting>): void => {
  const owners = sightings.map(ownerOf)
  for (const owner of owners) if (owner && isOtherRequest(owner, entered)) owner.isShared = true
  const failures = sightings.map(({ part }, index) => owners[index] ?? part)
  const [fiber, first] = [currentFiber(), failures[0]]
  if (fiber === undefined || first === undefined) return
  const before = exitedByFiber.get(fiber)
  const goesOn = before && outerSpan(before.outermost) === span && before.failures.includes(first)
  exitedByFiber.set(fiber, { innermost: goesOn ? before.innermost : span, outermost: span, failures })
}

export const isUnwatched = (span: AnySpan | undefined): span is Span =>
  span?._tag === "Span" && SpanEntry.requesterOf(span) === undefined

/**
 * Remembers which requester entered a span, and which failures leave it. `sightingsOf` reads the `Cause` of a
 * failed `Exit`.
 */
export const watchSpan = <Cause>(
  span: Span,
  fiber: AnyFiber,
  contexts: ReadonlyArray<Data>,
  sightingsOf: (cause: Cause) => ReadonlyArray<Sighting>
): void => {
  const entered = { fiber: fiberId(fiber), run: runOf(fiber), contexts, open: contexts.length, span }
  new SpanEntry(span, entered)
  const { end } = span as { readonly end: Span["end"] }
  // V8 puts a function that is assigned straight to a property into the old generation, and the span with it.
  const watched: Span["end"] = (time, exit) => {
    if (exit._tag === "Failure" && "cause" in exit) noteExit(span, entered, sightingsOf(exit.cause as Cause))
    end.call(span, time, exit)
  }
  span.end = watched
}

/**
 * The request that this fiber works for. `failure` identifies a failure, by its last requester or else by its
 * part of a `Cause`. If that failure has just left a span of this fiber, the result names that span.
 */
export const requesterOf = (fiber: AnyFiber, failure?: object): Requester => {
  const contexts = getRef(fiber, CurrentContext)
  const current = currentSpan(fiber)
  const around = current?._tag === "Span" ? current : undefined
  const exited = failure && exitedByFiber.get(fiber)
  const hasPassed =
    exited?.failures.includes(failure as object) === true &&
    (around === undefined || outerSpan(exited.outermost) === around)
  const span = hasPassed ? exited.innermost : around
  return { fiber: fiberId(fiber), run: runOf(fiber), contexts, open: contexts.length, span }
}

/** What a `Cause` knows of one of its failures. */
export interface Sighting {
  readonly part: object
  readonly value: unknown
  /** The context that travels beside a foreign value. */
  readonly carried: Trail | undefined
  /** The requester that entered the span in which it was raised. */
  readonly raisedBy: Requester | undefined
  /** The spans around the place where it was raised. */
  readonly spans: () => ReadonlyArray<SpanInfo>
}

/** The requester that handled the failure last. */
export const ownerOf = ({ carried, raisedBy, value }: Sighting): Requester | undefined =>
  carried?.requester ?? occurrenceOf(value)?.trail.requester ?? raisedBy

const orElse = <A>(some: ReadonlyArray<A>, others: () => ReadonlyArray<A>): ReadonlyArray<A> =>
  some.length > 0 ? some : others()

/**
 * A failure's context, as the fiber that has it now may see it. A failure from another request gets a new
 * origin here.
 */
export const trailFor = (
  sighting: Sighting,
  fiber: AnyFiber | undefined,
  time: number | undefined
): Trail => {
  const { carried, raisedBy, spans, value } = sighting
  if (fiber === undefined) return withOrigin(carried ?? emptyTrail, { time, spans, requester: raisedBy })
  const settings = getRef(fiber, CurrentSettings)
  const owner = ownerOf(sighting)
  const viewer = requesterOf(fiber, owner ?? sighting.part)
  const isShared = owner !== undefined && isOtherRequest(owner, viewer)
  const ownSpans = (): ReadonlyArray<SpanInfo> => ancestry(viewer.span as Span | undefined, [])
  // A worker, or a cache on Effect 3, works outside the spans of the request that waits for it.
  const isApart = !isShared && viewer.span !== undefined && areApart(owner?.span, viewer.span)
  const origin: Origin = isShared
    ? { time, spans: ownSpans, settings, requester: viewer }
    : isApart && owner === undefined
      ? { time, spans: () => orElse(spans(), ownSpans), settings, requester: viewer }
      : { time, spans, settings, requester: owner === raisedBy ? (raisedBy ?? viewer) : viewer }
  // A failure that has passed no `Fault` function yet has only its spans, which are of the request that
  // raised it.
  const isUnmet =
    raisedBy !== undefined && carried === undefined && occurrenceOf(value)?.trail.requester === undefined
  const before = isUnmet
    ? { ...seenBy(raisedBy), origin: isShared ? { spans } : origin }
    : (carried ?? emptyTrail)
  return concat(
    before,
    { ...emptyTrail, origin: isApart && owner ? { ...origin, around: ownSpans } : origin, requester: viewer },
    (settings?.limits ?? defaultLimits).frames
  )
}
