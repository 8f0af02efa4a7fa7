import { Schema } from "effect"

const Name = Schema.String.check(Schema.isBetweenLength(1, 64))

/** `reference` is the customer's own name for the order. Each customer can use one only once. */
export const NewOrder = Schema.Struct({
  reference: Name,
  sku: Name,
  quantity: Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: 99 }))
}).annotate({ identifier: "NewOrder" })
export type NewOrder = typeof NewOrder.Type

export const Order = Schema.Struct({
  id: Schema.String,
  customer: Name,
  ...NewOrder.fields,
  cents: Schema.Int,
  chargeId: Schema.NullOr(Schema.String)
}).annotate({ identifier: "Order" })
export type Order = typeof Order.Type

export const Card = Schema.Struct({
  number: Schema.String.check(Schema.isPattern(/^\d{12,19}$/, { expected: "12 to 19 digits" })),
  holder: Name
}).annotate({ identifier: "Card" })
export type Card = typeof Card.Type

/** The price of each product, in cents. */
export const prices: ReadonlyMap<string, number> = new Map([
  ["pen", 450],
  ["ink", 1200],
  ["notebook", 900]
])
