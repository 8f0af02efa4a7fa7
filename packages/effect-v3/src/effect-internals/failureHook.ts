/** Every failure of Effect 3 passes the `Failure` method of its fiber, which unwinds the fiber's stack. */
import { peek } from "#core/values"
import { noteInterrupt } from "#shared/fault/cutShort"
import { noteInterruptor } from "#shared/runtime/interruptions"
import { noteRaise } from "#shared/runtime/journal"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"
import * as HashSet from "effect/HashSet"
import * as PubSub from "effect/PubSub"
import * as Queue from "effect/Queue"
import { copyLeaf, valueOf, type Leaf, mapLeaves } from "../port/cause.ts"
import type { AnyFiber } from "../port/effect.ts"
import { spanOf } from "./spans.ts"

type AnyCause = Cause.Cause<unknown>
type Failure = Exit.Failure<never, unknown>

interface FiberPrototype {
  Failure?: (this: AnyFiber, failure: Failure) => unknown
  processNewInterruptSignal?: (this: AnyFiber, cause: AnyCause) => void
  tell: (this: AnyFiber, message: { readonly _tag: string }) => void
}

export const fiberStack = (fiber: AnyFiber): Array<unknown> =>
  (fiber as unknown as { _stack: Array<unknown> })._stack

/** Where a fiber keeps its `Exit`, and how many of its first observers are Effect's own. */
export const fiberLayout = { exitKey: "_exitValue", ownObservers: 1 } as const

export const isInterrupted = (fiber: AnyFiber): boolean =>
  (fiber as unknown as { isInterrupted?: () => boolean }).isInterrupted?.() === true

const queueClosers = new WeakSet<FiberId.FiberId>()

/** The fiber that an interruption names. */
export const interruptorOf = (leaf: Leaf): { id: number | undefined; hasShutQueue: boolean } => {
  const by = leaf._tag === "Interrupt" ? leaf.fiberId : FiberId.none
  return { id: by._tag === "Runtime" ? by.id : undefined, hasShutQueue: queueClosers.has(by) }
}

/** A queue that shuts down interrupts its readers exactly as `Deferred.interrupt` does, so this notes who shuts one. */
const hookShutdown = (queue: Queue.Dequeue<unknown>): void => {
  const prototype = Object.getPrototypeOf(queue) as object
  const shutdown = Object.getOwnPropertyDescriptor(prototype, "shutdown")
  if (shutdown?.get === undefined) return
  Reflect.defineProperty(prototype, "shutdown", {
    get(this: object) {
      return Effect.fiberIdWith((id) => {
        queueClosers.add(id)
        return shutdown.get?.call(this) as Effect.Effect<void>
      })
    }
  })
}

/** A success passes over a failure's handler without a step. For a failure, the hook takes this frame off first. */
class MarkerFrame {
  readonly _op = "OnFailure"
}

const takesFailures = (frame: unknown): boolean => {
  const op = (frame as { readonly _op: string })._op
  return op !== "OnSuccess" && op !== "While" && op !== "Iterator" && !(frame instanceof MarkerFrame)
}

/** The place of the frame that gets the next failure, or -1. */
export const handlerIndex = (stack: ReadonlyArray<unknown>): number => stack.findLastIndex(takesFailures)

/** The effect whose failure a frame handles. */
export const guardedBy = (frame: unknown): unknown => peek(frame, "effect_instruction_i0")

export const placeMarker = (stack: Array<unknown>, index: number): object => {
  const frame = new MarkerFrame()
  stack.splice(index, 0, frame)
  return frame
}

/** Effect 3 hands each part of a cause on as it is. */
export const isStable = (_part: Leaf, _fiber: AnyFiber): boolean => true

/** What stays with one raise of an error. Inside a span that is its proxy, which also survives `either` and streams. */
export const carrierOf = (leaf: Leaf): object =>
  spanOf(valueOf(leaf)) === undefined ? leaf : (valueOf(leaf) as object)

/** An equal cause in which each of the chosen parts is a copy. */
export const renewParts = <A>(
  cause: AnyCause,
  _fiber: AnyFiber,
  chosen: ReadonlyMap<Leaf, A>,
  onCopy: (copy: Leaf, value: A) => void
): AnyCause =>
  mapLeaves(cause, (leaf) => {
    if (!chosen.has(leaf)) return leaf
    const copy = copyLeaf(leaf)
    onCopy(copy, chosen.get(leaf) as A)
    return copy
  })

/** Lets the journal see each failure and each interruption. The result takes the hooks away again. */
export const hookFailures = (fiber: AnyFiber): (() => void) => {
  const fibers = Object.getPrototypeOf(fiber) as FiberPrototype
  const { Failure: unwind, processNewInterruptSignal: interrupt, tell } = fibers
  if (unwind === undefined || interrupt === undefined || !Array.isArray(fiberStack(fiber))) return () => {}
  fibers.Failure = function (failure) {
    const cause = noteRaise(this, failure.cause)
    // The fiber would drop these frames anyway, but would stop at a marker among them.
    const stack = fiberStack(this)
    stack.length = handlerIndex(stack) + 1
    return unwind.call(this, cause === failure.cause ? failure : (Exit.failCause(cause) as Failure))
  }
  fibers.processNewInterruptSignal = function (cause) {
    noteInterrupt(this, (id) =>
      HashSet.some(Cause.interruptors(cause), (by) => HashSet.has(FiberId.ids(by), id))
    )
    interrupt.call(this, cause)
  }
  fibers.tell = function (message) {
    if (message._tag === "InterruptSignal") noteInterruptor(this)
    tell.call(this, message)
  }
  hookShutdown(Effect.runSync(Queue.unbounded()))
  hookShutdown(Effect.runSync(Effect.scoped(Effect.flatMap(PubSub.unbounded(), PubSub.subscribe))))
  return () => Object.assign(fibers, { Failure: unwind, processNewInterruptSignal: interrupt, tell })
}
