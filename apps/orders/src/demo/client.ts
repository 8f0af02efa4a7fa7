/** Calls the running service as its users would. */
import { Effect, Layer } from "effect"
import { FetchHttpClient, HttpClient, HttpClientRequest } from "effect/http"
import { RpcClient, RpcSerialization } from "effect/rpc"
import { RpcBoundary } from "faultline/rpc"
import { OrdersRpc } from "../edge/rpc.ts"

export const rpcClient = Effect.fnUntraced(function* (url: string, token: string) {
  const protocol = yield* RpcClient.layerProtocolHttp({
    url: `${url}/rpc`,
    transformClient: HttpClient.mapRequest(HttpClientRequest.bearerToken(token))
  }).pipe(Layer.provide([FetchHttpClient.layer, RpcSerialization.layerNdjson]), Layer.build)
  return yield* Effect.provide(RpcBoundary.client(OrdersRpc), protocol)
})

/** A GET, or with a body a POST. */
export const request = (url: string, token: string, body?: object): Promise<Response> =>
  fetch(url, {
    headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
    ...(body && { method: "POST", body: JSON.stringify(body) })
  })
