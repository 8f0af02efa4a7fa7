/** The HTTP edge. Each endpoint's list of reasons drives its answers and the OpenAPI document. */
import { Effect, Layer, Redacted, Schema } from "effect"
import {
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiMiddleware,
  HttpApiSchema,
  HttpApiSecurity,
  OpenApi
} from "effect/http-api"
import { Reasons } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import * as Errors from "../domain/errors.ts"
import { Card, NewOrder, Order } from "../domain/Order.ts"
import { version } from "../governance.ts"
import { type Caller, signedIn } from "../service/Caller.ts"
import { Orders } from "../service/Orders.ts"

class Authentication extends HttpApiMiddleware.Service<Authentication, { provides: Caller }>()(
  "orders/http/Authentication",
  { security: { bearer: HttpApiSecurity.bearer }, error: Reasons.Unauthenticated }
) {}

const params = { id: Schema.String }
const store = [Errors.StoreBusy, Errors.StoreFailed] as const
const lookup = [Errors.OrderNotFound, Errors.NotYourOrder, ...store] as const

const OrdersGroup = HttpApiGroup.make("orders")
  .add(
    HttpApiEndpoint.post("place", "/orders", {
      payload: NewOrder,
      success: Order.pipe(HttpApiSchema.status(201)),
      error: [Errors.DuplicateOrder, Errors.UnknownProduct, ...store]
    }),
    HttpApiEndpoint.get("show", "/orders/:id", { params, success: Order, error: lookup }),
    HttpApiEndpoint.post("pay", "/orders/:id/pay", {
      params,
      payload: Card,
      success: Order,
      error: [Errors.CardDeclined, Errors.GatewayDown, ...lookup]
    }),
    HttpApiEndpoint.get("receipt", "/orders/:id/receipt", { params, success: Schema.String, error: lookup })
  )
  .middleware(Authentication)

export const Api = HttpApi.make("orders")
  .add(OrdersGroup)
  .annotateMerge(OpenApi.annotations({ title: "Orders", version }))
  .pipe(HttpApiBoundary.govern)

const Handlers = HttpApiBuilder.group(Api, "orders", (handlers) =>
  Effect.map(Orders, (orders) =>
    handlers.handleAll({
      place: ({ payload }) => orders.place(payload),
      show: ({ params }) => orders.show(params.id),
      pay: ({ params, payload }) => orders.pay(params.id, payload),
      receipt: ({ params }) => orders.receipt(params.id)
    })
  )
)

const AuthenticationLive = Layer.succeed(Authentication, {
  bearer: (request, { credential }) => signedIn(request, Redacted.value(credential))
})

export const HttpRoutes = HttpApiBoundary.layer(Api, { openapiPath: "/openapi.json" }).pipe(
  Layer.provide(Handlers),
  Layer.provide(AuthenticationLive)
)
