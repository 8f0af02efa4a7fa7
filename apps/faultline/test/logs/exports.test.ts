import { render, traceIdsOf } from "#core/render"
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Governance, Reasons } from "faultline"
import { gravityOf } from "../../src/logs/Groups.ts"
import { loggers, logOf, read } from "./read.ts"
import { csv, exact, labels, lossy, unreadable } from "./services.ts"
import { exposures, first, heldBack, lines, program, timed } from "./shopLog.ts"

describe("exports", () => {
  it.each(Object.entries(exact))("reads %s", async (_, exported) => {
    const result = await read(exported(lines))
    expect(result).toMatchObject({ records: 2, heldBack: timed, notes: [], damaged: 0 })
    expect(result.exposures).toEqual(exposures)
    expect(await read(exported(lines.slice(0, 1)))).toMatchObject({ records: 0, notes: [], unreadable: 0 })
  })

  it.each(Object.entries(lossy))("reads what is left in %s, and marks it", async (name, exported) => {
    const result = await read(exported(lines))
    const facts = exposures.map(({ context, fingerprint, incident, problem, service, time }) => ({
      fingerprint,
      incident,
      problem,
      service,
      time,
      ...(context && { context })
    }))
    expect(result).toMatchObject({ exposures: facts, heldBack: timed, notes: [] })
    expect(result.found[0]!.isPartial).toBe(true)
    if (name !== "Kibana's fields") return
    const links = first!.failures![0]!.links.map(({ message, name }) => ({ message, name }))
    expect(result.exposures[0]!.failures).toMatchObject([{ links }])
    expect(traceIdsOf(result.exposures[0]!)).toEqual([expect.stringMatching(/^\w{32}$/)])
  })

  it.each(Object.entries(unreadable))(
    "names the place and the way out for %s",
    async (_, [exported, wayOut]) => {
      const { notes, records, unreadable } = await read(exported(lines.slice(0, 2)))
      expect([records, unreadable > 0]).toEqual([0, true])
      expect(notes[0]).toMatch(/app\.log(:\d+)?: /)
      expect(notes[0]).toContain(wayOut)
    }
  )

  it.each([
    "at /app/node_modules/faultline/dist/index.js:1:2",
    '{"dependencies":{"faultline":"1.0.0"}}',
    "+ faultline@1.0.0, faultline: 1 warning",
    '{"name":"faultline.failures","value":3}',
    '{"message":"got {\\"a\\":","level":"INFO"}',
    '{"message":"a user wrote: The log budget held back 9 records of x"}',
    'time,message\n1,"level=INFO never closed\n2,x'
  ])("finds nothing amiss in %j", async (text) => {
    expect(await read(text)).toMatchObject({ records: 0, heldBack: [], notes: [] })
  })

  it.each(Object.entries(exact).filter(([name]) => !/Firehose|truncated|UTF-16|overlapping/.test(name)))(
    "never loses a record in silence when %s is cut",
    async (_, exported) => {
      const text = exported(lines.slice(1, 2)) as string
      const id = text.lastIndexOf(first!.incident!)
      for (let end = id < 0 ? 99 : id + 36; end < text.length; end += Math.ceil(text.length / 20)) {
        const { records, unreadable } = await read(text.slice(0, end))
        expect(records + unreadable, text.slice(0, end)).toBeGreaterThan(0)
      }
    }
  )

  it.each([
    "a report that a shipper nulled",
    "the journal without --all",
    "lines cut before the report",
    "flattened JSON that is not valid"
  ])("reports %s also among records that it can read", async (name) => {
    const broken = unreadable[name]![0]([lines[1]!]) as string
    expect(await read(`${lines[2]}\n${broken}`)).toMatchObject({ records: 1, unreadable: 1, damaged: 1 })
  })

  it("takes the common labels of Grafana's text for no record", async () => {
    const text = `Common labels: ${JSON.stringify(labels(lines[1]!))}\n\n1\t${lines[1]}\n`
    expect(await read(text)).toMatchObject({ exposures: [first], repeats: 0, notes: [] })
  })

  it("counts a record once whose time Kibana wrote in another zone, and says that it has none", async () => {
    const line = lines[1]!.replace(/"time":"[^"]*"/g, '"time":"2030-01-15T09:30:01.250Z"')
    const local = line.replaceAll("2030-01-15T09:30:01.250Z", "Jan 15, 2030 @ 15:15:01.250")
    const result = await read(`${lossy["Kibana CSV"]!([local]) as string}${line}`)
    expect(result).toMatchObject({ records: 1, repeats: 1, notes: [expect.stringContaining("time zone")] })
    expect(result.exposures[0]!.failures![0]!.links[0]!.time).toMatch(/^2030-01-1\dT\d\d:\d\d:01.250Z$/)
  })

  it("keeps recovered causes, earlier failures and the level", async () => {
    const taken = Effect.ignore(Effect.failSync(() => new Error("cache miss"))).pipe(
      Effect.andThen(Effect.failSync(() => new Error("connection lost"))),
      Effect.mapError(() => new Reasons.Conflict()),
      Governance.background("save"),
      Effect.provide(Governance.layer({ service: "shop" })),
      Effect.asVoid
    )
    const line = (await logOf(loggers.json, taken)).trimEnd()
    for (const [name, exported] of Object.entries({ ...exact, ...lossy })) {
      const [exposure] = (await read(exported([line]))).exposures
      expect(gravityOf(exposure!), name).toEqual({ level: "Error", status: 409 })
      if (name === "Loki's labels alone") continue
      expect(render(exposure!, {}), name).toMatch(
        /\[recovered] Error: connection lost[^]*earlier: Error: cache miss[^]*level: Error/
      )
    }
  })

  it("warns of a table that holds only messages", async () => {
    expect(await read("Date,Content\n1,started\n")).toMatchObject({
      unreadable: 0,
      notes: [expect.stringContaining("only messages")]
    })
  })

  it("loses only the row that is cut", async () => {
    const [header, cut, whole] = csv(lines.slice(1, 3).map((message) => ({ time: 1, message }))).split("\r\n")
    const readCutAt = (end: number) => read([header, cut!.slice(0, end), whole].join("\n"))
    const reportEnd = cut!.lastIndexOf("]}]}") + 4
    for (let end = reportEnd - 1; end >= 400; end -= 41)
      expect(await readCutAt(end)).toMatchObject({
        details: ["No such order"],
        damaged: 1,
        found: [{ line: 3 }]
      })
    expect(await readCutAt(reportEnd)).toMatchObject({ damaged: 0, found: [{ line: 2 }, { line: 3 }] })
  })
})

describe("counting", () => {
  it.each(Object.entries(loggers))(
    "takes the log budget's count from the %s logger, once",
    async (_, logger) => {
      const log = await logOf(logger, program)
      const rows = csv(log.split("\n").map((message) => ({ time: 1, message })))
      for (const text of [log + log, rows])
        expect(await read(text)).toMatchObject({ records: 2, heldBack, notes: [] })
    }
  )

  it("takes the count's fingerprint from a coloured row that holds all the annotations", async () => {
    const green = (text: string) => `\u001b[32m'${text}'\u001b[39m`
    const entry = [
      `  message: ${green("The log budget held back 49 records of io")},`,
      `  annotations: { fingerprint: ${green("bd78c1197bfc4a0d")}, heldBack: 49 },`
    ]
    expect((await read(csv(entry.map((message) => ({ time: 1, message }))))).heldBack).toMatchObject([
      { count: 49, code: "io", fingerprint: "bd78c1197bfc4a0d" }
    ])
  })

  it("keeps equal counts of different windows apart", async () => {
    const later = lines.at(-1)!.replace(/"timestamp":"\d+/, '"timestamp":"2099')
    expect((await read([lines.at(-1), later, later].join("\n"))).heldBack).toHaveLength(2)
  })

  it("keeps the records of services that share an incident id", async () => {
    const peer = lines[1]!.replace('"name":"shop"', '"name":"billing"')
    expect(await read([lines[1], peer, lines[1]].join("\n"))).toMatchObject({ records: 2, repeats: 1 })
  })
})
