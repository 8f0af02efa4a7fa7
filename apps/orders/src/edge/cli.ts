/** The command-line edge, for the shop's staff. It works on the database, so it needs no token. */
import { Console, Effect, type Layer, Logger, Option } from "effect"
import { Argument, Command, Flag } from "effect/cli"
import { Card, NewOrder } from "../domain/Order.ts"
import { cards } from "../gateway/sandbox.ts"
import { importOrders } from "../import/importOrders.ts"
import { progress, summaryText } from "../import/present.ts"
import { Caller } from "../service/Caller.ts"
import { Orders } from "../service/Orders.ts"
import { serve } from "./server.ts"

const curlLines = (url: string): string => {
  const post = (path: string, body: object): string =>
    `curl ${url}${path} -H 'authorization: Bearer ada-token' \\\n    -H 'content-type: application/json' -d '${JSON.stringify(body)}'`
  return [
    `orders is listening on ${url}, and logs to stdout. Try:\n`,
    post("/orders", { reference: "first", sku: "pen", quantity: 2 }),
    post("/orders/o-1/pay", { number: cards.declined, holder: "Ada Lovelace" }),
    `curl ${url}/orders/o-1 -H 'authorization: Bearer bob-token'`,
    `curl -L ${url}/problems/billing.card_declined`,
    `curl ${url}/openapi.json\n`
  ].join("\n  ")
}

const serveCommand = Command.make(
  "serve",
  {
    port: Flag.Int("port").pipe(
      Flag.filter(
        (port) => port >= 0 && port <= 65_535,
        () => "a port from 0 to 65535"
      ),
      Flag.withDefault(3000),
      Flag.withDescription("The port on 127.0.0.1. The default is 3000; 0 picks a free one")
    )
  },
  ({ port }) =>
    serve(port).pipe(
      Effect.flatMap((url) => Console.error(curlLines(url))),
      Effect.andThen(Effect.never),
      Effect.scoped,
      Effect.provide(Logger.layer([Logger.consoleJson]))
    )
).pipe(Command.withDescription("Serve HTTP and RPC"))

const customer = Flag.String("customer").pipe(
  Flag.withDefault("ada"),
  Flag.withDescription("Whom to act for. The default is ada")
)
const id = Argument.String("order")

/** Calls the service for a customer, and prints its result. */
const run = <E>(
  customer: string,
  call: (orders: Orders["Service"]) => Effect.Effect<unknown, E, Caller>
): Effect.Effect<void, E | Layer.Error<typeof Orders.layer>> =>
  Orders.use(call).pipe(
    Effect.flatMap((result) => Console.log(JSON.stringify(result))),
    Effect.provideService(Caller, { customer, inPerson: false }),
    Effect.provide(Orders.layer)
  )

const place = Command.make(
  "place",
  {
    customer,
    reference: Argument.String("reference").pipe(Argument.withSchema(NewOrder.fields.reference)),
    sku: Argument.String("sku"),
    quantity: Argument.Int("quantity").pipe(Argument.withSchema(NewOrder.fields.quantity))
  },
  ({ customer, ...order }) => run(customer, (orders) => orders.place(order))
).pipe(Command.withDescription("Place an order"))

const show = Command.make("show", { customer, id }, ({ customer, id }) =>
  run(customer, (orders) => orders.show(id))
).pipe(Command.withDescription("Show an order"))

const pay = Command.make(
  "pay",
  {
    customer,
    id,
    number: Flag.String("card").pipe(
      Flag.withSchema(Card.fields.number),
      Flag.withDescription("A test card's number")
    ),
    holder: Flag.String("holder").pipe(Flag.withDescription("The name on the card"))
  },
  ({ customer, id, ...card }) => run(customer, (orders) => orders.pay(id, card))
).pipe(Command.withDescription("Pay an order"))

const receipt = Command.make("receipt", { customer, id }, ({ customer, id }) =>
  run(customer, (orders) => orders.receipt(id))
).pipe(Command.withDescription("Print a receipt. It crashes on an unpaid order, on purpose"))

// Loaded on demand, so that the other commands start without Effect's AI modules.
const mcp = Command.make("mcp", { customer }, ({ customer }) =>
  Effect.flatMap(
    Effect.promise(() => import("./mcp.ts")),
    ({ serveMcp }) => serveMcp(customer)
  )
).pipe(Command.withDescription("Serve tools to an AI assistant, by MCP on stdin and stdout"))

const importCommand = Command.make(
  "import",
  {
    file: Argument.String("file").pipe(
      Argument.withDescription("CSV or NDJSON with customer, reference, sku and quantity")
    ),
    rejects: Flag.String("rejects").pipe(
      Flag.optional,
      Flag.withDescription("A new file for the bad rows. The default is <file>.rejects.ndjson")
    )
  },
  Effect.fnUntraced(function* ({ file, rejects: chosen }) {
    const rejects = Option.getOrElse(chosen, () => `${file}.rejects.ndjson`)
    const summary = yield* importOrders({ file, rejects, onProgress: progress.show }).pipe(
      Effect.ensuring(progress.clear)
    )
    yield* Console.log(summaryText(summary, rejects))
  }, Effect.provide(Orders.layer))
).pipe(Command.withDescription("Import orders, and set the bad rows aside"))

export const cli = Command.make("orders").pipe(
  Command.withDescription("A small shop, whose failures Faultline governs"),
  Command.withSubcommands([serveCommand, mcp, place, show, pay, receipt, importCommand])
)
