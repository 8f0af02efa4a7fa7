import { describe, expect, it } from "@effect/vitest"
import { Console, Effect, Layer, Logger, ManagedRuntime, Tracer } from "effect"
import { Governance } from "faultline"
import { driverError, dump, noisy, sinks, spanText } from "./sinks.ts"

type Sinks = Layer.Layer<never>

const governance = Governance.layer({ service: "orders" })
const app = Layer.effectDiscard(noisy)
const build = (layer: Layer.Layer<never, unknown>) => Effect.scoped(Layer.build(layer))

const managed = (layer: Layer.Layer<never, unknown>) =>
  Effect.promise(async () => {
    const runtime = ManagedRuntime.make(layer)
    await runtime.runPromise(noisy)
    await runtime.dispose()
  })

const orders: Record<string, (sinks: Sinks) => Effect.Effect<unknown, unknown>> = {
  "mergeAll, governance first": (s) => Effect.provide(noisy, Layer.mergeAll(governance, s)),
  "mergeAll, governance last": (s) => Effect.provide(noisy, Layer.mergeAll(s, governance)),
  "Layer.provide, governance inside": (s) => build(app.pipe(Layer.provide(governance), Layer.provide(s))),
  "Layer.provide, governance outside": (s) => build(app.pipe(Layer.provide(s), Layer.provide(governance))),
  "provideMerge to the sinks": (s) => Effect.provide(noisy, Layer.provideMerge(s, governance)),
  "provideMerge to governance": (s) => Effect.provide(noisy, Layer.provideMerge(governance, s)),
  "Effect.provide, governance inside": (s) => Effect.provide(Effect.provide(noisy, governance), s),
  "Effect.provide, governance outside": (s) => Effect.provide(Effect.provide(noisy, s), governance),
  "ManagedRuntime, governance first": (s) => managed(Layer.mergeAll(governance, s)),
  "ManagedRuntime, governance last": (s) => managed(Layer.mergeAll(s, governance)),
  "two governance layers": (s) =>
    noisy.pipe(Effect.provide(Governance.layer({ service: "inner" })), Effect.provide([s, governance])),
  "a forked fiber": (s) =>
    Effect.provide(Effect.all([noisy, Effect.void], { concurrency: 2 }), [s, governance])
}

const texts = ({ logs, reports, spans }: ReturnType<typeof sinks>) => [
  ...logs.map(({ text }) => text),
  ...reports.map(({ text }) => text),
  ...spans.map(spanText)
]

describe("the order of layers", () => {
  it.live("leaks through all three sinks without the layer", () =>
    Effect.gen(function* () {
      yield* build(governance)
      const seen = sinks()
      yield* Effect.provide(noisy, seen.layer)
      expect(texts(seen).map((text) => text.includes("CANARY"))).toEqual([true, true, true])
    })
  )

  for (const [name, run] of Object.entries(orders)) {
    it.live(`does not matter: ${name}`, () =>
      Effect.gen(function* () {
        const seen = sinks()
        yield* run(seen.layer)
        expect(texts(seen)).toHaveLength(3)
        for (const text of texts(seen)) {
          expect(text).not.toContain("CANARY")
          expect(text).toContain("@db/orders")
          expect(text).toContain("socket closed")
        }
      })
    )
  }

  for (const mergeWithExisting of [true, false]) {
    it.live(`keeps the meaning of mergeWithExisting: ${mergeWithExisting}`, () =>
      Effect.gen(function* () {
        const [outer, inner] = [sinks(), sinks()]
        yield* noisy.pipe(
          Effect.provide(Logger.layer([inner.logger], { mergeWithExisting })),
          Effect.provide([Logger.layer([outer.logger]), governance])
        )
        expect([outer.logs.length, inner.logs.length]).toEqual([mergeWithExisting ? 1 : 0, 1])
        expect(dump([outer.logs, inner.logs])).not.toContain("CANARY")
      })
    )
  }

  it.live("logs once to a logger that is merged in twice", () =>
    Effect.gen(function* () {
      const { logger, logs } = sinks()
      yield* noisy.pipe(
        Effect.provide(Logger.layer([logger], { mergeWithExisting: true })),
        Effect.provide([Logger.layer([logger]), governance])
      )
      expect(logs).toHaveLength(1)
    })
  )

  it.live("guards the default logger", () =>
    Effect.gen(function* () {
      const printed: Array<unknown> = []
      const recording = { ...console, log: (...args: Array<unknown>) => void printed.push(args) }
      yield* noisy.pipe(Effect.provide(governance), Effect.provideService(Console.Console, recording))
      expect(dump(printed)).toContain("socket closed")
      expect(dump(printed)).not.toContain("CANARY")
    })
  )

  it.live("guards a span that began outside the layer", () =>
    Effect.gen(function* () {
      const seen = sinks()
      yield* Effect.failSync(driverError).pipe(
        Effect.provide(Governance.layer({ service: "orders", spanAttributes: { iban: "confidential" } })),
        Effect.withSpan("main", { attributes: { iban: "CANARY-iban" } }),
        Effect.provide(seen.layer),
        Effect.ignore
      )
      expect(spanText(seen.span("main"))).toContain("socket closed")
      expect(spanText(seen.span("main"))).not.toContain("CANARY")
    })
  )

  it.live("leaves Effect's own tracer as it is", () =>
    Effect.gen(function* () {
      const explicit = Effect.withTracer(Effect.tracer, Tracer.nativeTracer)
      expect(yield* Effect.tracer).toBe(Tracer.nativeTracer)
      expect(yield* explicit).toBe(Tracer.nativeTracer)
    }).pipe(Effect.provide(governance))
  )
})
