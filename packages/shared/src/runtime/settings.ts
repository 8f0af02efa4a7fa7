import { defaultSettings, type Occurrence, type Settings } from "#core/model"
import { type AnyFiber, currentFiber, getRef } from "#port/effect"
import { host } from "#port/host"
import { CurrentSettings } from "./references.ts"

/** The settings without `Governance.layer`. */
export const defaults: Settings = defaultSettings(host)

/** The settings of the running fiber, for code that is not itself an effect. */
export const ambientSettings = (): Settings | undefined => {
  const fiber = currentFiber()
  return fiber && getRef(fiber, CurrentSettings)
}

export const currentSettings = (): Settings => ambientSettings() ?? defaults

export const settingsOf = (fiber: AnyFiber | undefined): Settings =>
  (fiber && getRef(fiber, CurrentSettings)) ?? defaults

/** Outside a fiber, a reason uses the settings of the place where it failed. */
export const settingsFor = (occurrence: Occurrence): Settings =>
  ambientSettings() ?? occurrence.trail.origin?.settings ?? defaults
