import { type Deliver, delivering, knownAround, Sanitizer } from "#core/edges/telemetry"
import type { Data, Settings } from "#core/model"
import { type AnyFiber, currentSpan, getRef } from "#port/effect"
import { CurrentContext } from "../runtime/references.ts"
import { settingsOf } from "../runtime/settings.ts"

/** The labelled data around a fiber: its request context, and the attributes of its spans. */
export const knownIn = (fiber: AnyFiber | undefined, settings: Settings): ReadonlyArray<Data> =>
  fiber === undefined ? [] : knownAround(getRef(fiber, CurrentContext), currentSpan(fiber), settings)

export const sanitizerIn = (fiber: AnyFiber, parts: ReadonlyArray<unknown>): Sanitizer => {
  const settings = settingsOf(fiber)
  return new Sanitizer(settings, knownIn(fiber, settings), parts)
}

export const deliver: Deliver<AnyFiber> = /* @__PURE__ */ delivering(sanitizerIn)
