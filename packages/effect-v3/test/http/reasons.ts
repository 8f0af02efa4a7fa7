import { Schema } from "effect"
import { Reason, Sensitivity } from "faultline/v3"

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  {
    orderId: Sensitivity.Public(Schema.String),
    last4: Sensitivity.Private(Schema.String),
    gatewayCode: Schema.String,
    cardNumber: Sensitivity.Confidential(Schema.String)
  },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`,
    hints: ["Try another card."]
  }
) {}

export const declined = () =>
  new CardDeclined({ orderId: "o-17", last4: "9876", gatewayCode: "do_not_honor", cardNumber: "CANARY" })

export class OutOfStock extends Reason.TaggedError<OutOfStock>()(
  "OutOfStock",
  { restock: Sensitivity.Public(Schema.Date) },
  { code: "orders.out_of_stock", kind: "failed_precondition", title: "Out of stock" }
) {}

export class OrderNotFound extends Reason.TaggedError<OrderNotFound>()(
  "OrderNotFound",
  { orderId: Sensitivity.Public(Schema.String) },
  { code: "orders.not_found", kind: "not_found", title: "No such order" }
) {}

export class NotYourOrder extends Reason.TaggedError<NotYourOrder>()(
  "NotYourOrder",
  { orderId: Sensitivity.Public(Schema.String), ownerId: Schema.String },
  { code: "orders.not_yours", kind: "permission_denied", title: "Not your order" }
) {}

export class GatewayDown extends Reason.TaggedError<GatewayDown>()(
  "GatewayDown",
  { gatewayHost: Schema.String },
  {
    code: "billing.gateway_down",
    kind: "unavailable",
    title: "The gateway is down",
    retryAfter: "1500 millis"
  }
) {}
