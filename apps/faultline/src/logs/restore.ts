/** Gives a record its shape back after a log service flattened it, or wrote its numbers as text. */
import { isRecord } from "#core/values"
import snapshotSchema from "../../../../schemas/snapshot.v1.json" with { type: "json" }
import { type Members, parse, wholeNumberOf } from "./json.ts"
import { isoOf, timeOf } from "./time.ts"

/** The parts of the snapshot's JSON Schema that say what shape a member has. */
interface Schema {
  readonly $ref?: string
  readonly type?: string
  readonly const?: unknown
  readonly enum?: ReadonlyArray<string>
  readonly properties?: Readonly<Record<string, Schema>>
  readonly required?: ReadonlyArray<string>
  readonly items?: Schema
}

const definitions: Readonly<Record<string, Schema>> = snapshotSchema.$defs

const resolved = (schema: Schema): Schema => definitions[schema.$ref?.replace("#/$defs/", "") ?? ""] ?? schema

/** The required members that an export drops when they are empty. */
const empties: Members = { message: "", pointer: "", values: {} }

/** A member that every item of a list has, so that it tells how many items there were. */
const countedBy = ({ required = [] }: Schema): string =>
  required.find((name) => !(name in empties)) ?? required[0]!

/** Deeper than this, a snapshot is refused anyway. */
const maxDepth = 128

/** Where a stack that was joined with commas goes on. A comma in a hint stays. */
const nextCallSite = /(?<=:\d+\)?), /

/** Where any other joined list goes on. Kibana's times have a comma before the year. */
const nextValue = /, (?!\d{4} @ )/

const segmentsOf = (key: string, separator: string): ReadonlyArray<string> => {
  const segments = key
    .replace(/\[(\d+)\]/g, `${separator}$1`)
    .replace(/\{\}|\[\]/g, "")
    .split(separator)
  const own = segments.findIndex((name) => /^(?:values|data|labels|sealed)$/.test(name))
  // A pointer may hold the separator, and so may a user's own name unless that is a dot.
  const isOneName = own >= 0 && (separator !== "." || /^(?:labels|sealed)$/.test(segments[own] ?? ""))
  const isAttachment = segments[own] === "data" && segments[0] === "failures"
  const depth = isOneName ? own + (isAttachment ? 2 : 1) : maxDepth
  return segments.length > depth + 1
    ? [...segments.slice(0, depth), segments.slice(depth).join(separator)]
    : segments
}

const unflatten = (flat: Members, separator: string): Members => {
  const root: Record<string, unknown> = Object.create(null)
  for (const [name, value] of Object.entries(flat)) {
    // Elasticsearch indexes each text a second time, under this suffix.
    const key = name.replace(/\.keyword$/, "")
    if (key !== name && key in flat) continue
    const segments = [...segmentsOf(key, separator)]
    let node = root
    while (segments.length > 1) {
      const next: unknown = (node[segments[0] as string] ??= Object.create(null))
      // A name may be both a value and the start of a longer name.
      if (!isRecord(next) || Object.getPrototypeOf(next) !== null) break
      node = next
      segments.shift()
    }
    node[segments.join(separator)] = value
  }
  return root
}

/** An array, also from an object whose keys are its indices. */
const itemsOf = (value: unknown): ReadonlyArray<unknown> | undefined => {
  if (Array.isArray(value)) return value
  const keys = isRecord(value) ? Object.keys(value) : []
  return keys.length > 0 && keys.every((key) => /^\d+$/.test(key))
    ? Object.values(value as Members)
    : undefined
}

/** A plain value, as the type that the schema gives it. An `enum` has no type, and is of text. */
const scalarOf = (value: unknown, schema: Schema, name: string): unknown => {
  const type = schema.type ?? typeof (schema.const ?? "")
  if (name === "time") return isoOf(timeOf(value)) ?? value
  if (type === "integer" || type === "number") return wholeNumberOf(value) ?? value
  if (type === "boolean")
    return typeof value === "string" && /^(?:true|false)$/i.test(value) ? /t/i.test(value) : value
  return typeof value === "number" || typeof value === "boolean" ? String(value) : value
}

export interface Restored {
  readonly json: unknown
  /** Whether the export merged or dropped lists, so that the tree is not sure to be the one that was logged. */
  readonly isPartial: boolean
  /** Whether the time is as Kibana shows it, without its zone. */
  readonly hasLocalTime: boolean
}

/** The result is not checked: what does not fit is left as it is, for `readSnapshot` to name. */
export const restore = (flat: Members, separator: string): Restored => {
  // Kibana's `fields` puts every value into a list.
  const isWrapped = Array.isArray(flat.faultline)
  let isPartial = false

  /** A user's own data, of which the schema says nothing. */
  const own = (value: unknown, depth: number): unknown => {
    if (isWrapped && Array.isArray(value) && value.length === 1) return value[0]
    if (!isRecord(value) || depth > maxDepth) return value
    const members = Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, own(each, depth + 1)])
    )
    return "0" in members ? (itemsOf(members) ?? members) : members
  }

  /** Elasticsearch keeps a list of objects as one list for each member, and its CSV joins each list with commas. */
  const unzip = (columns: Members, by: string): ReadonlyArray<unknown> => {
    const valuesOf = (column: unknown): ReadonlyArray<unknown> =>
      itemsOf(column) ?? (typeof column === "string" ? column.split(nextValue) : [column])
    const { length } = valuesOf(columns[by])
    if (length <= 1) return [columns]
    isPartial = true
    const items = Array.from({ length }, (): Record<string, unknown> => Object.create(null))
    for (const [name, column] of Object.entries(columns)) {
      const values = name === "stack" ? [] : valuesOf(column)
      // A member that only some items had cannot be placed, so it goes to the first. Only later links are recovered.
      for (const [index, item] of items.entries()) {
        if (name === "recovered" || values.length === length) item[name] = values.at(index - length)
        else if (index === 0) item[name] = column
      }
    }
    if (by !== "channel" || !isRecord(columns.links)) return items
    // Nothing says where one chain ends, so no link is shown as the cause of another.
    return unzip(columns.links, "name").map((each, index) => ({
      ...(items[index] ?? items.at(-1)),
      links: [each]
    }))
  }

  const conform = (given: unknown, schema: Schema, name: string, depth: number): unknown => {
    if (depth > maxDepth) return given
    const { items, properties, required = [], type } = schema
    if (type !== "array" && type !== "object")
      return scalarOf(Array.isArray(given) ? given[0] : given, schema, name)
    const value = typeof given === "string" && /^[[{]/.test(given) ? (parse(given) ?? given) : given
    if (items?.type === "string")
      return itemsOf(value) ?? (typeof value === "string" ? value.split(nextCallSite) : value)
    if (items !== undefined) {
      const item = resolved(items)
      const list = itemsOf(value) ?? (isRecord(value) ? unzip(value, countedBy(item)) : undefined)
      return list?.map((each) => conform(each, item, name, depth + 1)) ?? value
    }
    if (properties === undefined) return own(value, depth)
    if (!isRecord(value)) return value
    const members = Object.entries(value).flatMap(([key, each]) => {
      // Some stores write names in lower case, and null for a member that is absent.
      const known = Object.keys(properties).find((member) => member.toLowerCase() === key.toLowerCase())
      if (each === null || each === undefined) return []
      return [[known ?? key, known ? conform(each, resolved(properties[known]!), known, depth + 1) : each]]
    })
    const defaults = Object.entries(empties).filter(([member]) => required.includes(member))
    return Object.fromEntries([...defaults, ...members])
  }

  const json = conform(unflatten(flat, separator), snapshotSchema, "", 0) as Members
  isPartial ||= json.audience === "operator" && json.failures === undefined
  return { json, isPartial, hasLocalTime: typeof flat.time === "string" && flat.time.includes(" @ ") }
}
