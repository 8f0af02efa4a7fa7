/** The requests and the router of Effect's HTTP server. */
import type { Matcher } from "#core/edges/http"
import type { Edge } from "#shared/http/Exchange"
import { CurrentSettings } from "#shared/runtime/settings"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FindMyWay from "effect/http/FindMyWay"
import { appendPreResponseHandler } from "effect/http/HttpEffect"
import type * as HttpRouter from "effect/http/HttpRouter"
import { HttpServerRequest } from "effect/http/HttpServerRequest"
import { setHeader } from "effect/http/HttpServerResponse"
import type { AnyFiber } from "./effect.ts"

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

export { type HttpRouter as Router, prefixPath, route } from "effect/http/HttpRouter"

export type Route = HttpRouter.Route<unknown, unknown>

/** A token that is too long for the router is still a token. */
export const makeMatcher = (): Matcher => FindMyWay.make({ maxParamLength: Infinity })

export const underSettings = (handler: Route["handler"], fiber: AnyFiber, edge: Edge): Route["handler"] => {
  applySettings(fiber, edge)
  return handler
}
