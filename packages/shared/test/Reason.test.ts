import { it } from "#major"
import { inspect, types } from "node:util"
import { describe, expect } from "vitest"
import { Cause, Data, Effect, Equal, Exit, Hash, Option, Redacted, Schema } from "effect"
import { Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline"
import { answer, operatorJson, reportOf } from "./fixtures/answers.ts"
import { CardDeclined, declined, OrderNotFound, StorageFailed } from "./fixtures/reasons.ts"

const declare =
  (options: object, fields: Schema.Struct.Fields = {}) =>
  () =>
    Reason.TaggedError<never>()("Broken", fields, {
      code: "a.b",
      kind: "conflict",
      title: "Broken",
      ...options
    })

describe("a declaration", () => {
  it.each([
    [{ code: "Billing/CardDeclined" }, 'such as "billing.card_declined"'],
    [{ code: "orders.not-found" }, 'such as "orders.not_found"'],
    [{ code: "a..b" }, 'such as "a.b"'],
    [{ code: "" }, "is malformed"],
    [{ code: "a".repeat(64) }, "63 characters at most"],
    [{ kind: "missing" }, 'the kind "missing" is unknown. Choose one of: invalid_argument'],
    [{ kind: "toString" }, "is unknown"],
    [{ title: undefined }, "it has no title"],
    [{ title: " " }, "`title` must be a text"],
    [{ status: 200 }, "`status` must be a whole number from 400 to 599"],
    [{ exitCode: 0 }, "`exitCode` must be a whole number from 1 to 255"],
    [{ retryAfter: "soon" }, "`retryAfter` must be a finite duration"],
    [{ message: "fixed" }, "Put fixed text in `title`"],
    [{ help: "javascript:alert(1)" }, "absolute http or https URL"]
  ])("with %j is refused, with the mend", (options, mend) => {
    expect(declare(options)).toThrow("Cannot declare the reason Broken: ")
    expect(declare(options)).toThrow(mend)
  })

  it.each(["stack", "toJSON", "pipe"])("with a field named %s is refused", (name) => {
    expect(declare({}, { [name]: Schema.String })).toThrow(`a field cannot be named \`${name}\``)
  })

  it("may have a field named code, unless it is confidential", () => {
    expect(declare({}, { code: Schema.String })).not.toThrow()
    expect(declare({}, { code: Sensitivity.Confidential(Schema.String) })).toThrow("cannot be confidential")
  })
})

describe("a reason", () => {
  it.effect("is a real error that can be yielded and caught by its tag", () =>
    Effect.gen(function* () {
      const error = declined()
      expect([types.isNativeError(error), error instanceof CardDeclined, Reason.is(error)]).toEqual([
        true,
        true,
        true
      ])
      const caught = yield* Effect.gen(function* () {
        return yield* error
      }).pipe(Effect.catchTag("CardDeclined", (error) => Effect.succeed(error.cardNumber)))
      expect(caught).toBe("CANARY-card")
      expect(Reason.identity(error)).toMatchObject({ code: "billing.card_declined", category: "biz" })
    })
  )

  it.effect("is equal by identity and fields, whatever its context", () =>
    Effect.gen(function* () {
      const travelled = yield* Effect.flip(Fault.doing(Effect.fail(declined()), "pay"))
      expect([Equal.equals(travelled, declined()), Hash.hash(travelled)]).toEqual([
        true,
        Hash.hash(declined())
      ])
      const otherCard = new CardDeclined({
        orderId: "o-17",
        last4: "last-four",
        gatewayCode: "do_not_honor",
        cardNumber: "x"
      })
      expect(Equal.equals(otherCard, declined())).toBe(false)
      expect(Equal.equals(new Reasons.NotFound(), new Reasons.Conflict())).toBe(false)
    })
  )

  it("checks its fields as a Schema class does, and decodes to its own class", () => {
    expect(() => new OrderNotFound({ orderId: "o", shard: 0.5 })).toThrow()
    const decoded = Schema.decodeUnknownSync(OrderNotFound)({ _tag: "OrderNotFound", orderId: "o", shard: 2 })
    expect([
      decoded instanceof OrderNotFound,
      decoded.shard,
      OrderNotFound.make({ orderId: "p" }).message
    ]).toEqual([true, 2, "No order p"])
  })

  it("keeps the properties and methods of its subclass through an operator", () => {
    class Rich extends Reason.TaggedError<Rich>()(
      "Rich",
      { n: Schema.Int },
      { code: "rich", kind: "conflict", title: "Rich" }
    ) {
      readonly extra = 2
      get double() {
        return this.n * this.extra
      }
    }
    expect(Effect.runSync(Effect.flip(Fault.doing(Effect.fail(new Rich({ n: 4 })), "x"))).double).toBe(8)
  })

  it("is still reported when its message function throws", () => {
    const message = () => {
      throw new RangeError("bad template")
    }
    class Odd extends Reason.TaggedError<Odd>()(
      "Odd",
      {},
      { code: "odd", kind: "conflict", title: "Odd", message, retryAfter: message, errors: message }
    ) {}
    expect(new Odd().message).toBe("Odd")
    expect(answer(new Odd()).body).toEqual({
      type: "/problems/odd",
      title: "Odd",
      status: 409,
      code: "odd",
      retryable: false
    })
    expect(Report.links(new Odd()).map((link) => link.message)).toEqual(["Odd", "bad template"])
  })
})

describe("a reason on its own", () => {
  const original = Object.assign(new Error("gateway refused CANARY-card"), { body: "CANARY-body" })
  const error = Effect.runSync(Effect.flip(Fault.intoAs(Effect.fail(original), () => declined())))

  it("shows Public fields only as a message, a string, JSON or a spread", () => {
    const inherited: Array<string> = []
    for (const key in error) inherited.push(key)
    // oxlint-disable-next-line no-misused-spread -- spreading is what is tested
    expect([error.message, String(error), JSON.stringify(error), { ...error }, inherited]).toEqual([
      "Order o-17 was not paid",
      "CardDeclined: Order o-17 was not paid",
      '{"_tag":"CardDeclined","orderId":"o-17"}',
      { _tag: "CardDeclined", orderId: "o-17" },
      ["_tag", "orderId"]
    ])
  })

  it.each([
    ["inspect", () => inspect(error, { depth: null })],
    ["inspect without hooks", () => inspect(error, { depth: null, showHidden: true, customInspect: false })],
    ["stack", () => error.stack],
    ["cause", () => inspect(error.cause, { depth: null, showHidden: true })],
    ["Cause.pretty", () => Cause.pretty(Cause.fail(error))],
    ["structuredClone", () => inspect(structuredClone(error), { showHidden: true })],
    [
      "its report",
      () =>
        inspect(Report.from(error), { depth: null, showHidden: true }) + JSON.stringify(Report.from(error))
    ]
  ])("shows no secret through %s", (_, show) => {
    expect(show()).not.toContain("CANARY")
  })

  it("has a scrubbed stand-in as its cause, and gives the original to code that asks", () => {
    expect(error.cause).toMatchObject({ name: "Error", message: "gateway refused <scrubbed>" })
    expect(inspect(error)).toMatch(/do_not_honor[^]*gateway refused/)
    expect(Option.getOrThrow(Report.find(error, "billing.card_declined"))).toBe(error)
    class Gateway extends Error {}
    const inner = new Gateway()
    expect(
      Option.getOrThrow(
        Report.find(Effect.runSyncExit(Fault.intoAs(Effect.fail(inner), () => declined())), Gateway)
      )
    ).toBe(inner)
  })

  it("scrubs the whole chain of a secret that only the outermost reason knows", () => {
    const outer = Effect.fail(original).pipe(
      Fault.intoAs(() => new StorageFailed({ table: "t" })),
      Fault.wrapAs(() => declined()),
      Effect.flip,
      Effect.runSync
    )
    expect(outer.cause).toBeInstanceOf(StorageFailed)
    expect((outer.cause as Error).cause).toMatchObject({ message: "gateway refused <scrubbed>" })
    expect(inspect(outer.cause, { depth: null })).not.toContain("CANARY")
  })

  it("hides an error or a Redacted in a Public field, yet keeps it readable", () => {
    const fields = { extra: Sensitivity.Public(Schema.Unknown) }
    class Holder extends Reason.TaggedError<Holder>()("Holder", fields, {
      code: "holder",
      kind: "conflict",
      title: "H",
      message: (shown) => inspect(shown)
    }) {}
    const extra = { ok: 1, error: new Error("CANARY"), key: Redacted.make("CANARY") }
    const holder = Effect.runSync(Effect.flip(Fault.doing(Effect.fail(new Holder({ extra })), "x")))
    expect([holder.extra, Object.keys(holder), holder.message]).toEqual([
      extra,
      ["_tag"],
      "{ extra: { ok: 1 } }"
    ])
    expect(JSON.stringify(holder)).toBe('{"_tag":"Holder","extra":{"ok":1}}')
  })
})

describe("the kinds", () => {
  // oxfmt-ignore
  it.each([
    [Reasons.InvalidArgument, 400, 3, 65, false, "invalid_argument"], [Reasons.Unauthenticated, 401, 16, 77, false, "unauthenticated"],
    [Reasons.PermissionDenied, 403, 7, 77, false, "permission_denied"], [Reasons.NotFound, 404, 5, 66, false, "not_found"],
    [Reasons.AlreadyExists, 409, 6, 73, false, "already_exists"], [Reasons.Conflict, 409, 10, 1, false, "conflict"],
    [Reasons.FailedPrecondition, 422, 9, 1, false, "failed_precondition"], [Reasons.RateLimited, 429, 8, 75, true, "rate_limited"],
    [Reasons.Cancelled, 499, 1, 130, false, "cancelled"], [Reasons.Unimplemented, 501, 12, 69, false, "unimplemented"],
    [Reasons.Unavailable, 503, 14, 69, true, "mask unavailable"], [Reasons.Timeout, 504, 4, 75, true, "mask timeout"],
    [Reasons.ResourceExhausted, 503, 8, 71, false, "mask unavailable"], [Reasons.Upstream, 502, 13, 76, false, "mask upstream"],
    [Reasons.Io, 500, 13, 74, false, "mask internal"], [Reasons.DataLoss, 500, 15, 74, false, "mask internal"],
    [Reasons.Config, 500, 13, 78, false, "mask internal"], [Reasons.Internal, 500, 13, 70, false, "mask internal"]
  ] as const)("%# sets the defaults of its ready reason", (Ready, status, grpcCode, exitCode, retryable, shown) => {
    const { problem } = Report.snapshot(Report.from(new Ready({ detail: "said" })), { audience: "public" })
    expect(problem).toMatchObject({ status, grpcCode, exitCode, retryable })
    expect([problem.code, problem.detail, problem.data]).toEqual(shown.startsWith("mask ") ? [shown.slice(5), undefined, undefined] : [shown, "said", undefined])
  })
})

describe("an adopted class", () => {
  class Legacy extends Data.TaggedError("Legacy")<{ id: string; card: string; message: string }> {}
  class OldMissing extends Schema.TaggedError<OldMissing>()("OldMissing", { id: Schema.String }) {}
  const adopt = [
    Reason.adopt(
      Legacy,
      ({ card, id }) => new CardDeclined({ orderId: id, last4: "", gatewayCode: "", cardNumber: card })
    ),
    Reason.adopt(OldMissing, ({ id }) => new OrderNotFound({ orderId: id }))
  ]
  const legacy = new Legacy({ id: "o-1", card: "CANARY-1", message: "refused CANARY-1" })

  it("is answered as its reason, and as internal without the mapping or as a defect", () => {
    expect(answer(legacy, "public", { adopt }).body).toMatchObject({ status: 422, data: { orderId: "o-1" } })
    expect(answer(Exit.fail(new OldMissing({ id: "o-2" })), "public", { adopt }).body.detail).toBe(
      "No order o-2"
    )
    expect([answer(legacy).status, answer(Cause.die(legacy), "public", { adopt }).status]).toEqual([500, 500])
  })

  it.effect("keeps its context and its original, and has its labels deep in a chain too", () =>
    Effect.gen(function* () {
      const report = yield* reportOf(
        Effect.fail(legacy).pipe(
          Fault.doing("pay"),
          Fault.wrapAs(() => new Reasons.Internal())
        )
      )
      expect(Report.links(report).map((link) => link.name)).toEqual(["Internal", "CardDeclined", "Legacy"])
      expect([Report.path(report), Option.getOrThrow(Report.find(report, Legacy))]).toEqual([["pay"], legacy])
      expect(operatorJson(report)).not.toContain("CANARY")
    }).pipe(Effect.provide(Governance.layer({ service: "test", adopt })))
  )

  it("is still reported when its mapping throws", () => {
    const broken = Reason.adopt(OldMissing, () => {
      throw new Error("bad mapping")
    })
    const { body } = answer(new OldMissing({ id: "o" }), "operator", { adopt: [broken] })
    expect(body.status).toBe(500)
    expect(JSON.stringify(body)).toMatch(/OldMissing.*bad mapping/)
  })
})
