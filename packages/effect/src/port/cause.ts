import { emptyTrail, type Origin, type Thrown, withOrigin } from "#core/model"
import { CurrentSettings } from "#shared/runtime/references"
import * as Cause from "effect/Cause"
import { annotationsWith, cargoOf } from "../effect-internals/carrier.ts"
import { spansAround } from "../effect-internals/spanFrames.ts"
import type { AnyFiber } from "./effect.ts"

export const valueOf = (reason: Cause.Reason<unknown>): unknown =>
  reason._tag === "Fail" ? reason.error : reason._tag === "Die" ? reason.defect : undefined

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
  return reason.annotate(annotationsWith(replaced, thrown.trail))
}

export { hasInterruptsOnly } from "effect/Cause"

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

/** What a report of the value is made from. An error that was caught knows no more than it shows. */
export const reportSource = (value: unknown): unknown => value
