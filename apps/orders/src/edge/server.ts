import { NodeHttpServer } from "@effect/platform-node"
import { ByteSize, Effect, Layer, type Scope, Context } from "effect"
import { HttpRouter, HttpServer, HttpServerRequest } from "effect/http"
import { Orders } from "../service/Orders.ts"
import { TelemetryLive } from "../telemetry.ts"
import { drainableServer } from "./drain.ts"
import { HttpRoutes } from "./http.ts"
import { ProblemRoutes } from "./problems.ts"
import { RpcRoutes } from "./rpc.ts"

// The HTTP boundary is provided to the other routes, so that it answers their failures too.
const Routes = Layer.merge(RpcRoutes, ProblemRoutes).pipe(Layer.provide(HttpRoutes))

const ServerLive = HttpRouter.serve(Routes, { disableLogger: true, disableListenLog: true }).pipe(
  Layer.provide([Orders.layer, Layer.succeed(HttpServerRequest.MaxBodySize, ByteSize.kibibytes(64))]),
  Layer.provide(TelemetryLive)
)

/** Serves HTTP and RPC on loopback until the scope closes, and gives the URL. Port 0 picks a free one. */
export const serve = (port: number): Effect.Effect<string, unknown, Scope.Scope> =>
  Effect.gen(function* () {
    const { drain, server } = drainableServer()
    const services = yield* Layer.build(
      Layer.provideMerge(
        ServerLive,
        NodeHttpServer.layer(() => server, { host: "127.0.0.1", port })
      )
    )
    // Added last, so that it runs first, while the routes and the database are still there.
    yield* Effect.addFinalizer(() => drain)
    return HttpServer.formatAddress(Context.get(services, HttpServer.HttpServer).address)
  })
