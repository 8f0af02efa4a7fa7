/** The RPC edge: the same service and the same reasons, for Effect clients. */
import { Effect, Layer, Schema } from "effect"
import { Rpc, RpcGroup, RpcMiddleware, RpcSerialization, RpcServer } from "effect/rpc"
import { Reasons } from "faultline"
import { RpcBoundary } from "faultline/rpc"
import * as Errors from "../domain/errors.ts"
import { Card, NewOrder, Order } from "../domain/Order.ts"
import { type Caller, signedIn } from "../service/Caller.ts"
import { Orders } from "../service/Orders.ts"

class Authentication extends RpcMiddleware.Service<Authentication, { provides: Caller }>()(
  "orders/rpc/Authentication",
  { error: RpcBoundary.errors(Reasons.Unauthenticated) }
) {}

const store = [Errors.StoreBusy, Errors.StoreFailed] as const
const lookup = [Errors.OrderNotFound, Errors.NotYourOrder, ...store] as const

export const OrdersRpc = RpcGroup.make(
  Rpc.make("Place", {
    payload: NewOrder,
    success: Order,
    error: RpcBoundary.errors(Errors.DuplicateOrder, Errors.UnknownProduct, ...store)
  }),
  Rpc.make("Show", { payload: { id: Schema.String }, success: Order, error: RpcBoundary.errors(...lookup) }),
  Rpc.make("Pay", {
    payload: { id: Schema.String, card: Card },
    success: Order,
    error: RpcBoundary.errors(Errors.CardDeclined, Errors.GatewayDown, ...lookup)
  })
)
  .middleware(Authentication)
  .middleware(RpcBoundary.Middleware) // Last, so that it is outermost.

const Handlers = OrdersRpc.toLayer(
  Effect.map(Orders, (orders) =>
    OrdersRpc.of({
      Place: (order) => orders.place(order),
      Show: ({ id }) => orders.show(id),
      Pay: ({ card, id }) => orders.pay(id, card)
    })
  )
)

const AuthenticationLive = Layer.succeed(Authentication, (call, { headers }) =>
  signedIn(call, /^Bearer (.+)$/i.exec(headers["authorization"] ?? "")?.[1] ?? "")
)

export const RpcRoutes = RpcBoundary.layerServer(OrdersRpc).pipe(
  Layer.provide([
    Handlers,
    AuthenticationLive,
    RpcBoundary.layer(),
    RpcServer.layerProtocolHttp({ path: "/rpc" })
  ]),
  Layer.provide(RpcSerialization.layerNdjson)
)
