import { fork, it, result, yieldNow } from "#major"
import { contentOf } from "#port/effect"
import { Data, Effect, Fiber, Option } from "effect"
import { Fault, Governance, Reasons, Report } from "faultline"
import { describe, expect } from "vitest"
import { sized } from "../../../test/support/huge.ts"
import { answer, combine, operatorJson, reportOf } from "./fixtures/answers.ts"
import { CardDeclined, declined, OrderNotFound, StorageFailed } from "./fixtures/reasons.ts"

const names = (failure: unknown) => Report.links(failure).map((link) => link.name)
const storageFailed = () => new StorageFailed({ table: "orders" })
const boom = (): never => {
  throw new RangeError("the callback is broken")
}

describe("identity", () => {
  it.effect("intoAs gives a foreign failure a reason, and lets reasons and defects pass", () =>
    Effect.gen(function* () {
      expect(names(yield* reportOf(Fault.intoAs(Effect.fail(new TypeError("x")), storageFailed)))).toEqual([
        "StorageFailed",
        "TypeError"
      ])
      expect(names(yield* reportOf(Fault.intoAs(Effect.fail(declined()), storageFailed)))).toEqual([
        "CardDeclined"
      ])
      expect(
        names(yield* reportOf(Effect.die(new TypeError("x")).pipe(Fault.intoAs(storageFailed))))
      ).toEqual(["TypeError"])
    })
  )

  it.effect("wrapAs adds a link, and each link keeps its own frames", () =>
    Effect.gen(function* () {
      const report = yield* reportOf(
        Effect.fail(declined()).pipe(
          Fault.doing("charge"),
          Fault.wrapAs(storageFailed),
          Fault.doing("save"),
          Fault.doing("checkout")
        )
      )
      expect(
        Report.links(report).map((link) => [link.code, link.frames?.map((frame) => frame.action)])
      ).toEqual([
        ["storage.failed", ["checkout", "save"]],
        ["billing.card_declined", ["charge"]]
      ])
      expect([Report.path(report), Report.rootCause(report).name]).toEqual([
        ["checkout", "save", "charge"],
        "CardDeclined"
      ])
    })
  )

  it.effect("convert keeps context, source and secrets, and adds no link", () =>
    Effect.gen(function* () {
      const converted = Fault.intoAs(Effect.fail(new Error("refused CANARY-card")), () => declined()).pipe(
        Fault.doing("charge"),
        Fault.convert({ CardDeclined: ({ orderId }) => new OrderNotFound({ orderId }) })
      )
      const report = yield* reportOf(converted)
      expect(Report.links(report)).toMatchObject([
        { name: "OrderNotFound", convertedFrom: ["billing.card_declined"], frames: [{ action: "charge" }] },
        { message: "refused <scrubbed>" }
      ])
    })
  )

  it.effect("convert leaves other tags alone, and keeps a foreign error as the root cause", () =>
    Effect.gen(function* () {
      class Missing extends Data.TaggedError("Missing") {}
      const convert = (error: Missing | CardDeclined) =>
        reportOf(Fault.convert(Effect.fail(error), { Missing: storageFailed }))
      expect([names(yield* convert(declined())), names(yield* convert(new Missing()))]).toEqual([
        ["CardDeclined"],
        ["StorageFailed", "Missing"]
      ])
    })
  )

  const foreign = Fault.doing(
    Effect.fail(Object.assign(new TypeError("original"), { _tag: "T" as const })),
    "read"
  )

  it.effect.each([
    Fault.intoAs(foreign, boom),
    Fault.wrapAs(foreign, boom),
    Fault.convert(foreign, { T: boom }),
    Fault.doing(foreign, "again", boom),
    Fault.attach(foreign, boom)
  ] as Array<Effect.Effect<never, unknown>>)(
    "%#: the original is still reported when a callback throws",
    (effect) =>
      Effect.gen(function* () {
        const report = yield* reportOf(effect)
        const [original, ...others] = Report.links(report).toSorted((a, b) =>
          a.message.localeCompare(b.message)
        )
        expect([original, ...others].map((link) => link?.message)).toEqual([
          "original",
          "the callback is broken"
        ])
        expect([original?.frames?.at(-1)?.action, answer(report).status]).toEqual(["read", 500])
      })
  )

  it.effect("a mapper that gives no reason is told so", () =>
    Effect.gen(function* () {
      expect(operatorJson(yield* reportOf(Fault.intoAs(foreign, () => "text" as never)))).toMatch(
        /must return a reason.*"original"/
      )
    })
  )
})

describe("entry", () => {
  it.effect("from a promise, a throwing function, an Option and a text", () =>
    Effect.gen(function* () {
      const rejected = () => Promise.reject(new TypeError("no"))
      expect(names(yield* reportOf(Fault.tryPromise({ try: rejected, catch: storageFailed })))).toEqual([
        "StorageFailed",
        "TypeError"
      ])
      expect(names(yield* reportOf(Fault.tryPromise(rejected)))).toEqual(["Internal", "TypeError"])
      expect(names(yield* reportOf(Fault.try({ try: boom, catch: storageFailed })))).toEqual([
        "StorageFailed",
        "RangeError"
      ])
      expect(names(yield* reportOf(Fault.fromOption(Option.none(), storageFailed)))).toEqual([
        "StorageFailed"
      ])
      expect(names(yield* reportOf(Fault.ensure(false, storageFailed)))).toEqual(["StorageFailed"])
      const adHoc = yield* reportOf(Fault.ensure(false, "the ledger is off"))
      expect([Report.rootCause(adHoc).message, answer(adHoc, "owner").body.detail]).toEqual([
        "the ledger is off",
        undefined
      ])
      expect(Report.links(adHoc)[0]!.location).toContain("Fault.test.ts")
      const fine = [
        Fault.tryPromise(() => Promise.resolve(1)),
        Fault.try(() => 2),
        Fault.fromOption(Option.some(3), boom),
        Fault.ensure(true, "x")
      ]
      expect(yield* Effect.all(fine)).toEqual([1, 2, 3, undefined])
    })
  )
})

describe("context", () => {
  const failing = Effect.fail(declined()).pipe(
    Fault.doing("charge", { n: 1 }),
    Fault.attach({ email: "a@b" }, "private"),
    Effect.withSpan("pay")
  )
  const expected = {
    frames: [{ action: "charge", fields: { values: { n: 1 } } }],
    attached: [{ values: { email: "a@b" } }],
    spans: [{ name: "pay" }]
  }

  it.effect.each([
    ["catchTag and re-fail", Effect.catchTag(failing, "CardDeclined", (error) => Effect.fail(error))],
    ["retry", Effect.retry(failing, { times: 3 })],
    ["orDie", Effect.orDie(failing)],
    ["result", Effect.flatMap(result(failing), (each) => Effect.fail(contentOf(each)))],
    ["fork and join", Effect.flatMap(fork(failing), Fiber.join)],
    ["runPromise", Effect.promise(() => Effect.runPromise(failing))]
  ] as Array<[string, Effect.Effect<never, unknown>]>)("survives %s", ([, effect]) =>
    Effect.gen(function* () {
      expect(Report.links(yield* reportOf(effect))).toMatchObject([
        { code: "billing.card_declined", ...expected }
      ])
    })
  )

  it.effect("runs a fields function on failure only", () =>
    Effect.gen(function* () {
      let calls = 0
      const counted = Fault.doing("count", () => ({ calls: ++calls }))
      yield* counted(Effect.void)
      expect(Report.links(yield* reportOf(counted(Effect.fail(declined()))))[0]!.frames).toEqual([
        { action: "count", fields: { values: { calls: 1 } } }
      ])
    })
  )

  it.effect("shows callers only what is attached to the outermost link, by its label", () =>
    Effect.gen(function* () {
      const report = yield* reportOf(
        failing.pipe(
          Fault.wrapAs(() => new OrderNotFound({ orderId: "o" })),
          Fault.attach({ open: 1, orderId: "not this" }, "public"),
          Fault.attach({ mine: 2 }, "private"),
          Fault.attach({ ours: 3 }),
          Fault.attach({ typo: "CANARY" }, "publik" as never)
        )
      )
      expect([answer(report).body.data, answer(report, "owner").body.data]).toEqual([
        { orderId: "o", open: 1 },
        { orderId: "o", open: 1, mine: 2 }
      ])
      expect(operatorJson(report)).not.toContain("CANARY")
    })
  )

  const shared = { reason: declined(), foreign: Object.freeze(new Error("shared")) }
  const paths: Record<string, (effect: Effect.Effect<never, unknown>) => Effect.Effect<never, unknown>> = {
    plain: (effect) => effect,
    mapError: Effect.mapError((error) => error),
    "a shared wrapper": Fault.wrapAs(() => shared.reason),
    "mapError to a shared reason": Effect.mapError(() => shared.reason),
    "a dying finalizer": Effect.ensuring(Effect.die("finalizer"))
  }

  it.effect.each(
    Object.entries(shared).flatMap(([name, error]) =>
      Object.keys(paths).map((path) => [name, path, error] as const)
    )
  )("of one request never shows in another's: %s", ([, path, error]) =>
    Effect.gen(function* () {
      // Every other request adds no context at all, which is when Effect offers what it remembers.
      const request = (id: number) =>
        Effect.andThen(yieldNow, Effect.fail(error)).pipe(
          (effect) =>
            id % 2 === 1
              ? effect
              : effect.pipe(Fault.doing(`req-${id}-`), Governance.withContext({ requestId: `req-${id}-` })),
          paths[path]!,
          Effect.withSpan(`req-${id}-`, {}, { captureStackTrace: false }),
          reportOf,
          Effect.map((report) => [...new Set(operatorJson(report).match(/req-\d+-/g))])
        )
      const ids = Array.from({ length: sized(1000) }, (_, id) => id)
      expect(yield* Effect.forEach(ids, request, { concurrency: "unbounded" })).toEqual(
        ids.map((id) => [`req-${id}-`])
      )
      expect(Report.path(error)).toEqual([])
    })
  )

  it.effect("keeps equal failures apart when their context differs", () =>
    Effect.gen(function* () {
      const [a, b] = yield* Effect.forEach(["a", "b"], (action) =>
        Effect.flip(Effect.sandbox(Fault.doing(Effect.fail(new Reasons.NotFound()), action)))
      )
      expect(Report.links(combine(a!, b!)).map((link) => link.frames?.[0]?.action)).toEqual(["a", "b"])
    })
  )
})
