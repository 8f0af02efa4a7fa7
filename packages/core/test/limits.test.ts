/** Limits on work and memory that no output shows. Each test goes just past one, and fails without it. */
import { expect, it } from "vitest"
import { dataKnownFor, rememberForScrubber } from "../src/context/knownData.ts"
import { concat, emptyTrail } from "../src/context/Trail.ts"
import { Unit } from "../src/context/Unit.ts"
import { secretsAmong } from "../src/foreign/adapters/quotations.ts"
import { ruleIn } from "../src/foreign/adapters/violations.ts"
import { holds, labelled } from "../src/labels/index.ts"
import { keysOf } from "../src/values/index.ts"

const times = (count: number) => Array.from({ length: count }, (_, index) => index)
const members = (count: number) => Object.fromEntries(times(count).map((index) => [`key${index}`, index]))

it("an error that every request shares remembers the data of the last 64", () => {
  const error = new Error("shared")
  const data = times(70).map((request) => labelled({ request }, "confidential"))
  for (const each of data) rememberForScrubber(error, each)
  expect(dataKnownFor(error)).toEqual(data.slice(-64))
})

it("32 links of a chain remember data", () => {
  const chain: Array<Error> = []
  for (const _ of times(40)) chain.unshift(new Error("link", { cause: chain[0] }))
  rememberForScrubber(chain[0], labelled({ card: "zebra7731" }, "confidential"))
  expect(chain.filter((link) => dataKnownFor(link).length > 0)).toHaveLength(32)
})

it("a trail keeps what it withheld from 16 other units", () => {
  const withTen = { ...emptyTrail, withheld: times(10).map(() => emptyTrail) }
  expect(concat(withTen, withTen, 128).withheld).toHaveLength(16)
})

it("a unit that is 64 deep stands alone", () => {
  let unit = new Unit(undefined, [], undefined)
  const alone = times(130).filter(() => {
    unit = new Unit({ unit } as never, [], undefined)
    return unit.outer === undefined
  })
  expect(alone).toEqual([63, 127])
})

it("1,000 of a statement's parameters count as secrets", () => {
  expect(
    secretsAmong(
      times(1001).map((index) => `value number ${index}`),
      ""
    )
  ).toHaveLength(1000)
})

it("a violation keeps 8 parameters of its rule", () => {
  expect(ruleIn({ code: "rule", params: members(9) }).params).toEqual(members(8))
})

it("a quick search reads 32 keys of an object", () => {
  expect(keysOf(members(33))).toEqual(Object.keys(members(32)))
})

it("a schema of more than 10,000 nodes counts as holding whatever is looked for", () => {
  const holdsAmong = (nodes: number) =>
    holds(
      1,
      (node) => (node < nodes ? [node + 1] : []),
      () => false
    )
  expect([holdsAmong(10_000), holdsAmong(10_001)]).toEqual([false, true])
})
