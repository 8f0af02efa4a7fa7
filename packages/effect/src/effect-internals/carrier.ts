import type { Trail } from "#core/model"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Equal from "effect/Equal"
import * as Hash from "effect/Hash"
import type { StackFrame } from "effect/References"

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

export const cargoOf = (reason: Cause.Reason<unknown>): Cargo => {
  const frame = reason.annotations.get(Cause.StackTrace.key) as StackFrame | Carrier | undefined
  if (frame === undefined || !(CarrierKey in frame)) return { frame, trail: undefined }
  const cargo = frame[CarrierKey]()
  const { trail } = cargo
  // Outside any span, a failure with an annotation of the application's can still inherit an earlier carrier.
  return reason.annotations.size > 1 && trail?.requester !== undefined
    ? { ...cargo, trail: { ...trail, requester: { ...trail.requester, isShared: true } } }
    : cargo
}

/** The annotations of a failure, with the frame and the trail in place of those that they carried. */
export const annotationsWith = (
  reason: Cause.Reason<unknown>,
  frame: StackFrame | undefined,
  trail: Trail | undefined
): Context.Context<never> => {
  const carrier = new Carrier({ frame, trail })
  return Context.makeUnsafe(new Map(reason.annotations).set(Cause.StackTrace.key, carrier))
}
