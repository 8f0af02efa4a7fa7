import { ancestry } from "#core/edges/telemetry"
import { isOtherRequest, SpanEntry, type Thrown, type Trail } from "#core/model"
import { ownerOf, requesterOf, type Sighting, trailFor } from "#shared/runtime/requester"
import * as Cause from "effect/Cause"
import { globalValue } from "effect/GlobalValue"
import type * as Tracer from "effect/Tracer"
import { inSpan, originalOf, spanOf } from "../effect-internals/spanProxy.ts"
import { type AnyFiber, currentFiber } from "./effect.ts"

/** One failure, defect or interruption of a cause's tree. */
export type Leaf = Cause.Fail<unknown> | Cause.Die | Cause.Interrupt

type AnyCause = Cause.Cause<unknown>

/**
 * A foreign failure's context, by the node that holds the failure and by its span proxy, if it has one.
 * Both are made anew for each addition, so an error that requests share is never a key.
 */
const trails = /* @__PURE__ */ globalValue("faultline/trails", () => new WeakMap<object, Trail>())

/** The failure as Effect holds it, which may be a span proxy. */
export const heldBy = (leaf: Leaf): unknown =>
  leaf._tag === "Fail" ? leaf.error : leaf._tag === "Die" ? leaf.defect : undefined

const channels = { Fail: "failure", Die: "defect", Interrupt: "interrupt" } as const

const sightingOf = (leaf: Leaf, fiber: AnyFiber | undefined): Sighting => {
  const held = heldBy(leaf)
  const raisedIn = spanOf(held)
  const span = raisedIn ?? fiber?.currentSpan
  return {
    part: leaf,
    value: originalOf(held),
    carried: trails.get(leaf) ?? trails.get(held as object),
    raisedBy: raisedIn && SpanEntry.requesterOf(raisedIn),
    spans: () => ancestry(span, [])
  }
}

export const sightingsOf = (cause: AnyCause): ReadonlyArray<Sighting> =>
  leavesOf(cause).flatMap(({ leaf }) => (leaf._tag === "Interrupt" ? [] : sightingOf(leaf, undefined)))

/** The span in which a failure was raised. For one of another request, it is where this request met it. */
export const ownSpanOf = (leaf: Leaf, fiber: AnyFiber | undefined): Tracer.Span | undefined => {
  const span = spanOf(heldBy(leaf))
  const owner = span && ownerOf(sightingOf(leaf, fiber))
  if (owner === undefined || fiber === undefined) return span
  const viewer = requesterOf(fiber, owner)
  return isOtherRequest(owner, viewer) ? (viewer.span as Tracer.Span | undefined) : span
}

export const toThrown = (leaf: Leaf, fiber: AnyFiber | undefined, time?: number): Thrown => {
  const sighting = sightingOf(leaf, fiber)
  return { value: sighting.value, channel: channels[leaf._tag], trail: trailFor(sighting, fiber, time) }
}

/** The failure as a `Cause` again, in the span of the one that it replaces. */
export const fromThrown = ({ channel, trail, value }: Thrown, replaced: Leaf): AnyCause => {
  const held = inSpan(value, ownSpanOf(replaced, currentFiber()))
  const leaf = channel === "failure" ? Cause.fail(held) : Cause.die(held)
  if (trail !== undefined) {
    trails.set(leaf, trail)
    if (!Object.is(held, value)) trails.set(held as object, trail)
  }
  return leaf
}

export interface Placed {
  readonly leaf: Leaf
  /**
   * Whether a leaf came from a finalizer: a defect that follows a failure in sequence. Finalizers can only
   * die, so a typed failure never counts.
   */
  readonly isFinalizer: boolean
}

/** The leaves from left to right, without recursion. */
export const leavesOf = (cause: AnyCause): ReadonlyArray<Placed> => {
  const leaves: Array<Placed> = []
  let failures = 0
  // `since` is the count of failures at the start of the sequence whose right side this is.
  const pending: Array<readonly [node: AnyCause, isAfter: boolean, since?: number]> = [[cause, false]]
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, inherited, since = failures] = next
    const isAfter = inherited || failures > since
    if (node._tag === "Sequential") pending.push([node.right, isAfter, failures], [node.left, isAfter])
    else if (node._tag === "Parallel") pending.push([node.right, isAfter], [node.left, isAfter])
    else if (node._tag !== "Empty") {
      leaves.push({ leaf: node, isFinalizer: isAfter && node._tag === "Die" })
      if (node._tag !== "Interrupt") failures++
    }
  }
  return leaves
}

export const placedThrown = ({ isFinalizer, leaf }: Placed, fiber: AnyFiber | undefined): Thrown =>
  isFinalizer ? { ...toThrown(leaf, fiber), role: "finalizer" } : toThrown(leaf, fiber)

/** The same tree with other leaves, without recursion. Effect's own folds hide the nodes, which carry context. */
export const mapLeaves = (cause: AnyCause, f: (leaf: Leaf) => AnyCause): AnyCause => {
  const pending: Array<AnyCause | typeof Cause.parallel> = [cause]
  const done: Array<AnyCause> = []
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "function") done.push(next(...(done.splice(-2) as [AnyCause, AnyCause])))
    else if (next._tag === "Sequential") pending.push(Cause.sequential, next.right, next.left)
    else if (next._tag === "Parallel") pending.push(Cause.parallel, next.right, next.left)
    else done.push(next._tag === "Empty" ? next : f(next))
  }
  return done[0] ?? cause
}

export { isInterruptedOnly as hasInterruptsOnly } from "effect/Cause"

export const valuesOf = (cause: Cause.Cause<unknown>): ReadonlyArray<unknown> => [
  ...Cause.failures(cause),
  ...Cause.defects(cause)
]

/** The failure, if the cause is that and no more. */
export const soleFailure = (cause: Cause.Cause<unknown>): unknown =>
  valuesOf(cause).length === 1 ? [...Cause.failures(cause)][0] : undefined

/** Replaces each failure and defect of a cause with what `f` gives for it. The tree keeps its shape. */
export const mapFailures = (
  cause: AnyCause,
  fiber: AnyFiber | undefined,
  time: number | undefined,
  f: (thrown: Thrown) => Thrown | ReadonlyArray<Thrown>
): AnyCause =>
  mapLeaves(cause, (leaf) => {
    if (leaf._tag === "Interrupt") return leaf
    const result = f(toThrown(leaf, fiber, time))
    return "channel" in result
      ? fromThrown(result, leaf)
      : result.map((each) => fromThrown(each, leaf)).reduce((left, right) => Cause.parallel(left, right))
  })

/** What a report of the value is made from. An error that was caught still knows its span. */
export const reportSource = (value: unknown): unknown =>
  spanOf(value) === undefined ? value : Cause.fail(value)

export type CausePart = Leaf

export const partsOf = (cause: AnyCause): ReadonlyArray<CausePart> => leavesOf(cause).map(({ leaf }) => leaf)

export const fromParts = ([first, ...rest]: ReadonlyArray<CausePart>): AnyCause =>
  rest.reduce<AnyCause>((left, right) => Cause.parallel(left, right), first ?? Cause.empty)
