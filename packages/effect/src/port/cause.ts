/** Reads the failures in a `Cause`, and writes them back with their context. */
import type { Thrown } from "#core/context"
import { peek } from "#core/values"
import { cutShortBy } from "#shared/fault/cutShort"
import { isFromOtherUnit, type PartInfo, trailFor } from "#shared/runtime/holder"
import { inheritCauses, withRecovered } from "#shared/runtime/journal"
import * as Cause from "effect/Cause"
import * as Fiber from "effect/Fiber"
import type { StackFrame } from "effect/References"
import { annotationsWith, carriedBy, holderAt, spansAround } from "../effect-internals/stackFrames.ts"
import { typeIds } from "../effect-internals/typeIds.ts"
import type { AnyFiber } from "./effect.ts"

export const valueOf = (reason: Cause.Reason<unknown>): unknown =>
  reason._tag === "Fail" ? reason.error : reason._tag === "Die" ? reason.defect : undefined

export const infoOf = (reason: Cause.Reason<unknown>, fiber: AnyFiber | undefined): PartInfo => {
  const { frame, trail } = carriedBy(reason)
  const cache = fiber?.cache
  return {
    part: reason,
    value: valueOf(reason),
    carried: trail ?? cutShortBy(valueOf(reason)),
    raisedBy: holderAt(frame, cache),
    spans: () => spansAround(frame, cache)
  }
}

export const infosOf = ({ reasons }: Cause.Cause<unknown>): ReadonlyArray<PartInfo> =>
  reasons.flatMap((reason) => (reason._tag === "Interrupt" ? [] : infoOf(reason, undefined)))

/** Effect's frame for a failure. That of another unit is left out, since it names that unit's spans. */
export const frameOf = (
  reason: Cause.Reason<unknown>,
  fiber: AnyFiber | undefined
): StackFrame | undefined => {
  const { frame } = carriedBy(reason)
  return frame && fiber && isFromOtherUnit(infoOf(reason, fiber), fiber) ? fiber.cache.stackFrame : frame
}

export const toThrown = (
  reason: Cause.Reason<unknown>,
  fiber: AnyFiber | undefined,
  time?: number
): Thrown => {
  const trail = trailFor(infoOf(reason, fiber), fiber, time)
  switch (reason._tag) {
    case "Fail":
      return { value: reason.error, channel: "failure", trail }
    case "Die":
      return { value: reason.defect, channel: "defect", trail }
    case "Interrupt":
      return { value: undefined, channel: "interrupt", trail }
  }
}

/** The failure for a report, with the causes that the journal has for it. */
export const toReported = (reason: Cause.Reason<unknown>, fiber: AnyFiber | undefined): Thrown =>
  withRecovered(toThrown(reason, fiber), reason, fiber)

/** The error of a part, out of any wrapper of Effect's. It is `undefined` for a signal, which only steers Effect. */
export const failureIn = (reason: Cause.Reason<unknown>): Thrown | undefined => {
  if (reason._tag === "Interrupt") return undefined
  const value = valueOf(reason)
  if (signals.some((typeId) => peek(value, typeId) !== undefined)) return undefined
  const isWrapped = peek(value, typeIds.httpApiHandlerError) !== undefined
  return {
    value: isWrapped ? peek(value, "error") : value,
    channel: reason._tag === "Fail" ? "failure" : "defect"
  }
}

/** The end of a stream or a schedule, a step of decoding or of parsing flags, and a response that ends a request early. */
const signals = [Cause.DoneTypeId, typeIds.schemaIssue, typeIds.cliError, typeIds.httpServerResponse]

export const isTimeout = (value: unknown): boolean => peek(value, Cause.TimeoutErrorTypeId) !== undefined

/** The failure as part of a `Cause` again, with the annotations of the one that it replaces. */
const fromThrown = (thrown: Thrown, replaced: Cause.Reason<unknown>): Cause.Reason<unknown> => {
  const reason =
    thrown.channel === "failure" ? Cause.makeFailReason(thrown.value) : Cause.makeDieReason(thrown.value)
  const part = reason.annotate(annotationsWith(replaced, frameOf(replaced, Fiber.getCurrent()), thrown.trail))
  inheritCauses(part, replaced, thrown.isReplacement)
  return part
}

export { combine as followedBy, hasInterruptsOnly } from "effect/Cause"

/** The typed failure, if the cause is that and no more. */
export const soleFailure = ({ reasons }: Cause.Cause<unknown>): unknown =>
  reasons.length === 1 && reasons[0]?._tag === "Fail" ? reasons[0].error : undefined

/** Replaces each failure and defect of a cause with what `f` gives for it. */
export const mapFailures = (
  cause: Cause.Cause<unknown>,
  fiber: AnyFiber | undefined,
  time: number | undefined,
  f: (thrown: Thrown) => Thrown | ReadonlyArray<Thrown>
): Cause.Cause<unknown> => {
  const reasons: Array<Cause.Reason<unknown>> = []
  for (const reason of cause.reasons) {
    if (reason._tag === "Interrupt") {
      reasons.push(reason)
      continue
    }
    const result = f(toThrown(reason, fiber, time))
    if ("channel" in result) reasons.push(fromThrown(result, reason))
    else for (const each of result) reasons.push(fromThrown(each, reason))
  }
  return Cause.fromReasons(reasons)
}

/**
 * What a report of the value is made from. On Effect 4, a caught error holds no hidden span, so it is used as
 * it is.
 */
export const reportSource = (value: unknown): unknown => value

/** One failure, defect or interruption of a cause. */
export type CausePart = Cause.Reason<unknown>

export const partsOf = (cause: Cause.Cause<unknown>): ReadonlyArray<CausePart> => cause.reasons

export const fromParts = (parts: ReadonlyArray<CausePart>): Cause.Cause<unknown> => Cause.fromReasons(parts)

/** How the journal reads a fiber's stack, and copies the parts of a `Cause`. */
export * from "../effect-internals/failureHook.ts"
