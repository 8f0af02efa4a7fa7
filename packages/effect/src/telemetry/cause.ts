import { bareResponse, type Sanitizer, standInsOf } from "#core/edges/telemetry"
import type { Diagnosis } from "#core/expose"
import { isSanitized, markSanitized, peek } from "#core/values"
import * as Cause from "effect/Cause"
import * as Fiber from "effect/Fiber"
import { toThrown, valueOf } from "../internal/cause.ts"
import { causeOf } from "./screen.ts"

/** Effect's HTTP server carries the response that it sent as a defect. That is no failure. */
export const isResponse = (reason: Cause.Reason<unknown>): boolean =>
  reason._tag === "Die" && peek(reason.defect, "~effect/http/HttpServerResponse") !== undefined

export const failuresOf = (cause: Cause.Cause<unknown>): ReadonlyArray<Cause.Reason<unknown>> =>
  isSanitized(cause)
    ? []
    : cause.reasons.filter((reason) => reason._tag !== "Interrupt" && !isResponse(reason))

/** The operator's view of a cause's failures; `undefined` if it has none that need one. */
export const diagnoseCause = (cause: Cause.Cause<unknown>, screen: Sanitizer): Diagnosis | undefined => {
  const fiber = Fiber.getCurrent()
  const [first, ...rest] = failuresOf(cause).map((reason) => toThrown(reason, fiber))
  return first && screen.diagnose([first, ...rest])
}

/** The cause with a stand-in for each failure. Interruptions and responses keep their meaning. */
export const screenCause = (
  cause: Cause.Cause<unknown>,
  diagnosis: Diagnosis | undefined
): Cause.Cause<unknown> => {
  const responses = isSanitized(cause) ? [] : cause.reasons.filter(isResponse)
  if (diagnosis === undefined && responses.length === 0) return cause
  const { reasons } = causeOf(diagnosis ? standInsOf(diagnosis) : [], cause)
  return markSanitized(
    Cause.fromReasons([
      ...reasons,
      ...responses.map((reason) => Cause.makeDieReason(bareResponse(valueOf(reason))))
    ])
  )
}
