import { interruption, it, jsonLogger, recorder } from "#major"
import { describe, expect } from "vitest"
import { Cause, Effect, Layer } from "effect"
import { Fault, Governance, Reasons, Report } from "faultline"
import { HttpBoundary } from "faultline/http"
import { answer, combine, operatorJson, reportOf } from "./fixtures/answers.ts"
import { declined, NotYourOrder, OrderNotFound, StorageFailed } from "./fixtures/reasons.ts"

const governed = (options: Partial<Governance.Options> = {}) =>
  Effect.provide(Governance.layer({ service: "orders", ...options }))

describe("the policy", () => {
  it("lets a code beat a longer prefix, a shorter one and a kind, in any order", () => {
    const rules: Array<Governance.Rule> = [
      { code: "billing.card_declined", status: 402 },
      { prefix: "billing.card_declined", status: 403, title: "Unpaid" },
      { prefix: "billing.", status: 404, title: "Billing", retryAfter: "1500 millis" },
      { prefix: "bill", hints: ["Not a whole segment."] },
      { kind: "failed_precondition", status: 405, retryAfter: "9 seconds", retryable: true }
    ]
    for (const policy of [rules, rules.toReversed()]) {
      expect(answer(declined(), "public", { policy })).toMatchObject({
        headers: { "retry-after": "2" },
        body: { status: 402, title: "Unpaid", retryable: true, hints: ["Try another card."] }
      })
    }
  })

  it("can mask a reason, and lift a mask", () => {
    const policy = [
      { prefix: "billing", masked: true },
      { code: StorageFailed, masked: false }
    ]
    expect(answer(declined(), "owner", { policy }).body).toEqual({
      type: "/problems/failed_precondition",
      title: "A precondition is not met",
      status: 422,
      code: "failed_precondition",
      retryable: false
    })
    expect(answer(new StorageFailed({ table: "t" }), "public", { policy }).body).toMatchObject({
      code: "storage.failed",
      data: { table: "t" }
    })
  })

  it.each(["public", "owner"] as const)(
    "shows one reason as another, with nothing for the %s to tell them apart",
    (audience) => {
      const handled = (error: NotYourOrder | OrderNotFound) =>
        Effect.runSyncExit(Fault.attach(Effect.fail(error), { tag: error._tag }, "public"))
      const [denied, missing] = [
        handled(new NotYourOrder({ orderId: "o-1", owner: "ada" })),
        handled(new OrderNotFound({ orderId: "o-1", shard: 3 }))
      ]
      for (const rule of [
        { code: NotYourOrder },
        { kind: "permission_denied" },
        { prefix: "orders" }
      ] as const) {
        const policy = [{ ...rule, as: OrderNotFound }]
        expect(JSON.stringify(answer(denied, audience, { policy }))).toBe(
          JSON.stringify(answer(missing, audience, { policy }))
        )
        expect(answer(denied, audience, { policy }).body).toMatchObject({
          status: 404,
          detail: "No order o-1",
          data: { orderId: "o-1" }
        })
        expect(answer(denied, "operator", { policy }).body.report).toMatchObject({
          problem: { code: "orders.not_yours" },
          answer: { code: "orders.not_found" }
        })
      }
    }
  )

  it("does not let a ready reason's detail give a disguise away", () => {
    const policy = [{ kind: "permission_denied", as: Reasons.NotFound }] as const
    const answers = [
      new Reasons.PermissionDenied({ detail: "Not yours" }),
      new Reasons.NotFound({ detail: "Gone" })
    ].map((error) => answer(error, "public", { policy }))
    expect(answers[0]).toEqual(answers[1])
  })

  it.effect.each([
    [{ policy: [{ code: "Not A Code", status: 400 }] }, 'Policy rule 1: the code "Not A Code" is malformed'],
    [{ policy: [{ kind: "missing", status: 400 }] }, 'the kind "missing" is unknown'],
    [{ policy: [{ kind: "io", code: "a", status: 400 }] }, "exactly one of"],
    [{ policy: [{ kind: "io" }] }, "it changes nothing"],
    [{ policy: [{ kind: "io", mask: true }] }, "`mask` is unknown"],
    [{ policy: [{ kind: "io", status: 200 }] }, "from 400 to 599"],
    [
      {
        policy: [
          { prefix: "a", status: 400 },
          { prefix: "a.", status: 401 }
        ]
      },
      "Policy rule 2: rule 1 has the same prefix a"
    ],
    [{ policy: [{ kind: "io", as: "not_found" }] }, "`as` must be a reason class"],
    [{ policy: [{ kind: "io", as: Reasons.NotFound, status: 410 }] }, "would tell the two reasons apart"],
    [
      { policy: [{ code: StorageFailed, as: OrderNotFound }] },
      "without these required Public fields: orderId"
    ],
    [
      {
        policy: [
          { kind: "io", as: Reasons.Conflict },
          { code: "conflict", as: Reasons.NotFound }
        ]
      },
      "is itself shown as another reason"
    ],
    [{ scrub: ["acct_\\d+"] }, "`scrub` must be an array of regular expressions"],
    [{ adapters: [{}] }, "`adapters` must be an array of functions"],
    [{ adopt: [Error] }, "results of `Reason.adopt`"],
    [{ render: { detail: "long" } }, "`render.detail` must be one of: compact"],
    [{ render: { indent: 0 } }, "`render.indent` must be"],
    [{ service: "" }, "`service` must be a text"],
    [{ capture: "some" }, "`capture` must be"],
    [{ limits: { links: 1 } }, "`limits.links` must be a whole number from 2"],
    [{ spanAttributes: { card: "secret" } }, 'The span attribute "card" needs one of these labels']
  ] as Array<[object, string]>)("%#: a bad option fails when the layer is built", ([options, mend]) =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(Layer.build(Governance.layer({ service: "orders", ...options })))
      expect(error.message).toContain(mend)
    })
  )

  it("still applies to a reason that has left its fiber", async () => {
    const denied = Fault.doing(Effect.fail(new Reasons.PermissionDenied()), "read")
    const error = await Effect.runPromise(
      denied.pipe(governed({ policy: [{ kind: "permission_denied", as: Reasons.NotFound }] }))
    ).catch((error: unknown) => error)
    expect(Report.snapshot(Report.from(error), { audience: "public" }).problem.code).toBe("not_found")
  })
})

describe("of several failures", () => {
  const both = (a: Cause.Cause<unknown>, b: Cause.Cause<unknown>) => [
    answer(combine(a, b)).body,
    answer(combine(b, a)).body
  ]

  it.each([
    [Cause.fail(declined()), Cause.fail(new Reasons.Unavailable()), "unavailable"],
    [Cause.fail(declined()), Cause.die("bug"), "internal"],
    [Cause.fail(declined()), interruption, "billing.card_declined"],
    [Cause.fail(declined("o-1")), Cause.fail(declined("o-2")), "billing.card_declined"]
  ])("%#: the most severe decides, whatever their order", (a, b, code) => {
    const [first, second] = both(a, b)
    expect([first!.code, first]).toEqual([code, second])
  })

  it("a defect and an ungoverned failure are internal, whatever they carry", () => {
    const failures = [
      Cause.die(declined()),
      Object.assign(new Error(), { status: 401, statusCode: 401 }),
      { _tag: "NotFound" },
      null
    ]
    expect(failures.map((failure) => answer(failure).status)).toEqual([500, 500, 500, 500])
    expect(answer(interruption).status).toBe(499)
  })
})

describe("capture", () => {
  it.effect("takes the service and the request's context, from inside and outside the report", () =>
    Effect.gen(function* () {
      const report = yield* Effect.fail(declined()).pipe(
        Governance.withContext({ tenant: "acme" }),
        Governance.withContext({ session: "CANARY" }, "confidential"),
        reportOf,
        Governance.withContext({ requestId: "r-1" })
      )
      expect(Report.snapshot(report)).toMatchObject({
        service: { name: "orders", version: "1.2.3" },
        context: { values: { requestId: "r-1", tenant: "acme", session: "<confidential>" } }
      })
      expect(JSON.stringify(Report.snapshot(report, { audience: "owner" }))).not.toMatch(/acme|r-1|1\.2\.3/)
    }).pipe(governed({ version: "1.2.3" }))
  )

  const inSpans = Effect.promise(() => Promise.reject(new Error("rejected CANARY"))).pipe(
    Effect.withSpan("inner", {
      attributes: {
        table: "orders",
        card: "CANARY",
        "url.query": "q=CANARY-2",
        "http.request.header.x-key": "k"
      }
    }),
    Effect.withSpan("outer")
  )

  it.effect("takes spans with their ids and labelled attributes", () =>
    Effect.gen(function* () {
      const report = yield* reportOf(inSpans)
      const [outer, inner] = Report.rootCause(report).spans!
      expect([outer!.name, inner]).toMatchObject([
        "outer",
        {
          name: "inner",
          traceId: outer!.traceId,
          attributes: { values: { table: "orders", card: "<confidential>" } }
        }
      ])
      expect(`${inner!.traceId} ${inner!.spanId}`).toMatch(/^[0-9a-f]{32} [0-9a-f]{16}$/)
      expect(operatorJson(report)).not.toMatch(/CANARY|url\.query|x-key/)
    }).pipe(governed({ spanAttributes: { card: "confidential" } }))
  )

  it.effect("takes span names without the layer, also from Effect.fn", () =>
    Effect.gen(function* () {
      const report = yield* reportOf(Effect.fn("traced")(() => Effect.fn(() => inSpans)())())
      expect(Report.rootCause(report).spans!.map((span) => span.name)).toEqual(["traced", "outer", "inner"])
    })
  )

  it.effect.each([
    ["masked", [true, false, false]],
    ["all", [true, true, true]],
    ["none", [false, false, false]]
  ] as const)(
    "%s: records stacks for a masked kind, an expected failure and a frame",
    ([capture, expected]) =>
      Effect.gen(function* () {
        const report = yield* reportOf(
          Effect.fail(declined()).pipe(
            Fault.doing("pay"),
            Fault.wrapAs(() => new Reasons.Io())
          )
        )
        const [outer, inner] = Report.links(report)
        const locations = [outer!.location, inner!.location, inner!.frames![0]!.location]
        expect(
          locations.map((location) => /packages\/shared\/test\/.*:\d+:\d+$/.test(location ?? ""))
        ).toEqual(expected)
      }).pipe(governed({ capture }))
  )
})

describe("an incident", () => {
  const logged = <A>(effect: Effect.Effect<A>) => {
    const { layer, logs } = recorder()
    return [
      Effect.runSync(Effect.provide(effect, layer)),
      logs.map(({ annotations }) => annotations.incident)
    ] as const
  }
  const twice = (failure: unknown) =>
    Effect.forEach([failure, failure], (each) =>
      Effect.map(HttpBoundary.project(each), ({ body }) => body.instance!.slice(9))
    )

  it("is new for each passage of a shared error, and logged under the id that the caller gets", () => {
    const [ids, incidents] = logged(twice(declined()))
    expect([new Set(ids).size, incidents]).toEqual([2, ids])
  })

  it("is one for a report that passes two boundaries", () => {
    const [ids, incidents] = logged(twice(Report.from(declined())))
    expect(ids).toEqual([...incidents, ...incidents])
  })

  it("reaches a JSON log without the controls that JSON leaves unescaped", () => {
    const lines: Array<string> = []
    const logger = jsonLogger((line) => lines.push(line))
    Effect.runSync(Effect.provide(HttpBoundary.project(declined("a\u202eb\u009b31m")), logger))
    expect(JSON.parse(lines[0]!).annotations.report.answer.data.orderId).toBe("a\ufffdb\ufffd31m")
    expect(lines[0]).not.toMatch(/[\u202e\u009b]/)
  })

  it("is answered when the logger throws", () => {
    const broken = jsonLogger(() => {
      throw new Error("disk full")
    })
    expect(Effect.runSync(Effect.provide(HttpBoundary.project(declined()), broken)).status).toBe(422)
  })
})
