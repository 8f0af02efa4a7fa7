import {
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiSwagger,
  HttpLayerRouter,
  HttpServer
} from "@effect/platform"
import { Effect, Layer } from "effect"
import { Governance } from "faultline/v3"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { describe, expect, it, onTestFinished } from "vitest"
import { NotYourOrder, OrderNotFound } from "../../../shared/test/fixtures/httpReasons.ts"
import { recorder } from "../http/serve.ts"

type AnyLayer = Layer.Layer<any, any, any>

const options = { service: "shop", policy: [{ code: NotYourOrder, as: OrderNotFound }] }
const Policy = Governance.layer(options)
const openapiPath = "/openapi.json"

const servers = {
  HttpApiBuilder: {
    toWebHandler: HttpApiBuilder.toWebHandler,
    boundary: (api: any) => HttpApiBoundary.layer(api, { openapiPath }),
    withPage: (_: any, app: AnyLayer) => Layer.provideMerge(HttpApiSwagger.layer(), app)
  },
  HttpLayerRouter: {
    toWebHandler: HttpLayerRouter.toWebHandler,
    boundary: (api: any) => HttpApiBoundary.layerHttpRouter(api, { openapiPath }),
    withPage: (api: any, app: AnyLayer) =>
      Layer.merge(HttpApiSwagger.layerHttpLayerRouter({ api, path: "/docs" }), app)
  }
}

describe.each(Object.entries(servers))("on %s", (_, { boundary, toWebHandler, withPage }) => {
  /** Effect keeps the document of each API, so each test has its own. */
  const serve = (wire: (Boundary: any, Group: any, page: (app: any) => any) => any) => {
    const endpoint = HttpApiEndpoint.get("get", "/order").addError(NotYourOrder)
    const Api = HttpApi.make("shop")
      .add(HttpApiGroup.make("orders").add(endpoint))
      .pipe(HttpApiBoundary.govern)
    const Group = HttpApiBuilder.group(Api, "orders", (handlers) =>
      handlers.handle("get", () => Effect.fail(new NotYourOrder({ orderId: "o-17", ownerId: "u-1" })))
    )
    const app = wire(boundary(Api), Group, (inner) => withPage(Api, inner))
    const live = Layer.provideMerge(app, Layer.merge(HttpServer.layerContext, recorder().logging))
    const { dispose, handler } = (toWebHandler as typeof HttpApiBuilder.toWebHandler)(live as never)
    onTestFinished(dispose)
    return async (path: string) => {
      const text = await (await handler(new Request(`http://shop${path}`))).text()
      return [NotYourOrder.code, OrderNotFound.code].filter((code) => text.includes(code))
    }
  }

  it("a policy that is provided to everything reaches every document", async () => {
    const codesIn = serve((Boundary, Group, page) =>
      Layer.provideMerge(page(Layer.provide(Boundary, Group)), Policy)
    )
    for (const path of ["/order", openapiPath, "/docs"])
      expect(await codesIn(path)).toEqual([OrderNotFound.code])
  })

  it.each<[string, Parameters<typeof serve>[0]]>([
    ["merged beside", (Boundary, Group, page) => Layer.merge(page(Layer.provide(Boundary, Group)), Policy)],
    [
      "provided to the group",
      (Boundary, Group, page) => page(Layer.provide(Boundary, Layer.provide(Group, Policy)))
    ],
    [
      "made twice, for the group and the boundary",
      (Boundary, Group, page) =>
        page(Layer.provide(Boundary, [Layer.provide(Group, Policy), Governance.layer(options)]))
    ]
  ])("a policy that is %s decides the answer and the document, and no page shows more", async (_, wire) => {
    const codesIn = serve(wire)
    for (const path of ["/order", openapiPath]) expect(await codesIn(path)).toEqual([OrderNotFound.code])
    expect(await codesIn("/docs")).not.toContain(NotYourOrder.code)
  })

  it("refuses to start if the API's policy shows what a group's hides", async () => {
    const codesIn = serve((Boundary, Group) =>
      Layer.provide(Boundary, [Layer.provide(Group, Policy), Governance.layer({ service: "shop" })])
    )
    await expect(codesIn("/order")).rejects.toThrow("The policy of the group orders hides a reason")
  })
})
