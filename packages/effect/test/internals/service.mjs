// A service that mishandles the secret "hunter2" in the scene that its argument names.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { Governance, Reason, Reasons, Sensitivity } from "faultline"

const dsn = "postgres://app:hunter2@db"
const Live = Layer.merge(Governance.layer({ service: "shop" }), Logger.layer([Logger.consoleJson]))

const load = (folder, ...names) => Promise.all(names.map((name) => import(`effect/${folder}/${name}`)))

const serve = async (routes, ...requests) => {
  const [HttpRouter, HttpServer] = await load("http", "HttpRouter", "HttpServer")
  const app = routes.pipe(Layer.provide(HttpServer.layerServices), Layer.provideMerge(Live))
  const { dispose, handler } = HttpRouter.toWebHandler(app, { disableLogger: true })
  for (const [path, init] of requests) {
    const response = await handler(new Request(`http://shop${path}`, init))
    console.log(`answered ${response.status}`, await response.text())
  }
  await dispose()
}

const serveApi = async (declare, handle, ...requests) => {
  const { HttpApi, HttpApiBuilder, HttpApiGroup, ...others } = await import("effect/http-api")
  const { HttpApiBoundary } = await import("faultline/http-api")
  const Api = HttpApi.make("shop")
    .add(HttpApiGroup.make("all").add(declare(others)))
    .pipe(HttpApiBoundary.govern)
  const Handlers = HttpApiBuilder.group(Api, "all", (handlers) => handlers.handle("only", handle))
  await serve(Layer.provide(HttpApiBoundary.layer(Api), Handlers), ...requests)
}

class Declined extends Reason.TaggedError()(
  "Declined",
  {
    card: Sensitivity.Confidential(Schema.String),
    token: Sensitivity.Public(Schema.Redacted(Schema.String))
  },
  { code: "declined", kind: "failed_precondition", title: "Declined" }
) {}

const scenes = {
  start: () => Effect.runPromise(Effect.provide(Effect.void, Live)),
  log: () => Effect.runPromise(Effect.provide(Effect.logError(dsn), Live)),
  added: () => {
    const withLogger = Context.add(Logger.CurrentLoggers, new Set([Logger.consoleLogFmt]))
    const logging = Effect.updateContext(Effect.logError(dsn), (context) =>
      Context.add(withLogger(context), Context.Service("other"), 1)
    )
    return Effect.runPromise(Effect.provide(logging, Governance.layer({ service: "shop" })))
  },
  copy: async () => {
    const Other = await import(`${import.meta.resolve("effect/Effect")}?copy`)
    await Other.runPromiseWith(await ManagedRuntime.make(Live).context())(Other.logError(dsn))
  },
  path: async () => {
    const [HttpRouter] = await load("http", "HttpRouter")
    const { HttpBoundary } = await import("faultline/http")
    const route = (path) =>
      HttpRouter.add("GET", path, Effect.fail(new Reasons.NotFound({})), { redactedParams: ["key"] })
    const routes = Layer.merge(
      Layer.provide(route("/invite/:key"), HttpBoundary.layer()),
      route("/beside/:key")
    )
    await serve(routes, ["/invite/hunter2"], ["/beside/hunter2"])
  },
  api: async () => {
    const { make } = await import("effect/Redacted")
    const post = (body, type = "application/json") => [
      "/",
      { method: "POST", body, headers: { "content-type": type } }
    ]
    await serveApi(
      ({ HttpApiEndpoint }) =>
        HttpApiEndpoint.post("only", "/", {
          payload: Schema.Struct({ count: Schema.Finite }),
          error: Declined
        }),
      ({ payload }) =>
        payload.count === 1
          ? new Declined({ card: "hunter2", token: make("hunter2") })
          : Effect.die(new Error(dsn)),
      post('{"count":1}'),
      post('{"count":2}'),
      post('{"count":"hunter2"}'),
      post("hunter2", "text/plain"),
      ["/missing"]
    )
  },
  events: () =>
    serveApi(
      ({ HttpApiEndpoint, HttpApiSchema }) =>
        HttpApiEndpoint.get("only", "/", { success: HttpApiSchema.StreamSse({ data: Schema.String }) }),
      () => Effect.succeed(Stream.die(new Error(dsn))),
      ["/"]
    )
}

await scenes[process.argv[2]]().catch((error) => console.log("refused:", error.message))
