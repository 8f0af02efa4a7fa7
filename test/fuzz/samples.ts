/** Valid input, made by the library itself. Ids and times are pinned, so that a seed always gives the same case. */
import { Cause, Duration, Effect, Layer, Logger, Schema } from "effect"
import { Attachment, Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline"

export class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  {
    orderId: Sensitivity.Public(Schema.String),
    items: Sensitivity.Public(Schema.Array(Schema.Struct({ sku: Schema.String, count: Schema.Number }))),
    last4: Sensitivity.Private(Schema.String),
    gatewayCode: Schema.String,
    card: Sensitivity.Confidential(Schema.String)
  },
  {
    code: "billing.card_declined",
    kind: "failed_precondition",
    title: "The card was declined",
    message: ({ orderId }) => `Order ${orderId} was not paid`,
    hints: ["Try another card."],
    help: "https://shop.example/help"
  }
) {}

export class Closed extends Reason.TaggedError<Closed>()(
  "Closed",
  {},
  { code: "billing.closed", kind: "conflict", title: "The account is closed" }
) {}

export const known = [CardDeclined, Closed, Reasons.InvalidArgument, Reasons.RateLimited]

const Live = Layer.merge(Governance.layer({ service: "billing", capture: "none" }), Logger.layer([]))

export const run = <A, E>(effect: Effect.Effect<A, E>): Promise<A> =>
  Effect.runPromise(Effect.provide(effect, Live))

export const incident = "0b0e5b9c-6f4e-4c56-9d7b-2f1f0c3a8e11"

export const pinned = <A>(json: A): A =>
  JSON.parse(
    JSON.stringify(json)
      .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "2026-01-31T12:00:00.000Z")
      .replace(/"(traceId|spanId)":"\w+"/g, '"$1":"0123456789abcdef"')
  )

const foreign = (message: string) =>
  Object.assign(new Error(message), {
    code: "ECONNRESET",
    stack: `Error: ${message}\n    at charge (/srv/app/gateway.js:12:7)\n    at /srv/app/node_modules/pg/client.js:9:3`
  })

export const declined = (card = "card-7Qx2", cause: unknown = foreign("socket hang up")) =>
  Effect.fail(cause).pipe(
    Fault.wrapAs(
      () =>
        new CardDeclined({
          orderId: "o-17",
          items: [{ sku: "a", count: 2 }],
          last4: "4242",
          gatewayCode: "51",
          card
        })
    ),
    Fault.doing("charge card", { attempt: 2 }),
    Fault.attach({ email: "ada@shop.example" }, "private"),
    Fault.attach(
      Attachment.Help.of({ text: "Ask.", example: "--card", link: "https://shop.example" }),
      "public"
    ),
    Fault.attach(Attachment.Locator.of({ file: "/srv/app.toml", line: 2, column: 8 })),
    Fault.attach(Attachment.Excerpt.of({ source: "[a]\nport = x\n", file: "app.toml", line: 2, column: 8 })),
    Governance.withContext({ tenant: "acme" })
  )

const failures: ReadonlyArray<Effect.Effect<never, unknown>> = [
  declined(),
  Effect.suspend(() => new Closed()),
  Effect.suspend(
    () => new Reasons.InvalidArgument({ errors: [{ pointer: "/items/0/sku", detail: "Unknown" }] })
  ),
  Effect.suspend(() => new Reasons.RateLimited({ retryAfter: Duration.seconds(3) })),
  Effect.fail(foreign("read ECONNRESET")).pipe(
    Fault.intoAs(() => new Reasons.Unavailable({ detail: "Shard 7 is down" })),
    Effect.catch((error) =>
      Effect.failCause(Cause.combine(Cause.fail(error), Cause.die(foreign("a finalizer broke"))))
    )
  )
]

export const audiences = ["public", "owner", "operator"] as const

/** Each failure for each audience, and twice more for operators, whose snapshots hold the most. */
export const snapshots = await run(
  Effect.forEach(failures, (failure) =>
    Effect.map(Effect.exit(failure), (exit) =>
      [...audiences, "operator" as const, "operator" as const].map((audience) =>
        pinned({ ...Report.snapshot(Report.from(exit), { audience }), incident })
      )
    )
  )
).then((all) => all.flat())

/** What a boundary answers to each audience. */
export const answers = <A>(
  project: (report: Report.Report, options: { audience: Sensitivity.Audience }) => Effect.Effect<A>
) =>
  run(
    Effect.forEach(snapshots, (snapshot) =>
      project(Report.fromSnapshot(snapshot), { audience: snapshot.audience })
    )
  )
