// A service that mishandles the secret "hunter2" in the scene that its argument names.
import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { Governance } from "faultline/v3"

const dsn = "postgres://app:hunter2@db"
const Live = Layer.merge(Governance.layer({ service: "shop" }), Logger.json)

const scenes = {
  start: () => Effect.runPromise(Effect.provide(Effect.void, Live)),
  log: () => Effect.runPromise(Effect.provide(Effect.logError(dsn), Live)),
  copy: async () => {
    const [Other, { runPromise }] = await Promise.all(
      ["effect/Effect", "effect/Runtime"].map((name) => import(`${import.meta.resolve(name)}?copy`))
    )
    await runPromise(await ManagedRuntime.make(Live).runtime(), Other.logError(dsn))
  },
  api: async () => {
    const platform = (name) => import(`@effect/platform/${name}`)
    const [HttpApi, Builder, Endpoint, Group, HttpServer] = await Promise.all(
      ["HttpApi", "HttpApiBuilder", "HttpApiEndpoint", "HttpApiGroup", "HttpServer"].map(platform)
    )
    const { HttpApiBoundary } = await import("faultline/v3/http-api")
    const Api = HttpApi.make("shop")
      .add(Group.make("all").add(Endpoint.get("only", "/")))
      .pipe(HttpApiBoundary.govern)
    const port = Effect.withConfigProvider(Config.number("PORT"), ConfigProvider.fromJson({ PORT: dsn }))
    const Handlers = Builder.group(Api, "all", (handlers) => handlers.handle("only", () => port))
    const { dispose, handler } = Builder.toWebHandler(
      Layer.mergeAll(Layer.provide(HttpApiBoundary.layer(Api), Handlers), HttpServer.layerContext, Live)
    )
    for (const path of ["/", "/missing"]) {
      const response = await handler(new Request(`http://shop${path}`))
      console.log(`answered ${response.status}`, await response.text())
    }
    await dispose()
  }
}

await scenes[process.argv[2]]().catch((error) => console.log("refused:", error.message))
