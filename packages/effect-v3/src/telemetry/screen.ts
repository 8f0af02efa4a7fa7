import type { Data } from "#core/label/Shape"
import type { Settings } from "#core/settings/Settings"
import { Screen } from "#core/telemetry/Screen"
import { type Deliver, delivering } from "#core/telemetry/sinks"
import { knownAround } from "#core/telemetry/Span"
import { type AnyFiber, CurrentContext, CurrentSettings, getRef } from "../internal/ambient.ts"
import { defaults } from "../internal/host.ts"

export const knownIn = (fiber: AnyFiber | undefined, settings: Settings): ReadonlyArray<Data> =>
  fiber === undefined ? [] : knownAround(getRef(fiber, CurrentContext), fiber.currentSpan, settings)

export const screenIn = (fiber: AnyFiber, parts: ReadonlyArray<unknown>): Screen => {
  const settings = getRef(fiber, CurrentSettings) ?? defaults
  return new Screen(settings, knownIn(fiber, settings), parts)
}

export const deliver: Deliver<AnyFiber> = /* @__PURE__ */ delivering(screenIn)
