/** Notes where each interruption came from, so that work which only waited for interrupted work counts as failed. */
import { ancestry, type AnySpan } from "#core/edges/telemetry"
import { processWide, stacklessError } from "#core/values"
import { type CausePart, interruptorOf, isInterrupted, isStable, partsOf, renewParts } from "#port/cause"
import { type AnyFiber, currentFiber, currentSpan, fiberId } from "#port/effect"
import type * as Cause from "effect/Cause"
import { fiberState } from "./fiberState.ts"

interface Interruption {
  /**
   * - `fiber`: a fiber was interrupted.
   * - `value`: it was put into a `Deferred` or a queue.
   * - `signal`: a fiber has stopped itself, or a queue was shut down.
   */
  readonly source: "fiber" | "value" | "signal"
  /** The span that the interrupting fiber was in. */
  readonly span: AnySpan | undefined
  /** The fiber that took it for a failure last. */
  failed?: number
}

const interruptions = /* @__PURE__ */ processWide("interruptions", () => new WeakMap<object, Interruption>())

/** The interruption hook calls this while the interrupting fiber is running. */
export const noteInterruptor = (interrupted: AnyFiber): void => {
  const running = currentFiber()
  fiberState(interrupted).interruptorSpan ??= running && currentSpan(running)
}

const firstSeen = (part: CausePart, fiber: AnyFiber): Interruption => {
  const { id, hasShutQueue } = interruptorOf(part)
  if (id !== undefined && isInterrupted(fiber))
    return { source: "fiber", span: fiberState(fiber).interruptorSpan }
  return {
    source: id === undefined || id === fiberId(fiber) || hasShutQueue ? "signal" : "value",
    span: undefined
  }
}

/** Notes the interruptions of a cause that the fiber raises. The result is an equal `Cause` for it to use. */
export const noteInterruptions = (fiber: AnyFiber, cause: Cause.Cause<unknown>): Cause.Cause<unknown> => {
  let unstable: Map<CausePart, Interruption> | undefined
  for (const part of partsOf(cause)) {
    if (part._tag !== "Interrupt") continue
    const known = interruptions.get(part) ?? firstSeen(part, fiber)
    interruptions.set(part, known)
    if (!isStable(part, fiber)) (unstable ??= new Map()).set(part, known)
  }
  return unstable
    ? renewParts(cause, fiber, unstable, (copy, known) => interruptions.set(copy, known))
    : cause
}

/**
 * For a cause of interruptions only: whether they ended something that this fiber waited for, and not the fiber itself.
 * A source that gives one fiber the same value twice has ended for good, like a queue, so the second is no failure.
 */
export const hasLostAwaited = (cause: Cause.Cause<unknown>, fiber: AnyFiber): boolean => {
  const known = partsOf(cause).flatMap((part) => interruptions.get(part) ?? [])
  const isEnd = ({ failed, source }: Interruption): boolean =>
    source === "signal" || (source === "value" && failed === fiberId(fiber))
  if (isInterrupted(fiber) || known.length === 0 || known.some(isEnd)) return false
  for (const each of known) each.failed = fiberId(fiber)
  return true
}

/** An error that says who caused the interruptions. */
export const interruptionError = (cause: Cause.Cause<unknown>): Error => {
  const [part] = partsOf(cause)
  const id = part && interruptorOf(part).id
  const spans = ancestry(part && interruptions.get(part)?.span, []).map(({ name }) => name)
  const place = spans.length === 0 ? "" : `, in ${spans.join(" < ")}`
  const by = id === undefined ? "" : ` by fiber #${id}${place}`
  return Object.assign(stacklessError(Error, `The work was interrupted${by}`), { name: "Interrupted" })
}
