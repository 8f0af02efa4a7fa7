/** The test runs this with `library(4)`, so `effect` is Effect 4 although this package has Effect 3. */
import { createServer } from "node:http"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { Cause, Duration, Effect, Layer, Logger, Redacted, References, Schema } from "effect"
import { FetchHttpClient, HttpClient, HttpRouter, HttpServer } from "effect/http"
import * as Faultline from "faultline"
import { CliBoundary } from "faultline/cli"
import { HttpBoundary } from "faultline/http"
import { Remote } from "faultline/remote"
import { JsonRpcBoundary, RpcBoundary } from "faultline/rpc"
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
  parallel: (causes) => Cause.fromReasons(causes.flatMap(({ reasons }) => reasons)),
  logger: (write) =>
    Logger.layer([
      Logger.make(({ fiber, logLevel, message }) =>
        write({ level: logLevel, message, annotations: fiber.getRef(References.CurrentLogAnnotations) })
      )
    ]),
  serve: (handle, options, services) => {
    const routes = HttpRouter.add("GET", "*", ({ url }) => Effect.andThen(handle(url), Effect.never))
    const announce = HttpServer.HttpServer.useSync(({ address }) =>
      console.log(HttpServer.formatAddress(address))
    )
    const live = Layer.effectDiscard(announce).pipe(
      Layer.provide(
        HttpRouter.serve(Layer.provide(routes, HttpBoundary.layer(options)), {
          disableListenLog: true,
          disableLogger: true
        })
      ),
      Layer.provide([
        NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }),
        FetchHttpClient.layer
      ]),
      Layer.provide(services)
    )
    Effect.runFork(Layer.launch(live))
  }
})
