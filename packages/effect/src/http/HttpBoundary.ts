/** Turns any failure into an RFC 9457 problem response. */
import { makeResponder, type RequestIdOptions, type ResponderOptions } from "#core/edges/http"
import type { HttpProjection as Projection } from "#core/format"
import { remap, wrap } from "#core/reason"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as HttpRouter from "effect/http/HttpRouter"
import type { HttpServerRequest } from "effect/http/HttpServerRequest"
import type { HttpServerResponse } from "effect/http/HttpServerResponse"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import { CurrentSettings } from "../internal/ambient.ts"
import { settle } from "../internal/incident.ts"
import { onFailure } from "../internal/onFailure.ts"
import { violationsOf } from "../internal/violations.ts"
import type { InvalidArgument } from "../Reasons.ts"
import type { Audience } from "../Sensitivity.ts"
import { answer, guardStream } from "./answer.ts"
import { applySettings, defaultEdge, type Edge, enter, exchangeOf } from "./Exchange.ts"
import { invalid } from "./refusals.ts"
import { siteOf, watchRoutes } from "./routes.ts"
import { customFormat } from "./service.ts"

export { HttpBoundary, type Service } from "./service.ts"
export { type Translation, translation, type Wording } from "./translation.ts"

export type { Projection }

export interface Options<R = never> extends ResponderOptions, RequestIdOptions {
  /**
   * Who the caller is, by your own check of the request. It runs only when a request fails and nothing
   * has called `Governance.grant`. If it fails or takes over two seconds, the caller is the public.
   */
  readonly audience?:
    | ((request: HttpServerRequest) => Audience | Effect.Effect<Audience, unknown, R>)
    | undefined
}

const resolver =
  <R>(audience: NonNullable<Options<R>["audience"]>, services: Context.Context<R>): Edge["audience"] =>
  (request) =>
    Effect.suspend(() => {
      const result = audience(request)
      if (!Effect.isEffect(result)) return Effect.succeed(result)
      const provided = Effect.updateContext(result, (own: Context.Context<never>) =>
        Context.merge(services, own)
      )
      return Effect.timeout(provided, "2 seconds")
    }).pipe(Effect.catchCause(() => Effect.succeed<Audience>("public")))

/**
 * Answers every failure of an `HttpRouter` with a problem document, and logs it once. Provide it to
 * the routes, so that it is built first: it then covers the other global middleware, and knows which
 * methods each path allows. It dies when it is built if an option is not valid.
 *
 * ```ts
 * HttpRouter.serve(Routes.pipe(Layer.provide(HttpBoundary.layer())))
 * ```
 */
export const layer = <R = never>(
  options: Options<R> = {}
): Layer.Layer<never, never, HttpRouter.HttpRouter | Exclude<R, HttpServerRequest>> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const services = yield* Effect.context<R>()
      const router = yield* HttpRouter.HttpRouter
      const site = siteOf(router)
      const edge: Edge = {
        respond: makeResponder(options),
        requestIdHeader: options.requestIdHeader,
        audience: options.audience && resolver(options.audience, services),
        format: customFormat(services),
        settings: yield* CurrentSettings,
        methodsOf: site.table.methodsOf
      }
      const middleware = (
        app: Effect.Effect<HttpServerResponse, unknown>
      ): Effect.Effect<HttpServerResponse> =>
        Effect.withFiber((fiber) => {
          applySettings(fiber, site.unclaimed)
          const exchange = enter(fiber, site.unclaimed)
          // Middleware in between may have put back the context from before the route.
          return Effect.matchCauseEffect(app, {
            onSuccess: (response) => {
              if (response.body._tag === "Stream") applySettings(fiber, exchange.edge)
              return Effect.succeed(guardStream(response, fiber))
            },
            onFailure: (cause) => {
              applySettings(fiber, exchange.edge)
              return answer(exchange, cause)
            }
          })
        })
      // The router's types forbid middleware that handles every error, which is this one's job.
      if (site.join(edge)) yield* router.addGlobalMiddleware(middleware as never) as Effect.Effect<void>
      return Context.make(HttpRouter.HttpRouter, watchRoutes(router, edge))
    })
  ) as Layer.Layer<never, never, HttpRouter.HttpRouter>

/** Logs the failure under a new incident id, and gives its response. The default audience is `public`. */
export const project = (
  failure: unknown,
  options?: { readonly audience?: Audience | undefined }
): Effect.Effect<Projection> =>
  Effect.withFiber((fiber) =>
    Effect.map(settle(failure, "http", options?.audience ?? "public"), (exposure) => {
      const exchange = exchangeOf(fiber)
      const { format, respond } = exchange?.edge ?? defaultEdge
      const language = exchange?.request.headers["accept-language"]
      const { body, headers, status } = respond(exposure, language, customFormat(fiber.context) ?? format)
      return { status, headers, body }
    })
  )

/**
 * Marks an effect as one that decodes the request: its `SchemaError` becomes a 400 whose `errors` say
 * where and what was expected, and never the value. Anywhere else a `SchemaError` is a bug, and a 500.
 *
 * ```ts
 * const order = yield* HttpBoundary.validate(HttpServerRequest.schemaBodyJson(NewOrder))
 * ```
 */
export const validate = <A, E, R>(
  decoding: Effect.Effect<A, E, R>
): Effect.Effect<A, Exclude<E, Schema.SchemaError> | InvalidArgument, R> =>
  onFailure(decoding, (thrown, place) =>
    thrown.channel === "failure" && Schema.isSchemaError(thrown.value)
      ? remap(thrown, ({ issue }: Schema.SchemaError) => invalid(undefined, violationsOf(issue)), wrap, place)
      : thrown
  ) as Effect.Effect<A, never, R>
