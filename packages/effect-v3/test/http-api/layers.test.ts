import {
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpLayerRouter,
  HttpServer
} from "@effect/platform"
import { Effect, Layer } from "effect"
import { Governance } from "faultline/v3"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { describe, expect, it, onTestFinished } from "vitest"
import { NotYourOrder, OrderNotFound } from "../../../shared/test/fixtures/httpReasons.ts"
import { recorder } from "../http/serve.ts"

const get = HttpApiEndpoint.get("get", "/order").addError(NotYourOrder)
const Api = HttpApi.make("shop").add(HttpApiGroup.make("orders").add(get)).pipe(HttpApiBoundary.govern)

const shared = new NotYourOrder({ orderId: "o-17", ownerId: "u-1" })
const Orders = HttpApiBuilder.group(Api, "orders", (handlers) =>
  handlers.handle("get", () => Effect.fail(shared))
)
const Policy = Governance.layer({ service: "orders", policy: [{ code: NotYourOrder, as: OrderNotFound }] })

describe.each<[string, any, (app: any) => ReturnType<typeof HttpApiBuilder.toWebHandler>]>([
  ["HttpApiBuilder", HttpApiBoundary.layer(Api), HttpApiBuilder.toWebHandler],
  ["HttpLayerRouter", HttpApiBoundary.layerHttpRouter(Api), HttpLayerRouter.toWebHandler]
])("on %s", (_server, Boundary, toWebHandler) => {
  it("applies a policy that is provided in one list with the groups", async () => {
    const app: Layer.Layer<any, any, any> = Layer.provide(Boundary, [Orders, Policy])
    const { dispose, handler } = toWebHandler(
      Layer.provideMerge(app, Layer.merge(HttpServer.layerContext, recorder().logging))
    )
    onTestFinished(dispose)
    const response = await handler(new Request("http://localhost/order"))
    expect(await response.json()).toMatchObject({ status: 404, code: "orders.not_found" })
  })
})
