import { Effect, Layer } from "effect"
import { HttpRouter, HttpServer, HttpServerResponse } from "effect/http"
import {
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiScalar,
  HttpApiSwagger,
  OpenApi
} from "effect/http-api"
import { Governance } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import { describe, expect, it, onTestFinished } from "vitest"
import { NotYourOrder, OrderNotFound } from "../../../shared/test/fixtures/httpReasons.ts"
import { recorder } from "../http/serve.ts"

const Policy = Governance.layer({ service: "shop", policy: [{ code: NotYourOrder, as: OrderNotFound }] })

/** Effect keeps the document of each API, so each test has its own. */
const make = (finish = (api: any) => api) => {
  const get = HttpApiEndpoint.get("get", "/order", { error: NotYourOrder })
  const governed = HttpApi.make("shop").add(HttpApiGroup.make("orders").add(get)).pipe(HttpApiBoundary.govern)
  const Api: typeof governed = finish(governed)
  const Group = HttpApiBuilder.group(Api, "orders", (handlers) => handlers.handle("get", () => Effect.void))
  const Boundary = HttpApiBoundary.layer(Api, { openapiPath: "/openapi.json" })
  const Pages = Layer.merge(HttpApiSwagger.layer(Api), HttpApiScalar.layerCdn(Api, { path: "/scalar" }))
  return { Api, Boundary, Group, Pages }
}

const serve = (app: Layer.Layer<never, any, any>) => {
  const log = recorder()
  const live = Layer.provideMerge(app, [HttpServer.layerServices, log.layer]) as unknown as Layer.Layer<never>
  const { dispose, handler } = HttpRouter.toWebHandler(live, { disableLogger: true })
  onTestFinished(dispose)
  return {
    log,
    dispose,
    get: async (path: string) => (await handler(new Request(`http://shop${path}`))).text()
  }
}

const expectPolicy = (text: string) =>
  expect([NotYourOrder.code, OrderNotFound.code].map((code) => text.includes(code))).toEqual([false, true])

describe("every document follows a policy that is", () => {
  type Wiring = (parts: ReturnType<typeof make>) => Layer.Layer<never, any, any>
  it.each<[string, Wiring]>([
    [
      "provided to everything",
      (it) => Layer.merge(Layer.provide(it.Boundary, it.Group), it.Pages).pipe(Layer.provideMerge(Policy))
    ],
    [
      "merged beside the routes",
      (it) => Layer.mergeAll(Layer.provide(it.Boundary, it.Group), it.Pages, Policy)
    ],
    [
      "provided to the boundary",
      (it) => Layer.merge(Layer.provide(it.Boundary, [it.Group, Policy]), it.Pages)
    ],
    [
      "provided to the group",
      (it) => Layer.merge(Layer.provide(it.Boundary, Layer.provide(it.Group, Policy)), it.Pages)
    ]
  ])("%s", async (_, wire) => {
    const { get } = serve(wire(make()))
    for (const path of ["/openapi.json", "/docs", "/scalar"]) expectPolicy(await get(path))
  })
})

it("keeps a prefix and a title that were added after govern", async () => {
  const { Boundary, Group, Pages } = make((api) => api.prefix("/v2").annotate(OpenApi.Title, "Shop Two"))
  const page = await serve(Layer.mergeAll(Layer.provide(Boundary, Group), Pages, Policy)).get("/scalar")
  expectPolicy(page)
  expect(["/v2/order", "Shop Two"].filter((part) => !page.includes(part))).toEqual([])
})

it("forgets a group's policy when its layer closes", async () => {
  const { Api, Boundary, Group } = make()
  const { dispose, get } = serve(Layer.provide(Boundary, Layer.provide(Group, Policy)))
  await get("/order")
  await dispose()
  expect(JSON.stringify(OpenApi.fromApi(Api))).toContain(NotYourOrder.code)
})

it("refuses to send a document that was made before the policy was known, and logs the fix", async () => {
  const { Api, Boundary, Group, Pages } = make()
  const Own = HttpRouter.add("GET", "/own.json", HttpServerResponse.jsonUnsafe(OpenApi.fromApi(Api)))
  const { get, log } = serve(Layer.mergeAll(Layer.provide(Boundary, Group), Pages, Own, Policy))
  for (const path of ["/own.json", "/docs"])
    expect(JSON.parse(await get(path))).toMatchObject({ status: 500 })
  expect(JSON.stringify(log.logs.map(({ text }) => text))).toContain("HttpApiBoundary.describe(Api)")
  expectPolicy(await get("/openapi.json"))
})
