/** What `explain` and `top` keep of a log has a limit, however long the log is. */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import type { Exposure } from "#core/model"
import { readSnapshot } from "#core/snapshot"
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Reasons, Report } from "faultline"
import { scratchFolder } from "../../../../test/support/prebuilt.ts"
import { filterInto } from "../../src/logs/filter.ts"
import { follow } from "../../src/logs/follow.ts"
import { Groups } from "../../src/logs/Groups.ts"
import { queryOf } from "../../src/logs/query.ts"
import { Releases } from "../../src/logs/Releases.ts"
import { restore } from "../../src/logs/restore.ts"
import { makeScan } from "../../src/logs/scan.ts"
import { read } from "./read.ts"

const base = Report.snapshot(Report.from(new Reasons.NotFound({})))
const idOf = (index: number) => `00000000-0000-4000-8000-${String(index).padStart(12, "0")}`
const times = <A>(length: number, make: (index: number) => A) =>
  Array.from({ length }, (_, index) => make(index))

const record = (index: number, members: object = {}) =>
  JSON.stringify({ ...base, incident: idOf(index), ...members })
const withValues = (values: object) => ({
  failures: [{ channel: "failure", links: [{ name: "E", message: "", fields: { values } }] }]
})
const calling = (index: number, callee: number) =>
  record(index, withValues({ remote: { incident: idOf(callee) } }))

const fileOf = (lines: ReadonlyArray<string>) => {
  const [file, text] = [join(scratchFolder("limits"), "app.log"), lines.join("\n")]
  writeFileSync(file, text)
  return { file, size: text.length }
}

describe("explain", () => {
  const followed = async (query: string, lines: ReadonlyArray<string>, { isPipe = false } = {}) => {
    const input = fileOf(lines)
    const { complete, result, scan } = follow(queryOf(query), [
      isPipe ? { ...input, size: undefined } : input
    ])
    await Effect.runPromise(Effect.andThen(scan.run, complete))
    return result()
  }
  const large = withValues({ text: "x".repeat(900_000) })

  it("lists 20 other matches, and counts the rest", async () => {
    const { moreMatches, others } = await followed(base.fingerprint!, times(25, record))
    expect([others.length, moreMatches]).toEqual([20, 4])
  })

  it("stops keeping records past 8 MiB, and counts the rest", async () => {
    const lines = times(12, (index) => record(1, { ...large, service: { name: `s${index}` } }))
    const { found, omitted } = await followed(idOf(1), lines)
    expect([found.length, omitted]).toEqual([10, 2])
  })

  it("names three of the lines that only mention the id", async () => {
    const { mentions } = await followed(idOf(1), Array(5).fill(`retrying ${idOf(1)}`))
    expect(mentions.map(({ line }) => line)).toEqual([1, 2, 3])
  })

  it("reads a file six more times, and names the service that it did not reach", async () => {
    const calleesFirst = times(9, (index) => calling(index, index + 1)).reverse()
    const { found, missing } = await followed(idOf(0), calleesFirst)
    expect([found.length, missing]).toEqual([7, [idOf(7)]])
  })

  it("remembers six records of an incident in a pipe", async () => {
    const callees = times(8, (index) => record(1, { service: { name: `s${index}` } }))
    const { found } = await followed(idOf(0), [...callees, calling(0, 1)], { isPipe: true })
    expect(found).toHaveLength(1 + 6)
  })

  it("remembers the last 2 MiB of a pipe", async () => {
    const missingBehind = async (count: number) => {
      const lines = [record(1), ...times(count, (index) => record(index + 2, large)), calling(0, 1)]
      return (await followed(idOf(0), lines, { isPipe: true })).missing
    }
    expect([await missingBehind(2), await missingBehind(3)]).toEqual([[], [idOf(1)]])
  })
})

describe("top", () => {
  const failure = (fingerprint: string, version = "1", time = 1): Exposure => ({
    ...base,
    fingerprint,
    service: { name: "shop", version },
    time: new Date(time).toISOString()
  })

  it("calls nothing new past 20,000 fingerprints or versions", () => {
    const newAfter = (earlier: ReadonlyArray<Exposure>) => {
      const releases = new Releases()
      for (const each of [...earlier, failure("late", "latest", 2)]) releases.add(each)
      return releases.newIn("shop", "late")
    }
    const fingerprints = times(20_000, (index) => failure(`f${index}`))
    const versions = times(20_000, (index) => failure("f", `v${index}`))
    for (const many of [fingerprints, versions])
      expect([newAfter(many.slice(1)), newAfter(many)]).toEqual(["latest", undefined])
  })

  const filterOf = () => {
    const unset = { since: undefined, until: undefined, level: undefined, codes: [], statuses: [] }
    const filter = filterInto(new Groups(), { ...unset, services: ["billing"] })
    return {
      excluded: filter.excluded,
      record: (fingerprint: string) =>
        filter.onRecord({ exposure: failure(fingerprint), file: "a", line: 1, isPartial: false }, []),
      count: (fingerprint: string) => filter.onHeldBack!({ count: 1, code: "io", fingerprint, time: 1 }, "a")
    }
  }

  it("remembers the services of 10,000 fingerprints", () => {
    const unknownAmong = (fingerprints: number) => {
      const filter = filterOf()
      times(fingerprints, (index) => filter.record(`f${index}`))
      filter.count("f0")
      return filter.excluded().unknown
    }
    expect([10_000, 10_001].map(unknownAmong)).toEqual([0, 1])
  })

  it("lets 10,000 counts wait for the record that names their service", () => {
    const filter = filterOf()
    times(10_003, (index) => filter.count(`f${index}`))
    times(10_003, (index) => filter.record(`f${index}`))
    expect(filter.excluded().unknown).toBe(3)
  })
})

describe("a scan", () => {
  it("keeps a note on each of 20 files, and counts every loss", async () => {
    const inputs = times(22, () => fileOf(['{"faultline":1,"audience":"operator"}']))
    const { run, tally } = makeScan(inputs, { onRecord: () => {} })
    await Effect.runPromise(run)
    expect([tally.notes.length, tally.unreadable]).toEqual([20, 22])
  })

  it("looks for the fingerprint of a count only in the next few lines", async () => {
    const fingerprint = "a1".repeat(8)
    const behind = async (count: number) => {
      const message = "The log budget held back 5 records of io"
      const log = [message, ...Array(count).fill("other"), `fingerprint: ${fingerprint}`].join("\n")
      return (await read(log)).heldBack.map((each) => each.fingerprint)
    }
    expect([await behind(12), await behind(13)]).toEqual([[fingerprint], [undefined]])
  })

  it.each([
    ["a flattened name", { [`context.values.${"a.".repeat(20_000)}a`]: 1 }, undefined],
    ["a value", { context: JSON.parse(`${'{"values":'.repeat(20_000)}1${"}".repeat(20_000)}`) }, "nested"],
    [
      "a chain",
      { failures: JSON.parse(`${'[{"links":[{"branches":'.repeat(5_000)}[]${"}]}]".repeat(5_000)}`) },
      "nested"
    ]
  ])("does not overflow the stack on %s that is thousands of levels deep", (_, members, fault) => {
    expect(readSnapshot(restore({ ...base, ...members }, ".").json)).toMatchObject(
      fault === undefined
        ? { exposure: { problem: base.problem } }
        : { fault: expect.stringContaining(fault) }
    )
  })
})
