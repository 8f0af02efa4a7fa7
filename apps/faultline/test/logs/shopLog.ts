/** A service's log with two records, and a line that counts those that the log budget held back. */
import { Effect } from "effect"
import { Fault, Governance, Reasons } from "faultline"
import { HttpBoundary } from "faultline/http"
import { loggers, logOf, read } from "./read.ts"

const wrapped = Effect.fail(new Error('disk "a", full')).pipe(
  Fault.wrapAs(() => new Reasons.Io({ detail: "Größe; | \\" })),
  Fault.doing("read the ledger", { account: "a-17" }),
  Effect.withSpan("pay"),
  Effect.catchCause(HttpBoundary.project),
  Governance.withContext({ requestId: "r-1" })
)

export const program = Effect.log("started").pipe(
  Effect.andThen(Effect.replicateEffect(wrapped, 500)),
  Effect.andThen(HttpBoundary.project(new Reasons.NotFound({ detail: "No such order" }))),
  Effect.provide(Governance.layer({ service: "shop", logBudget: { records: 1, per: "1 minute" } }))
)

export const lines = (await logOf(loggers.json, program)).trimEnd().split("\n")
export const { exposures } = await read(lines.join("\n"))
export const [first] = exposures
export const heldBack = [{ count: 499, code: "io", fingerprint: first!.fingerprint }]
export const timed = [{ ...heldBack[0], time: Date.parse(JSON.parse(lines.at(-1)!).timestamp) }]
