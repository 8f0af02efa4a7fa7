import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Reasons, Report } from "faultline"
import { HttpBoundary } from "faultline/http"
import { gzipSync } from "node:zlib"
import { pino } from "pino"
import { sized } from "../../../../test/support/huge.ts"
import { logProgress } from "../../src/io/progress.ts"
import { readEntry } from "../../src/logs/entries.ts"
import { extract } from "../../src/logs/extract.ts"
import { textOf } from "../../src/logs/inputs.ts"
import { parse } from "../../src/logs/json.ts"
import { maxPieceLength, splitLines } from "../../src/logs/Piece.ts"
import { loggers, logOf, read, written } from "./read.ts"

const detail = `Größe "🙂" \\ } { \n\u001b[31m ${"x".repeat(7000)}`
const failure = new Reasons.NotFound({ detail })
const snapshot = Report.snapshot(Report.from(failure))

const program = Effect.andThen(Effect.log("started {"), HttpBoundary.project(failure))
const logs: Record<string, string> = {}
for (const [name, logger] of Object.entries(loggers)) logs[name] = await logOf(logger, program)

const json = logs.json!
const formats: Record<string, string> = {
  ...logs,
  pino: written((stream) => pino(stream).error({ request: { report: snapshot } }, "failed")),
  "a string in pino": written((stream) => pino(stream).error(JSON.stringify(snapshot))),
  "an indented snapshot": `${JSON.stringify(snapshot, null, 2)}\n`,
  "an indented array with other key order": `${JSON.stringify([Object.fromEntries(Object.entries(snapshot).reverse())], null, "\t")}\n`
}

const stamp = "2030-01-15T09:30:00.123456789Z"
const eachLine = (text: string, wrap: (line: string) => string) =>
  `${text.split("\n").slice(0, -1).map(wrap).join("\n")}\n`
const split = (line: string) => line.match(/.{1,16384}/gsu) ?? [""]
const docker = (log: string, stream = "stdout") => JSON.stringify({ log, stream, time: stamp })

const wrappers: Record<string, (line: string) => string> = {
  nothing: (line) => line,
  "docker's json-file": (line) =>
    split(`${line}\n`)
      .map((part) => docker(part))
      .join(`\n${docker("between\n", "stderr")}\n`),
  CRI: (line) =>
    split(line)
      .map((part, index, all) => `${stamp} stdout ${index < all.length - 1 ? "P" : "F"} ${part}`)
      .join(`\n${stamp} stderr F between\n`),
  "docker compose": (line) => `\u001b[36mweb-1  | \u001b[0m${stamp} ${line}\ndb-1   | between`,
  kubectl: (line) => `[pod/web-5d/app] ${line}`
}

const utf16 = (text: string) => Buffer.from(text, "utf16le")

describe("reading logs", () => {
  it.each(
    Object.keys(formats).flatMap((format) => Object.keys(wrappers).map((wrapper) => [format, wrapper]))
  )("finds the record of %s in %s", async (format, wrapper) => {
    expect(await read(eachLine(formats[format]!, wrappers[wrapper]!))).toMatchObject({
      details: [detail],
      damaged: 0
    })
  })

  it.each<[string, string | Uint8Array]>([
    ["CRLF", json.replaceAll("\n", "\r\n")],
    ["CR", json.replaceAll("\n", "\r")],
    ["no last line break", json.trimEnd()],
    ["a BOM", `\ufeff${json}`],
    ["UTF-16LE", utf16(`\ufeff${json}`)],
    ["UTF-16BE", utf16(`\ufeff${json}`).swap16()],
    ["UTF-16 without a BOM", utf16(json)],
    ["gzip", gzipSync(json)],
    ["gzip of UTF-16", gzipSync(utf16(`\ufeff${json}`))],
    ["gzip in two members", Buffer.concat([gzipSync(json.slice(0, 50)), gzipSync(json.slice(50))])]
  ])("reads %s", async (_, content) => {
    expect(await read(content)).toMatchObject({
      details: [detail],
      lines: 2,
      skipped: 1,
      notes: [],
      found: [{ line: 2 }]
    })
  })

  it("gives the same lines wherever a pipe cuts the bytes", async () => {
    const text = "a🙂\r\nß\r\rlast"
    for (const bytes of [Buffer.from(text), utf16(`\ufeff${text}`), gzipSync(text)]) {
      for (const size of [1, 2, 3, 5]) {
        async function* chunks() {
          for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
        }
        const lines: Array<string | undefined> = []
        const splitter = splitLines((line) => lines.push(line), expect.unreachable)
        for await (const piece of textOf(chunks(), expect.unreachable)) splitter.write(piece)
        splitter.end()
        expect(lines).toEqual(["a🙂", "ß", "", "last"])
      }
    }
  })

  it("counts and places what it cannot read, and goes on", async () => {
    const record = JSON.stringify(snapshot)
    const lines = [
      record.replace('"faultline":1', '"faultline":2'),
      '{"faultline":1,"audience":"operator"}',
      "x".repeat(maxPieceLength + 1),
      record,
      record.slice(0, 500)
    ]
    expect(await read(lines.join("\n"))).toMatchObject({
      records: 1,
      skipped: 4,
      damaged: 4,
      notes: [/:1: .*Upgrade/, /:2: .*damaged/, /:3: .*4 MiB/, /:5: .*cut/].map((note) =>
        expect.stringMatching(note)
      )
    })
  })

  it("keeps what comes before the cut in an archive, and names a format that it cannot open", async () => {
    expect(await read(gzipSync(json).subarray(0, -6))).toMatchObject({
      details: [detail],
      notes: [expect.stringContaining("gzip")]
    })
    expect((await read(Buffer.from("28b52ffd00", "hex"))).notes).toEqual([
      expect.stringContaining("zstd -dc")
    ])
  })

  it("reads a gzip header's optional parts, and names a wrong checksum or trailing text", async () => {
    const plain = gzipSync(json)
    const header = Buffer.from(plain.subarray(0, 10)).fill(4 | 8 | 16, 3, 4)
    const named = Buffer.concat([header, Buffer.from("\x02\0\0\0app.log\0note\0"), plain.subarray(10)])
    expect(await read(named)).toMatchObject({ details: [detail], notes: [] })
    const wrong = Buffer.from(plain).fill(0, plain.length - 8, plain.length - 4)
    for (const damaged of [wrong, Buffer.concat([plain, Buffer.from("\nnot compressed")])])
      expect(await read(damaged)).toMatchObject({
        details: [detail],
        notes: [expect.stringContaining("gzip")]
      })
  })

  it("finds a record in a line that is too crowded to parse", async () => {
    const line = JSON.stringify({ rows: Array.from({ length: 300_000 }, () => ({})), report: snapshot })
    expect((await read(line)).details).toEqual([detail])
  })

  it("does not take a record that a message quotes for the logger's own", async () => {
    const quoted = JSON.stringify({ ...snapshot, problem: { ...snapshot.problem, detail: "quoted" } })
    expect((await read(JSON.stringify({ message: quoted, report: snapshot }))).details).toEqual([detail])
  })

  it.each(['{"faultline":1,', '{\\"faultline\\":1', "{\n", '{"faultline":1,"a":[', "\\"])(
    "ends on endless %j",
    async (unit) => {
      expect((await read(`${unit.repeat(sized(50_000))}\nplain\n${json}`)).details).toEqual([detail])
    }
  )
})

it("shows progress on a terminal only, and leaves no trace", () => {
  const shownOn = (isTTY: boolean) => {
    const writes: Array<string> = []
    let now = 0
    const progress = logProgress(4e6, { isTTY, write: (text) => writes.push(text) }, () => now)
    progress.advance(1e6, 1)
    now = 1000
    progress.advance(1e6, 7)
    progress.clear()
    return writes
  }
  expect(shownOn(true)).toEqual(["\rRead 2 MB of 4 MB (50%), 7 records\u001b[K", "\r\u001b[K"])
  expect(shownOn(false)).toEqual([])
})

describe("the limits", () => {
  const record = JSON.stringify(Report.snapshot(Report.from(new Reasons.NotFound({}))))

  it("open three layers of gzip", async () => {
    const thrice = gzipSync(gzipSync(gzipSync(record)))
    expect([(await read(thrice)).records, (await read(gzipSync(thrice))).records]).toEqual([1, 0])
  })

  it("keep five notes on one file", async () => {
    const { damaged, notes } = await read('{"faultline":1,"audience":"operator"}\n'.repeat(7))
    expect([damaged, notes.length]).toEqual([7, 5])
  })

  it("follow 64 lists in lists", () => {
    const inLists = (depth: number) => JSON.parse(`${"[".repeat(depth)}${record}${"]".repeat(depth)}`)
    const recordsIn = (depth: number) => readEntry(inLists(depth), [], (text) => extract(text)).records.length
    expect([recordsIn(60), recordsIn(70)]).toEqual([1, 0])
  })

  it("follow 12 strings in strings", () => {
    expect([12, 13].map((level) => extract(record, level).records.length)).toEqual([1, 0])
  })

  it("parse no line of more than 200,000 values", () => {
    const listOf = (length: number) => JSON.stringify(Array(length).fill(0))
    expect([200_000, 200_001].map((length) => parse(listOf(length)) !== undefined)).toEqual([true, false])
  })
})
