import type { Scrubber } from "../capture/index.ts"
import type { Audience, Limits, Seals, Settings } from "../model/index.ts"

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
