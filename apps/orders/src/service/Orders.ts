/** The service layer: the shop's rules. It knows no protocol, and no status code. */
import { Context, Effect, Layer } from "effect"
import { Fault, Governance } from "faultline"
import { NotYourOrder, OrderNotFound, UnknownProduct } from "../domain/errors.ts"
import { type Card, type NewOrder, prices } from "../domain/Order.ts"
import { PaymentGateway } from "../gateway/PaymentGateway.ts"
import { OrderRepository } from "../repository/OrderRepository.ts"
import { Caller } from "./Caller.ts"

const make = Effect.gen(function* () {
  const repository = yield* OrderRepository
  const gateway = yield* PaymentGateway

  const ownOrder = Effect.fnUntraced(function* (orderId: string) {
    const caller = yield* Caller
    const order = yield* Fault.fromOption(
      yield* repository.find(orderId),
      () => new OrderNotFound({ orderId })
    )
    if (order.customer !== caller.customer)
      return yield* new NotYourOrder({ orderId, belongsTo: order.customer })
    // The token and the order are both checked. From here on, a failure shows its Private fields too.
    if (caller.inPerson) yield* Governance.grant("owner")
    return order
  })

  const place = ({ quantity, reference, sku }: NewOrder) =>
    Effect.gen(function* () {
      const { customer } = yield* Caller
      const price = prices.get(sku)
      if (price === undefined) return yield* new UnknownProduct({ sku })
      return yield* repository.insert({ customer, reference, sku, quantity, cents: price * quantity })
    }).pipe(Fault.doing("place order", { sku, quantity }), Fault.governed)

  const show = (orderId: string) => ownOrder(orderId).pipe(Fault.doing("show order"), Fault.governed)

  const pay = (orderId: string, card: Card) =>
    Effect.gen(function* () {
      const order = yield* ownOrder(orderId)
      if (order.chargeId !== null) return order
      const chargeId = yield* gateway.charge(order, card)
      yield* repository.markPaid(orderId, chargeId)
      return { ...order, chargeId }
    }).pipe(Fault.doing("pay order", { orderId }), Fault.governed)

  const receipt = (orderId: string) =>
    ownOrder(orderId).pipe(
      // A bug, left in to show what a crash looks like: an unpaid order has no charge.
      Effect.map((order) => `${order.quantity} × ${order.sku}, paid with ${order.chargeId!.toUpperCase()}`),
      Fault.doing("print receipt", { orderId }),
      Fault.governed
    )

  return { place, show, pay, receipt }
})

export class Orders extends Context.Service<Orders>()("orders/Orders", { make }) {
  static readonly layer = Layer.effect(this, make).pipe(
    Layer.provideMerge(OrderRepository.layer),
    Layer.provide(PaymentGateway.layer)
  )
}
