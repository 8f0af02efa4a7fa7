import { Config, Effect, Layer, Schema } from "effect"
import { Governance } from "faultline"
import { Sealing } from "faultline/sealing"
import { NotYourOrder, OrderNotFound } from "./domain/errors.ts"

export const version = "1.0.0"

const options: Governance.Options = {
  service: "orders",
  version,
  policy: [{ code: NotYourOrder, as: OrderNotFound }]
}

/** The policy without keys. The `faultline` command reads it from this export. */
export const Policy = Governance.layer(options)

const Jwk = Schema.fromJsonString(Schema.Record(Schema.String, Schema.Unknown))
const publicKey = (name: string): Config.Config<typeof Jwk.Type | undefined> =>
  Config.withDefault(Config.schema(Jwk, name), undefined)

const keys = Config.all({
  owner: publicKey("ORDERS_OWNER_KEY"),
  confidential: publicKey("ORDERS_CONFIDENTIAL_KEY"),
  highlyConfidential: publicKey("ORDERS_HIGHLY_CONFIDENTIAL_KEY")
})

/** The policy, sealing confidential values to whichever public keys are configured. */
export const GovernanceLive = Layer.unwrap(
  Effect.map(keys, (found) =>
    Object.values(found).some(Boolean)
      ? Governance.layer({ ...options, sealing: Sealing.keys(found) })
      : Policy
  )
)
