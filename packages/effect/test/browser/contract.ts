/** What the page and the server share. */
import { Schema } from "effect"
import { HttpApi, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
import { Rpc, RpcGroup } from "effect/rpc"
import { Reason, Sensitivity } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import { RpcBoundary } from "faultline/rpc"

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  { orderId: Sensitivity.Public(Schema.String), card: Sensitivity.Confidential(Schema.String) },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`
  }
) {}

const order = { orderId: Schema.String }

export const Api = HttpApi.make("shop")
  .add(
    HttpApiGroup.make("orders").add(
      HttpApiEndpoint.post("pay", "/pay/:orderId", { params: order, error: CardDeclined })
    )
  )
  .pipe(HttpApiBoundary.govern)

export const Orders = RpcGroup.make(
  Rpc.make("Pay", { payload: order, error: RpcBoundary.errors(CardDeclined) })
).middleware(RpcBoundary.Middleware)
