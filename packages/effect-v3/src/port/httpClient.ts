/** The responses of Effect's HTTP client. */
import { peek } from "#core/values"
import type { HttpClientResponse } from "@effect/platform/HttpClientResponse"
import * as Stream from "effect/Stream"
import { typeIds } from "../effect-internals/typeIds.ts"

export type { HttpClientResponse }

/** By its symbol, so that a program that uses `fetch` alone needs no `@effect/platform`. */
export const isClientResponse = (value: unknown): value is HttpClientResponse =>
  peek(value, typeIds.httpClientResponse) !== undefined

export const bodyOf = (response: HttpClientResponse): Stream.Stream<Uint8Array, unknown> =>
  Stream.catchAll(response.stream, (error) =>
    error.reason === "EmptyBody" ? Stream.empty : Stream.fail(error)
  )

export const requestUrlOf = (response: HttpClientResponse): string => response.request.url

/** The response that `HttpClient.filterStatus` and its kin refused. */
export const refusedResponse = (error: unknown): unknown =>
  peek(error, "reason") === "StatusCode" ? peek(error, "response") : undefined
