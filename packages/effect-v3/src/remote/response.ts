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
import type { HttpClientResponse } from "@effect/platform/HttpClientResponse"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import * as Stream from "effect/Stream"

export type AnyResponse = HttpClientResponse | Response

/** By its symbol, so that a program that uses `fetch` alone needs no `@effect/platform`. */
const ResponseId = Symbol.for("@effect/platform/HttpClientResponse")

const isEffectResponse = (value: unknown): value is HttpClientResponse =>
  peek(value, ResponseId) !== undefined

export const isResponse = (value: unknown): value is AnyResponse =>
  isEffectResponse(value) || isWebResponse(value)

const bytesOf = (response: AnyResponse): Stream.Stream<Uint8Array, unknown> => {
  if (isEffectResponse(response))
    return Stream.catchAll(response.stream, (error) =>
      error.reason === "EmptyBody" ? Stream.empty : Stream.fail(error)
    )
  const { body } = response
  return body === null ? Stream.empty : Stream.fromReadableStream(() => body, identity)
}

/** Stops at the first chunk past the limit, and cancels the rest. */
const readInto = (buffer: BodyBuffer, response: AnyResponse): Effect.Effect<Ending> =>
  Stream.suspend(() => bytesOf(response)).pipe(
    Stream.runForEachWhile((chunk) => Effect.sync(() => buffer.add(chunk))),
    Effect.matchCause({ onSuccess: (): Ending => "whole", onFailure: (): Ending => "broken" }),
    // In an uninterruptible region, such as a finalizer, the timeout could not end the reading.
    Effect.interruptible,
    Effect.timeoutTo({ duration: patienceMillis, onSuccess: identity, onTimeout: (): Ending => "late" })
  )

/** What an error response says. It consumes the body, and never fails. */
export const saidInResponse = (response: AnyResponse): Effect.Effect<RemoteProblem> =>
  Effect.flatMap(Clock.currentTimeMillis, (now) => {
    const buffer = new BodyBuffer()
    const facts = isEffectResponse(response)
      ? {
          headers: (name: string) => response.headers[name],
          request: requestLine(response.request.method, response.request.url)
        }
      : {
          headers: (name: string) => response.headers.get(name),
          request: requestLine(undefined, response.url)
        }
    return Effect.map(readInto(buffer, response), (ending) =>
      readHttpError({ ...buffer.end(ending), ...facts, status: response.status, now })
    )
  })
