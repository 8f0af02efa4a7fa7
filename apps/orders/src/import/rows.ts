/** Reads CSV or NDJSON, told apart by content, as a stream of rows. */
import { pipeline } from "node:stream"
import { NodeStream } from "@effect/platform-node"
import { CsvError, type Info, type Options, parse } from "csv-parse"
import { parse as parseSync } from "csv-parse/sync"
import { Effect, identity, Schema, Stream } from "effect"
import { Fault, Reasons } from "faultline"
import { NewOrder, Order } from "../domain/Order.ts"
import { InvalidRow, UnreadableFile } from "./errors.ts"
import { readText } from "./text.ts"

const ImportedOrder = Schema.Struct({ customer: Order.fields.customer, ...NewOrder.fields })
const columns = Object.keys(ImportedOrder.fields)

export interface Row {
  /** The line on which the row ends. */
  readonly line: number
  /** The row as it was read: a line of NDJSON, or the cells of CSV. */
  readonly input: string | ReadonlyArray<string>
  readonly order: Effect.Effect<typeof ImportedOrder.Type, InvalidRow>
}

interface Parsed {
  readonly info: Info
  readonly record: ReadonlyArray<string>
}

const invalid = Fault.intoAs(() => new InvalidRow())
const fromObject = Schema.decodeUnknownEffect(ImportedOrder, { errors: "all" })
const fromJson = Schema.decodeUnknownEffect(Schema.fromJsonString(ImportedOrder), { errors: "all" })

const jsonRow = ({ info, record }: Parsed): Row => {
  const input = record.join("\0")
  return { line: info.lines, input, order: invalid(fromJson(input)) }
}

const csvRow = (header: ReadonlyArray<string>, { info, record }: Parsed): Row => {
  const { quantity = "", ...cells } = Object.fromEntries(header.map((name, index) => [name, record[index]]))
  // "2" or "2.0" only: "1.000" is one in some countries, and a thousand in others.
  const values = { ...cells, quantity: /^\d+(\.0)?$/.test(quantity) ? Number(quantity) : quantity }
  const order: Effect.Effect<typeof ImportedOrder.Type, unknown> = record.slice(header.length).some(Boolean)
    ? Effect.fail(`The row has ${record.length} cells, and the header has ${header.length}`)
    : fromObject(values)
  return { line: info.lines, input: record, order: invalid(order) }
}

/** The names of the columns, from the start of the file. */
const readHeader = (start: string, delimiter: string): Effect.Effect<ReadonlyArray<string>, unknown> =>
  Effect.try({ try: () => parseSync(start, { ...everyFormat, delimiter, to: 1 }), catch: identity }).pipe(
    Effect.flatMap(([first = []]) => {
      const header = first.map((name) => name.trim().toLowerCase())
      const wrong = columns.filter((column) => header.filter((name) => name === column).length !== 1)
      const why = `The first row must be a JSON object, or a CSV header that names each of these once: ${wrong.join(", ")}`
      return wrong.length === 0 ? Effect.succeed(header) : Effect.fail(new UnreadableFile({ why }))
    })
  )

const everyFormat: Options = {
  max_record_size: 65_536,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  skip_records_with_empty_values: true,
  trim: true
}

const readFailure = (error: unknown): UnreadableFile | Reasons.NotFound | Reasons.Io => {
  if (error instanceof CsvError) return new UnreadableFile({ why: "The file cannot be split into rows" })
  return Object(error).code === "ENOENT"
    ? new Reasons.NotFound({ detail: "There is no such file" })
    : new Reasons.Io({ detail: "The file cannot be read" })
}

export const readRows = (file: string): Stream.Stream<Row, ReturnType<typeof readFailure>> =>
  Effect.gen(function* () {
    const text = readText(file)
    const first: string = (yield* Effect.tryPromise({ try: () => text.next(), catch: identity })).value
    // Excel's `sep=;` line names the delimiter. It is left as an empty line, so that line numbers stay right.
    const [sepLine = "", , named] = /^("?)sep=([^\r\n"])\1[,;\t| ]*(?=[\r\n]|$)/i.exec(first) ?? []
    const start = first.slice(sepLine.length)
    if (start.trim() === "") return yield* new UnreadableFile({ why: "The file is empty" })
    if (/^\s*\[/.test(start))
      return yield* new UnreadableFile({ why: "The file is a JSON array. Write one object on each line" })

    const split = (options: Options): Stream.Stream<Parsed, unknown> => {
      const parser = parse({ ...everyFormat, ...options, info: true })
      parser.write(start)
      // A failure destroys the parser, and reaches the stream from there.
      return NodeStream.fromReadable({ evaluate: () => pipeline(text, parser, () => {}), onError: identity })
    }

    // Without quotes and delimiters, the parser splits lines and limits their length.
    if (/^\s*\{/.test(start)) return Stream.map(split({ delimiter: "\0", quote: false }), jsonRow)

    const delimiter = named ?? /[,;\t|]/.exec(start)?.[0] ?? ","
    const header = yield* readHeader(start, delimiter)
    return Stream.map(Stream.drop(split({ delimiter }), 1), (parsed) => csvRow(header, parsed))
  }).pipe(Stream.unwrap, Fault.intoAs(readFailure))
