import { expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
import { Governance } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import { onTestFinished } from "vitest"
import { NotYourOrder, OrderNotFound } from "../../../shared/test/fixtures/httpReasons.ts"
import { recorder } from "../http/serve.ts"

const shared = new NotYourOrder({ orderId: "o-17", ownerId: "u-1" })
const Policy = Governance.layer({ service: "orders", policy: [{ code: NotYourOrder, as: OrderNotFound }] })

const make = (name: string, options?: HttpApiBoundary.Options) => {
  const get = HttpApiEndpoint.get("get", `/${name}`, { error: NotYourOrder })
  const Api = HttpApi.make(name).add(HttpApiGroup.make(name).add(get)).pipe(HttpApiBoundary.govern)
  const Group = HttpApiBuilder.group(Api, name, (handlers) =>
    handlers.handle("get", () => Effect.fail(shared))
  )
  return { Group, Boundary: HttpApiBoundary.layer(Api, options) }
}

const ask = async (app: Layer.Layer<never, any, any>, path: string) => {
  const live = Layer.provideMerge(app, [
    HttpServer.layerServices,
    recorder().layer
  ]) as unknown as Layer.Layer<never>
  const { dispose, handler } = HttpRouter.toWebHandler(live)
  onTestFinished(dispose)
  return (await handler(new Request(`http://localhost${path}`))).json()
}

const shop = make("shop")
const admin = make("admin", { audience: () => "operator" })

it.each([
  ["in one list with the groups", Layer.provide(shop.Boundary, [shop.Group, Policy])],
  ["to the groups alone", Layer.provide(shop.Boundary, Layer.provide(shop.Group, Policy))]
] as const)("applies a policy that is provided %s", async (_, app) => {
  expect(await ask(app, "/shop")).toMatchObject({ status: 404, code: "orders.not_found" })
})

it("keeps the audience of one API from another on the same router", async () => {
  const app = Layer.merge(
    Layer.provide(shop.Boundary, shop.Group),
    Layer.provide(admin.Boundary, admin.Group)
  )
  expect(await ask(app, "/shop")).not.toHaveProperty("report")
  expect(await ask(app, "/admin")).toHaveProperty("report")
})
