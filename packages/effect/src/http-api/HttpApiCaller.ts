/**
 * `HttpApiBoundary.client` without the server beside it. Use it in a browser's code that esbuild bundles,
 * since esbuild keeps every member of a namespace that is imported by name.
 */
import * as Effect from "effect/Effect"
import type * as HttpApi from "effect/http-api/HttpApi"
import type * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import * as HttpClient from "effect/http/HttpClient"
import { type Called, type ClientOf, makeClient, makeContract } from "./client.ts"

// A client's type refers to these two, so code that exports a client has to be able to name them.
export type { RemoteProblem } from "#core/edges/remote"
export type { RemoteError } from "#shared/remote/received"

/** The options of `HttpApiBoundary.client`. You need it to build them apart from the call. */
export interface ClientOptions {
  readonly baseUrl?: URL | string | undefined
  readonly transformClient?: ((client: HttpClient.HttpClient) => HttpClient.HttpClient) | undefined
}

/**
 * Makes a client whose errors are typed as they arrive. Use it in place of `HttpApiClient.make`. A listed
 * reason arrives under its own `_tag`, with only the fields that can be sent. Any other error response
 * arrives as a `RemoteError`.
 *
 * ```ts
 * const client = yield* HttpApiBoundary.client(Api, { baseUrl: url })
 * client.orders.pay().pipe(Effect.catchTag("CardDeclined", ({ orderId }) => Effect.log(orderId)))
 * ```
 *
 * Where esbuild bundles for a browser, take it from `HttpApiCaller`, which leaves the server out.
 *
 * ```ts
 * yield* HttpApiCaller.client(Api, { baseUrl: url })
 * ```
 */
export const client = <Id extends string, Groups extends HttpApiGroup.Constraint>(
  api: HttpApi.HttpApi<Id, Groups>,
  { baseUrl, transformClient }: ClientOptions = {}
): Effect.Effect<ClientOf<Groups>, never, HttpClient.HttpClient | HttpApiGroup.MiddlewareClient<Groups>> =>
  Effect.flatMap(
    HttpClient.HttpClient,
    (http) =>
      makeClient(
        api as HttpApi.Constraint as HttpApi.Top,
        transformClient?.(http) ?? http,
        baseUrl
      ) as Effect.Effect<ClientOf<Groups>>
  )

/**
 * The API as its clients see it: a listed reason arrives without its hidden fields, and any other error response as a
 * `RemoteError`. Use it wherever Effect makes the client, as `AtomHttpApi`, `HttpApiClient.make` and `HttpApiTest` do.
 *
 * ```ts
 * const client = yield* HttpApiClient.make(HttpApiCaller.contract(Api), { baseUrl: url })
 * ```
 */
export const contract = <Id extends string, Groups extends HttpApiGroup.Constraint>(
  api: HttpApi.HttpApi<Id, Groups>
): HttpApi.HttpApi<Id, Called<Groups>> => makeContract(api as HttpApi.Constraint as HttpApi.Top) as never
