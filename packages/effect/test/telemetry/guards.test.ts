import { describe, expect, it, vi } from "@effect/vitest"
import { Cause, Effect, ErrorReporter, Exit, Fiber, Layer, Logger, Redacted, Tracer } from "effect"
import { HttpServerError, HttpServerResponse } from "effect/http"
import { Fault, Governance, Report } from "faultline"
import { HttpBoundary } from "faultline/http"
import { declined, StorageFailed } from "../../../shared/test/fixtures/reasons.ts"
import { driverError, dump, exitOf, sinks, spanText } from "./sinks.ts"

const run = (effect: Effect.Effect<unknown, unknown>, options?: Partial<Governance.Options>) => {
  const seen = sinks()
  const layer = Layer.mergeAll(seen.layer, Governance.layer({ service: "orders", ...options }))
  return Effect.as(Effect.exit(Effect.provide(effect, layer)), seen)
}

const iban = { spanAttributes: { iban: "confidential" } } as const

describe("loggers", () => {
  const carriers: Record<string, (error: Error) => unknown> = {
    "an error": (error) => error,
    "an object": (error) => ({ request: { error } }),
    "an array": (error) => [[error]],
    "a deep object": (error) => ({ a: { b: { c: { d: { error } } } } }),
    "a map": (error) => new Map([["error", error]]),
    "an exit": (error) => Exit.die(error),
    "a report": (error) => Report.from(error),
    "a text": (error) => `failed: ${error.message}`
  }
  for (const [name, carry] of Object.entries(carriers)) {
    it.effect(`get the operator's view of ${name}, as a message and as an annotation`, () =>
      Effect.gen(function* () {
        const value = carry(driverError())
        const before = dump(value)
        const logged = Effect.andThen(Effect.log(value), Effect.annotateLogs(Effect.log("x"), { value }))
        const { logs, spans } = yield* run(Effect.withSpan(logged, "request"))
        expect(logs).toHaveLength(2)
        for (const text of [...logs.map((log) => log.text), spanText(spans[0]!)]) {
          expect(text).toContain("@db/orders")
          expect(text).not.toContain("CANARY")
        }
        expect(dump(value)).toBe(before)
      })
    )
  }

  it.effect("get ordinary values as they are", () =>
    Effect.gen(function* () {
      const parts = ["order o-17", 1n, { lines: [{ sku: "a" }] }, new Date(0), new Map([[1, 2]]), null]
      const { logs } = yield* run(Effect.annotateLogs(Effect.log(...parts), { attempt: 2 }))
      parts.forEach((part, index) => expect(logs[0]!.message[index]).toBe(part))
      expect(logs[0]!.annotations).toEqual({ attempt: 2 })
    })
  )

  it.effect("lose a secret that another part of the entry knows", () =>
    Effect.gen(function* () {
      const { logs } = yield* run(
        Effect.log("CANARY-card of CANARY-mail with CANARY-key", new Error("bad CANARY-card"), declined(), {
          key: Redacted.make("CANARY-key")
        }).pipe(Governance.withContext({ email: "CANARY-mail" }, "confidential"))
      )
      expect(logs[0]!.message[0]).toBe("<scrubbed> of <scrubbed> with <scrubbed>")
      expect(logs[0]!.text).toContain("do_not_honor")
      expect(logs[0]!.text).not.toContain("CANARY")
    })
  )

  it.effect("still get an entry that holds hostile values", () =>
    Effect.gen(function* () {
      const { proxy, revoke } = Proxy.revocable({}, {})
      revoke()
      const loop: Record<string, unknown> = { error: driverError() }
      loop.self = loop
      const getter = Object.defineProperty({}, "x", { enumerable: true, get: () => expect.unreachable() })
      const { logs } = yield* run(Effect.annotateLogs(Effect.log("kept", loop, getter), { proxy }))
      expect(logs[0]!.message[0]).toBe("kept")
      expect(logs[0]!.text).not.toContain("CANARY")
    })
  )
})

describe("spans", () => {
  it.effect("end with a stand-in, while the program keeps the original", () =>
    Effect.gen(function* () {
      const original = driverError()
      let caught: unknown
      const { span } = yield* run(
        Effect.fail(original).pipe(
          Effect.withSpan("query"),
          Effect.tapError((error) => Effect.succeed((caught = error))),
          Fault.intoAs(() => new StorageFailed({ table: "orders" })),
          Effect.withSpan("save")
        )
      )
      expect(caught).toBe(original)
      expect(span("query").attributes.get("error.type")).toBe(
        Report.snapshot(Report.from(original)).problem.code
      )
      expect(span("save").attributes.get("error.type")).toBe("storage.failed")
      for (const name of ["query", "save"]) {
        expect(spanText(span(name))).toContain("socket closed")
        expect(spanText(span(name))).not.toContain("CANARY")
      }
    })
  )

  it.effect("withhold a confidential attribute, also where other text quotes it", () =>
    Effect.gen(function* () {
      const { logs, span, spans } = yield* run(
        Effect.gen(function* () {
          const current = yield* Effect.currentSpan
          current.event("checked CANARY-iban", 0n, { iban: "CANARY-other", error: driverError() })
          current.addLinks([{ span: current, attributes: { iban: "CANARY-link" } }])
          yield* HttpBoundary.project(new Error("no account CANARY-iban"))
          yield* Effect.withSpan(Effect.die(new Error("bad CANARY-iban")), "inner")
        }).pipe(Effect.withSpan("pay", { attributes: { iban: "CANARY-iban", order: "o-17" } })),
        iban
      )
      expect(Object.fromEntries(span("pay").attributes)).toMatchObject({
        iban: "<confidential>",
        order: "o-17"
      })
      expect(logs[0]!.message[0]).toContain("no account <scrubbed>")
      expect(dump([spans.map(spanText), logs])).not.toContain("CANARY")
    })
  )

  const quoting = Effect.failSync(() => new Error("card CANARY-card refused")).pipe(
    Effect.withSpan("http"),
    Effect.withSpan("gateway"),
    Effect.ensuring(Effect.yieldNow),
    Fault.intoAs(() => declined())
  )
  const endings = { "an outer span": quoting, "a boundary": Effect.catchCause(quoting, HttpBoundary.project) }
  for (const [name, effect] of Object.entries(endings)) {
    it.effect(`lose a secret that only a later reason labels, once that reaches ${name}`, () =>
      Effect.gen(function* () {
        const { span } = yield* run(Effect.withSpan(effect as Effect.Effect<unknown, unknown>, "request"))
        for (const inner of ["http", "gateway"])
          expect(spanText(span(inner))).toContain("card <scrubbed> refused")
      })
    )
  }

  it.effect("wait for that reason only so long, and only so many", () =>
    Effect.gen(function* () {
      vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] })
      yield* Effect.addFinalizer(() => Effect.sync(() => vi.useRealTimers()))
      const { layer, spans } = sinks()
      const open = () => spans.filter(({ status }) => status._tag === "Started").length
      yield* Effect.gen(function* () {
        yield* Effect.replicateEffect(Effect.ignore(Effect.withSpan(Effect.fail("down"), "attempt")), 300)
        expect(open()).toBe(1 + 300 - 256)
        vi.advanceTimersByTime(1000)
        expect(open()).toBe(1)
        yield* Effect.ignore(Effect.withSpan(Effect.fail("down"), "last"))
      }).pipe(Effect.withSpan("worker"), Effect.provide([layer, Governance.layer({ service: "orders" })]))
      expect([open(), vi.getTimerCount()]).toEqual([0, 0])
    })
  )

  it.effect("keep an interruption as one", () =>
    Effect.gen(function* () {
      const { span } = yield* run(
        Effect.flatMap(
          Effect.forkChild(Effect.withSpan(Effect.never, "wait"), { startImmediately: true }),
          Fiber.interrupt
        )
      )
      const exit = exitOf(span("wait"))
      expect(Exit.isFailure(exit) && Cause.hasInterruptsOnly(exit.cause)).toBe(true)
      expect(span("wait").attributes.has("error.type")).toBe(false)
    })
  )

  it.effect("keep a response that travels as a defect, without what it held for the caller", () =>
    Effect.gen(function* () {
      const response = HttpServerResponse.text("CANARY-body", {
        status: 502,
        headers: { to: "CANARY-header" }
      })
      const cause = Cause.combine(Cause.fail(driverError()), Cause.die(response))
      const { span } = yield* run(Effect.withSpan(Effect.failCause(cause), "request"))
      expect(HttpServerError.exitResponse(exitOf(span("request")) as never).status).toBe(502)
      expect(spanText(span("request"))).not.toContain("CANARY")
    })
  )

  it.effect("stay unset on a server for a 4xx, and only then", () =>
    Effect.gen(function* () {
      const failing = (name: string, error: unknown, kind: Tracer.SpanKind) =>
        Effect.ignore(Effect.withSpan(Effect.fail(error), name, { kind }))
      const { spans } = yield* run(
        Effect.all([
          failing("refused", declined(), "server"),
          failing("broken", new StorageFailed({ table: "t" }), "server"),
          failing("inner", declined(), "internal")
        ])
      )
      expect(spans.map((span) => exitOf(span)._tag)).toEqual(["Success", "Failure", "Failure"])
    })
  )
})

describe("a sink that throws", () => {
  it.live("costs only its own records, and is named once", () =>
    Effect.gen(function* () {
      const complaints = vi.spyOn(console, "error").mockImplementation(() => {})
      const seen = sinks()
      const explode = (): never => {
        throw driverError()
      }
      const layer = Layer.mergeAll(
        Logger.layer([Logger.make(explode), Logger.make(async () => explode()), seen.logger]),
        ErrorReporter.layer([ErrorReporter.make(explode), seen.reporter]),
        Layer.succeed(Tracer.Tracer, Tracer.make({ span: explode })),
        Governance.layer({ service: "orders" })
      )
      const request = Effect.andThen(Effect.log("start"), HttpBoundary.project(declined()))
      const answers = yield* Effect.provide(Effect.replicateEffect(Effect.withSpan(request, "r"), 2), layer)
      yield* Effect.promise(() => Promise.resolve())
      const said = complaints.mock.calls.map(String)
      complaints.mockRestore()
      expect(answers.map(({ status }) => status)).toEqual([422, 422])
      expect([seen.logs.length, seen.reports.length, said.length]).toEqual([4, 2, 4])
      expect(said.join()).toContain("@db/orders")
      expect(said.join()).not.toContain("CANARY")
    })
  )
})
