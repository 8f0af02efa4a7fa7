import type { Audience, Data, Settings } from "#core/model"
import { reference, type Reference } from "#port/effect"

/** What `Governance.layer` provides. Without the layer there is none, and the defaults apply. */
export const CurrentSettings: Reference<Settings | undefined> = reference(
  "faultline/Settings",
  () => undefined
)

/** Request-scoped context, outermost first. */
export const CurrentContext: Reference<ReadonlyArray<Data>> = reference("faultline/Context", () => [])

/**
 * Holds the audience that `Governance.grant` sets. A boundary makes one for each request. It is never put on
 * an error, since requests may share an error.
 */
export interface Grant {
  audience: Audience | undefined
}

export const CurrentGrant: Reference<Grant | undefined> = reference("faultline/Grant", () => undefined)
