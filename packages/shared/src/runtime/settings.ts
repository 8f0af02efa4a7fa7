/** Finds the settings in force: those of `Governance.layer`, or else the defaults. */
import type { Occurrence } from "#core/context"
import { defaultSettings, type Host, type Settings } from "#core/model"
import { type AnyFiber, currentFiber, getRef, reference, type Reference } from "#port/effect"
import { valueHost } from "../schema/shape.ts"

/** What `Governance.layer` provides. Without the layer there is none, and the defaults apply. */
export const CurrentSettings: Reference<Settings | undefined> = reference(
  "faultline/Settings",
  () => undefined
)

/** The settings without `Governance.layer`. They can read a `Cause` only once `bindOperatorView` has run. */
export let defaults: Settings = defaultSettings({ ...valueHost, unwrap: () => undefined, adapters: [] })

export const useHost = (host: Host): void => {
  if (defaults.host !== host) defaults = defaultSettings(host)
}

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
