import { Schema } from "effect"
import { Reason, Sensitivity } from "faultline"

const { Confidential, Private, PrivateConfidential, Public } = Sensitivity

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  {
    orderId: Public(Schema.String),
    at: Public(Schema.Date),
    last4: Private(Schema.String),
    holder: PrivateConfidential(Schema.String),
    gatewayCode: Schema.String,
    card: Confidential(Schema.String)
  },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`,
    hints: ["Try another card."]
  }
) {}

export const declined = (orderId = "o-17") =>
  new CardDeclined({
    orderId,
    at: new Date(5),
    last4: "last-4242",
    holder: "CANARY-holder",
    gatewayCode: "do_not_honor",
    card: "CANARY-card"
  })

export class LedgerDown extends Reason.TaggedError<LedgerDown>()(
  "LedgerDown",
  { shard: Schema.Number, key: Confidential(Schema.String) },
  { code: "ledger.down", kind: "unavailable", title: "The ledger is down", retryAfter: "3 seconds" }
) {}

export class NoAccount extends Reason.TaggedError<NoAccount>()(
  "NoAccount",
  { id: Public(Schema.String) },
  { code: "ledger.no_account", kind: "not_found", title: "No such account" }
) {}

export class NotYours extends Reason.TaggedError<NotYours>()(
  "NotYours",
  { id: Public(Schema.String), owner: Schema.String },
  { code: "ledger.not_yours", kind: "permission_denied", title: "The account is another's" }
) {}
