import {
  BodyBuffer,
  type Ending,
  isWebResponse,
  patienceMillis,
  readHttpError,
  type RemoteProblem,
  requestLine
} from "#core/edges/remote"
import { peek } from "#core/values"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import { StatusCodeError } from "effect/http/HttpClientError"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import * as Stream from "effect/Stream"

export type AnyResponse = HttpClientResponse | Response

const isEffectResponse = (value: unknown): value is HttpClientResponse =>
  peek(value, "~effect/http/HttpClientResponse") !== undefined

export const isResponse = (value: unknown): value is AnyResponse =>
  isEffectResponse(value) || isWebResponse(value)

const bytesOf = (response: AnyResponse): Stream.Stream<Uint8Array, unknown> => {
  if (!isEffectResponse(response)) {
    const { body } = response
    return body === null
      ? Stream.empty
      : Stream.fromReadableStream({ evaluate: () => body, onError: identity })
  }
  return Stream.catchIf(
    response.stream,
    ({ reason }) => reason._tag === "EmptyBodyError",
    () => Stream.empty
  )
}

/** Stops at the first chunk past the limit, and cancels the rest. */
const readInto = (buffer: BodyBuffer, response: AnyResponse): Effect.Effect<Ending> =>
  Stream.suspend(() => bytesOf(response)).pipe(
    Stream.runForEachWhile((chunk) => Effect.sync(() => buffer.add(chunk))),
    Effect.matchCause({ onSuccess: (): Ending => "whole", onFailure: (): Ending => "broken" }),
    Effect.timeoutOrElse({ duration: patienceMillis, orElse: () => Effect.succeed<Ending>("late") })
  )

/** Effect's own error knows which parameters of the path are redacted. */
const requestOf = (response: HttpClientResponse): string | undefined => {
  const { request } = response
  const { methodAndUrl } = new StatusCodeError({ request, response })
  return requestLine(request.method, methodAndUrl.slice(request.method.length + 1))
}

/** What an error response says. It consumes the body, and never fails. */
export const saidInResponse = Effect.fnUntraced(function* (
  response: AnyResponse
): Effect.fn.Return<RemoteProblem> {
  const now = yield* Clock.currentTimeMillis
  const isEffect = isEffectResponse(response)
  const buffer = new BodyBuffer()
  return readHttpError({
    ...buffer.end(yield* readInto(buffer, response)),
    status: response.status,
    headers: (name) => (isEffect ? response.headers[name] : response.headers.get(name)),
    request: isEffect ? requestOf(response) : requestLine(undefined, response.url),
    now
  })
})
