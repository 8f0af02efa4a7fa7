import { HttpLayerRouter } from "@effect/platform"
import { Rpc, RpcGroup, RpcSerialization, RpcServer } from "@effect/rpc"
import { Effect, Layer } from "effect"
import { Governance } from "faultline/v3"
import { RpcBoundary } from "faultline/v3/rpc"
import { expect, it, onTestFinished } from "vitest"
import { skipWait } from "../../../../test/support/skipWait.ts"
import { CardDeclined, declined } from "../../../shared/test/fixtures/httpReasons.ts"
import { post, recorder } from "../http/serve.ts"

const Orders = RpcGroup.make(Rpc.make("Pay", { error: RpcBoundary.errors(CardDeclined) })).middleware(
  RpcBoundary.Middleware
)

const shared = declined()
const Handlers = Orders.toLayer({ Pay: () => Effect.fail(shared) })
const Policy = Governance.layer({ service: "orders", policy: [{ code: CardDeclined, masked: true }] })
const Server = RpcBoundary.layerServer(Orders)

const pay = async (server: Layer.Layer<never, unknown, RpcServer.Protocol>) => {
  const { dispose, handler } = HttpLayerRouter.toWebHandler(
    server.pipe(
      Layer.provide(RpcServer.layerProtocolHttpRouter({ path: "/rpc" })),
      Layer.provideMerge(Layer.merge(RpcSerialization.layerJson, recorder().logging))
    )
  )
  onTestFinished(dispose)
  const call = post({ _tag: "Request", id: "1", tag: "Pay", headers: [] })
  return (await handler(new Request("http://localhost/rpc", call))).text()
}

it.each([
  ["in one list with the handlers", Layer.provide(Server, [Handlers, RpcBoundary.layer(), Policy])],
  ["to the handlers alone", Layer.provide(Server, [Layer.provide(Handlers, Policy), RpcBoundary.layer()])],
  ["to the middleware alone", Layer.provide(Server, [Handlers, Layer.provide(RpcBoundary.layer(), Policy)])]
] as const)("applies a policy that is provided %s", async (_, server) => {
  const answer = await pay(server)
  expect(answer).toContain('"code":"failed_precondition"')
  expect(answer).not.toContain("o-17")
})

it("answers as to the public when the audience function never ends", async () => {
  const answer = await pay(
    Layer.provide(Server, [Handlers, RpcBoundary.layer({ audience: () => (skipWait(2000), Effect.never) })])
  )
  expect(answer).toContain('"data":{"orderId":"o-17"}')
})
