/** Reads the error responses of other services. */
import {
  definitionOfClass,
  type HttpError,
  readHttpError,
  type ReasonClass,
  type RemoteProblem,
  requestLine
} from "#core/edges/remote"
import { maxInputBytes, peek } from "#core/values"
import { declaredStatus } from "#core/model"
import { timeoutOrElse } from "#port/effect"
import { bodyOf, type HttpClientResponse, isClientResponse, requestUrlOf } from "#port/httpClient"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import * as Stream from "effect/Stream"

export type AnyResponse = HttpClientResponse | Response

/** Recognized by its members, since a `fetch` from a package has a `Response` class of its own. */
const isWebResponse = (value: unknown): value is Response =>
  typeof peek(value, "bodyUsed") === "boolean" && typeof peek(value, "status") === "number"

export const isResponse = (value: unknown): value is AnyResponse =>
  isClientResponse(value) || isWebResponse(value)

const bytesOf = (response: AnyResponse): Stream.Stream<Uint8Array, unknown> => {
  if (isClientResponse(response)) return bodyOf(response)
  const { body } = response
  return body === null ? Stream.empty : Stream.fromReadableStream({ evaluate: () => body, onError: identity })
}

/** A server that stops in the middle of an error must not hold its caller for ever. */
const patienceSeconds = 10

const joinBytes = (chunks: ReadonlyArray<Uint8Array>, length: number): Uint8Array => {
  const bytes = new Uint8Array(length)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk.subarray(0, length - offset), offset)
    offset += chunk.length
  }
  return bytes
}

/** Stops at the first chunk past the limit, and cancels the rest. */
const readBody = (response: AnyResponse): Effect.Effect<Pick<HttpError, "body" | "cutShort">> => {
  const chunks: Array<Uint8Array> = []
  let size = 0
  const add = (chunk: Uint8Array): boolean => {
    chunks.push(chunk)
    return (size += chunk.length) <= maxInputBytes
  }
  return Stream.suspend(() => bytesOf(response)).pipe(
    Stream.runForEachWhile((chunk) => Effect.sync(() => add(chunk))),
    Effect.matchCause({
      onSuccess: (): string | undefined => undefined,
      onFailure: () => (size === 0 ? "the connection broke, or it was read already" : "the connection broke")
    }),
    (reading) =>
      timeoutOrElse(reading, patienceSeconds * 1000, `it did not end within ${patienceSeconds} seconds`),
    Effect.map((cutShort) => ({ body: joinBytes(chunks, Math.min(size, maxInputBytes + 1)), cutShort }))
  )
}

/** Reads an error response. It consumes the body, and never fails. */
export const readErrorResponse = (
  response: AnyResponse,
  reasons: ReadonlyArray<ReasonClass>
): Effect.Effect<RemoteProblem> =>
  Effect.flatMap(Clock.currentTimeMillis, (now) => {
    const facts = isClientResponse(response)
      ? {
          headers: (name: string) => response.headers[name],
          request: requestLine(response.request.method, requestUrlOf(response))
        }
      : {
          headers: (name: string) => response.headers.get(name),
          request: requestLine(undefined, response.url)
        }
    return Effect.map(readBody(response), (read) =>
      readHttpError({ ...read, ...facts, status: response.status, now, reasons })
    )
  })

/** The error statuses that IANA has registered, and 499 for a cancelled request. */
// oxfmt-ignore
const usual = [
  400, 401, 402, 403, 404, 405, 406, 407, 408, 409, 410, 411, 412, 413, 414, 415, 416, 417, 421, 422, 423, 424, 425,
  426, 428, 429, 431, 451, 499, 500, 501, 502, 503, 504, 505, 506, 507, 508, 510, 511
]

/** Effect's client reads only the statuses that an endpoint declares, and the server's policy may choose any. */
export const errorStatuses = (
  reasons: ReadonlyArray<ReasonClass>,
  tagged: ReadonlyArray<{ readonly status: number }>
): ReadonlyArray<number> => [
  ...new Set([
    ...usual,
    ...reasons.map((type) => declaredStatus(definitionOfClass(type))),
    ...tagged.map(({ status }) => status)
  ])
]
