import { Effect, Schema } from "effect"
import { Attachment, Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline"
import { combine } from "../fixtures/answers.ts"

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  {
    orderId: Sensitivity.Public(Schema.String),
    last4: Sensitivity.Private(Schema.String),
    gatewayCode: Schema.String,
    cardNumber: Sensitivity.Confidential(Schema.String)
  },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`,
    hints: ["Try another card."],
    help: "https://example.com/errors/card-declined"
  }
) {}

export const declined = () =>
  new CardDeclined({ orderId: "o-17", last4: "4242", gatewayCode: "do_not_honor", cardNumber: "CANARY-4242" })

/** The report of an effect's failure, under a layer. */
export const reportOf = (effect: Effect.Effect<unknown, unknown>, options?: Partial<Governance.Options>) =>
  Effect.runSync(
    effect.pipe(
      Effect.sandbox,
      Effect.flip,
      Effect.map(Report.from),
      Effect.provide(Governance.layer({ service: "orders", version: "1.4.2", ...options }))
    )
  )

/** An error whose stack is the same on every machine. */
const errorAt = (
  message: string,
  stack: ReadonlyArray<string>,
  type: ErrorConstructor | TypeErrorConstructor = Error
) => Object.assign(new type(message), { stack: [`${type.name}: ${message}`, ...stack].join("\n    at ") })

const runtime = [
  "FiberImpl.runLoop (file:///app/node_modules/effect/dist/internal/effect.js:512:34)",
  "FiberImpl.evaluate (file:///app/node_modules/effect/dist/internal/effect.js:471:23)",
  "process.processTicksAndRejections (node:internal/process/task_queues:105:5)"
]

const Quota = Attachment.key<{ used: number; max: number }>("quota", {
  render: ({ max, used }) => `${used} of ${max}`
})
const Socket = Attachment.key<object>("socket", { opaque: true })

const payment = Effect.fail(
  errorAt("The gateway refused card CANARY-4242", [
    "Client.request (file:///app/node_modules/gateway-sdk/client.js:88:11)",
    "Client.post (file:///app/node_modules/gateway-sdk/client.js:41:17)",
    "charge (file:///app/src/billing/gateway.ts:31:9)",
    "pay (file:///app/src/billing/pay.ts:12:3)",
    ...runtime
  ])
).pipe(
  Fault.doing("call the gateway", { attempt: 2 }),
  Effect.withSpan("gateway.charge", { attributes: { region: "eu" } }),
  Fault.intoAs(() => new Reasons.Conflict({ detail: "The charge was refused" })),
  Fault.attach([Quota.of({ used: 3, max: 5 }), Socket.of({})]),
  Fault.wrapAs(() => new Reasons.FailedPrecondition({})),
  Fault.convert({ FailedPrecondition: declined }),
  Fault.doing("charge card", { orderId: "o-17" }),
  Fault.attach({ email: "ada@example.com" }, "private"),
  Fault.attach(Attachment.Locator.of({ record: "orders", id: "o-17" })),
  Fault.attach(Attachment.Suggestion.of("Your card ending in 4242 expires this month."), "private"),
  Fault.doing("check out"),
  Effect.withSpan("POST /orders"),
  Governance.withContext({ requestId: "r-81", tenant: "acme" })
)

const source = '[server]\nhost = "例え.jp"\n\tname = "注文"\tport = "eighty"\nworkers = 4\n\n[log]\n'

const settings = Effect.fail(
  new Reasons.InvalidArgument({
    detail: "The settings are not valid",
    errors: [{ pointer: "/server/port", detail: "Expected a number" }]
  })
).pipe(
  Fault.attach(
    Attachment.Excerpt.of({
      source,
      file: "/app/orders.toml",
      offset: source.indexOf('"eighty"'),
      length: 8,
      note: "not a number"
    })
  ),
  Fault.attach(
    Attachment.Help.of({
      text: "Write the port without quotes.",
      example: "[server]\nport = 80",
      link: "https://example.com/docs/settings"
    }),
    "public"
  ),
  Fault.doing("load settings")
)

const visit = ["visit (/app/src/walk.ts:9:5)", "Array.map (<anonymous>)"]
const recursion = [
  ...Array.from({ length: 6 }, () => visit).flat(),
  "main (/app/src/main.ts:4:1)",
  ...runtime
]
const refused = (address: string) =>
  errorAt(`connect ECONNREFUSED ${address}`, ["TCPConnectWrap.afterConnect (node:net:1611:16)"])

const causeOf = (effect: Effect.Effect<unknown, unknown>) => Effect.flip(Effect.sandbox(effect))

const several = Effect.all(
  [
    Effect.fail(
      Object.assign(new AggregateError([refused("::1:5432"), refused("127.0.0.1:5432")], ""), { stack: "" })
    ).pipe(
      Fault.intoAs(() => new Reasons.RateLimited({ detail: "The pool is busy" })),
      Fault.doing("reserve stock")
    ),
    Effect.die(errorAt("Cannot read 'sku' of undefined\nin line 2 of the cart", recursion, TypeError)).pipe(
      Fault.doing("price a line"),
      Fault.doing("price a line"),
      Fault.doing("price a line")
    )
  ].map(causeOf)
).pipe(Effect.flatMap((causes) => Effect.failCause(combine(...causes))))

export const scenes = { payment, settings, several }
