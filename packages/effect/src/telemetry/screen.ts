import { knownAround, Sanitizer, type StandIn } from "#core/edges/telemetry"
import type { Data, Settings } from "#core/model"
import { markSanitized } from "#core/values"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import { type AnyFiber, CurrentContext, CurrentSettings } from "../internal/ambient.ts"
import { valueOf } from "../internal/cause.ts"
import { defaults } from "../internal/host.ts"

/** The labelled data around a fiber: its request context, and the attributes of its spans. */
export const knownIn = (fiber: AnyFiber | undefined, settings: Settings): ReadonlyArray<Data> =>
  knownAround(fiber?.getRef(CurrentContext) ?? [], fiber?.cache.span, settings)

export const screenIn = (fiber: AnyFiber, parts: ReadonlyArray<unknown>): Sanitizer => {
  const settings = fiber.getRef(CurrentSettings) ?? defaults
  return new Sanitizer(settings, knownIn(fiber, settings), parts)
}

/** Stand-ins as a `Cause`. Of the annotations of `source`, they keep the frames that name their spans. */
export const causeOf = (
  standIns: ReadonlyArray<StandIn>,
  source: Cause.Cause<unknown>
): Cause.Cause<unknown> => {
  const reasons = standIns.flatMap(({ channel, error, original }): ReadonlyArray<Cause.Reason<unknown>> => {
    if (channel === "interrupt") return []
    const reason = channel === "failure" ? Cause.makeFailReason(error) : Cause.makeDieReason(error)
    const before = source.reasons.find((each) => valueOf(each) === original)
    const frame = before && Context.getOrUndefined(Cause.reasonAnnotations(before), Cause.StackTrace)
    return [frame === undefined ? reason : reason.annotate(Context.make(Cause.StackTrace, frame))]
  })
  return markSanitized(
    Cause.fromReasons([...reasons, ...source.reasons.filter((each) => each._tag === "Interrupt")])
  )
}
