/** The failures and outputs of the shared suite. Each major's program passes in its own modules. */
import type * as Effect3 from "effect"
import type * as Faultline from "faultline/v3"
import type { CliBoundary } from "faultline/v3/cli"
import type { HttpBoundary } from "faultline/v3/http"
import type { JsonRpcBoundary, RpcBoundary } from "faultline/v3/rpc"

/** Typed as Effect 3's. The cases use only what both majors spell alike; the last members cover the rest. */
export interface Major
  extends
    Pick<typeof Effect3, "Duration" | "Effect" | "Redacted" | "Schema">,
    Pick<typeof Faultline, "Fault" | "Governance" | "Reason" | "Reasons" | "Report" | "Sensitivity"> {
  readonly CliBoundary: typeof CliBoundary
  readonly HttpBoundary: typeof HttpBoundary
  readonly JsonRpcBoundary: typeof JsonRpcBoundary
  readonly RpcBoundary: typeof RpcBoundary
  readonly parallel: (causes: Array<Effect3.Cause.Cause<unknown>>) => Effect3.Cause.Cause<unknown>
  readonly logger: (write: (record: object) => void) => Effect3.Layer.Layer<never>
}

export const declare = ({ Reason, Schema, Sensitivity }: Major) => {
  const { Confidential, Private, PrivateConfidential, Public } = Sensitivity
  class CardDeclined extends Reason.TaggedError<CardDeclined>()(
    "CardDeclined",
    {
      orderId: Public(Schema.String),
      at: Public(Schema.Date),
      cents: Public(Schema.BigInt),
      lines: Public(Schema.Array(Schema.Struct({ sku: Schema.String, cost: Confidential(Schema.Number) }))),
      coupon: Public(Schema.optional(Schema.String)),
      last4: Private(Schema.String),
      holder: PrivateConfidential(Schema.String),
      gatewayCode: Schema.String,
      card: Confidential(Schema.String)
    },
    {
      code: "billing.card_declined",
      kind: "failed_precondition",
      title: "The card was declined",
      message: ({ orderId }) => `Order ${orderId} was not paid`,
      hints: ["Try another card."],
      help: "https://example.com/errors/billing.card_declined"
    }
  ) {}
  class LedgerDown extends Reason.TaggedError<LedgerDown>()(
    "LedgerDown",
    { shard: Schema.Number, key: Confidential(Schema.String) },
    { code: "ledger.down", kind: "unavailable", title: "The ledger is down", retryAfter: "3 seconds" }
  ) {}
  class NoAccount extends Reason.TaggedError<NoAccount>()(
    "NoAccount",
    { id: Public(Schema.String) },
    { code: "ledger.no_account", kind: "not_found", title: "No such account" }
  ) {}
  class NotYours extends Reason.TaggedError<NotYours>()(
    "NotYours",
    { id: Public(Schema.String), owner: Schema.String },
    { code: "ledger.not_yours", kind: "permission_denied", title: "The account is another's" }
  ) {}
  const declined = () =>
    new CardDeclined({
      orderId: "o-17",
      at: new Date(5),
      cents: 1250n,
      lines: [{ sku: "a", cost: 7 }],
      last4: "last-4242",
      holder: "A. Holder",
      gatewayCode: "do_not_honor",
      card: "CANARY-card"
    })
  return {
    CardDeclined,
    LedgerDown,
    NoAccount,
    NotYours,
    declined,
    policy: [{ code: NotYours, as: NoAccount }]
  }
}

export const failuresOf = (
  { Duration, Effect, Fault, parallel, Reasons, Redacted }: Major,
  { declined, LedgerDown, NotYours }: ReturnType<typeof declare>
): Record<string, Effect3.Effect.Effect<unknown, unknown>> => {
  const refused = Object.assign(new Error("connect ECONNREFUSED postgres://app:CANARY-key@db/ledger"), {
    code: "ECONNREFUSED"
  })
  const down = Effect.fail(refused).pipe(
    Fault.doing("open ledger"),
    Fault.intoAs(() => new LedgerDown({ shard: 7, key: "CANARY-key" }))
  )
  const step = (name: string, effect: Effect3.Effect.Effect<unknown, unknown>) =>
    Effect.flip(Effect.sandbox(Fault.doing(effect, name)))
  return {
    declined: Effect.fail(declined()).pipe(
      Fault.doing("charge card", { attempt: 2, token: Redacted.make("CANARY-token") }),
      Fault.attach({ email: "a@example.com" }, "private")
    ),
    down,
    wrapped: down.pipe(
      Fault.wrapAs(() => new Reasons.Upstream()),
      Fault.doing("close the books")
    ),
    converted: Effect.fail(declined()).pipe(
      Fault.doing("pay"),
      Fault.convert({ CardDeclined: () => new Reasons.Conflict() })
    ),
    disguised: Effect.fail(new NotYours({ id: "a-1", owner: "someone-else" })),
    limited: Effect.fail(new Reasons.RateLimited({ detail: "Slow down", retryAfter: Duration.millis(1500) })),
    unauthenticated: Effect.fail(new Reasons.Unauthenticated()),
    invalid: Effect.fail(
      new Reasons.InvalidArgument({ errors: [{ pointer: "/name", detail: "Missing key" }] })
    ),
    defect: Effect.die(new RangeError("the ledger is off by one")),
    "reason as a defect": Effect.orDie(Effect.fail(declined())),
    "thrown text": Effect.fail("no ledger\u001b[2J"),
    "SDK status": Effect.fail(Object.assign(new Error("no key"), { statusCode: 401 })),
    "odd values": Effect.fail(new Reasons.Io()).pipe(
      Fault.attach({ big: 1n, map: new Map([[1, NaN]]), set: new Set([new Date(0)]), half: "\ud800" })
    ),
    "rejection in two spans": Effect.promise(() => Promise.reject(new TypeError("fetch failed"))).pipe(
      Effect.withSpan("inner", { attributes: { shard: 7 } }),
      Effect.withSpan("outer")
    ),
    "finalizer that dies": Effect.ensuring(Effect.fail(declined()), Effect.die(new Error("rollback failed"))),
    "three at once": Effect.flatMap(
      Effect.all([
        step("pay", Effect.fail(declined())),
        step("post", down),
        step("look up", Effect.fail(new Reasons.NotFound()))
      ]),
      (causes) => Effect.failCause(parallel(causes))
    ),
    interrupted: Effect.interrupt,
    "plain text": Fault.fail("the books do not balance")
  }
}

/** Prints one JSON object: for each case, every output that leaves a process. */
export const printOutputs = async (major: Major) => {
  const { CliBoundary, Effect, Governance, HttpBoundary, JsonRpcBoundary, Report, RpcBoundary } = major
  const reasons = declare(major)
  const outputs: Record<string, unknown> = {}
  for (const [name, failing] of Object.entries(failuresOf(major, reasons))) {
    const logs: Array<object> = []
    const program = Effect.gen(function* () {
      const exit = yield* Effect.exit(failing)
      const byAudience = (["public", "owner", "operator"] as const).map((audience) =>
        Effect.map(
          Effect.all({
            http: HttpBoundary.project(exit, { audience }),
            rpc: RpcBoundary.project(exit, { audience }),
            jsonRpc: JsonRpcBoundary.project(exit, { audience }),
            cli: CliBoundary.project(exit, { audience, detail: "medium", color: false, width: 100 }),
            snapshot: Effect.sync(() => Report.snapshot(Report.from(exit), { audience }))
          }),
          (each) => [audience, each] as const
        )
      )
      return { ...Object.fromEntries(yield* Effect.all(byAudience)), logs }
    })
    outputs[name] = await program.pipe(
      Governance.withContext({ tenant: "acme" }),
      Effect.provide(Governance.layer({ service: "ledger", policy: reasons.policy })),
      Effect.provide(major.logger((record) => logs.push(record))),
      Effect.runPromise
    )
  }
  console.log(JSON.stringify(outputs))
}
