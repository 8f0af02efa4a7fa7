/** The response to a request's failure, or to a stream that fails after the headers have gone. */
import { type HttpAnswer, responseOptions, statusOfMiss } from "#core/edges/http"
import { makeSlot, peek, pointerKeys } from "#core/values"
import { abortConnection } from "#shared/effect-internals/overrides"
import type { Exchange } from "#shared/http/Exchange"
import { problemFor } from "#shared/http/project"
import {
  interruptedByServer,
  multipartRefusal,
  refusalFor,
  unreadable,
  withRefusals
} from "#shared/http/refusals"
import type { Reason } from "#shared/Reason"
import { recordAndExpose } from "#shared/telemetry/incident"
import * as HttpBody from "@effect/platform/HttpBody"
import * as HttpServerError from "@effect/platform/HttpServerError"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import * as HashSet from "effect/HashSet"
import * as Stream from "effect/Stream"
import { setStatusText } from "../effect-internals/platform.ts"
import { typeIds } from "../effect-internals/typeIds.ts"
import { soleFailure, valuesOf } from "../port/cause.ts"

/** Whether the server could not read a request. Its other reason, `Transport`, is no fault of the caller. */
export const isUnreadable = (error: unknown): boolean =>
  peek(error, HttpServerError.TypeId) !== undefined &&
  peek(error, "_tag") === "RequestError" &&
  peek(error, "reason") === "Decode"

/** The reason for one of Effect's own errors about a bad request. `miss` is the status when no route fits. */
const refusalOf = (error: unknown, miss: () => number): Reason | undefined => {
  if (isUnreadable(error))
    return peek(peek(error, "cause"), "message") === "maxBytes exceeded" ? refusalFor(413) : unreadable()
  if (peek(error, HttpServerError.TypeId) !== undefined)
    return peek(error, "_tag") === "RouteNotFound" ? refusalFor(miss()) : undefined
  // On Node, the multipart parser finds a missing boundary before anything listens for its errors.
  if (
    peek(error, "code") === "ERR_UNHANDLED_ERROR" &&
    peek(peek(error, "context"), "_tag") === "InvalidBoundary"
  )
    return unreadable()
  return peek(error, typeIds.multipartError) === undefined
    ? undefined
    : multipartRefusal(peek(error, "reason"))
}

const isClientAbort = (interruptor: FiberId.FiberId): boolean =>
  HashSet.isSubset(FiberId.ids(HttpServerError.clientAbortFiberId), FiberId.ids(interruptor))

/** The cause with a reason for each value that `read` knows. */
export const explainRefusals = (
  cause: Cause.Cause<unknown>,
  read: (value: unknown) => Reason | undefined
): Cause.Cause<unknown> => {
  if (Cause.isInterruptedOnly(cause))
    return HashSet.some(Cause.interruptors(cause), isClientAbort) ? cause : interruptedByServer(cause)
  return valuesOf(cause).some((value) => read(value) !== undefined) ? withRefusals(cause, read) : cause
}

/**
 * A client that was built from an API before it was governed reads every 400 as an `HttpApiDecodeError`. A problem
 * may have more members (RFC 9457), so one body serves both that client and the readers of problems.
 */

const mayHaveOlderClient = /* @__PURE__ */ makeSlot<boolean>()

/** Says that a request which has failed may come from such a client. */
export const expectOlderClient = (exchange: Exchange): void => mayHaveOlderClient.fill(exchange, true)

/** A pointer does not tell an index from a key of digits, so both become numbers. */
const pathOf = (pointer: string): ReadonlyArray<string | number> =>
  pointerKeys(pointer)
    .slice(1)
    .map((key) => (/^(?:0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key))

/** A violation does not keep the kind of its issue, so all but a missing key count as `Type`. */
const issueOf = (violation: unknown): object => {
  const message = String(peek(violation, "detail"))
  const path = pathOf(String(peek(violation, "pointer")))
  return { _tag: message === "Missing key" ? "Missing" : "Type", path, message }
}

/** The body to send. What it adds is made from the problem alone, so it shows callers nothing more. */
const bodyFor = (exchange: Exchange, { body, status }: HttpAnswer): unknown => {
  if (status !== 400 || !mayHaveOlderClient.get(exchange) || peek(body, "code") !== "invalid_argument")
    return body
  const errors = peek(body, "errors")
  return {
    _tag: "HttpApiDecodeError",
    message: String(peek(body, "detail") ?? peek(body, "title")),
    issues: Array.isArray(errors) ? errors.map(issueOf) : [],
    ...body
  }
}

type Response = HttpServerResponse.HttpServerResponse

const isResponse = (value: unknown): value is Response => peek(value, HttpServerResponse.TypeId) !== undefined

const identified = ({ edge, request }: Exchange, cause: Cause.Cause<unknown>): Cause.Cause<unknown> =>
  explainRefusals(cause, (value) => refusalOf(value, () => statusOfMiss(request, edge.routes?.methodsOf)))

/** Logs a request's failure, and gives its response. Effect's logger then sees a request that succeeded. */
export const answer = (exchange: Exchange, cause: Cause.Cause<unknown>): Effect.Effect<Response> =>
  Effect.suspend(() => {
    const early = soleFailure(cause)
    // Failing with a response is Effect's way to return early.
    if (isResponse(early)) return Effect.succeed(early)
    const { edge, request } = exchange
    return Effect.map(problemFor(exchange, identified(exchange, cause)), (problem) => {
      setStatusText(request, problem.statusText)
      return HttpServerResponse.text(
        JSON.stringify(bodyFor(exchange, problem)),
        responseOptions(problem, request, edge.routes?.methodsOf)
      )
    })
  })

/**
 * Once the headers are out, all that is left is to log the failure and abort the connection. The
 * stream ends with a response as its defect, which Effect's logger passes over.
 */
export const guardStream = (exchange: Exchange, response: Response): Effect.Effect<Response> => {
  const { body } = response
  if (body._tag !== "Stream") return Effect.succeed(response)
  return Effect.map(Effect.runtime<never>(), (runtime) => {
    const abort = (cause: Cause.Cause<unknown>): Effect.Effect<never> =>
      Effect.suspend(() => recordAndExpose(identified(exchange, cause), "http", "public")).pipe(
        Effect.provide(runtime),
        Effect.uninterruptible,
        Effect.flatMap(({ problem }) => {
          abortConnection(exchange.request)
          return Effect.die(HttpServerResponse.empty({ status: problem.status }))
        })
      )
    const stream = Stream.catchAllCause(body.stream, (cause) =>
      !Cause.isFailure(cause) && valuesOf(cause).every(isResponse) ? Stream.failCause(cause) : abort(cause)
    )
    return HttpServerResponse.setBody(response, HttpBody.stream(stream, body.contentType, body.contentLength))
  })
}
