import { Cause, Channel, Effect, Exit, Fiber, Option, Stream } from "effect"
import { Attachment, Fault, Governance, Reasons, Report } from "faultline/v3"
import { describe, expect, it } from "vitest"
import { CardDeclined, causeOf, chains, declined, everything, secret, spansOf } from "./reasons.ts"

type Failing = Effect.Effect<unknown, unknown>

describe("the operators", () => {
  it("build one chain, with each link's frames and spans", async () => {
    const root = new Error(`refused ${secret}`)
    const cause = await Effect.fail(root).pipe(
      Effect.withSpan("bank"),
      Fault.doing("call bank"),
      Fault.intoAs(declined),
      Fault.attach(Attachment.Suggestion.of("Try another card."), "public"),
      Effect.withSpan("pay"),
      Fault.wrapAs(() => new Reasons.Conflict()),
      Fault.convert({ Conflict: () => new Reasons.NotFound() }),
      Fault.doing("check out", { orderId: "o-17" }),
      causeOf
    )
    expect(Report.links(cause).map(({ name }) => name)).toEqual(["NotFound", "CardDeclined", "Error"])
    expect(Report.path(cause)).toEqual(["check out", "call bank"])
    expect(spansOf(Report.rootCause(cause))).toEqual(["pay", "bank"])
    expect(Option.getOrThrow(Report.find(cause, CardDeclined)).cardNumber).toBe(secret)
    expect(Attachment.get(cause, Attachment.Suggestion)).toEqual(Option.some("Try another card."))
    expect(everything(cause)).not.toContain(secret)
    expect(Cause.pretty(cause)).toContain("at bank")
  })

  it("work on streams", async () => {
    const stream = Stream.concat(Stream.make(1), Stream.fail("gone")).pipe(
      Fault.doing("read"),
      Fault.classify
    )
    const cause = await causeOf(Stream.runDrain(stream))
    expect([Report.links(cause)[0]?.code, Report.path(cause)]).toEqual(["internal", ["read"]])
    const both = Stream.fromChannel(Channel.failCause(Cause.parallel(Cause.fail("a"), Cause.die("b"))))
    const caught = Stream.catchAllCause(Fault.doing(both, "read"), (whole) =>
      Stream.make(chains(whole).length)
    )
    expect([...(await Effect.runPromise(Stream.runCollect(caught)))]).toEqual([2])
  })

  const passages: Record<string, (effect: Failing) => Failing> = {
    "catchAll and fail": (effect) => Effect.catchAll(effect, Effect.fail),
    either: (effect) => Effect.flatten(Effect.either(effect)),
    mapError: (effect) => Effect.mapError(effect, (error) => error),
    orDie: Effect.orDie,
    retry: (effect) => Effect.retry(effect, { times: 2 }),
    "a fiber": (effect) => Effect.flatMap(Effect.fork(effect), Fiber.join)
  }

  it.each(Object.entries(passages))("leave context that survives %s", async (_, pass) => {
    for (const failing of [Effect.fail(declined()), Effect.withSpan(Effect.fail(new Error("x")), "s")])
      expect(Report.path(await causeOf(Fault.doing(pass(Fault.doing(failing, "inner")), "outer")))).toEqual([
        "outer",
        "inner"
      ])
  })

  it("leave a foreign error as it is", async () => {
    const frozen = Object.freeze(new Error("x"))
    for (const value of [frozen, "text", null, Number.NaN]) {
      const cause = await causeOf(Fault.doing(Fault.doing(Effect.fail(value), "inner"), "outer"))
      expect(Cause.squash(cause)).toBe(value)
      expect(Report.path(cause)).toEqual(["outer", "inner"])
    }
    const spanned = await causeOf(Effect.withSpan(Fault.doing(Effect.fail(frozen), "a"), "s"))
    expect(Cause.originalError(Cause.squash(spanned))).toBe(frozen)
    expect(Option.getOrThrow(Report.find(spanned, Error))).toBe(frozen)
  })

  it.each<[string, Failing]>([
    ["reason", Effect.fail(declined())],
    ["foreign error", Effect.fail(new Error("shared"))],
    ["defect", Effect.die(new Error("shared"))],
    ["Exit", Exit.fail(new Error("shared"))],
    ["Exit from a span", Effect.runSyncExit(Effect.withSpan(Effect.fail(new Error("shared")), "start"))]
  ])("never show another request's context on a shared %s", async (_, shared) => {
    const request = (id: string) =>
      shared.pipe(Fault.doing(id), Governance.withContext({ requestId: id }), Effect.withSpan(id), causeOf)
    await request("first-request")
    const second = await request("second-request")
    expect(Report.path(second)).toEqual(["second-request"])
    expect(everything(second)).not.toContain("first-request")
    expect(Report.path(await causeOf(shared))).toEqual([])
  })
})

describe("a report", () => {
  it("has both spans of a rejected promise, also once the error is caught", async () => {
    const rejected = Effect.promise(() => Promise.reject(new Error("x"))).pipe(
      Effect.withSpan("inner"),
      Effect.withSpan("outer")
    )
    const cause = await causeOf(rejected)
    for (const failure of [cause, Cause.squash(cause)])
      expect(spansOf(Report.rootCause(failure))).toEqual(["outer", "inner"])
  })

  it("marks a finalizer's defect, and lets it decide", async () => {
    const cause = await Effect.fail(declined()).pipe(
      Effect.ensuring(Effect.dieMessage("close")),
      Fault.doing("pay"),
      causeOf
    )
    expect(cause._tag).toBe("Sequential")
    expect(chains(cause).map(({ links, role }) => [links[0]?.message, role])).toEqual([
      ["close", "finalizer"],
      ["Order o-17 was not paid", undefined]
    ])
    expect(Report.snapshot(Report.from(cause), { audience: "public" }).problem.status).toBe(500)
  })

  it.each([1, "unbounded"] as const)(
    "keeps collected failures apart, at concurrency %s",
    async (concurrency) => {
      const parts = ["a", "b", "c"].map((name) => Fault.doing(Effect.fail(new Error("same")), name))
      const all = parts.reduce<Failing>(
        (left, right) => Effect.validate(left, right, { concurrent: concurrency !== 1 }),
        Effect.void
      )
      const found = chains(await causeOf(Fault.doing(all, "all")))
      expect(
        found.map(({ links }) =>
          links[0]?.frames
            ?.map(({ action }) => action)
            .sort()
            .join()
        )
      ).toEqual(["a,all", "all,b", "all,c"])
      expect(found.map(({ role }) => role)).not.toContain("finalizer")
    }
  )

  it("takes a cause of any depth", async () => {
    let deep: Cause.Cause<string> = Cause.fail("first")
    for (let index = 0; index < 20_000; index++) deep = Cause.sequential(deep, Cause.fail("next"))
    const snapshot = Report.snapshot(Report.from(await causeOf(Fault.doing(Effect.failCause(deep), "all"))))
    expect((snapshot.failures?.length ?? 0) + (snapshot.omittedFailures ?? 0)).toBe(20_001)
  })

  it("reads a FiberFailure, by itself and inside a chain", async () => {
    const run = () =>
      Effect.runPromise(Effect.fail(declined()).pipe(Fault.doing("inner"), Effect.withSpan("s")))
    const rejection: unknown = await run().catch((error: unknown) => error)
    expect(Report.snapshot(Report.from(rejection), { audience: "public" }).problem.code).toBe(
      "billing.card_declined"
    )
    const cause = await Effect.promise(run).pipe(Fault.doing("outer"), causeOf)
    expect(Report.path(cause)).toEqual(["outer", "inner"])
    expect(Report.snapshot(Report.from(cause), { audience: "public" }).problem.status).toBe(500)
    expect(Report.links(await causeOf(Fault.tryPromise(run))).map(({ name }) => name)).toEqual([
      "Internal",
      "CardDeclined"
    ])
  })

  it("calls an interruption cancelled", async () => {
    const cause = await causeOf(Fault.doing(Effect.interrupt, "wait"))
    expect(Report.snapshot(Report.from(cause)).problem.kind).toBe("cancelled")
  })
})
