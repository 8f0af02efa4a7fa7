import { hideRequestAttributes } from "#core/http/spanAttributes"
import type { Audience } from "#core/label/Label"
import type { Exposure } from "#core/policy/Exposure"
import type * as Effect from "effect/Effect"
import { withFiber } from "../internal/ambient.ts"
import { settle } from "../internal/incident.ts"

/** `settle` for a failure that may be inside the span of an HTTP server. */
export const settleRequest = (
  failure: unknown,
  boundary: string,
  audience: Audience
): Effect.Effect<Exposure> =>
  withFiber(({ currentSpan }) => {
    hideRequestAttributes(currentSpan)
    return settle(failure, boundary, audience)
  })
