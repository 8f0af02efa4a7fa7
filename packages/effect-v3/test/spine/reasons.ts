import { Cause, Effect, Exit, type Layer, Schema } from "effect"
import { Reason, Report, Sensitivity } from "faultline/v3"

const { Confidential, Private, Public } = Sensitivity

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  {
    orderId: Public(Schema.String),
    last4: Private(Schema.String),
    gatewayCode: Schema.String,
    cardNumber: Confidential(Schema.String)
  },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`
  }
) {}

export const secret = "CANARY-7Qx2"

export const card = { orderId: "o-17", last4: "4242", gatewayCode: "do_not_honor", cardNumber: secret }

export const declined = () => new CardDeclined(card)

export const causeOf = async (
  effect: Effect.Effect<unknown, unknown>,
  layer?: Layer.Layer<never, unknown>
) => {
  const exit = await Effect.runPromiseExit(layer ? Effect.provide(effect, layer) : effect)
  return Exit.isFailure(exit) ? exit.cause : Cause.empty
}

export const chains = (failure: unknown) => Report.snapshot(Report.from(failure)).failures ?? []

export const everything = (failure: unknown) =>
  Report.render(Report.from(failure), { detail: "debug" }) +
  JSON.stringify(Report.snapshot(Report.from(failure)))

export const spansOf = (link: Report.Link | undefined) => link?.spans?.map(({ name }) => name)
