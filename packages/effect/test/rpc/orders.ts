import { NodeHttpServer, NodeSocket } from "@effect/platform-node"
import { Context, Effect, ErrorReporter, Layer, Logger, References } from "effect"
import { FetchHttpClient, HttpRouter, HttpServer } from "effect/http"
import { RpcClient, RpcSerialization, RpcServer } from "effect/rpc"
import { Governance } from "faultline"
import { createServer } from "node:http"

export * from "../../../shared/test/fixtures/rpcReasons.ts"

/** Governance, with every log record and every `ErrorReporter` call kept. */
export const watch = () => {
  const logs: Array<string> = []
  const reported: Array<unknown> = []
  const logger = Logger.make(({ fiber, message }) => {
    logs.push(JSON.stringify([message, fiber.getRef(References.CurrentLogAnnotations)]))
  })
  const layer = Layer.mergeAll(
    Governance.layer({ service: "orders" }),
    Logger.layer([logger]),
    ErrorReporter.layer([ErrorReporter.make(({ error }) => reported.push(error))]),
    Layer.succeed(References.MinimumLogLevel, "Debug")
  )
  return { logs, reported, layer }
}

export type Transport = "http" | "websocket"

/** Serves on loopback until the scope closes. Gives the URL, and the protocol that a client needs. */
export const serve = Effect.fnUntraced(function* <E>(
  server: Layer.Layer<never, E, RpcServer.Protocol>,
  transport: Transport,
  serialization: Layer.Layer<RpcSerialization.RpcSerialization> = RpcSerialization.layerNdjson
) {
  const protocol = transport === "http" ? RpcServer.layerProtocolHttp : RpcServer.layerProtocolWebsocket
  const routes = server.pipe(Layer.provide(protocol({ path: "/rpc" })), Layer.provide(serialization))
  const context = yield* HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
    Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })),
    Layer.build
  )
  const url = `${HttpServer.formatAddress(Context.get(context, HttpServer.HttpServer).address)}/rpc`
  const client =
    transport === "http"
      ? RpcClient.layerProtocolHttp({ url }).pipe(Layer.provide(FetchHttpClient.layer))
      : RpcClient.layerProtocolSocket().pipe(
          Layer.provide(NodeSocket.layerWebSocket(url.replace("http", "ws")))
        )
  return { url, protocol: yield* Layer.build(Layer.provide(client, serialization)) }
})

export const post = (url: string, body: unknown) =>
  Effect.promise(async () => (await fetch(url, { method: "POST", body: `${JSON.stringify(body)}\n` })).text())
