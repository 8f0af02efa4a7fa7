/** The lock file: what it holds, and how it is printed. */
import { labels } from "#core/labels"
import { type Kind, kinds } from "#core/model"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaTransformation from "effect/SchemaTransformation"
import { sortedByKey } from "../maps.ts"

export const lockVersion = 1

export const defaultLockFile = "faultline.lock.json"

/** An object in the file, and a map in memory. */
const mapOf = <A, I>(value: Schema.Codec<A, I>): Schema.Codec<ReadonlyMap<string, A>, unknown> =>
  Schema.Record(Schema.String, value).pipe(
    Schema.decodeTo(
      Schema.ReadonlyMap(Schema.String, Schema.toType(value)),
      SchemaTransformation.transform({
        decode: (record): ReadonlyMap<string, A> => new Map(Object.entries(record)),
        encode: (map) => Object.fromEntries(map)
      })
    )
  )

const flag = Schema.optionalKey(Schema.Boolean)
const text = Schema.optionalKey(Schema.String)
const names = Schema.Array(Schema.String).pipe(Schema.withDecodingDefaultKey(Effect.succeed([])))

const Field = Schema.Struct({
  type: Schema.String,
  /** The label in force, after those around it. */
  label: Schema.Literals(labels),
  optional: flag,
  /** Kept from callers whatever its label, because other reasons are shown as this one. */
  withheld: flag
})
export type Field = typeof Field.Type

/** One reason, with its kind's defaults and the policy applied. */
const Entry = Schema.Struct({
  tag: Schema.String,
  kind: Schema.Literals(Object.keys(kinds) as Array<Kind>),
  status: Schema.Int,
  grpcCode: Schema.Int,
  exitCode: Schema.Int,
  retryable: Schema.Boolean,
  /** In milliseconds, or "varies" where the fields decide. */
  retryAfter: Schema.optionalKey(Schema.Union([Schema.Finite, Schema.Literal("varies")])),
  masked: Schema.Boolean,
  /** It is absent for the default, a problem. */
  wire: Schema.optionalKey(Schema.Literal("tagged")),
  /** The code that callers get instead. */
  shownAs: text,
  deprecated: text,
  /** One of Faultline's own reasons. It is listed only while the policy changes it. */
  builtIn: flag,
  /** By path, such as `items[].sku`. */
  fields: mapOf(Field)
})
export type Entry = typeof Entry.Type

/** The errors that an endpoint or an rpc lists, sorted: its reasons by code, and its plain errors by tag. */
const Listing = Schema.Struct({ reasons: names, plain: names })
export type Listing = typeof Listing.Type

/** A service's error contract. Every member here is part of a stored format. */
export const Lock = Schema.Struct({
  lockVersion: Schema.Literal(lockVersion),
  service: text,
  reasons: mapOf(Entry),
  /** By key, such as `POST /orders` or `rpc Pay`. It is absent where no module exports an API. */
  operations: Schema.optionalKey(mapOf(Listing))
})
export type Lock = typeof Lock.Type

const json = JSON.stringify

const block = (lines: ReadonlyArray<string>, indent: string, [open, close]: string = "{}"): string =>
  lines.length === 0
    ? `${open}${close}`
    : `${open}\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}${close}`

const members = (record: object): Array<string> =>
  Object.entries(record).map(([name, value]) => `${json(name)}: ${json(value)}`)

const printField = ([path, field]: readonly [string, Field]): string =>
  `${json(path)}: { ${members(field).join(", ")} }`

const printEntry = ([code, { fields, ...entry }]: readonly [string, Entry]): string => {
  const all = `"fields": ${block(sortedByKey(fields).map(printField), "      ")}`
  return `${json(code)}: ${block([...members(entry), all], "    ")}`
}

const printNames = ([name, list]: readonly [string, ReadonlyArray<string>]): string => {
  const lines = list.map((each) => json(each))
  return `${json(name)}: ${block(lines, "      ", "[]")}`
}

const printListing = ([key, { plain, reasons }]: readonly [string, Listing]): string => {
  const lists = Object.entries({ reasons, plain }).filter(([, list]) => list.length > 0)
  return `${json(key)}: ${block(lists.map(printNames), "    ")}`
}

/** The lock file's text: sorted, with one fact a line, so that a change is a small diff. */
export const printLock = ({ operations, reasons, ...head }: Lock): string => {
  const lines = [...members(head), `"reasons": ${block(sortedByKey(reasons).map(printEntry), "  ")}`]
  if (operations !== undefined)
    lines.push(`"operations": ${block(sortedByKey(operations).map(printListing), "  ")}`)
  return `${block(lines, "")}\n`
}
