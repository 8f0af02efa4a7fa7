/** Every way in which the service can fail. The edges, the lock file and /problems/ all follow from it. */
import { Schema } from "effect"
import { Reason, Sensitivity } from "faultline"

const { Confidential, HighlyConfidential, Private, PrivateConfidential, Public } = Sensitivity

export class OrderNotFound extends Reason.TaggedError<OrderNotFound>()(
  "OrderNotFound",
  { orderId: Public(Schema.String) },
  {
    code: "orders.not_found",
    kind: "not_found",
    title: "The order was not found",
    message: ({ orderId }) => `There is no order ${orderId}`
  }
) {}

/** The policy shows this as `OrderNotFound`, so only operators learn that the order exists. */
export class NotYourOrder extends Reason.TaggedError<NotYourOrder>()(
  "NotYourOrder",
  { orderId: Public(Schema.String), belongsTo: Schema.String },
  { code: "orders.not_yours", kind: "permission_denied", title: "The order belongs to someone else" }
) {}

export class DuplicateOrder extends Reason.TaggedError<DuplicateOrder>()(
  "DuplicateOrder",
  { reference: Public(Schema.String) },
  {
    code: "orders.duplicate",
    kind: "already_exists",
    title: "The order was placed before",
    message: ({ reference }) => `The reference ${reference} is taken`,
    description: "A customer can use each reference once, so that a repeated request places no second order."
  }
) {}

export class UnknownProduct extends Reason.TaggedError<UnknownProduct>()(
  "UnknownProduct",
  { sku: Public(Schema.String) },
  {
    code: "orders.unknown_product",
    kind: "failed_precondition",
    title: "The product is not for sale",
    message: ({ sku }) => `There is no product ${sku}`
  }
) {}

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  {
    orderId: Public(Schema.String),
    last4: Private(Schema.String),
    holder: PrivateConfidential(Schema.String),
    declineCode: Schema.String, // No label: Internal.
    cardNumber: Confidential(Schema.String),
    fraudCheck: HighlyConfidential(Schema.String)
  },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    status: 402,
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`,
    hints: ["Try another card."],
    description: "The card's issuer refused the payment. Nothing was charged, and the order is still open."
  }
) {}

// Callers get a mask for the kinds below: a status, retry advice and an incident id.

export class GatewayDown extends Reason.TaggedError<GatewayDown>()(
  "GatewayDown",
  {},
  {
    code: "billing.gateway_down",
    kind: "unavailable",
    title: "The payment gateway gave no usable answer",
    retryAfter: "5 seconds"
  }
) {}

export class StoreBusy extends Reason.TaggedError<StoreBusy>()(
  "StoreBusy",
  {},
  { code: "store.busy", kind: "unavailable", title: "The database is busy", retryAfter: "1 second" }
) {}

export class StoreFailed extends Reason.TaggedError<StoreFailed>()(
  "StoreFailed",
  {},
  { code: "store.failed", kind: "io", title: "The database failed" }
) {}

export type StoreError = StoreBusy | StoreFailed
