import { Effect, type Layer, ManagedRuntime } from "effect"

/** Does the work `count` times. */
export type Batch = (count: number) => void

export const median = (values: ReadonlyArray<number>): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] as number

/** Results are kept, so that the compiler cannot drop the work. */
export const sink: { last: unknown } = { last: undefined }

export const looping =
  (work: (index: number) => unknown): Batch =>
  (count) => {
    for (let index = 0; index < count; index++) sink.last = work(index)
  }

/** The same inside one fiber, where a service's code runs. */
export const inFiber = <E>(
  layer: Layer.Layer<never, E>,
  work: (index: number) => Effect.Effect<unknown>
): Batch => {
  const runtime = ManagedRuntime.make(layer)
  return (count) => {
    let index = 0
    runtime.runSync(
      Effect.whileLoop({
        while: () => index < count,
        body: () => work(index++),
        step: (last) => (sink.last = last)
      })
    )
  }
}

const below = (levels: number, run: () => void): number =>
  levels === 0 ? (run(), 0) : below(levels - 1, run) + 1

/** The batch, called from twelve levels down. What a stack trace costs depends on the stack. */
export const deep =
  (batch: Batch): Batch =>
  (count) =>
    void below(12, () => batch(count))

const time = (batch: Batch, count: number): number => {
  const start = performance.now()
  batch(count)
  return ((performance.now() - start) * 1000) / count
}

/** The median microseconds of each contender. They take turns, so that a slow moment hits all alike. */
export const race = <Name extends string>(
  contenders: Record<Name, Batch>,
  rounds = 31
): Record<Name, number> => {
  const entries = (Object.entries(contenders) as Array<[Name, Batch]>).map(([name, batch]) => {
    let count = 1
    for (const warm = performance.now() + 400; performance.now() < warm;)
      count = Math.ceil(30_000 / time(batch, count))
    return { name, batch, count, times: [] as Array<number> }
  })
  for (let round = 0; round < rounds; round++)
    for (const { batch, count, times } of entries) times.push(time(batch, count))
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>
}

export const figure = (value: number): string =>
  value >= 1000 ? Math.round(value).toLocaleString("en") : value.toPrecision(3)

export const printAll = (results: Record<string, number>, unit: string): void => {
  for (const [name, value] of Object.entries(results))
    console.log(`  ${name.padEnd(52)}${figure(value).padStart(9)} ${unit}`)
}

/** Prints a result beside its target. A miss is reported, and is not an error. */
export const verdict = (
  what: string,
  value: number,
  bound: "at most" | "at least",
  target: number,
  unit = "×"
): void => {
  const isMet = bound === "at most" ? value <= target : value >= target
  console.log(
    `  → ${what}: ${value.toFixed(2)}${unit} (${bound} ${target}${unit}: ${isMet ? "met" : "MISSED"})`
  )
}
