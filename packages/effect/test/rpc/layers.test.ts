import { expect, it } from "@effect/vitest"
import { Effect, Layer, Logger } from "effect"
import { Rpc, RpcGroup, type RpcServer } from "effect/rpc"
import { Governance } from "faultline"
import { RpcBoundary } from "faultline/rpc"
import { skipWait } from "../../../../test/support/skipWait.ts"
import { CardDeclined, declined, post, serve } from "./orders.ts"

const Orders = RpcGroup.make(Rpc.make("Pay", { error: RpcBoundary.errors(CardDeclined) })).middleware(
  RpcBoundary.Middleware
)

const shared = declined()
const Handlers = Orders.toLayer({ Pay: () => Effect.fail(shared) })
const Policy = Governance.layer({ service: "orders", policy: [{ code: CardDeclined, masked: true }] })
const Server = RpcBoundary.layerServer(Orders)

const pay = (server: Layer.Layer<never, unknown, RpcServer.Protocol>) =>
  serve(server, "http").pipe(
    Effect.flatMap(({ url }) =>
      post(url, { _tag: "Request", id: "1", tag: "Pay", payload: null, headers: [] })
    ),
    Effect.provide(Logger.layer([]))
  )

it.live.each([
  ["in one list with the handlers", Layer.provide(Server, [Handlers, RpcBoundary.layer(), Policy])],
  ["to the handlers alone", Layer.provide(Server, [Layer.provide(Handlers, Policy), RpcBoundary.layer()])],
  ["to the middleware alone", Layer.provide(Server, [Handlers, Layer.provide(RpcBoundary.layer(), Policy)])]
] as const)("applies a policy that is provided %s", ([, server]) =>
  Effect.gen(function* () {
    const answer = yield* pay(server)
    expect(answer).toContain('"code":"failed_precondition"')
    expect(answer).not.toContain("o-17")
  })
)

it.live("answers as to the public when the audience function never ends", () =>
  Effect.gen(function* () {
    const answer = yield* pay(
      Layer.provide(Server, [Handlers, RpcBoundary.layer({ audience: () => (skipWait(2000), Effect.never) })])
    )
    expect(answer).toContain('"data":{"orderId":"o-17","cents":1250}')
  })
)
