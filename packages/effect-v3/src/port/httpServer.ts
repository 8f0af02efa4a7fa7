/** The requests and the router of Effect's HTTP server. */
import type { Matcher } from "#core/edges/http"
import type { Edge } from "#shared/http/Exchange"
import { CurrentSettings } from "#shared/runtime/settings"
import { appendPreResponseHandler } from "@effect/platform/HttpApp"
import * as HttpLayerRouter from "@effect/platform/HttpLayerRouter"
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import { setHeader } from "@effect/platform/HttpServerResponse"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { type AnyFiber, type DurationInput, getRef } from "./effect.ts"

export type { HttpServerRequest }

export const requestIn = (context: Context.Context<never>): HttpServerRequest =>
  Context.unsafeGet(context, HttpServerRequest)

/** Effect 3 has no redacted path parameters. */
export const redactedPath = (
  _context: Context.Context<never>,
  _route: object | undefined
): string | undefined => undefined

/** Sets a header on whichever response the request gets. It does not replace one that is there. */
export const addResponseHeader = (name: string, value: string): Effect.Effect<void> =>
  appendPreResponseHandler((_, response) =>
    Effect.succeed(name in response.headers ? response : setHeader(response, name, value))
  )

export { type HttpRouter as Router, prefixPath, route } from "@effect/platform/HttpLayerRouter"

export type Route = HttpLayerRouter.Route<unknown, unknown>

/** A token that is too long for the router is still a token. */
export const makeMatcher = (): Matcher => HttpLayerRouter.FindMyWay.make({ maxParamLength: Infinity })

/** A policy that was provided to the routes alone is not in a request's context, and must still apply. */
export const withSettings = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  { settings }: Edge
): Effect.Effect<A, E, R> =>
  settings === undefined ? self : Effect.provideService(self, CurrentSettings, settings)

export const underSettings = (handler: Route["handler"], fiber: AnyFiber, edge: Edge): Route["handler"] =>
  getRef(fiber, CurrentSettings) === edge.settings ? handler : withSettings(handler, edge)

/**
 * The server answers uninterruptibly, so the effect is made interruptible for the timeout. It is forked, so that
 * a caller who disconnects does not interrupt it.
 */
export const timeoutInServer = <A>(
  self: Effect.Effect<A, unknown>,
  limit: DurationInput
): Effect.Effect<A, unknown> =>
  self.pipe(Effect.interruptible, Effect.timeout(limit), Effect.fork, Effect.flatMap(Effect.fromFiber))
