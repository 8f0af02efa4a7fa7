/**
 * `HttpApiBoundary.client` without the server beside it. Use it in a browser's code that esbuild bundles,
 * since esbuild keeps every member of a namespace that is imported by name.
 */
import type * as Reason from "#shared/Reason"
import type * as HttpApi from "@effect/platform/HttpApi"
import type { HttpApiGroup } from "@effect/platform/HttpApiGroup"
import type { HttpApiMiddleware } from "@effect/platform/HttpApiMiddleware"
import * as HttpClient from "@effect/platform/HttpClient"
import * as Effect from "effect/Effect"
import { type Arriving, type Called, type ClientOf, makeClient, makeContract } from "./client.ts"
import type { Api } from "./govern.ts"

// A client's type refers to these two, so code that exports a client has to be able to name them.
export type { RemoteProblem } from "#core/edges/remote"
export type { RemoteError } from "#shared/remote/received"

/** The options of `HttpApiBoundary.client`. You need it to build them apart from the call. */
export interface ClientOptions<C extends Reason.AnyClass = never> {
  readonly baseUrl?: URL | string | undefined
  readonly transformClient?: ((client: HttpClient.HttpClient) => HttpClient.HttpClient) | undefined
  /**
   * For the types alone: the reasons whose fields you read. An API's type does not keep its error
   * classes, so any other reason is typed by its `_tag` and `remote`.
   */
  readonly reasons?: ReadonlyArray<C> | undefined
}

/**
 * Makes a client whose errors are typed as they arrive. Use it in place of `HttpApiClient.make`. A listed
 * reason arrives under its own `_tag`, with only the fields that can be sent. Any other error response
 * arrives as a `RemoteError`.
 *
 * ```ts
 * const client = yield* HttpApiBoundary.client(Api, { baseUrl: url, reasons: [CardDeclined] })
 * client.orders.pay().pipe(Effect.catchTag("CardDeclined", ({ orderId }) => Effect.log(orderId)))
 * ```
 *
 * Where esbuild bundles for a browser, take it from `HttpApiCaller`, which leaves the server out.
 *
 * ```ts
 * yield* HttpApiCaller.client(Api, { baseUrl: url })
 * ```
 */
export const client = <
  Id extends string,
  Groups extends HttpApiGroup.Any,
  E,
  ApiR,
  C extends Reason.AnyClass = never
>(
  api: HttpApi.HttpApi<Id, Groups, E, ApiR>,
  options: ClientOptions<C> = {}
): Effect.Effect<
  ClientOf<Groups, E, C>,
  never,
  HttpClient.HttpClient | HttpApiMiddleware.Without<ApiR | HttpApiGroup.ClientContext<Groups>>
> =>
  Effect.flatMap(HttpClient.HttpClient, (http) =>
    makeClient(api as HttpApi.HttpApi.Any as Api, options.transformClient?.(http) ?? http, options.baseUrl)
  ) as never

/**
 * The API as its clients see it: a listed reason arrives without its hidden fields, and any other error response as a
 * `RemoteError`. Use it wherever Effect makes the client, as `HttpApiClient.make` does.
 *
 * ```ts
 * const client = yield* HttpApiClient.make(HttpApiCaller.contract(Api), { baseUrl: url })
 * ```
 */
export const contract = <
  Id extends string,
  Groups extends HttpApiGroup.Any,
  E,
  R,
  C extends Reason.AnyClass = never
>(
  api: HttpApi.HttpApi<Id, Groups, E, R>,
  _options?: Pick<ClientOptions<C>, "reasons">
): HttpApi.HttpApi<Id, Called<Groups, C>, Arriving<E, C>, R> =>
  makeContract(api as HttpApi.HttpApi.Any as Api) as never
