/** What `HttpApi` and the Node server of @effect/platform have no public way to do. */
import { isObject, peek } from "#core/values"
import type * as HttpApiBuilder from "@effect/platform/HttpApiBuilder"
import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"

/** A copy with some members replaced. Effect's APIs, groups and endpoints have no public way to lose an error. */
export const copyOfApiPart = <A extends { annotateContext(context: Context.Context<never>): object }>(
  base: A,
  members: object
): A => Object.assign(base.annotateContext(Context.empty()), members) as A

/** The key of `HttpApiBuilder.Router`. A client needs `govern` too, and should not load the builder for it. */
export const routerKey = "@effect/platform/HttpApiBuilder/Router"

/** A group's middleware. `HttpApiBuilder.group` calls its `forEach` in the fiber that builds the group's layer. */
export const whenGroupIsBuilt = <A>(middlewares: Iterable<A>, notice: () => void): ReadonlySet<A> => {
  const set = new Set(middlewares)
  const forEach: typeof set.forEach = (f) => {
    notice()
    Set.prototype.forEach.call(set, f)
  }
  return Object.defineProperty(set, "forEach", { value: forEach })
}

type Middleware = HttpApiBuilder.Middleware["Type"]

/** Later middleware goes around earlier, and layers build in any order. Only what `retrieve` adds is always last. */
export const replaceRetrieve = (service: Middleware, retrieve: Effect.Effect<unknown>): void => {
  Object.assign(service, { retrieve })
}

/** Effect's Node server ignores a response's `statusText`. On any other server this does nothing. */
export const setStatusText = (request: HttpServerRequest, statusMessage: string | undefined): void => {
  const response = statusMessage === undefined ? undefined : peek(request, "resolvedResponse")
  if (isObject(response)) Object.assign(response, { statusMessage })
}
