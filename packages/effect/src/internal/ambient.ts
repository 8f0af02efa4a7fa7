import type { Audience, Data, Settings } from "#core/model"
import * as Context from "effect/Context"
import type * as Fiber from "effect/Fiber"

/** What `Governance.layer` provides. Without the layer there is none, and the defaults apply. */
export const CurrentSettings: Context.Reference<Settings | undefined> = Context.Reference<
  Settings | undefined
>("faultline/Settings", { defaultValue: () => undefined })

/** Request-scoped context, outermost first. */
export const CurrentContext: Context.Reference<ReadonlyArray<Data>> = Context.Reference<ReadonlyArray<Data>>(
  "faultline/Context",
  { defaultValue: () => [] }
)

/** A boundary makes one for each request. It lives beside the request, never on an error, which requests may share. */
export interface Grant {
  audience: Audience | undefined
}

export const CurrentGrant: Context.Reference<Grant | undefined> = Context.Reference<Grant | undefined>(
  "faultline/Grant",
  {
    defaultValue: () => undefined
  }
)

export type AnyFiber = Fiber.Fiber<unknown, unknown>
