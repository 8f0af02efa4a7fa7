import { expect, it } from "@effect/vitest"
import { Effect, Equal, Logger, Redacted, Schedule, Schema } from "effect"
import { Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { Pipeline } from "faultline/pipeline"
import { ReasonCodec, Remote } from "faultline/remote"
import { spawnSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { inspect } from "node:util"
import { compileCache, library } from "../../../../test/support/prebuilt.ts"
import { CardDeclined, declined, LedgerDown } from "./reasons.ts"

const codec = Schema.fromJsonString(ReasonCodec.make(CardDeclined, LedgerDown))
const encode = Schema.encodeSync(codec)
const decode = Schema.decodeSync(codec)

const views = (failure: unknown) =>
  (["public", "owner", "operator"] as const).map((audience) =>
    Report.snapshot(Report.from(failure), { audience })
  )

const travelled = Effect.fail(new Error("no shard for CANARY-key or CANARY-card")).pipe(
  Fault.intoAs(() => new LedgerDown({ shard: 7, key: "CANARY-key" })),
  Fault.doing("post entry"),
  Effect.withSpan("ledger"),
  Fault.wrapAs(() => new Reasons.Conflict()),
  Fault.convert({ Conflict: () => declined() }),
  Fault.doing("charge card", { note: "used CANARY-key" }),
  Fault.attach({ step: 2, token: Redacted.make("CANARY-token") }, "public"),
  Fault.attach({ email: "ada@example.com" }, "private"),
  Fault.attach({ address: { street: "CANARY-street" } }, "private_confidential"),
  Governance.withContext({ tenant: "t-1" }),
  Effect.withSpan("checkout"),
  Effect.flip
)

it.effect(
  "replays a reason with the same fields, labels, chain and answers, however often it is stored",
  () =>
    Effect.gen(function* () {
      const original = yield* travelled
      const replayed = decode(encode(decode(encode(original))))
      expect(replayed).toBeInstanceOf(CardDeclined)
      expect(Equal.equals(replayed, original)).toBe(true)
      const [forPublic, forOwner, forOperator] = views(replayed)
      expect([forPublic, forOwner]).toEqual(views(original).slice(0, 2))
      expect(forOwner?.problem.data).toMatchObject({ step: 2, address: { street: "CANARY-street" } })
      // The one difference: where a Redacted was, its placeholder is Internal.
      const expected = JSON.stringify(views(original)[2]).replace('"/token":"public"', "").replace(",}", "}")
      expect(forOperator).toEqual(JSON.parse(expected))
      expect(JSON.stringify([forPublic, forOperator, replayed]) + inspect(replayed)).not.toContain("CANARY")
    })
)

it.live("keeps earlier attempts, their count, and the stack of a masked reason", () =>
  Effect.gen(function* () {
    const original = yield* Effect.failSync(() => new LedgerDown({ shard: 1, key: "CANARY" })).pipe(
      Pipeline.retry({ schedule: Schedule.recurs(11), maxRetryAfter: 0 }),
      Effect.flip
    )
    expect(Report.links(original)[0]).toMatchObject({ omitted: { branches: 3 }, stack: expect.any(Array) })
    expect(views(decode(encode(original)))).toEqual(views(original))
  })
)

it("keeps rich and Redacted fields", () => {
  class Rich extends Reason.TaggedError<Rich>()(
    "Rich",
    {
      amount: Sensitivity.Public(Schema.BigInt),
      key: Schema.Redacted(Schema.String),
      wait: Schema.optional(Schema.Duration),
      text: Schema.String
    },
    { code: "test.rich", kind: "conflict", title: "Rich" }
  ) {}
  const rich = Schema.fromJsonString(ReasonCodec.make(Rich))
  const text = "x".repeat(100_000)
  const stored = Schema.encodeSync(rich)(new Rich({ amount: 2n ** 70n, key: Redacted.make("k"), text }))
  const replayed = Schema.decodeSync(rich)(stored)
  expect([replayed.amount, Redacted.value(replayed.key), replayed.text]).toEqual([2n ** 70n, "k", text])
})

it.effect("keeps a trusted peer's incident id, and what it said", () =>
  Effect.gen(function* () {
    const id = "0b9e6d5c-7a1f-4c3e-9d2b-5f8a1e4c7b30"
    const response = Response.json({ title: "Busy", instance: `urn:uuid:${id}` }, { status: 503 })
    const original = yield* Effect.succeed(response).pipe(Remote.errors([]), Remote.trusted, Effect.flip)
    const remote = Schema.fromJsonString(ReasonCodec.make(Remote.RemoteError))
    const replayed = Schema.decodeSync(remote)(Schema.encodeSync(remote)(original))
    expect(replayed.remote).toEqual({ title: "Busy", status: 503, incident: id })
    const { body } = yield* Effect.provide(HttpBoundary.project(replayed), Logger.layer([]))
    expect(body.instance).toBe(`urn:uuid:${id}`)
  })
)

const fixture = () => readFileSync(join(import.meta.dirname, "golden/stored-reason.v1.json"), "utf8")

it("reads format version 1", () => {
  const replayed = decode(fixture())
  expect(replayed).toMatchObject({ _tag: "CardDeclined", at: new Date(5), card: "CANARY-card" })
  expect(Report.path(replayed)).toEqual(["charge card", "post entry"])
  expect(Report.links(replayed).map((link) => link.code)).toEqual([
    "billing.card_declined",
    "ledger.down",
    undefined
  ])
  expect(views(replayed)[1]?.problem.data).toMatchObject({ email: "ada@example.com", last4: "last-4242" })
  expect(JSON.stringify(views(replayed)[2])).not.toContain("CANARY")
})

it.each<[string, object, RegExp]>([
  ["a later version", { faultlineReason: 2 }, /Upgrade faultline/],
  ["another code", { code: "billing.other" }, /code/],
  ["a missing field", { fields: { card: "CANARY-card" } }, /orderId/],
  ["a damaged chain", { report: { faultline: 1 } }, /The snapshot is damaged/]
])("refuses %s, and quotes no secret", (_, change, expected) => {
  const single = ReasonCodec.make(CardDeclined)
  const result = Schema.decodeUnknownResult(single)({ ...JSON.parse(fixture()), ...change })
  const message = result._tag === "Failure" ? result.failure.message : ""
  expect(message).toMatch(expected)
  expect(message).not.toContain("CANARY")
})

it("survives a killed process on Effect's cluster and workflow engine", async ({ onTestFinished }) => {
  const flag = await library(4)
  const folder = mkdtempSync(join(tmpdir(), "faultline-workflow-"))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const run = (phase: string) => {
    const script = join(import.meta.dirname, "workflow.ts")
    const { signal, status, stderr, stdout } = spawnSync(
      process.execPath,
      [flag, script, join(folder, "cluster.db"), phase],
      { encoding: "utf8", timeout: 50_000, env: { ...process.env, ...compileCache } }
    )
    expect(signal ?? status, stderr).toBe(phase === "start" ? "SIGKILL" : 0)
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
  }
  const [charged, ...more] = run("start")
  expect([charged.event, charged.card, charged.snapshots[0].problem.status, more]).toEqual([
    "charged",
    "CANARY-card",
    422,
    []
  ])
  // The charge does not run again, so all that is known of its failure came from the database.
  expect(run("resume")).toEqual([{ ...charged, event: "failed" }])
  expect(JSON.stringify(charged.snapshots[2])).toMatch(/charge card.*ada@example.com.*the gateway refused/)
  expect(JSON.stringify(charged.snapshots)).not.toContain("CANARY-card")
})

it("stores an attached instance whole, and its labels with it", () => {
  class User extends Schema.Class<User>("User")({
    id: Schema.String,
    iban: Sensitivity.Confidential(Schema.String)
  }) {}
  const user = new User({ id: "u-1", iban: "CANARY-iban" })
  const original = Effect.runSync(Effect.flip(Fault.attach(Effect.fail(declined()), { user })))
  const stored = encode(original)
  expect(stored).toContain("CANARY-iban")
  expect(Report.links(Report.from(decode(stored)))[0]!.attached![0]!.values).toEqual({
    user: { id: "u-1", iban: "<confidential>" }
  })
})
