import { emptyTrail, type Origin, type Thrown, type Trail, withOrigin } from "#core/model"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Equal from "effect/Equal"
import * as Hash from "effect/Hash"
import type { StackFrame } from "effect/References"
import { type AnyFiber, CurrentSettings } from "./ambient.ts"
import { spansAround } from "./spans.ts"

const CarrierKey: unique symbol = Symbol.for("faultline/Carrier")

interface Cargo {
  /** The frame that Effect had put on the failure. */
  readonly frame: StackFrame | undefined
  readonly trail: Trail | undefined
}

/**
 * Carries a foreign failure's context in its `Cause`, in place of Effect's own stack frame.
 *
 * Effect remembers annotations per error object, and hands them to the next failure of that object
 * unless it has its own under the same key. Under a key of ours, a shared error would show an earlier
 * request's context; this key is the one that the next failure does have.
 *
 * It is equal only to itself, so Effect does not merge two equal errors that have different context.
 */
class Carrier implements StackFrame, Equal.Equal {
  readonly name: string
  readonly stack: () => string | undefined
  readonly parent: StackFrame | undefined
  readonly #cargo: Cargo

  constructor(cargo: Cargo) {
    this.name = cargo.frame?.name ?? "Fault"
    this.stack = cargo.frame?.stack ?? noStack
    this.parent = cargo.frame?.parent
    this.#cargo = cargo
  }

  [CarrierKey](): Cargo {
    return this.#cargo
  }

  [Equal.symbol](that: Equal.Equal): boolean {
    return this === that
  }

  [Hash.symbol](): number {
    return Hash.random(this)
  }
}

const noStack = (): undefined => undefined

export const valueOf = (reason: Cause.Reason<unknown>): unknown =>
  reason._tag === "Fail" ? reason.error : reason._tag === "Die" ? reason.defect : undefined

const cargoOf = (reason: Cause.Reason<unknown>): Cargo => {
  const frame = reason.annotations.get(Cause.StackTrace.key) as StackFrame | Carrier | undefined
  return frame !== undefined && CarrierKey in frame ? frame[CarrierKey]() : { frame, trail: undefined }
}

/** Where a failure is seen now. A reason that has an origin already keeps it. */
export const originOf = (
  reason: Cause.Reason<unknown>,
  fiber: AnyFiber | undefined,
  time?: number
): Origin => {
  const { frame } = cargoOf(reason)
  const cache = fiber?.cache
  return { time, spans: () => spansAround(frame, cache), settings: fiber?.getRef(CurrentSettings) }
}

export const toThrown = (
  reason: Cause.Reason<unknown>,
  fiber: AnyFiber | undefined,
  time?: number
): Thrown => {
  const trail = withOrigin(cargoOf(reason).trail ?? emptyTrail, originOf(reason, fiber, time))
  switch (reason._tag) {
    case "Fail":
      return { value: reason.error, channel: "failure", trail }
    case "Die":
      return { value: reason.defect, channel: "defect", trail }
    case "Interrupt":
      return { value: undefined, channel: "interrupt", trail }
  }
}

/** The failure as part of a `Cause` again, with the annotations of the one that it replaces. */
export const fromThrown = (thrown: Thrown, replaced: Cause.Reason<unknown>): Cause.Reason<unknown> => {
  const reason =
    thrown.channel === "failure" ? Cause.makeFailReason(thrown.value) : Cause.makeDieReason(thrown.value)
  const carrier = new Carrier({ frame: cargoOf(replaced).frame, trail: thrown.trail })
  return reason.annotate(Context.makeUnsafe(new Map(replaced.annotations).set(Cause.StackTrace.key, carrier)))
}
