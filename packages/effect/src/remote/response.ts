import { peek } from "#core/capture/brands"
import { readHttpError, requestLine } from "#core/remote/http"
import type { Said } from "#core/remote/Said"
import { maxInputBytes } from "#core/settings/Limits"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import { StatusCodeError } from "effect/http/HttpClientError"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import * as Stream from "effect/Stream"

export type AnyResponse = HttpClientResponse | Response

const isEffectResponse = (value: unknown): value is HttpClientResponse =>
  peek(value, "~effect/http/HttpClientResponse") !== undefined

/** By its members, since a `fetch` from a package has a `Response` class of its own. */
export const isResponse = (value: unknown): value is AnyResponse =>
  isEffectResponse(value) ||
  (typeof peek(value, "bodyUsed") === "boolean" && typeof peek(value, "status") === "number")

/** A server that stops in the middle of an error must not hold its caller for ever. */
const patienceSeconds = 10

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

interface Body {
  readonly body: Uint8Array
  readonly cutShort: string | undefined
}

/** Stops at the first chunk past the limit, and cancels the rest. */
const readBody = Effect.fnUntraced(function* (response: AnyResponse): Effect.fn.Return<Body> {
  const chunks: Array<Uint8Array> = []
  let size = 0
  const cutShort = yield* Stream.suspend(() => bytesOf(response)).pipe(
    Stream.runForEachWhile((chunk) =>
      Effect.sync(() => {
        chunks.push(chunk)
        return (size += chunk.length) <= maxInputBytes
      })
    ),
    Effect.as(undefined),
    Effect.catchCause(() =>
      Effect.succeed(size === 0 ? "the connection broke, or it was read already" : "the connection broke")
    ),
    Effect.timeoutOrElse({
      duration: patienceSeconds * 1000,
      orElse: () => Effect.succeed(`it did not end within ${patienceSeconds} seconds`)
    })
  )
  const body = new Uint8Array(Math.min(size, maxInputBytes + 1))
  let offset = 0
  for (const chunk of chunks) {
    body.set(chunk.subarray(0, body.length - offset), offset)
    offset += chunk.length
  }
  return { body, cutShort }
})

/** Effect's own error knows which parameters of the path are redacted. */
const requestOf = (response: HttpClientResponse): string | undefined => {
  const { request } = response
  const { methodAndUrl } = new StatusCodeError({ request, response })
  return requestLine(request.method, methodAndUrl.slice(request.method.length + 1))
}

/** What an error response says. It consumes the body, and never fails. */
export const saidInResponse = Effect.fnUntraced(function* (response: AnyResponse): Effect.fn.Return<Said> {
  const now = yield* Clock.currentTimeMillis
  const isEffect = isEffectResponse(response)
  return readHttpError({
    ...(yield* readBody(response)),
    status: response.status,
    headers: (name) => (isEffect ? response.headers[name] : response.headers.get(name)),
    request: isEffect ? requestOf(response) : requestLine(undefined, response.url),
    now
  })
})
