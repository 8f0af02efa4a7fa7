/** The gateway's client: its answers and its outages get their identity here. */
import { NodeHttpClient } from "@effect/platform-node"
import { Config, Context, Effect, Layer, Option, Schema } from "effect"
import { HttpBody, HttpClient, HttpClientResponse } from "effect/http"
import { Fault } from "faultline"
import { Remote } from "faultline/remote"
import { CardDeclined, GatewayDown } from "../domain/errors.ts"
import type { Card, Order } from "../domain/Order.ts"
import { listen, sandbox } from "./sandbox.ts"

const Charge = Schema.Struct({ id: Schema.String })

const isDecline = Schema.is(
  Schema.Struct({
    status: Schema.Literal(402),
    data: Schema.Struct({ decline: Schema.String, fraud: Schema.String })
  })
)

export class PaymentGateway extends Context.Service<
  PaymentGateway,
  {
    /** Gives the charge's id. The gateway charges an order once, so this is safe to repeat. */
    charge(order: Order, card: Card): Effect.Effect<string, CardDeclined | GatewayDown>
  }
>()("orders/PaymentGateway") {
  static readonly layer = Layer.effect(
    this,
    Effect.gen(function* () {
      const client = yield* HttpClient.HttpClient
      const configured = yield* Config.option(Config.URL("ORDERS_GATEWAY"))
      const base = Option.isSome(configured) ? configured.value : (yield* listen(sandbox)).url

      return PaymentGateway.of({
        charge: ({ cents, id: orderId }, card) =>
          client
            .post(new URL("charges", base), { body: HttpBody.jsonUnsafe({ orderId, cents, ...card }) })
            .pipe(
              Remote.errors([]),
              Effect.flatMap(HttpClientResponse.schemaBodyJson(Charge)),
              Effect.map(({ id }) => id),
              Effect.timeout("5 seconds"),
              Fault.convert({
                RemoteError: ({ remote }) =>
                  isDecline(remote)
                    ? new CardDeclined({
                        orderId,
                        last4: card.number.slice(-4),
                        holder: card.holder,
                        declineCode: remote.data.decline,
                        cardNumber: card.number,
                        fraudCheck: remote.data.fraud
                      })
                    : new GatewayDown()
              }),
              Fault.intoAs(() => new GatewayDown()),
              Fault.doing("charge card", { cents })
            )
      })
    })
  ).pipe(Layer.provide(NodeHttpClient.layerNodeHttp))
}
