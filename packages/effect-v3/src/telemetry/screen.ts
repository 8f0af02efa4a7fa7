import { type Deliver, delivering, knownAround, Sanitizer } from "#core/edges/telemetry"
import type { Data, Settings } from "#core/model"
import { type AnyFiber, CurrentContext, CurrentSettings, getRef } from "../internal/ambient.ts"
import { defaults } from "../internal/host.ts"

export const knownIn = (fiber: AnyFiber | undefined, settings: Settings): ReadonlyArray<Data> =>
  fiber === undefined ? [] : knownAround(getRef(fiber, CurrentContext), fiber.currentSpan, settings)

export const screenIn = (fiber: AnyFiber, parts: ReadonlyArray<unknown>): Sanitizer => {
  const settings = getRef(fiber, CurrentSettings) ?? defaults
  return new Sanitizer(settings, knownIn(fiber, settings), parts)
}

export const deliver: Deliver<AnyFiber> = /* @__PURE__ */ delivering(screenIn)
