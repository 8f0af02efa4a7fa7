import { Layer, Logger, Schema } from "effect"
import { HttpApiError } from "effect/http-api"
import { Governance, Reason, Sensitivity } from "faultline"
import { sink } from "./measure.ts"

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  { orderId: Sensitivity.Public(Schema.String), gatewayCode: Schema.String },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`
  }
) {}

export class GatewayDown extends Reason.TaggedError<GatewayDown>()(
  "GatewayDown",
  { host: Schema.String },
  { code: "billing.gateway_down", kind: "unavailable", title: "The gateway did not answer" }
) {}

export class DeclinedProblem extends HttpApiError.Problem<DeclinedProblem>()(
  "DeclinedProblem",
  { type: "/problems/billing.card_declined", status: 422, title: "The card was declined" },
  { orderId: Schema.String }
) {}

export const governed = (
  ...loggers: Array<Logger.Logger<unknown, unknown>>
): Layer.Layer<never, Governance.InvalidOptions> =>
  Layer.merge(Governance.layer({ service: "bench" }), Logger.layer(loggers))

/** Effect's own JSON format. The line is not written anywhere, so no disk or pipe hides the cost. */
export const jsonLogger: Logger.Logger<unknown, unknown> = Logger.map(
  Logger.formatJson,
  (line) => (sink.last = line)
)
