import { type HttpAnswer, responseOptions, statusOfMiss } from "#core/edges/http"
import { peek } from "#core/values"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as HttpBody from "effect/http/HttpBody"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as Stream from "effect/Stream"
import type { AnyFiber } from "../internal/ambient.ts"
import { settle } from "../internal/incident.ts"
import type { Exchange } from "./Exchange.ts"
import { identify } from "./serverErrors.ts"
import { customFormat } from "./service.ts"

type Response = HttpServerResponse.HttpServerResponse

const isResponse = (value: unknown): value is Response =>
  peek(value, "~effect/http/HttpServerResponse") !== undefined

/** Logs a request's failure, and gives the problem for the request's audience, in its language. */
export const problemOf = (exchange: Exchange, cause: Cause.Cause<unknown>): Effect.Effect<HttpAnswer> =>
  Effect.withFiber((fiber) => {
    const { audience, edge, request } = exchange
    const failure = identify(cause, () => statusOfMiss(request, edge.methodsOf))
    const format = customFormat(fiber.context) ?? edge.format
    const settled =
      audience !== undefined || edge.audience === undefined
        ? settle(failure, "http", audience ?? "public")
        : Effect.flatMap(edge.audience(request), (resolved) => settle(failure, "http", resolved))
    return Effect.map(settled, (exposure) =>
      edge.respond(exposure, request.headers["accept-language"], format)
    )
  })

/** The response to a failure. Effect's logger and reporters then see a request that succeeded. */
export const answer = (exchange: Exchange, cause: Cause.Cause<unknown>): Effect.Effect<Response> => {
  const [only] = cause.reasons
  // Failing with a response is Effect's way to return early.
  if (cause.reasons.length === 1 && only?._tag === "Fail" && isResponse(only.error))
    return Effect.succeed(only.error)
  return Effect.map(problemOf(exchange, cause), (problem) =>
    HttpServerResponse.text(
      JSON.stringify(problem.body),
      responseOptions(problem, exchange.request, exchange.edge.methodsOf)
    )
  )
}

/**
 * Once the headers are out, all that is left is to log the failure and abort the connection. The
 * stream ends with a response as its defect, which Effect's logger and reporters pass over.
 */
export const guardStream = (response: Response, fiber: AnyFiber): Response => {
  const { body } = response
  if (body._tag !== "Stream") return response
  const { context } = fiber
  const stream = Stream.catchCause(body.stream, (cause) => {
    const isSettled = cause.reasons.every(
      (reason) => reason._tag === "Interrupt" || (reason._tag === "Die" && isResponse(reason.defect))
    )
    if (isSettled) return Stream.failCause(cause)
    const settled = Effect.suspend(() =>
      settle(
        identify(cause, () => 404),
        "http",
        "public"
      )
    )
    return Stream.fromEffect(
      Effect.flatMap(Effect.provideContext(settled, context), ({ problem }) =>
        Effect.die(HttpServerResponse.empty({ status: problem.status }))
      )
    )
  })
  return withStream(response, body, stream)
}

/** The response with other bytes, and the headers that it had. */
export const withStream = (
  response: Response,
  body: HttpBody.Stream,
  stream: Stream.Stream<Uint8Array, unknown>
): Response =>
  HttpServerResponse.setHeaders(
    HttpServerResponse.setBody(response, HttpBody.stream(stream, body.contentType, body.contentLength)),
    response.headers
  )
