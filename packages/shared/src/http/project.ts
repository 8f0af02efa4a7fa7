/** Logs the failure of an HTTP request, and gives its problem response. */
import { stateOf } from "#core/context"
import {
  type HttpAnswer,
  type HttpProjection as Projection,
  makeResponder,
  type RequestIdOptions,
  type ResponderOptions
} from "#core/edges/http"
import { incidentHeader } from "#core/edges/remote"
import { exposeToCaller } from "#core/expose"
import type { Audience } from "#core/labels"
import { catchCause, contextOf, withFiber, withServices } from "#port/effect"
import { addResponseHeader, type HttpServerRequest, timeoutInServer } from "#port/httpServer"
import type * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { CurrentSettings } from "../runtime/settings.ts"
import { recordAndExpose, recordIncident, recordListed } from "../telemetry/incident.ts"
import { defaultEdge, type Edge, Exchange, exchangeOf } from "./Exchange.ts"
import { customFormat } from "./format.ts"
import { asTagged, causeToSend, type Sent } from "./listed.ts"

/** The options of `HttpBoundary.layer`. You need it to build them apart from the call. */
export interface Options<R = never> extends ResponderOptions, RequestIdOptions {
  /**
   * Who the caller is, by your own check of the request. It runs only when a request fails and nothing
   * has called `Governance.grant`. If it fails or takes over two seconds, the caller is the public.
   */
  readonly audience?:
    | ((request: HttpServerRequest) => Audience | Effect.Effect<Audience, unknown, R>)
    | undefined
}

/**
 * Logs the failure under a new incident id, and gives its status, headers and body, for the public by
 * default. Use it when you build the response yourself.
 *
 * ```ts
 * const { status, headers, body } = yield* HttpBoundary.project(cause)
 * ```
 *
 * @see `HttpBoundary.layer` to answer every failure of a router.
 */
export const project = (
  failure: unknown,
  options?: { readonly audience?: Audience | undefined }
): Effect.Effect<Projection> =>
  withFiber((fiber) =>
    Effect.map(recordAndExpose(failure, "http", options?.audience ?? "public"), (exposure) => {
      const exchange = exchangeOf(fiber)
      const { format, respond } = exchange?.edge ?? defaultEdge
      const language = exchange?.request.headers["accept-language"]
      const { body, headers, status } = respond(exposure, language, customFormat(contextOf(fiber)) ?? format)
      return { status, headers, body }
    })
  )

/** Logs a request's failure, and gives the problem for the request's audience, in its language. */
export const problemFor = (exchange: Exchange, failure: unknown): Effect.Effect<HttpAnswer> =>
  withFiber((fiber) => {
    const { audience, edge, request } = exchange
    const format = customFormat(contextOf(fiber)) ?? edge.format
    const respond = (resolved: Audience): Effect.Effect<HttpAnswer> =>
      Effect.map(recordIncident(failure, "http"), (report) => {
        const problem = edge.respond(
          exposeToCaller(report, resolved),
          request.headers["accept-language"],
          format
        )
        return asTagged(exchange, report, resolved, problem)
      })
    return audience !== undefined || edge.audience === undefined
      ? respond(audience ?? "public")
      : Effect.flatMap(edge.audience(request), respond)
  })

/** Logs a listed error, and leaves it to Effect to send. The response gets the incident id as a header. */
export const passListed = (
  cause: Cause.Cause<unknown>,
  listed: Sent & { readonly status: number }
): Effect.Effect<never, unknown> =>
  recordListed(cause, listed.status, "http").pipe(
    Effect.flatMap((report) => addResponseHeader(incidentHeader, stateOf(report).incident?.id ?? "")),
    Effect.flatMap(() => Effect.failCause(causeToSend(cause, listed)))
  )

/** Prepares a boundary's options, or throws if one is not valid. `services` are those that the boundary was built with. */
export const edgeOf = (options: Options<unknown>, services: Context.Context<never>): Edge => {
  const { audience, requestIdHeader } = options
  const findAudience = (request: HttpServerRequest): Effect.Effect<Audience> =>
    catchCause(
      Effect.suspend(() => {
        const result = audience?.(request) ?? "public"
        // The layer's signature requires the function's services.
        return Effect.isEffect(result)
          ? timeoutInServer(withServices(result as Effect.Effect<Audience, unknown>, services), "2 seconds")
          : Effect.succeed(result)
      }),
      () => Effect.succeed<Audience>("public")
    )
  return {
    respond: makeResponder(options),
    requestIdHeader,
    audience: audience && findAudience,
    format: customFormat(services),
    settings: Context.get(services, CurrentSettings)
  }
}
