import { expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { HttpRouter } from "effect/http"
import { Governance } from "faultline"
import { HttpBoundary } from "faultline/http"
import { onTestFinished } from "vitest"
import { declined, NotYourOrder, OrderNotFound } from "../../../shared/test/fixtures/httpReasons.ts"
import { recorder } from "./serve.ts"

const start = (app: Layer.Layer<never, any, any>) => {
  const { failures, layer } = recorder()
  const { dispose, handler } = HttpRouter.toWebHandler(Layer.provideMerge(app, layer) as Layer.Layer<never>)
  onTestFinished(dispose)
  const ask = async (path: string, method = "GET") => {
    const response = await handler(new Request(`http://localhost${path}`, { method }))
    const { instance: _, ...body } = (await response.json()) as any
    return { status: response.status, headers: Object.fromEntries(response.headers), body }
  }
  return { ask, failures }
}

const Policy = Governance.layer({ service: "orders", policy: [{ code: NotYourOrder, as: OrderNotFound }] })

const Routes = Layer.mergeAll(
  HttpRouter.add("GET", "/foreign", Effect.fail(new NotYourOrder({ orderId: "o-17", ownerId: "u-1" }))),
  HttpRouter.add("GET", "/missing", Effect.fail(new OrderNotFound({ orderId: "o-17" })))
)

const Tenant = HttpRouter.middleware((app) => Governance.withContext(app, { tenant: "t" }), { global: true })

it.each<[string, Layer.Layer<never, any, any>]>([
  ["to the routes alone", Routes.pipe(Layer.provide(Policy), Layer.provide(HttpBoundary.layer()))],
  ["in one list with the boundary", Routes.pipe(Layer.provide([HttpBoundary.layer(), Policy]))],
  ["to the boundary alone", Routes.pipe(Layer.provide(Layer.provide(HttpBoundary.layer(), Policy)))],
  ["beside the routes", Layer.merge(Layer.provide(Routes, HttpBoundary.layer()), Policy)],
  [
    "behind other middleware",
    Routes.pipe(Layer.provide([Policy, Tenant]), Layer.provide(HttpBoundary.layer()))
  ]
])("applies a policy that is provided %s", async (_, app) => {
  const { ask, failures } = start(app)
  expect(await ask("/foreign")).toEqual(await ask("/missing"))
  expect(failures()).toHaveLength(2)
})

const Shop = HttpRouter.add("GET", "/shop", Effect.fail(declined())).pipe(
  Layer.provide(HttpBoundary.layer({ typeBase: "/shop/" }))
)
const Admin = HttpRouter.add("GET", "/admin", Effect.fail(declined())).pipe(
  Layer.provide(HttpBoundary.layer({ typeBase: "/admin/", audience: () => "operator" }))
)

it.each([
  [Shop, Admin],
  [Admin, Shop]
])("keeps the options of two boundaries on one router apart (%#)", async (first, second) => {
  const { ask, failures } = start(Layer.merge(first, second))
  const [shop, admin, unknown] = await Promise.all([ask("/shop"), ask("/admin"), ask("/unknown")])
  expect([shop.body.type, shop.body.report]).toEqual(["/shop/billing.card_declined", undefined])
  expect(admin.body).toMatchObject({ type: "/admin/billing.card_declined", report: {} })
  expect([unknown.status, unknown.body.report]).toEqual([404, undefined])
  expect(failures()).toHaveLength(3)
  for (const path of ["/shop", "/admin"]) expect((await ask(path, "POST")).headers.allow).toBe("GET, HEAD")
})
