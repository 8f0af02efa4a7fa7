/** Reads the failures in a `Cause`, and writes them back with their context. */
import { SpanEntry, type Thrown, type Trail } from "#core/context"
import { ancestry } from "#core/edges/telemetry"
import { isInstance, peek, textAt } from "#core/values"
import { withMembers } from "#shared/effect-internals/overrides"
import { cutShortBy } from "#shared/fault/cutShort"
import { holderIn, isFromOtherUnit, lastHolderOf, type PartInfo, trailFor } from "#shared/runtime/holder"
import { inheritCauses, withRecovered } from "#shared/runtime/journal"
import * as Cause from "effect/Cause"
import * as Either from "effect/Either"
import { globalValue } from "effect/GlobalValue"
import * as Option from "effect/Option"
import type * as Tracer from "effect/Tracer"
import { inSpan, originalOf, spanOf } from "../effect-internals/spans.ts"
import { typeIds } from "../effect-internals/typeIds.ts"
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
export const valueOf = (leaf: Leaf): unknown =>
  leaf._tag === "Fail" ? leaf.error : leaf._tag === "Die" ? leaf.defect : undefined

const channels = { Fail: "failure", Die: "defect", Interrupt: "interrupt" } as const

export const infoOf = (leaf: Leaf, fiber: AnyFiber | undefined): PartInfo => {
  const held = valueOf(leaf)
  const raisedIn = spanOf(held)
  const span = raisedIn ?? fiber?.currentSpan
  return {
    part: leaf,
    value: originalOf(held),
    carried: trails.get(leaf) ?? trails.get(held as object) ?? cutShortBy(originalOf(held)),
    raisedBy: raisedIn === undefined || raisedIn === fiber?.currentSpan ? undefined : SpanEntry.of(raisedIn),
    spans: () => ancestry(span, [])
  }
}

export const infosOf = (cause: AnyCause): ReadonlyArray<PartInfo> =>
  leavesOf(cause).flatMap(({ leaf }) => (leaf._tag === "Interrupt" ? [] : infoOf(leaf, undefined)))

/** The span in which a failure was raised. If that was in another unit, it is the span in which this unit got it. */
export const ownSpanOf = (leaf: Leaf, fiber: AnyFiber | undefined): Tracer.Span | undefined => {
  const span = spanOf(valueOf(leaf))
  if (span === undefined || fiber === undefined) return span
  const info = infoOf(leaf, fiber)
  if (!isFromOtherUnit(info, fiber)) return span
  return holderIn(fiber, lastHolderOf(info)).span as Tracer.Span | undefined
}

export const toThrown = (leaf: Leaf, fiber: AnyFiber | undefined, time?: number): Thrown => {
  const info = infoOf(leaf, fiber)
  return { value: info.value, channel: channels[leaf._tag], trail: trailFor(info, fiber, time) }
}

/** The failure as a `Cause` again, in the span of the one that it replaces. */
const fromThrown = ({ channel, isReplacement, trail, value }: Thrown, replaced: Leaf): AnyCause => {
  const held = inSpan(value, ownSpanOf(replaced, currentFiber()))
  const leaf = channel === "failure" ? Cause.fail(held) : Cause.die(held)
  if (trail !== undefined) {
    trails.set(leaf, trail)
    if (!Object.is(held, value)) trails.set(held as object, trail)
  }
  inheritCauses(leaf as Leaf, replaced, isReplacement)
  return leaf
}

/** An equal leaf, with the context that this one carries. */
export const copyLeaf = (leaf: Leaf): Leaf => {
  const copy = withMembers(leaf, {})
  const trail = trails.get(leaf)
  if (trail !== undefined) trails.set(copy, trail)
  return copy
}

/** The tags of a `ParseIssue`, with which a step of decoding fails. */
const issueTags = /^(?:Type|Missing|Unexpected|Forbidden|Pointer|Refinement|Transformation|Composite)$/

/** The error of a leaf, out of any wrapper of Effect's. It is `undefined` for a signal, which only steers Effect. */
export const failureIn = (leaf: Leaf): Thrown | undefined => {
  if (leaf._tag === "Interrupt") return undefined
  let value = originalOf(valueOf(leaf))
  // Streams and schedules fail with `None` or `Right` at their end, and wrap an error in `Some` or `Left`.
  if (peek(value, Option.TypeId) !== undefined || peek(value, Either.TypeId) !== undefined) {
    const tag = peek(value, "_tag")
    if (tag === "None" || tag === "Right") return undefined
    value = originalOf(peek(value, tag === "Some" ? "value" : "left"))
  }
  const isIssue = issueTags.test(textAt(value, "_tag") ?? "") && !isInstance(value, Error)
  if (isIssue || peek(value, typeIds.httpServerResponse) !== undefined) return undefined
  return { value, channel: channels[leaf._tag] }
}

export const isTimeout = (value: unknown): boolean => peek(value, Cause.TimeoutExceptionTypeId) !== undefined

export interface LeafWithRole {
  readonly leaf: Leaf
  /**
   * Whether a leaf came from a finalizer: a defect that follows a failure in sequence. Finalizers can only
   * die, so a typed failure never counts.
   */
  readonly isFinalizer: boolean
}

/** The leaves from left to right, without recursion. */
export const leavesOf = (cause: AnyCause): ReadonlyArray<LeafWithRole> => {
  const leaves: Array<LeafWithRole> = []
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

export const thrownWithRole = ({ isFinalizer, leaf }: LeafWithRole, fiber: AnyFiber | undefined): Thrown =>
  isFinalizer ? { ...toThrown(leaf, fiber), role: "finalizer" } : toThrown(leaf, fiber)

/** The failure for a report, with the causes that the journal has for it. */
export const toReported = (each: LeafWithRole, fiber: AnyFiber | undefined): Thrown =>
  withRecovered(thrownWithRole(each, fiber), each.leaf, fiber)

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

export { sequential as followedBy, isInterruptedOnly as hasInterruptsOnly } from "effect/Cause"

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

/** How the journal reads a fiber's stack, and copies the parts of a `Cause`. */
export * from "../effect-internals/failureHook.ts"
