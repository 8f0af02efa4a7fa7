/** Starts a request's unit, and answers its failure, also that of a stream whose headers have gone. */
import { type HttpAnswer, responseOptions, statusOfMiss } from "#core/edges/http"
import { peek } from "#core/values"
import { abortConnection } from "#shared/effect-internals/overrides"
import { type Edge, Exchange } from "#shared/http/Exchange"
import { problemFor } from "#shared/http/project"
import {
  details,
  interruptedByServer,
  invalid,
  multipartRefusal,
  refusalFor,
  unreadable,
  withRefusals
} from "#shared/http/refusals"
import type { Reason } from "#shared/Reason"
import { recordAndExpose } from "#shared/telemetry/incident"
import { tellSpan } from "#shared/telemetry/spans"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as HttpBody from "effect/http/HttpBody"
import { ClientAbort } from "effect/http/HttpServerError"
import { HttpServerRequest } from "effect/http/HttpServerRequest"
import { RouteContext } from "effect/http/HttpRouter"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import type * as SchemaIssue from "effect/SchemaIssue"
import * as Stream from "effect/Stream"
import { typeIds } from "../effect-internals/typeIds.ts"
import { soleFailure, valueOf } from "../port/cause.ts"
import { type AnyFiber, CurrentScope, scopeOf } from "../port/effect.ts"
import { violationsOf } from "../schema/violations.ts"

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

/** The status for a request that found no route. */
export type Miss = () => number

/** What `HttpApi` decodes of a request. Its other slots are the response, whose faults are ours. */
const requestParts: ReadonlyMap<unknown, string> = new Map([
  ["Params", details.path],
  ["Query", details.query],
  ["Headers", details.headers],
  ["Payload", details.body]
])

type Reader = (error: unknown, miss: Miss) => Reason | undefined

/** By Effect's type ids, so that a router does not load `HttpApi` or the multipart parser for their sake. */
const readers: ReadonlyArray<readonly [typeId: string, read: Reader]> = [
  [
    typeIds.httpServerError,
    (error, miss) => {
      const reason = peek(error, "reason")
      const tag = peek(reason, "_tag")
      if (tag === "RouteNotFound") return refusalFor(miss())
      if (tag !== "RequestParseError") return undefined
      // Early releases of Effect 4 say so only in the cause's message.
      const isTooLarge =
        peek(reason, "reason") === "BodyTooLarge" ||
        peek(peek(reason, "cause"), "message") === "maxBytes exceeded"
      return isTooLarge ? refusalFor(413) : unreadable()
    }
  ],
  [typeIds.multipartError, (error) => multipartRefusal(peek(peek(error, "reason"), "_tag"))],
  [typeIds.httpApiPayloadTooLarge, () => refusalFor(413)],
  [
    typeIds.httpApiSchemaError,
    (error) => {
      const detail = requestParts.get(peek(error, "kind"))
      const issue = peek(peek(error, "cause"), "issue") as SchemaIssue.Issue
      return detail === undefined ? undefined : invalid(detail, violationsOf(issue))
    }
  ]
]

const readerOf = (error: unknown): Reader | undefined =>
  readers.find(([typeId]) => peek(error, typeId) === typeId)?.[1]

/** The cause with a reason for each of Effect's own errors about a bad request. */
const explainRefusals = (cause: Cause.Cause<unknown>, miss: Miss): Cause.Cause<unknown> => {
  if (Cause.hasInterruptsOnly(cause))
    return cause.reasons.some((reason) => reason.annotations.has(ClientAbort.key))
      ? cause
      : interruptedByServer(cause)
  if (!cause.reasons.some((reason) => readerOf(valueOf(reason)) !== undefined)) return cause
  return withRefusals(cause, (value) => readerOf(value)?.(value, miss))
}

type Response = HttpServerResponse.HttpServerResponse

const isResponse = (value: unknown): value is Response =>
  peek(value, typeIds.httpServerResponse) !== undefined

/** The problem for a request's failure. Effect's own errors about a bad request are turned into reasons first. */
export const problemOf = (exchange: Exchange, cause: Cause.Cause<unknown>): Effect.Effect<HttpAnswer> =>
  Effect.suspend(() =>
    problemFor(
      exchange,
      explainRefusals(cause, () => statusOfMiss(exchange.request, exchange.edge.routes?.methodsOf))
    )
  )

/** The response to a failure. Effect's logger and reporters then see a request that succeeded. */
export const answer = (exchange: Exchange, cause: Cause.Cause<unknown>): Effect.Effect<Response> => {
  const early = soleFailure(cause)
  // Failing with a response is Effect's way to return early.
  if (isResponse(early)) return Effect.succeed(early)
  return Effect.map(problemOf(exchange, cause), (problem) =>
    HttpServerResponse.text(
      JSON.stringify(problem.body),
      responseOptions(problem, exchange.request, exchange.edge.routes?.methodsOf)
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
      recordAndExpose(
        explainRefusals(cause, () => 404),
        "http",
        "public"
      )
    )
    return Stream.fromEffect(
      Effect.flatMap(Effect.provideContext(settled, context), ({ problem }) => {
        abortConnection(Context.getUnsafe(context, HttpServerRequest))
        return Effect.die(HttpServerResponse.empty({ status: problem.status }))
      })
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
