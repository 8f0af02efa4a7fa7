import type { Audience, Label } from "../label/Label.ts"
import type { Scrubber } from "../scrub/scrubber.ts"
import type { Limits } from "../settings/Limits.ts"
import type { Settings } from "../settings/Settings.ts"
import type { Json } from "./Exposure.ts"

/** Gives the JWE of a confidential value, if there is one. */
export type Seals = (label: Label, value: Json) => string | undefined

/** How one exposure reads values: for whom, and within which bounds. */
export interface View {
  readonly audience: Audience
  readonly settings: Settings
  readonly limits: Limits
  /** Operators only. What callers get must not depend on a secret, so it is never scrubbed of one. */
  readonly scrub?: Scrubber | undefined
  readonly seals?: Seals | undefined
  /** Keep leaves as code knows them, instead of in their JSON encoding. */
  readonly decoded?: boolean | undefined
  /** Roughly the bytes that may still be written. Once it is spent, values are left out. */
  budget: number
}

export const callerView = (
  audience: Audience,
  settings: Settings,
  limits: Limits = settings.limits
): View => ({
  audience,
  settings,
  limits,
  budget: settings.limits.record
})
