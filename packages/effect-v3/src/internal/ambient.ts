import type { Audience, Data, Settings } from "#core/model"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"

export type AnyFiber = Fiber.RuntimeFiber<unknown, unknown>

/** A service with a default. It adds nothing to an effect's requirements. */
export type Reference<A> = Context.Reference<never, A>

export const reference = <A>(key: string, defaultValue: () => NoInfer<A>): Reference<A> =>
  Context.Reference<never>()(key, { defaultValue })

export const getRef = <A>(fiber: AnyFiber, ref: Reference<A>): A => Context.get(fiber.currentContext, ref)

export const withFiber = <A, E, R>(f: (fiber: AnyFiber) => Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiberRuntime<A, E, R>(f)

export const currentFiber = (): AnyFiber | undefined => Option.getOrUndefined(Fiber.getCurrentFiber())

export const clockOf = (fiber: AnyFiber): Clock.Clock =>
  Context.get(fiber.currentDefaultServices, Clock.Clock)

/** What `Governance.layer` provides. Without the layer there is none, and the defaults apply. */
export const CurrentSettings: Reference<Settings | undefined> = reference(
  "faultline/Settings",
  () => undefined
)

/** Request-scoped context, outermost first. */
export const CurrentContext: Reference<ReadonlyArray<Data>> = reference("faultline/Context", () => [])

/** A boundary makes one for each request. It lives beside the request, never on an error, which requests may share. */
export interface Grant {
  audience: Audience | undefined
}

export const CurrentGrant: Reference<Grant | undefined> = reference("faultline/Grant", () => undefined)
