/** Effect 4 is a dependency of the other package, so its modules are resolved from there. */
import { createRequire } from "node:module"
import { createServer } from "node:http"
import { pathToFileURL } from "node:url"
import * as Faultline from "faultline"
import { CliBoundary } from "faultline/cli"
import { HttpBoundary } from "faultline/http"
import { Remote } from "faultline/remote"
import { JsonRpcBoundary, RpcBoundary } from "faultline/rpc"
import { main } from "./service.ts"

const { resolve } = createRequire(new URL("../../../effect/package.json", import.meta.url))
const load = (name) => import(pathToFileURL(resolve(name)).href)

const { Cause, Duration, Effect, Layer, Logger, Redacted, References, Schema } = await load("effect")
const { FetchHttpClient, HttpClient, HttpRouter, HttpServer } = await load("effect/http")
const NodeHttpServer = await load("@effect/platform-node/NodeHttpServer")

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
