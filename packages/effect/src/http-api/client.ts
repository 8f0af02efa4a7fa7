import type * as Reason from "#shared/Reason"
import { receive } from "#shared/remote/received"
import { readErrorResponse } from "#shared/remote/response"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as HttpApi from "effect/http-api/HttpApi"
import * as HttpApiClient from "effect/http-api/HttpApiClient"
import type { HttpClient } from "effect/http/HttpClient"
import { isHttpClientError } from "effect/http/HttpClientError"
import * as HttpClientResponse from "effect/http/HttpClientResponse"
import { endpointsOf, groupsOf, mapEndpoints, strip } from "./endpoints.ts"
import { Listed } from "./listed.ts"

type Response = HttpClientResponse.HttpClientResponse

/** Where another error schema has the same status, Effect has read the body already, and keeps it. */
const reread = (response: Response): Effect.Effect<Response> =>
  Effect.match(response.arrayBuffer, {
    onFailure: () => response,
    onSuccess: (body) =>
      HttpClientResponse.fromWeb(
        response.request,
        new Response(body, { status: response.status, headers: response.headers })
      )
  })

/** Reads each error response that none of the endpoint's other schemas could. */
const receiving =
  (reasons: ReadonlyArray<Reason.AnyClass>) =>
  (decoding: Effect.Effect<unknown, unknown, unknown>): Effect.Effect<unknown, unknown, unknown> =>
    Effect.catchCause(decoding, (cause) => {
      const [first] = cause.reasons
      const error = first?._tag === "Fail" && isHttpClientError(first.error) ? first.error : undefined
      if (error?.response === undefined || error.response.status < 400) return Effect.failCause(cause)
      return (
        error.reason._tag === "StatusCodeError" ? reread(error.response) : Effect.succeed(error.response)
      ).pipe(
        Effect.flatMap((response) => readErrorResponse(response, reasons)),
        Effect.flatMap((problem) => Effect.fail(receive(reasons, problem)))
      )
    })

/** `HttpApiClient`'s own methods, made one by one, since each knows other reasons. */
export const makeClient = Effect.fnUntraced(function* (
  api: HttpApi.Top,
  httpClient: HttpClient,
  baseUrl: URL | string | undefined
): Effect.fn.Return<object> {
  const stripped = mapEndpoints(api, strip)
  const members: Array<readonly [string, unknown]> = []
  for (const group of groupsOf(stripped)) {
    const methods: Array<readonly [string, unknown]> = []
    for (const { annotations, identifier } of endpointsOf(group)) {
      const transformResponse = receiving(Context.get(annotations, Listed))
      const options = {
        group: group.identifier,
        endpoint: identifier,
        httpClient,
        baseUrl,
        transformResponse
      }
      // The caller's signature has the types; here the names are known only at run time.
      methods.push([
        identifier,
        yield* HttpApiClient.endpoint(stripped, options as never) as Effect.Effect<unknown>
      ])
    }
    members.push(...(group.topLevel ? methods : [[group.identifier, Object.fromEntries(methods)] as const]))
  }
  return Object.fromEntries(members)
})
