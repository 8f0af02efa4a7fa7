import { expect, it } from "@effect/vitest"
import { Reasons, Report } from "faultline"
import { Groups, maxGroups } from "../../src/logs/Groups.ts"

const base = Report.snapshot(Report.from(new Reasons.NotFound({})))
const failure = (fingerprint: string, time: number) => ({
  ...base,
  fingerprint,
  time: new Date(time).toISOString(),
  incident: String(time)
})

it.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "counts each failure in its own bucket, in any order of time (seed %i)",
  (seed) => {
    let state = seed
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647
    const events = Array.from({ length: 300 }, () => ({
      name: `f${Math.floor(random() * 3)}`,
      time: Math.floor((random() - 0.3) * 10 ** (seed + 3) * random())
    }))
    const groups = new Groups()
    for (const { name, time } of events) groups.add(failure(name, time))
    const { bucketMillis, from, of } = groups.trend()!
    expect(groups.sorted()).toHaveLength(3)
    for (const group of groups.sorted()) {
      const times = events.filter(({ name }) => name === group.fingerprint).map(({ time }) => time)
      const last = Math.max(...times)
      expect(group).toMatchObject({
        count: times.length,
        first: Math.min(...times),
        last,
        incident: String(last)
      })
      expect(of(group).reduce((a, b) => a + b)).toBe(times.length)
      expect(of(group)).toEqual(
        of(group).map(
          (_, index) => times.filter((time) => Math.floor((time - from) / bucketMillis) === index).length
        )
      )
    }
  }
)

it("keeps a rare error among endless warnings that are more frequent", () => {
  const groups = new Groups()
  groups.add({ ...failure("outage", 0), level: "Error" })
  for (let index = 0; index < maxGroups * 2 + 2; index++) groups.add(failure(`noise${index >> 1}`, index))
  expect([groups.worstFirst()[0]!.fingerprint, groups.dropped > 0]).toEqual(["outage", true])
})

it("keeps the frequent groups among endless rare ones, and accounts for what it drops", () => {
  const groups = new Groups()
  const total = maxGroups * 3
  for (let index = 0; index < total; index++)
    groups.add(failure(index % 100 === 0 ? "often" : `rare${index}`, index))
  const all = groups.sorted()
  expect(all.length).toBeLessThanOrEqual(maxGroups)
  expect(all[0]).toMatchObject({ fingerprint: "often", count: total / 100 })
  expect(all.reduce((sum, { count }) => sum + count, groups.dropped)).toBe(total)
  expect(groups.undercount).toBeGreaterThan(0)
})

it("names five of the services that a group is seen in", () => {
  const groups = new Groups()
  for (const name of "abcdef") groups.add({ ...failure("shared", 0), service: { name } })
  expect(groups.sorted()[0]!.services).toEqual(["a", "b", "c", "d", "e"])
})
