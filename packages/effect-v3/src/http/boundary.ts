import { makeResponder, type MethodsOf, type RequestIdOptions, type ResponderOptions } from "#core/edges/http"
import type { Audience } from "#core/model"
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import type { HttpServerResponse } from "@effect/platform/HttpServerResponse"
import type * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { CurrentContext, CurrentGrant, CurrentSettings } from "../internal/ambient.ts"
import { guardStream } from "./answer.ts"
import { type Edge, Exchange, withSettings } from "./Exchange.ts"
import { customFormat } from "./service.ts"

export interface Options<R = never> extends ResponderOptions, RequestIdOptions {
  /**
   * Who the caller is, by your own check of the request. It runs only when a request fails and nothing
   * has called `Governance.grant`. If it fails or takes over two seconds, the caller is the public.
   */
  readonly audience?:
    | ((request: HttpServerRequest) => Audience | Effect.Effect<Audience, unknown, R>)
    | undefined
}

export type App = Effect.Effect<HttpServerResponse, unknown>

export type OnFailure = (exchange: Exchange, cause: Cause.Cause<unknown>) => App

/** Gives the middleware, once it is known what to do with a failure. */
export type Boundary = (methodsOf: MethodsOf | undefined, onFailure: OnFailure) => (app: App) => App

const resolver =
  ({ audience }: Options<unknown>, services: Context.Context<never>): Edge["audience"] =>
  (request) =>
    Effect.suspend((): Effect.Effect<Audience, unknown> => {
      const result = audience?.(request) ?? "public"
      if (!Effect.isEffect(result)) return Effect.succeed(result)
      // The layer's signature requires the function's services.
      return (result as Effect.Effect<Audience, unknown>).pipe(
        Effect.mapInputContext((own: Context.Context<never>) => Context.merge(services, own)),
        // The server runs this uninterruptibly, where no timeout could end it. The fork keeps the caller's leaving from doing so.
        Effect.interruptible,
        Effect.timeout("2 seconds"),
        Effect.fork,
        Effect.flatMap(Effect.fromFiber)
      )
    }).pipe(Effect.catchAllCause(() => Effect.succeed<Audience>("public")))

/** It throws at once if an option is not valid. `services` are those that the boundary was built with. */
export const edgeOf = (options: Options<unknown>, services: Context.Context<never>): Edge => ({
  respond: makeResponder(options),
  requestIdHeader: options.requestIdHeader,
  audience: resolver(options, services),
  format: customFormat(services),
  settings: Context.get(services, CurrentSettings),
  methodsOf: undefined
})

/** The middleware. A request starts under `initial`, and its route may name another edge. */
export const around =
  (initial: () => Edge, onFailure: OnFailure) =>
  (app: App): App =>
    Effect.contextWithEffect((outer: Context.Context<never>) => {
      const edge = initial()
      const exchange = new Exchange(edge, Context.unsafeGet(outer, HttpServerRequest))
      const entered = new Map(outer.unsafeMap)
        .set(CurrentGrant.key, exchange)
        .set(CurrentContext.key, [...Context.get(outer, CurrentContext), exchange])
      if (edge.settings !== undefined) entered.set(CurrentSettings.key, edge.settings)
      const underRoute = (self: App): App =>
        exchange.edge.settings === edge.settings ? self : withSettings(self, exchange.edge)
      const answered = Effect.uninterruptibleMask((restore) =>
        Effect.matchCauseEffect(restore(app), {
          onSuccess: (response) => underRoute(guardStream(exchange, response)),
          onFailure: (cause) => underRoute(onFailure(exchange, cause))
        })
      )
      return Effect.mapInputContext(answered, () => Context.unsafeMake<never>(entered))
    })

export const boundaryOf = (options: Options<unknown>, services: Context.Context<never>): Boundary => {
  const base = edgeOf(options, services)
  return (methodsOf, onFailure) => {
    const edge: Edge = { ...base, methodsOf }
    return around(() => edge, onFailure)
  }
}

export const makeBoundary = (options: Options<unknown>): Effect.Effect<Boundary> =>
  Effect.contextWith((services: Context.Context<never>) => boundaryOf(options, services))
