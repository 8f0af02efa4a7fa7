/** Turns any failure into an RFC 9457 problem response. */
import type { HttpProjection as Projection } from "#core/edges/http"
import { edgeOf, type Options } from "#shared/http/project"
import { refuseInvalid } from "#shared/http/refusals"
import { siteOf, watchRoutes } from "#shared/http/routes"
import type { InvalidArgument } from "#shared/Reasons"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as HttpRouter from "effect/http/HttpRouter"
import type { HttpServerRequest } from "effect/http/HttpServerRequest"
import type { HttpServerResponse } from "effect/http/HttpServerResponse"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import { applySettings } from "../port/httpServer.ts"
import { storedIn } from "../remote/storedInRequest.ts"
import { violationsOf } from "../schema/violations.ts"
import { answer, enter, guardStream, learnParams } from "./answer.ts"

export { type Options, project } from "#shared/http/project"
export { HttpBoundary, type Service } from "#shared/http/format"
export { type Translation, translation, type Wording } from "#shared/http/format"

export type { Projection }

/**
 * Answers every failure of an `HttpRouter` with a problem document, and logs it once. Use it once in an HTTP
 * server. Provide it to the routes, so that it is built first. It then covers the other global middleware,
 * and knows which methods each path allows. It dies at start-up if an option is not valid.
 *
 * ```ts
 * HttpRouter.serve(Routes.pipe(Layer.provide(HttpBoundary.layer())))
 * ```
 *
 * @see `HttpApiBoundary.layer` for an `HttpApi`.
 */
export const layer = <R = never>(
  options: Options<R> = {}
): Layer.Layer<never, never, HttpRouter.HttpRouter | Exclude<R, HttpServerRequest>> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const router = yield* HttpRouter.HttpRouter
      const site = siteOf(router)
      const edge = { ...edgeOf(options, yield* Effect.context<never>()), routes: site.table }
      const middleware = (
        app: Effect.Effect<HttpServerResponse, unknown>
      ): Effect.Effect<HttpServerResponse> =>
        Effect.withFiber((fiber) => {
          applySettings(fiber, site.unclaimed)
          const exchange = enter(fiber, site.unclaimed)
          // Middleware in between may have put back the context from before the route.
          return Effect.matchCauseEffect(app, {
            onSuccess: (response) => {
              learnParams(fiber, exchange)
              const stored = storedIn(response, exchange)
              if (stored !== undefined || response.body._tag === "Stream") applySettings(fiber, exchange.edge)
              exchange.unit.end()
              return stored === undefined
                ? Effect.succeed(guardStream(response, fiber))
                : answer(exchange, Cause.fail(stored))
            },
            onFailure: (cause) => {
              learnParams(fiber, exchange)
              applySettings(fiber, exchange.edge)
              return Effect.onExitPrimitive(answer(exchange, cause), () => {
                exchange.unit.end()
                return undefined
              })
            }
          })
        })
      // The router's types forbid middleware that handles every error, which is this one's job.
      if (site.join(edge)) yield* router.addGlobalMiddleware(middleware as never) as Effect.Effect<void>
      return Context.make(HttpRouter.HttpRouter, watchRoutes(router, edge))
    })
  ) as Layer.Layer<never, never, HttpRouter.HttpRouter>

/**
 * Turns a `SchemaError` into a 400 whose `errors` say where and what was expected, and never the value. Use
 * it around an effect that decodes the request. Anywhere else a `SchemaError` is a bug, and a 500.
 *
 * ```ts
 * const order = yield* HttpBoundary.validate(HttpServerRequest.schemaBodyJson(NewOrder))
 * ```
 */
export const validate = <A, E, R>(
  decoding: Effect.Effect<A, E, R>
): Effect.Effect<A, Exclude<E, Schema.SchemaError> | InvalidArgument, R> =>
  refuseInvalid(decoding, (error) => (Schema.isSchemaError(error) ? error.issue : undefined), violationsOf)
