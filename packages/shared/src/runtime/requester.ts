/** Finds out on whose behalf a fiber works, and where a failure has been. The guards call the first two functions. */
import { ancestry, type AnySpan, type Span } from "#core/edges/telemetry"
import {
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
  type SpanInfo,
  spanRequesters,
  type Trail,
  withOrigin
} from "#core/model"
import { type AnyFiber, currentFiber, currentSpan, fiberId, getRef, isRunning } from "#port/effect"
import { CurrentContext, CurrentSettings } from "./references.ts"

const RunKey: unique symbol = Symbol.for("faultline/Run")

type InRun = AnyFiber & { [RunKey]?: Run }

export const runOf = (fiber: InRun): Run | undefined => fiber[RunKey]

/** A governed fiber belongs to the run of the one that starts it, or else begins one. */
export const joinRun = (fiber: InRun): void => {
  if (fiber[RunKey] !== undefined) return
  const starter: InRun | undefined = currentFiber()
  fiber[RunKey] = starter?.[RunKey] ?? { isRunning: () => isRunning(fiber), hasAnswered: false }
}

/** The spans that a fiber's last failure has passed out through. They have ended, so the fiber no longer names them. */
interface Passage {
  readonly innermost: RequestSpan
  readonly outermost: RequestSpan
  readonly owners: ReadonlyArray<Requester>
}

const passages = new WeakMap<AnyFiber, Passage>()

const notePassage = (span: Span, entered: Requester, owners: ReadonlyArray<Requester>): void => {
  for (const owner of owners) if (isOtherRequest(owner, entered)) owner.isShared = true
  const fiber = currentFiber()
  if (fiber === undefined || owners.length === 0) return
  const before = passages.get(fiber)
  const goesOn =
    before && outerSpan(before.outermost) === span && before.owners.includes(owners[0] as Requester)
  passages.set(fiber, { innermost: goesOn ? before.innermost : span, outermost: span, owners })
}

/** Remembers who entered a span, and which failures leave it. `ownersOf` reads the `Cause` of a failed `Exit`. */
export const watchSpan = <Cause>(
  span: AnySpan | undefined,
  fiber: AnyFiber,
  contexts: ReadonlyArray<Data>,
  ownersOf: (cause: Cause) => ReadonlyArray<Requester>
): void => {
  if (span?._tag !== "Span" || spanRequesters.has(span)) return
  const entered = { fiber: fiberId(fiber), run: runOf(fiber), contexts, open: contexts.length, span }
  spanRequesters.set(span, entered)
  const end = span.end.bind(span)
  span.end = (time, exit) => {
    if ("cause" in exit && exit._tag === "Failure") notePassage(span, entered, ownersOf(exit.cause as Cause))
    end(time, exit)
  }
}

/** Who is looking at a failure that `owner` handled last. If it has just left a span of this fiber, that span counts. */
export const requesterOf = (fiber: AnyFiber, owner?: Requester): Requester => {
  const contexts = getRef(fiber, CurrentContext)
  const current = currentSpan(fiber)
  const around = current?._tag === "Span" ? current : undefined
  const passage = owner && passages.get(fiber)
  const hasPassed =
    passage?.owners.includes(owner as Requester) === true &&
    (around === undefined || outerSpan(passage.outermost) === around)
  const span = hasPassed ? passage.innermost : around
  return { fiber: fiberId(fiber), run: runOf(fiber), contexts, open: contexts.length, span }
}

/** What a `Cause` knows of one of its failures. */
export interface Sighting {
  readonly value: unknown
  /** The context that travels beside a foreign value. */
  readonly carried: Trail | undefined
  /** Who entered the span in which it was raised. */
  readonly raisedBy: Requester | undefined
  /** The spans around the place where it was raised. */
  readonly spans: () => ReadonlyArray<SpanInfo>
}

/** Who handled the failure last. */
export const ownerOf = ({ carried, raisedBy, value }: Sighting): Requester | undefined =>
  carried?.requester ?? occurrenceOf(value)?.trail.requester ?? raisedBy

/** The context beside a failure, for the fiber that sees it now. A failure of another request starts anew here. */
export const trailFor = (
  sighting: Sighting,
  fiber: AnyFiber | undefined,
  time: number | undefined
): Trail => {
  const { carried, raisedBy, spans, value } = sighting
  if (fiber === undefined) return withOrigin(carried ?? emptyTrail, { time, spans, requester: raisedBy })
  const settings = getRef(fiber, CurrentSettings)
  const owner = ownerOf(sighting)
  const viewer = requesterOf(fiber, owner)
  const isShared = owner !== undefined && isOtherRequest(owner, viewer)
  const origin: Origin = isShared
    ? { time, spans: () => ancestry(viewer.span as Span | undefined, []), settings, requester: viewer }
    : { time, spans, settings, requester: owner === raisedBy ? (raisedBy ?? viewer) : viewer }
  // A failure that no operator has met yet has only its spans, which are of the request that raised it.
  const isUnmet =
    raisedBy !== undefined && carried === undefined && occurrenceOf(value)?.trail.requester === undefined
  const before = isUnmet
    ? { ...seenBy(raisedBy), origin: isShared ? { spans } : origin }
    : (carried ?? emptyTrail)
  return concat(
    before,
    { ...emptyTrail, origin, requester: viewer },
    (settings?.limits ?? defaultLimits).frames
  )
}
