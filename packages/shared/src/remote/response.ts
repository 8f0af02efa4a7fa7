import {
  BodyBuffer,
  type Ending,
  isWebResponse,
  patienceMillis,
  readHttpError,
  type ReasonClass,
  type RemoteProblem,
  requestLine
} from "#core/edges/remote"
import { timeoutOrElse } from "#port/effect"
import { bodyOf, type HttpClientResponse, isClientResponse, requestUrlOf } from "#port/httpClient"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import * as Stream from "effect/Stream"

export type AnyResponse = HttpClientResponse | Response

export const isResponse = (value: unknown): value is AnyResponse =>
  isClientResponse(value) || isWebResponse(value)

const bytesOf = (response: AnyResponse): Stream.Stream<Uint8Array, unknown> => {
  if (isClientResponse(response)) return bodyOf(response)
  const { body } = response
  return body === null ? Stream.empty : Stream.fromReadableStream({ evaluate: () => body, onError: identity })
}

/** Stops at the first chunk past the limit, and cancels the rest. */
const readInto = (buffer: BodyBuffer, response: AnyResponse): Effect.Effect<Ending> =>
  Stream.suspend(() => bytesOf(response)).pipe(
    Stream.runForEachWhile((chunk) => Effect.sync(() => buffer.add(chunk))),
    Effect.matchCause({ onSuccess: (): Ending => "whole", onFailure: (): Ending => "broken" }),
    (reading) => timeoutOrElse(reading, patienceMillis, "late")
  )

/** Reads an error response. It consumes the body, and never fails. */
export const readErrorResponse = (
  response: AnyResponse,
  reasons: ReadonlyArray<ReasonClass>
): Effect.Effect<RemoteProblem> =>
  Effect.flatMap(Clock.currentTimeMillis, (now) => {
    const buffer = new BodyBuffer()
    const facts = isClientResponse(response)
      ? {
          headers: (name: string) => response.headers[name],
          request: requestLine(response.request.method, requestUrlOf(response))
        }
      : {
          headers: (name: string) => response.headers.get(name),
          request: requestLine(undefined, response.url)
        }
    return Effect.map(readInto(buffer, response), (ending) =>
      readHttpError({ ...buffer.end(ending), ...facts, status: response.status, now, reasons })
    )
  })
