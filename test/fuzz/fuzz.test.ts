import { expect, it } from "@effect/vitest"
import { runCase, targets } from "./targets.ts"

const cheap = ["acceptLanguage", "scrubber"]

it.each(Object.keys(targets))("%s holds for mutated input", async (name) => {
  const outcomes = new Set<boolean>()
  for (let seed = 0; seed < (cheap.includes(name) ? 1000 : 40); seed++)
    outcomes.add(await runCase(`${name}:${seed}`))
  // Were every case refused, the oracles behind the reader would never run.
  expect(outcomes).toEqual(new Set([true, false]))
})
