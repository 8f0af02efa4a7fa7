/** What `HttpApi` has no public way to do. */
import type * as HttpApiBuilder from "@effect/platform/HttpApiBuilder"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"

/** A copy with some members replaced. Effect's APIs, groups and endpoints have no public way to lose an error. */
export const copyWith = <A extends { annotateContext(context: Context.Context<never>): object }>(
  base: A,
  members: object
): A => Object.assign(base.annotateContext(Context.empty()), members) as A

type Middleware = HttpApiBuilder.Middleware["Type"]

/** Later middleware goes around earlier, and layers build in any order. Only what `retrieve` adds is always last. */
export const replaceRetrieve = (service: Middleware, retrieve: Effect.Effect<unknown>): void => {
  Object.assign(service, { retrieve })
}
