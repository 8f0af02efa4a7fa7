import { peek } from "#core/capture/brands"
import type { Diagnosis } from "#core/policy/expose"
import type { Screen } from "#core/telemetry/Screen"
import { isScreened, markScreened } from "#core/telemetry/screened"
import { standInsOf } from "#core/telemetry/standIns"
import * as Cause from "effect/Cause"
import * as Fiber from "effect/Fiber"
import { toThrown } from "../internal/cause.ts"
import { causeOf } from "./screen.ts"

/** Effect's HTTP server carries the response that it sent as a defect. That is no failure. */
export const isResponse = (reason: Cause.Reason<unknown>): boolean =>
  reason._tag === "Die" && peek(reason.defect, "~effect/http/HttpServerResponse") !== undefined

export const failuresOf = (cause: Cause.Cause<unknown>): ReadonlyArray<Cause.Reason<unknown>> =>
  isScreened(cause)
    ? []
    : cause.reasons.filter((reason) => reason._tag !== "Interrupt" && !isResponse(reason))

/** The operator's view of a cause's failures; `undefined` if it has none that need one. */
export const diagnoseCause = (cause: Cause.Cause<unknown>, screen: Screen): Diagnosis | undefined => {
  const fiber = Fiber.getCurrent()
  const [first, ...rest] = failuresOf(cause).map((reason) => toThrown(reason, fiber))
  return first && screen.diagnose([first, ...rest])
}

/**
 * A sink finds the response by its type and reads its status. Its headers and body were for the
 * caller, who may be the owner, so no serializer gets them.
 */
const bareResponse = (reason: Cause.Reason<unknown>): Cause.Reason<unknown> => {
  const response = (reason as Cause.Die).defect as { readonly status: number }
  const bare = Object.create(Object.getPrototypeOf(response) as object, {
    ...Object.fromEntries(Object.entries(response).map(([name, value]) => [name, { value }])),
    status: { value: response.status, enumerable: true },
    toJSON: { value: () => ({ _id: "HttpServerResponse", status: response.status }) }
  }) as object
  return Cause.makeDieReason(bare)
}

/** The cause with a stand-in for each failure. Interruptions and responses keep their meaning. */
export const screenCause = (
  cause: Cause.Cause<unknown>,
  diagnosis: Diagnosis | undefined
): Cause.Cause<unknown> => {
  const responses = isScreened(cause) ? [] : cause.reasons.filter(isResponse)
  if (diagnosis === undefined && responses.length === 0) return cause
  const { reasons } = causeOf(diagnosis ? standInsOf(diagnosis) : [], cause)
  return markScreened(Cause.fromReasons([...reasons, ...responses.map(bareResponse)]))
}
