// Each side has a process of its own, since the layer's hook stays on the fibers of a process that has built it.
import { type ChildProcess, fork } from "node:child_process"
import { once } from "node:events"
import { Context, Effect, Fiber, Layer, Logger, Tracer } from "effect"
import { type Batch, inFiber, median, medianRatio, printAll, time, verdict, warmUp } from "../measure.ts"
import { governed, jsonLogger } from "../reasons.ts"

interface Case {
  readonly work: (id: number) => Effect.Effect<unknown>
  readonly layer?: Layer.Layer<never>
  readonly target?: number
}

const Tenant = Context.Service<number>("bench/Tenant")
const step = Effect.sync(() => 1)
const traced = (id: number): Effect.Effect<unknown> =>
  Effect.withSpan(step, "load order", { attributes: { id } })

/** Any tracer but Effect's own may export its spans, so the layer guards it. */
const exporting = Layer.succeed(
  Tracer.Tracer,
  Tracer.make({ span: (options) => new Tracer.NativeSpan(options) })
)

const cases: Record<string, Case> = {
  "Effect.log of a plain line": { work: (id) => Effect.log(`Order o-${id} was paid`), target: 1.2 },
  "Effect.log with an object": { work: (id) => Effect.log("Order paid", { id, items: ["tea", "cup"] }) },
  withSpan: { work: traced, target: 1.2 },
  "withSpan, exporting tracer": { work: traced, layer: exporting },
  "fork with join": { work: () => Effect.flatMap(Effect.forkChild(step), Fiber.join), target: 1.2 },
  provideService: { work: (id) => Effect.provideService(step, Tenant, id) }
}

/** Runs one round of the case that each message names. */
const serve = (base: Layer.Layer<never, unknown>): void => {
  const ready = new Map<string, readonly [Batch, number]>()
  const prepare = ({ layer = Layer.empty, work }: Case): readonly [Batch, number] => {
    const batch = inFiber(Layer.merge(base, layer), work)
    return [batch, warmUp(batch, 300_000)]
  }
  process.on("message", (name: string) => {
    const round = ready.get(name) ?? prepare(cases[name] as Case)
    ready.set(name, round)
    process.send?.(time(...round))
  })
}

const roundOf = async (child: ChildProcess, name: string): Promise<number> => {
  child.send(name)
  return (await once(child, "message"))[0]
}

const compare = async (): Promise<void> => {
  console.log("Code that does not fail, with Governance.layer and without (a JSON logger on both sides)")
  const results = Object.keys(cases).map((name) => ({
    name,
    ours: [] as Array<number>,
    plain: [] as Array<number>
  }))
  for (let pair = 0; pair < 3; pair++) {
    const [withLayer, without] = [
      fork(import.meta.filename, ["with"]),
      fork(import.meta.filename, ["without"])
    ]
    for (const { name, ours, plain } of results) {
      for (let round = 0; round < 9; round++) {
        ours.push(await roundOf(withLayer, name))
        plain.push(await roundOf(without, name))
      }
    }
    for (const child of [withLayer, without]) child.disconnect()
  }
  for (const { name, ours, plain } of results) {
    printAll({ [`${name}, with`]: median(ours), [`${name}, without`]: median(plain) }, "µs")
    verdict("of the time without", medianRatio(ours, plain), "at most", cases[name]?.target)
  }
}

if (process.argv[2] === undefined) await compare()
else serve(process.argv[2] === "with" ? governed(jsonLogger) : Logger.layer([jsonLogger]))
