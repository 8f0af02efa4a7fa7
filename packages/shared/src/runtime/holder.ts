/**
 * Finds a failure's holder: the fiber, unit and span that have it now. It also tracks the spans that a failure
 * has left. The fiber hooks call `joinRun` and `watchSpan`.
 */
import {
  areOtherRuns,
  concat,
  emptyTrail,
  type Holder,
  isInOtherTrace,
  occurrenceOf,
  type Origin,
  outerSpan,
  type RequestSpan,
  type Run,
  seenBy,
  SpanEntry,
  type SpanInfo,
  standingOf,
  type Trail,
  type UnitScope,
  withOrigin
} from "#core/context"
import { ancestry, type AnySpan, type Span } from "#core/edges/telemetry"
import type { Settings } from "#core/model"
import { type AnyFiber, currentFiber, currentSpan, fiberId, getRef, isRunning, scopeOf } from "#port/effect"
import { onSpanFailure } from "../effect-internals/overrides.ts"
import { noteStart } from "../fault/cutShort.ts"
import { fiberState } from "./fiberState.ts"
import { noteFork } from "./forks.ts"
import { CurrentSettings, defaults } from "./settings.ts"

const runFrom = (fiber: AnyFiber): Run => ({ isRunning: () => isRunning(fiber), hasAnswered: false })

/** A governed fiber belongs to the run of the one that starts it, or else begins one. */
export const joinRun = (fiber: AnyFiber): void => {
  const state = fiberState(fiber)
  if (state.run !== undefined) return
  const starter = currentFiber()
  state.run = (starter && fiberState(starter).run) ?? runFrom(fiber)
  if (starter === undefined || starter === fiber) return
  noteStart(fiber, starter)
  noteFork(fiber, starter)
}

/** For a fiber that carries on the work of one that has ended. */
export const takeOverRun = (fiber: AnyFiber, ended: AnyFiber): void => {
  fiberState(fiber).run = fiberState(ended).run ?? runFrom(fiber)
}

/** The spans that a fiber's last failure has left. They have ended, so the fiber no longer names them. */
export interface ExitedSpans {
  readonly innermost: RequestSpan
  readonly outermost: RequestSpan
  readonly failures: ReadonlyArray<object>
}

const noteExit = (span: Span, entered: Holder, infos: ReadonlyArray<PartInfo>): void => {
  const holders = infos.map(lastHolderOf)
  if (entered.scope === undefined)
    for (const last of holders) if (last && areOtherRuns(last, entered)) last.isShared = true
  const failures = infos.map(({ part }, index) => holders[index] ?? part)
  const [fiber, first] = [currentFiber(), failures[0]]
  if (fiber === undefined || first === undefined) return
  const before = fiberState(fiber).exited
  const goesOn = before && outerSpan(before.outermost) === span && before.failures.includes(first)
  fiberState(fiber).exited = { innermost: goesOn ? before.innermost : span, outermost: span, failures }
}

const holderAt = (fiber: AnyFiber, scope: UnitScope | undefined, span: RequestSpan | undefined): Holder => ({
  scope,
  firstReceiver: { unit: undefined },
  fiber: fiberId(fiber),
  run: fiberState(fiber).run,
  span
})

export const isUnwatched = (span: AnySpan | undefined): span is Span =>
  span?._tag === "Span" && SpanEntry.of(span) === undefined

/**
 * Remembers which holder entered a span, and which failures leave it. `infosOf` reads the `Cause` of a
 * failed `Exit`.
 */
export const watchSpan = <Cause>(
  span: Span,
  fiber: AnyFiber,
  scope: UnitScope | undefined,
  infosOf: (cause: Cause) => ReadonlyArray<PartInfo>
): void => {
  const entered = holderAt(fiber, scope, span)
  new SpanEntry(span, entered)
  onSpanFailure(span, (cause: Cause) => noteExit(span, entered, infosOf(cause)))
}

/**
 * This fiber as the holder of a failure. `failure` identifies a failure, by its last holder or else by its
 * part of a `Cause`. If that failure has just left a span of this fiber, the result names that span.
 */
export const holderIn = (fiber: AnyFiber, failure?: object): Holder => {
  const current = currentSpan(fiber)
  const around = current?._tag === "Span" ? current : undefined
  const exited = failure && fiberState(fiber).exited
  const scope = scopeOf(fiber)
  // One fiber may serve several units in turn, and get the same cached failure in each.
  const isOwn =
    scope === undefined || (exited && SpanEntry.of(exited.innermost)?.scope?.unit.isWithin(scope.unit))
  const hasPassed =
    isOwn === true &&
    exited?.failures.includes(failure as object) === true &&
    (around === undefined || outerSpan(exited.outermost) === around)
  const span = hasPassed ? exited.innermost : around
  return holderAt(fiber, scope, span)
}

/** What one part of a `Cause` says of the failure in it. */
export interface PartInfo {
  readonly part: object
  readonly value: unknown
  /** The context that travels beside a foreign value. */
  readonly carried: Trail | undefined
  /** The holder that entered the span in which it was raised. */
  readonly raisedBy: Holder | undefined
  /** The spans around the place where it was raised. */
  readonly spans: () => ReadonlyArray<SpanInfo>
}

/** The holder that handled the failure last. */
export const lastHolderOf = ({ carried, raisedBy, value }: PartInfo): Holder | undefined =>
  carried?.holder ?? occurrenceOf(value)?.trail.holder ?? raisedBy

const orElse = <A>(some: ReadonlyArray<A>, others: () => ReadonlyArray<A>): ReadonlyArray<A> =>
  some.length > 0 ? some : others()

/** Whether the failure came to this fiber from another unit, so that the spans in its `Cause` are not this one's. */
export const isFromOtherUnit = (info: PartInfo, fiber: AnyFiber): boolean => {
  const last = lastHolderOf(info)
  return last !== undefined && standingOf(last, holderIn(fiber, last)) === "other"
}

/** A failure's context, as a viewer may see it. A failure from another unit gets a new origin here. */
export const trailSeenBy = (
  info: PartInfo,
  viewer: Holder,
  settings: Settings | undefined,
  time: number | undefined
): Trail => {
  const { carried, raisedBy, spans, value } = info
  const last = lastHolderOf(info)
  const isShared = last !== undefined && standingOf(last, viewer) === "other"
  const ownSpans = (): ReadonlyArray<SpanInfo> => ancestry(viewer.span as Span | undefined, [])
  // A worker, or a cache on Effect 3, works outside the spans of the request that waits for it.
  const isInAnotherTrace = !isShared && viewer.span !== undefined && isInOtherTrace(last?.span, viewer.span)
  const origin: Origin = isShared
    ? { time, spans: ownSpans, settings, holder: viewer }
    : isInAnotherTrace && last === undefined
      ? { time, spans: () => orElse(spans(), ownSpans), settings, holder: viewer }
      : { time, spans, settings, holder: last === raisedBy ? (raisedBy ?? viewer) : viewer }
  // A failure that has passed no `Fault` function yet has only its spans, which are of the unit that raised it.
  const hasOnlySpans =
    raisedBy !== undefined && carried === undefined && occurrenceOf(value)?.trail.holder === undefined
  const before = hasOnlySpans
    ? { ...seenBy(raisedBy), origin: isShared ? { spans } : origin }
    : (carried ?? emptyTrail)
  return concat(
    before,
    {
      ...emptyTrail,
      origin: isInAnotherTrace && last ? { ...origin, around: ownSpans } : origin,
      holder: viewer
    },
    (settings ?? defaults).limits.frames
  )
}

/** A failure's context, as the fiber that has it now may see it. */
export const trailFor = (info: PartInfo, fiber: AnyFiber | undefined, time: number | undefined): Trail => {
  const { carried, part, raisedBy, spans } = info
  if (fiber === undefined) return withOrigin(carried ?? emptyTrail, { time, spans, holder: raisedBy })
  const viewer = holderIn(fiber, lastHolderOf(info) ?? part)
  return trailSeenBy(info, viewer, getRef(fiber, CurrentSettings), time)
}
