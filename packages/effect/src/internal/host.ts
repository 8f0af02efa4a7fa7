import { defaultSettings, type Host, type Settings } from "#core/model"
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Redactable from "effect/Redactable"
import * as Redacted from "effect/Redacted"
import { schemaError } from "../adapters/schema.ts"
import { CurrentSettings } from "./ambient.ts"
import { toThrown } from "./cause.ts"

export const host: Host = {
  unwrap: (value) => {
    const cause = Exit.isExit(value) && Exit.isFailure(value) ? value.cause : value
    if (!Cause.isCause(cause)) return undefined
    const fiber = Fiber.getCurrent()
    return cause.reasons.map((reason) => toThrown(reason, fiber))
  },
  reveal: (redacted) => Redacted.value(redacted as Redacted.Redacted<unknown>),
  redact: Redactable.redact,
  adapters: [schemaError]
}

export const defaults: Settings = defaultSettings(host)

/** The settings of the running fiber, for code that is not itself an effect. */
export const ambientSettings = (): Settings | undefined => Fiber.getCurrent()?.getRef(CurrentSettings)

export const currentSettings = (): Settings => ambientSettings() ?? defaults
