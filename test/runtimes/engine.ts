/** What differs by engine. scripts/check-runtimes.mjs runs it on Bun and Deno, and reads what it prints. */
import assert from "node:assert/strict"
import { Effect, Schema } from "effect"
import { Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline"
import { CliBoundary } from "faultline/cli"
import { Sealing } from "faultline/sealing"

class CardDeclined extends Reason.TaggedError<CardDeclined>()(
  "CardDeclined",
  { orderId: Sensitivity.Public(Schema.String), card: Sensitivity.Confidential(Schema.String) },
  { code: "billing.card_declined", kind: "invalid_argument", title: "The card was declined" }
) {}

// In pieces, since Bun prints the source around an error.
const card = ["card", "7Qx2"].join("-")
const limit = Error.stackTraceLimit
const original = new Error(`bank refused ${card}`)
const declined = Effect.fail(original).pipe(
  Fault.intoAs(() => new CardDeclined({ orderId: "o-17", card })),
  Fault.doing("charge card")
)
const reason = Effect.runSync(Effect.flip(declined))

assert.equal(reason.card, card)
assert.deepEqual(Object.keys(reason), ["_tag", "orderId"])
assert.equal(reason.stack, "CardDeclined: The card was declined")
assert.equal(Error.stackTraceLimit, limit)
assert.equal((reason.cause as Error).message, "bank refused <scrubbed>")

const masked = new Reasons.Unavailable({})
assert.deepEqual(Object.keys(masked), ["_tag"])
assert.match(masked.stack ?? "", /^Unavailable: .*\n {4}at .*engine\.ts:\d+:\d+/)
for (const error of [masked, original])
  assert.match(Report.rootCause(error).location ?? "", /engine\.ts:\d+:\d+$/)

const { privateKey, publicKey } = await Effect.runPromise(Sealing.generateKeyPair)
const layer = Governance.layer({ service: "shop", sealing: Sealing.keys({ confidential: publicKey }) })
const sealed = await Effect.runPromise(Effect.provide(Sealing.seal(reason), layer))
const stored = JSON.stringify(Report.snapshot(sealed))
const opened = await Effect.runPromise(Sealing.open(Report.fromSnapshot(stored), [privateKey]))
assert.equal(Report.links(opened)[0]?.fields?.values.card, card)

// Each runtime has an inspector of its own.
console.log(reason, { nested: [reason] }, reason.cause, opened, stored)
console.dir(reason, { depth: 9, showHidden: false })
console.table([reason])
console.log("every check passed")

CliBoundary.runMain(declined, { layer })
