import { limitRanges, type Limits } from "../model/index.ts"
import { byteLength, mostJsonBytes } from "../values/index.ts"

/**
 * Each step is tighter than the last. Long values are cut first, then repeated parts. Both ends of the chain
 * always stay.
 */
// oxfmt-ignore
const steps: ReadonlyArray<Partial<Limits>> = [
  {},
  { string: 2048, items: 50, frames: 64 },
  { string: 1024, items: 20, frames: 32, links: 32, depth: 4 },
  { string: 512, items: 12, frames: 12, links: 16, depth: 3 },
  { string: 256, items: 8, frames: 4, links: 8, depth: 2 },
  { string: 256, items: 8, frames: 4, links: 8, depth: 2, failures: 50 },
  { string: 256, items: 8, frames: 4, links: 6, depth: 2, failures: 20 },
  { string: 256, items: 6, frames: 2, links: 4, depth: 1, failures: 5 },
  Object.fromEntries(Object.entries(limitRanges).map(([name, [least]]) => [name, least]))
]

const boundedSteps = steps.slice(0, -1)

const tighten = (limits: Limits, step: Partial<Limits>): Limits => {
  const result = { ...limits }
  for (const name of Object.keys(step) as Array<keyof Limits>)
    result[name] = Math.min(limits[name], step[name] ?? Infinity)
  return result
}

export interface Attempt<A> {
  readonly result: A
  /** What must fit. */
  readonly json: unknown
  /** What is left of the budget that the attempt was given. */
  readonly budget: number
}

const fits = (json: unknown, maxBytes: number): boolean =>
  mostJsonBytes(json) <= maxBytes || byteLength(JSON.stringify(json)) <= maxBytes

/**
 * Builds with ever tighter limits until the JSON takes at most `maxBytes`. An attempt stops when
 * its budget is spent, so the whole costs a bounded multiple of `maxBytes`, whatever the input.
 */
export const fit = <A>(
  limits: Limits,
  maxBytes: number,
  build: (limits: Limits, budget: number) => Attempt<A>
): A => {
  for (const step of boundedSteps) {
    const { budget, json, result } = build(step === steps[0] ? limits : tighten(limits, step), maxBytes)
    if (budget > 0 && fits(json, maxBytes)) return result
  }
  return build(tighten(limits, steps.at(-1) ?? {}), Infinity).result
}
