/** The requests and the router of Effect's HTTP server. */
import type { Matcher } from "#core/edges/http"
import { type Edge, Exchange, exchangeOf } from "#shared/http/Exchange"
import { CurrentSettings } from "#shared/runtime/settings"
import { tellSpan } from "#shared/telemetry/spans"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FindMyWay from "effect/http/FindMyWay"
import { appendPreResponseHandler } from "effect/http/HttpEffect"
import type * as HttpRouter from "effect/http/HttpRouter"
import { RouteContext } from "effect/http/HttpRouter"
import { HttpServerRequest } from "effect/http/HttpServerRequest"
import { setHeader } from "effect/http/HttpServerResponse"
import { type AnyFiber, CurrentScope, scopeOf } from "./effect.ts"

export { redactedPath } from "../effect-internals/requestState.ts"

export { timeout as timeoutInServer } from "effect/Effect"
export type { HttpServerRequest }

export const requestIn = (context: Context.Context<never>): HttpServerRequest =>
  Context.getUnsafe(context, HttpServerRequest)

/** Sets a header on whichever response the request gets. It does not replace one that is there. */
export const addResponseHeader = (name: string, value: string): Effect.Effect<void> =>
  appendPreResponseHandler((_, response) =>
    Effect.succeed(name in response.headers ? response : setHeader(response, name, value))
  ) as Effect.Effect<void>

/** A policy that was provided to the routes alone is not in a request's context, and must still apply. */
export const applySettings = (fiber: AnyFiber, { settings }: Edge): void => {
  if (settings !== undefined && fiber.getRef(CurrentSettings) !== settings)
    fiber.setContext(Context.add(fiber.context, CurrentSettings, settings))
}

/**
 * Starts the request's unit. As with the router's own services, the server restores the context when the request
 * ends.
 */
export const enter = (fiber: AnyFiber, edge: Edge): Exchange => {
  const exchange = new Exchange(edge, fiber.context, scopeOf(fiber))
  fiber.setContext(Context.add(fiber.context, CurrentScope, exchange.unit))
  tellSpan(fiber.cache.span, exchange.input)
  return exchange
}

/** The router's own parameters also cover a route that was not added through a boundary. */
export const learnParams = (fiber: AnyFiber, exchange: Exchange): void => {
  const params = Context.getOrUndefined(fiber.context, RouteContext)?.params
  if (params !== undefined) exchange.learn({ params })
}

export { type HttpRouter as Router, prefixPath, route } from "effect/http/HttpRouter"

export type Route = HttpRouter.Route<unknown, unknown>

/** A token that is too long for the router is still a token. */
export const makeMatcher = (): Matcher => FindMyWay.make({ maxParamLength: Infinity })

/** The route's handler, which first hands the request to this boundary and its policy. */
export const handlerUnder = (route: Route, edge: Edge): Route["handler"] =>
  Effect.withFiber((fiber) => {
    const exchange = exchangeOf(fiber)
    if (exchange !== undefined) {
      exchange.edge = edge
      exchange.route = route
    }
    applySettings(fiber, edge)
    return route.handler
  })
