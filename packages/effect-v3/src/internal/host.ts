import { defaultSettings, type Host, type Settings } from "#core/model"
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as FiberRefs from "effect/FiberRefs"
import * as Inspectable from "effect/Inspectable"
import * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import { effectError } from "../adapters/effect.ts"
import { schemaClass, schemaError } from "../adapters/schema.ts"
import { currentFiber, CurrentSettings, getRef } from "./ambient.ts"
import { leavesOf, placedThrown } from "./cause.ts"
import { originalOf } from "./spanProxy.ts"

const causeIn = (value: unknown): Cause.Cause<unknown> | undefined => {
  if (!Object.is(originalOf(value), value)) return Cause.fail(value)
  if (Runtime.isFiberFailure(value)) return value[Runtime.FiberFailureCauseId]
  if (Exit.isExit(value)) return Exit.isFailure(value) ? value.cause : undefined
  return Cause.isCause(value) ? value : undefined
}

export const host: Host = {
  unwrap: (value) => {
    const cause = causeIn(value)
    const fiber = currentFiber()
    return cause && leavesOf(cause).map((placed) => placedThrown(placed, fiber))
  },
  reveal: (redacted) => Redacted.value(redacted as Redacted.Redacted<unknown>),
  // `Inspectable.redact` does nothing outside a logger.
  redact: (value) =>
    Inspectable.isRedactable(value)
      ? value[Inspectable.symbolRedactable](currentFiber()?.getFiberRefs() ?? FiberRefs.empty())
      : value,
  adapters: [schemaError, effectError, schemaClass]
}

export const defaults: Settings = defaultSettings(host)

/** The settings of the running fiber, for code that is not itself an effect. */
export const ambientSettings = (): Settings | undefined => {
  const fiber = currentFiber()
  return fiber && getRef(fiber, CurrentSettings)
}

export const currentSettings = (): Settings => ambientSettings() ?? defaults
