import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { DatabaseSync } from "node:sqlite"
import { expect, it } from "@effect/vitest"
import { Effect, Logger } from "effect"
import { Report } from "faultline"
import { sized } from "../../../../test/support/huge.ts"
import { sampleCsv } from "../../bench/sample.ts"
import { importOrders } from "../../src/import/importOrders.ts"
import { Orders } from "../../src/service/Orders.ts"
import { configured, orders, scratch } from "../harness.ts"

const setUp = Effect.fnUntraced(function* (content: string | Uint8Array) {
  const folder = yield* scratch
  const [file, rejects] = [join(folder, "input"), join(folder, "rejects")]
  const env = { ORDERS_DATABASE: join(folder, "orders.sqlite") }
  writeFileSync(file, content)
  const query = (sql: string) => {
    using database = new DatabaseSync(env.ORDERS_DATABASE)
    return database.prepare(sql).all().map(Object.values)
  }
  const letters = () =>
    readFileSync(rejects, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
  const run = importOrders({ file, rejects, onProgress: () => Effect.void }).pipe(
    Effect.provide(Orders.layer),
    Effect.provide([configured(env), Logger.layer([])])
  )
  return { env, file, letters, query, rejects, run }
})

it.live("the command imports the good rows, and sets a tenth aside with their reports", () =>
  Effect.gen(function* () {
    const rows = sized(6000)
    const { env, file, letters, query, rejects } = yield* setUp([...sampleCsv(rows)].join(""))
    const { code, stderr, stdout } = yield* orders(["import", file, "--rejects", rejects], env)
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    expect(stdout.split("\n").slice(0, 4)).toEqual([
      `${(0.9 * rows).toLocaleString("en")} imported, ${rows / 10} rejected`,
      ...["import.invalid_row", "orders.duplicate", "orders.unknown_product"].map(
        (code) => `${String(rows / 30).padStart(10)}  ${code}`
      )
    ])
    expect(query("SELECT count(*) FROM orders")).toEqual([[0.9 * rows]])
    expect(letters().map(({ line }) => line)).toEqual(
      Array.from({ length: rows / 10 }, (_, index) => index * 10 + 11)
    )
    expect(letters()[0].row).toEqual(["c-9", "r-9", "pen", "many"])
    expect(Report.rootCause(Report.fromSnapshot(letters()[0])).message).toContain("/quantity")
    expect(statSync(rejects).mode & 0o777).toBe(0o600)
  })
)

const header = "customer,reference,sku,quantity\n"
const csv = `${header}zoë,"a, ""b""",pen,2\nbob,c,ink,1\n`
const ndjson = `{"customer":"zoë","reference":"a, \\"b\\"","sku":"pen","quantity":2}\n{"customer":"bob","reference":"c","sku":"ink","quantity":1}\n`

it.live.each(
  Object.entries({
    "plain CSV": csv,
    "a BOM and CRLF": `\ufeff${csv.replaceAll("\n", "\r\n")}`,
    "UTF-16LE": Buffer.from(`\ufeff${csv}`, "utf16le"),
    "UTF-16BE without a BOM": Buffer.from(csv, "utf16le").swap16(),
    "semicolons, padding and empty rows": `\nSKU; Quantity ;Customer;Reference;note\n;;;;\npen;2.0;zoë;"a, ""b""";x\n\nink;1;bob;c;`,
    "Excel's sep= line": `\ufeffsep=,\r\n${csv}`,
    "a sep= line with a rare delimiter": `"sep=^"\na,b^customer^reference^sku^quantity\n^zoë^"a, ""b"""^pen^2\n^bob^c^ink^1`,
    NDJSON: ndjson,
    "NDJSON with a BOM, CRLF and empty lines": `\ufeff${ndjson.replaceAll("\n", "\r\n\r\n")}`
  })
)("reads %s", ([, content]) =>
  Effect.gen(function* () {
    const { query, rejects, run } = yield* setUp(content)
    expect(yield* run).toEqual({ succeeded: 2, failed: 0, byCode: {} })
    expect(query("SELECT customer, reference, cents FROM orders")).toEqual([
      ["zoë", 'a, "b"', 900],
      ["bob", "c", 1200]
    ])
    expect(existsSync(rejects)).toBe(false)
  })
)

it.live.each([
  { content: `${csv}bob,d,pen,1.000\nbob,e,pen\nbob,f,pen,1,5\n`, lines: [4, 5, 6] },
  { content: `sep=,\n${csv}bob,e,pen\n`, lines: [5] },
  { content: `${ndjson}{"customer":\n[]\n`, lines: [3, 4] }
])("sets aside ambiguous and broken rows at lines $lines", ({ content, lines }) =>
  Effect.gen(function* () {
    const { letters, run } = yield* setUp(content)
    expect(yield* run).toMatchObject({ succeeded: 2, byCode: { "import.invalid_row": lines.length } })
    expect(letters().map(({ line }) => line)).toEqual(lines)
  })
)

const many = [...sampleCsv(4000)].join("")

it.live.each([
  ["The file is empty", ""],
  ["a JSON array", `[${ndjson}]`],
  ["names each of these once: sku, quantity", "customer,reference,sku,sku\n"],
  ["not valid UTF-8", Buffer.from(`${many}zoë,a,pen,1\n`, "latin1")],
  ["Quote Not Closed", `${many}bob,"a,pen,1\n`],
  ["Max Record Size", `${ndjson}${"x".repeat(200_000)}`]
] as const)("refuses a file and imports nothing: %s", ([message, content]) =>
  Effect.gen(function* () {
    const { query, rejects, run } = yield* setUp(content)
    const text = Report.render(Report.from(yield* Effect.exit(run)))
    expect(text).toMatch(/^× import\.unreadable_file/)
    expect(text).toContain(message)
    expect(query("SELECT count(*) FROM orders")).toEqual([[0]])
    expect(existsSync(rejects)).toBe(false)
  })
)

it.live("never overwrites the rejects of an earlier run", () =>
  Effect.gen(function* () {
    const { rejects, run } = yield* setUp(csv)
    writeFileSync(rejects, "earlier")
    expect(yield* Effect.flip(run)).toMatchObject({ _tag: "RejectsExist" })
    expect(readFileSync(rejects, "utf8")).toBe("earlier")
  })
)

it.live("ends when the database fails, and blames no row", () =>
  Effect.gen(function* () {
    const { file, query, run } = yield* setUp(header)
    yield* run
    query(
      "CREATE TRIGGER broken BEFORE INSERT ON orders WHEN new.sku = 'ink' BEGIN SELECT raise(ABORT, 'broken'); END"
    )
    writeFileSync(file, csv)
    const text = Report.render(Report.from(yield* Effect.exit(run)))
    expect(text).toMatch(/^× store\.failed.*Error: broken/s)
    expect(query("SELECT count(*) FROM orders")).toEqual([[0]])
  })
)
