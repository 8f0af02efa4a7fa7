/** A checkout on Effect's cluster and workflow engine, as a process: `workflow.ts <database> start|resume`. */
import * as SqliteClient from "@effect/sql-sqlite-node/SqliteClient"
import { Effect, Layer, Logger, Schema } from "effect"
import { ClusterWorkflowEngine, SingleRunner } from "effect/cluster"
import { Digest } from "effect/crypto"
import { Activity, DurableDeferred, Workflow } from "effect/workflow"
import { Fault, Governance, Report } from "faultline"
import { ReasonCodec } from "faultline/remote"
import { CardDeclined, declined } from "./reasons.ts"

const [filename = "", phase] = process.argv.slice(2)
const error = ReasonCodec.make(CardDeclined)
const Checkout = Workflow.make("Checkout", {
  payload: { id: Schema.String },
  idempotencyKey: ({ id }) => id,
  error
})
const Reviewed = DurableDeferred.make("Reviewed")
const payload = { id: "o-17" }

const print = (event: string, failure: CardDeclined) =>
  Effect.sync(() => {
    const audiences = ["public", "owner", "operator"] as const
    const snapshots = audiences.map((audience) => Report.snapshot(Report.from(failure), { audience }))
    console.log(JSON.stringify({ event, card: failure.card, snapshots }))
  })

const charge = Activity.make({
  name: "charge",
  error,
  execute: Effect.fail(new Error("the gateway refused CANARY-card")).pipe(
    Fault.intoAs(() => declined()),
    Fault.doing("charge card", { attempt: 1 }),
    Fault.attach({ email: "ada@example.com" }, "private"),
    Effect.tapError((failure) => print("charged", failure))
  )
})

const CheckoutLive = Checkout.toLayer(
  Effect.fnUntraced(function* () {
    const failure = yield* Effect.flip(charge).pipe(Effect.orDie)
    // The activity's failure is in the database by now. The process ends without any clean-up.
    if (phase === "start") process.kill(process.pid, "SIGKILL")
    yield* DurableDeferred.await(Reviewed)
    return yield* failure
  })
)

const program = Effect.gen(function* () {
  if (phase !== "start") {
    const token = yield* DurableDeferred.tokenFromPayload(Reviewed, { workflow: Checkout, payload })
    yield* DurableDeferred.succeed(Reviewed, { token, value: undefined })
  }
  yield* print("failed", yield* Effect.flip(Checkout.execute(payload)))
})

const Engine = ClusterWorkflowEngine.layer.pipe(
  Layer.provide(
    SingleRunner.layer({
      runnerStorage: "memory",
      shardingConfig: { entityMessagePollInterval: "100 millis" }
    })
  ),
  Layer.provide([SqliteClient.layer({ filename }), Digest.layerWebCrypto])
)

const Live = CheckoutLive.pipe(
  Layer.provideMerge(Engine),
  Layer.provideMerge([Governance.layer({ service: "orders" }), Logger.layer([])])
)

await Effect.runPromise(Effect.provide(program, Live))
