import { NodeHttpServer, NodeSocket } from "@effect/platform-node"
import { Context, Effect, ErrorReporter, Layer, Logger, References, Schema } from "effect"
import { FetchHttpClient, HttpRouter, HttpServer } from "effect/http"
import { RpcClient, RpcSerialization, RpcServer } from "effect/rpc"
import { Governance, Reason, Sensitivity } from "faultline"
import { createServer } from "node:http"

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  {
    orderId: Sensitivity.Public(Schema.String),
    cents: Sensitivity.Public(Schema.Int),
    last4: Sensitivity.Private(Schema.String),
    gatewayCode: Schema.String,
    cardNumber: Sensitivity.Confidential(Schema.String)
  },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`,
    hints: ["Try another card."],
    help: "https://example.com/errors/billing.card_declined"
  }
) {}

export class LedgerDown extends Reason.TaggedError<LedgerDown>()(
  "LedgerDown",
  { host: Schema.String },
  { code: "ledger.down", kind: "unavailable", title: "The ledger is down", retryAfter: "1500 millis" }
) {}

export const declined = (orderId = "o-17") =>
  new CardDeclined({
    orderId,
    cents: 1250,
    last4: "PRIVATE",
    gatewayCode: "IN-HOUSE",
    cardNumber: "CONFIDENTIAL"
  })

export const hidden = /PRIVATE|IN-HOUSE|CONFIDENTIAL|FOREIGN|[lL]edger/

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

export const incident = "00000000-0000-4000-8000-000000000000"

/** As a golden file holds it. */
export const pinned = (value: unknown) =>
  `${JSON.stringify(value, null, 2).replace(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g, incident)}\n`
