/** The MCP edge: the same service and the same reasons, for a customer's AI assistant. */
import { Effect, Layer, Logger, Schema } from "effect"
import { McpProtocol, McpSchema, McpServer, Tool, Toolkit } from "effect/ai"
import { ToolBoundary } from "faultline/ai"
import * as Errors from "../domain/errors.ts"
import { Card, NewOrder, Order } from "../domain/Order.ts"
import { version } from "../governance.ts"
import { Caller } from "../service/Caller.ts"
import { Orders } from "../service/Orders.ts"

const store = [Errors.StoreBusy, Errors.StoreFailed] as const
const lookup = [Errors.OrderNotFound, Errors.NotYourOrder, ...store] as const

const Tools = ToolBoundary.govern(
  Toolkit.make(
    Tool.make("place_order", {
      description: "Place an order. Each reference can be used once.",
      parameters: NewOrder,
      success: Order,
      failure: Schema.Union([Errors.DuplicateOrder, Errors.UnknownProduct, ...store])
    }),
    Tool.make("show_order", {
      description: "Show an order.",
      parameters: Schema.Struct({ id: Schema.String }),
      success: Order,
      failure: Schema.Union(lookup)
    }).annotate(Tool.Readonly, true),
    Tool.make("pay_order", {
      description: "Pay an order with a card.",
      parameters: Schema.Struct({ id: Schema.String, card: Card }),
      success: Order,
      failure: Schema.Union([Errors.CardDeclined, Errors.GatewayDown, ...lookup])
    })
  )
)

const Server = McpServer.layerStdio({
  name: "orders",
  version,
  protocols: [McpProtocol.v2026_07_28, McpProtocol.v2025_11_25, McpProtocol.v2025_06_18]
})

/** Serves one customer's assistant on stdin and stdout, until stdin ends. The log goes to stderr. */
export const serveMcp = (customer: string) =>
  Effect.gen(function* () {
    const orders = yield* Orders
    // An assistant is a third party's app, so it is never granted `owner`.
    const asAssistant = Effect.provideService(Caller, { customer, inPerson: false })
    const Handlers = Tools.toLayer({
      place_order: (order) => asAssistant(orders.place(order)),
      show_order: ({ id }) => asAssistant(orders.show(id)),
      pay_order: ({ card, id }) => asAssistant(orders.pay(id, card))
    })
    const Receipt = ToolBoundary.resource`orders://receipts/${McpSchema.param("id", Schema.String)}`({
      name: "receipt",
      content: (_uri, id) => asAssistant(orders.receipt(id))
    })
    // The server stops the fiber that built it when stdin ends, so it is not built beside another layer.
    return yield* Layer.merge(McpServer.toolkit(Tools), Receipt).pipe(
      Layer.provide(Handlers),
      Layer.provide(Server),
      Layer.launch
    )
  }).pipe(Effect.provide([Orders.layer, Logger.layer([Logger.withConsoleError(Logger.formatJson)])]))
