import { FetchHttpClient, HttpClient, HttpLayerRouter, HttpServer } from "@effect/platform"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { Cause, Duration, Effect, HashMap, Layer, Logger, Redacted, Schema } from "effect"
import * as Faultline from "faultline/v3"
import { CliBoundary } from "faultline/v3/cli"
import { HttpBoundary } from "faultline/v3/http"
import { Remote } from "faultline/v3/remote"
import { JsonRpcBoundary, RpcBoundary } from "faultline/v3/rpc"
import { createServer } from "node:http"
import { main } from "./service.ts"

const modules = {
  CliBoundary,
  Duration,
  Effect,
  HttpBoundary,
  HttpClient,
  JsonRpcBoundary,
  Redacted,
  Remote,
  RpcBoundary,
  Schema
}

await main({
  ...Faultline,
  ...modules,
  parallel: (causes) => causes.reduce((left, right) => Cause.parallel(left, right)),
  logger: (write) =>
    Logger.replace(
      Logger.defaultLogger,
      Logger.make(({ annotations, logLevel, message }) =>
        write({
          level: logLevel._tag.replace("Warning", "Warn"),
          message,
          annotations: Object.fromEntries(HashMap.entries(annotations))
        })
      )
    ),
  serve: (handle, options, services) => {
    const routes = HttpLayerRouter.add("GET", "*", ({ url }) => Effect.zipRight(handle(url), Effect.never))
    const announce = HttpServer.addressFormattedWith((url) => Effect.sync(() => console.log(url)))
    const live = Layer.effectDiscard(announce).pipe(
      Layer.provide(
        HttpLayerRouter.serve(Layer.provide(routes, HttpBoundary.layer(options)), {
          disableListenLog: true,
          disableLogger: true
        })
      ),
      Layer.provide([
        NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }),
        FetchHttpClient.layer
      ]),
      Layer.provide([Layer.empty, ...services])
    )
    Effect.runFork(Layer.launch(live as Layer.Layer<never>))
  }
})
