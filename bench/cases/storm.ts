import { Effect, Layer, Logger, Metric } from "effect"
import { Fault, Governance } from "faultline"
import { HttpBoundary } from "faultline/http"
import { sink } from "../measure.ts"
import { CardDeclined } from "../reasons.ts"

console.log("A storm of 1,000,000 failures, each with a foreign source, a frame and its own context")

const fail = (id: number): Effect.Effect<unknown> =>
  Effect.fail(`refused order ${id}`).pipe(
    Fault.intoAs(() => new CardDeclined({ orderId: `o-${id}`, gatewayCode: "05" })),
    Fault.doing("charge card", { id }),
    Effect.catchCause((cause) => HttpBoundary.project(cause)),
    Governance.withContext({ requestId: `r-${id}` })
  )

const storm = Effect.fnUntraced(function* (name: string, options: Partial<Governance.Options>) {
  let records = 0
  const logger = Logger.make(({ message }) => ((sink.last = message), records++))
  const heaps: Array<string> = []
  const start = performance.now()
  const counted = yield* Effect.gen(function* () {
    for (let id = 1; id <= 1_000_000; id++) {
      yield* fail(id)
      if (id % 250_000 === 0 || id === 10_000)
        heaps.push((gc?.(), (process.memoryUsage().heapUsed / 1e6).toFixed(1)))
    }
    const counters = (yield* Metric.snapshot).filter(({ id }) => id === "faultline.failures")
    return counters.reduce((sum, { state }) => sum + Number((state as Metric.CounterState<number>).count), 0)
  }).pipe(
    Effect.provide(
      Governance.layer({ service: "bench", ...options }).pipe(Layer.provideMerge(Logger.layer([logger])))
    ),
    Effect.provideService(Metric.MetricRegistry, new Map())
  )
  const seconds = ((performance.now() - start) / 1000).toFixed(1)
  console.log(
    `  ${name}: ${seconds} s, ${records} log records, ${counted} counted; heap in MB after 10,000 and each quarter: ${heaps.join(", ")}`
  )
})

await Effect.runPromise(storm("every failure logged", {}))
await Effect.runPromise(storm("a log budget of 10 a minute", { logBudget: { records: 10, per: "1 minute" } }))
