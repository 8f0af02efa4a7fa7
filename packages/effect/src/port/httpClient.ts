/** The responses of Effect's HTTP client. */
import { peek } from "#core/values"
import { StatusCodeError } from "effect/http/HttpClientError"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import * as Stream from "effect/Stream"
import { typeIds } from "../effect-internals/typeIds.ts"

export type { HttpClientResponse }

export const isClientResponse = (value: unknown): value is HttpClientResponse =>
  peek(value, typeIds.httpClientResponse) !== undefined

export const bodyOf = (response: HttpClientResponse): Stream.Stream<Uint8Array, unknown> =>
  Stream.catchIf(
    response.stream,
    ({ reason }) => reason._tag === "EmptyBodyError",
    () => Stream.empty
  )

/** The URL that was asked for. Effect's own error knows which parameters of the path are redacted. */
export const requestUrlOf = (response: HttpClientResponse): string => {
  const { request } = response
  return new StatusCodeError({ request, response }).methodAndUrl.slice(request.method.length + 1)
}

/** The response that `HttpClient.filterStatus` and its kin refused. */
export const refusedResponse = (error: unknown): unknown => {
  const reason = peek(error, "reason")
  return peek(reason, "_tag") === "StatusCodeError" ? peek(reason, "response") : undefined
}
