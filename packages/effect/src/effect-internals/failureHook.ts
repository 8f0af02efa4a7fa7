/** Every failure of Effect 4 passes the `evaluate` method of a failed `Exit`, which unwinds the fiber's stack. */
import { peek } from "#core/values"
import { withMembers } from "#shared/effect-internals/overrides"
import { noteInterrupt } from "#shared/fault/cutShort"
import { noteInterruptor } from "#shared/runtime/interruptions"
import { noteRaise } from "#shared/runtime/journal"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Exit from "effect/Exit"
import type { AnyFiber } from "../port/effect.ts"

const evaluate = "~effect/Effect/evaluate"
const failureCont = "~effect/Effect/failureCont"

type Failure = Exit.Failure<never, unknown>

interface FailurePrototype {
  [evaluate]?: (this: Failure, fiber: AnyFiber) => unknown
}

export const fiberStack = (fiber: AnyFiber): Array<unknown> =>
  (fiber as unknown as { _stack: Array<unknown> })._stack

/** Where a fiber keeps its `Exit`, and how many of its first observers are Effect's own. */
export const fiberLayout = { exitKey: "_exit", ownObservers: 0 } as const

export const isInterrupted = (fiber: AnyFiber): boolean => peek(fiber, "_interruptedCause") !== undefined

/** The fiber that an interruption names. Effect 4 names none when it shuts a queue down. */
export const interruptorOf = (
  part: Cause.Reason<unknown>
): { id: number | undefined; hasShutQueue: boolean } => ({
  id: part._tag === "Interrupt" ? part.fiberId : undefined,
  hasShutQueue: false
})

/** The place of the frame that gets the next failure, or -1. */
export const handlerIndex = (stack: ReadonlyArray<unknown>): number =>
  stack.findLastIndex((frame) => (frame as { [failureCont]?: unknown })[failureCont] !== undefined)

/** The effect whose failure a frame handles. */
export const guardedBy = (frame: unknown): unknown => peek(frame, "~effect/Effect/args")

/** A fiber passes over a frame that has no continuation, and does not count that as a step. */
export const placeMarker = (stack: Array<unknown>, index: number): object => {
  const frame = {}
  stack.splice(index, 0, frame)
  return frame
}

/** Whether Effect hands the part on as it is. Inside a span, it copies one that has no stack frame yet. */
export const isStable = (part: Cause.Reason<unknown>, fiber: AnyFiber): boolean =>
  fiber.cache.stackFrame === undefined || part.annotations.has(Cause.StackTrace.key)

/** What stays with one raise of an error. On Effect 4, that is only its part of the `Cause`. */
export const carrierOf = (part: Cause.Reason<unknown>): object => part

const copyOf = (part: Cause.Reason<unknown>, fiber: AnyFiber): Cause.Reason<unknown> =>
  isStable(part, fiber)
    ? withMembers(part, {})
    : part.annotate(Context.makeUnsafe(new Map([[Cause.StackTrace.key, fiber.cache.stackFrame]])))

/** An equal cause in which each of the chosen parts is a stable copy. */
export const renewParts = <A>(
  cause: Cause.Cause<unknown>,
  fiber: AnyFiber,
  chosen: ReadonlyMap<Cause.Reason<unknown>, A>,
  onCopy: (copy: Cause.Reason<unknown>, value: A) => void
): Cause.Cause<unknown> =>
  Cause.fromReasons(
    cause.reasons.map((part) => {
      if (!chosen.has(part)) return part
      const copy = copyOf(part, fiber)
      onCopy(copy, chosen.get(part) as A)
      return copy
    })
  )

/** Lets the journal see each failure and each interruption. The result takes the hooks away again. */
export const hookFailures = (fiber: AnyFiber): (() => void) => {
  const failures = Object.getPrototypeOf(Exit.fail(undefined)) as FailurePrototype
  const fibers = Object.getPrototypeOf(fiber) as Pick<AnyFiber, "interruptUnsafe">
  const [unwind, interrupt] = [failures[evaluate], fibers.interruptUnsafe]
  if (unwind === undefined || !Array.isArray(fiberStack(fiber))) return () => {}
  failures[evaluate] = function (running) {
    const cause = noteRaise(running, this.cause)
    return unwind.call(cause === this.cause ? this : (Exit.failCause(cause) as Failure), running)
  }
  const interruptUnsafe: typeof interrupt = function (this: AnyFiber, by, annotations) {
    noteInterrupt(this, (id) => id === by)
    noteInterruptor(this)
    interrupt.call(this, by, annotations)
  }
  Object.assign(fibers, { interruptUnsafe })
  return () => {
    failures[evaluate] = unwind
    Object.assign(fibers, { interruptUnsafe: interrupt })
  }
}
