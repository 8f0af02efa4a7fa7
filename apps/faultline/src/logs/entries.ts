/** Walks parsed JSON as the entries of a log: the value itself, and each object or list inside a list. */
import { isRecord, maxInputDepth } from "#core/values"
import { type HeldBack, heldBackInFields } from "./heldBack.ts"
import { type Field, type Members, wholeNumberOf } from "./json.ts"
import { restore } from "./restore.ts"
import { faults } from "./signs.ts"

// OTLP and CloudWatch's query results write an object as a list of pairs. `unpack` turns those into plain JSON.
const isPair = (pair: unknown): pair is Members =>
  isRecord(pair) && "value" in pair && typeof (pair.key ?? pair.field) === "string"

const fromPairs = (pairs: ReadonlyArray<Members>, depth: number): Members =>
  Object.fromEntries(pairs.map((pair) => [pair.key ?? pair.field, unpack(pair.value, depth + 1)]))

/** The content of OTLP's `AnyValue` by its type. Its JSON may write a 64-bit integer as text. */
const fromAnyValue = (type: string, value: unknown, depth: number): unknown => {
  const values: ReadonlyArray<unknown> = isRecord(value) && Array.isArray(value.values) ? value.values : []
  if (type === "array") return values.map((each) => unpack(each, depth + 1))
  if (type === "kvlist") return fromPairs(values.filter(isPair), depth)
  if (type === "bytes") return typeof value === "string" ? Buffer.from(value, "base64").toString() : undefined
  return type === "int" || type === "double" ? Number(value) : value
}

const anyValueKey = /^(string|bool|int|double|bytes|array|kvlist)(?:Value|_value)$/

/** The value itself, unless it is a list of pairs or an `AnyValue`. */
const unpack = (value: unknown, depth = 0): unknown => {
  if (typeof value !== "object" || value === null || depth > maxInputDepth) return value
  if (Array.isArray(value)) return value.length > 0 && value.every(isPair) ? fromPairs(value, depth) : value
  const [key, other] = Object.keys(value)
  if (key === undefined) return depth > 0 ? null : value
  const type = other === undefined ? anyValueKey.exec(key)?.[1] : undefined
  return type === undefined ? value : fromAnyValue(type, (value as Members)[key], depth)
}

/** A value that looks like a record, and is not checked yet. */
export interface Candidate {
  readonly json: unknown
  readonly isPartial: boolean
  readonly hasLocalTime?: boolean
  /** What the logger and the log service wrote around it, the nearest first. */
  readonly beside: ReadonlyArray<Field>
}

export interface Findings {
  readonly records: ReadonlyArray<Candidate>
  readonly heldBack: ReadonlyArray<HeldBack>
  /** What looks like a record and cannot be read. */
  readonly faults: ReadonlyArray<string>
}

export const nothing: Findings = { records: [], heldBack: [], faults: [] }

export const merge = (findings: ReadonlyArray<Findings>): Findings => {
  const some = findings.filter((each) => each !== nothing)
  if (some.length <= 1) return some[0] ?? nothing
  return {
    records: some.flatMap(({ records }) => records),
    heldBack: some.flatMap(({ heldBack }) => heldBack),
    faults: some.flatMap(({ faults }) => faults)
  }
}

type ReadText = (text: string, beside: ReadonlyArray<Field>) => Findings

/** Lists in lists, far deeper than any export has them. */
const maxNesting = 64

/** The members that a flattened record spread over an object, without their common start. */
const spreadIn = (object: Members, versionKey: string): readonly [Members, separator: string] | undefined => {
  const prefix = versionKey.slice(0, -"faultline".length)
  // A metric or a setting may end in the same word, and has no other member of a record beside it.
  const isSnapshot =
    `${prefix}audience` in object ||
    (/^$|report.$/.test(prefix) && wholeNumberOf(object[versionKey]) !== undefined)
  if (!isSnapshot) return undefined
  const members = Object.entries(object).flatMap(([key, value]) =>
    key.startsWith(prefix) ? [[key.slice(prefix.length), value] as const] : []
  )
  const separator = /[._/]$/.exec(prefix)?.[0] ?? (`${prefix}problem_code` in object ? "_" : ".")
  return [Object.fromEntries(members), separator]
}

/** Whether an entry has a record's other annotations. An error reporter's attributes have `boundary` too. */
const isRemnant = (fields: ReadonlyArray<Field>): boolean => {
  const has = (pattern: RegExp): boolean => fields.some(([name]) => pattern.test(name))
  return has(/^(?:.*annotations.)?incident$/) && has(/error[._]type$/) && !has(/boundary$/)
}

/** The journal writes a message with control characters as a list of its bytes. */
const journalText = (value: unknown): unknown =>
  Array.isArray(value) && typeof value[0] === "number" ? Buffer.from(value).toString() : value

const incidentOf = ({ json }: Candidate): unknown => (json as Members).incident

/** An export may hold a shortened or flattened copy of a line beside the whole one, and then nothing is lost. */
const readStrings = (fields: ReadonlyArray<Field>, read: (text: string) => Findings): Findings => {
  const texts = fields.flatMap(([, value]) => (typeof value === "string" ? value : []))
  const each = texts.map(read)
  const all = merge(each)
  const [only, other] = new Set(all.records.map(incidentOf))
  if (typeof only !== "string" || other !== undefined) return all
  const whole = all.records.filter(({ isPartial }) => !isPartial)
  return {
    records: whole.length > 0 ? whole : all.records,
    heldBack: all.heldBack,
    faults: each.flatMap(({ faults }, index) => (texts[index]?.includes(only) ? [] : faults))
  }
}

/** `readText` is given each string of an entry that has no record of its own. */
export const readEntry = (
  root: unknown,
  outer: ReadonlyArray<Field>,
  readText: ReadText,
  nesting = 0
): Findings => {
  const fields: Array<Field> = []
  const whole: Array<Members> = []
  const flattened: Array<readonly [Members, string]> = []
  const inner: Array<unknown> = []
  const queue: Array<Field> = [["", root]]
  for (const [name, packed] of queue) {
    const value = isRecord(packed) && "faultline" in packed ? packed : unpack(packed)
    if (Array.isArray(value)) {
      for (const item of value) {
        if (typeof item === "object" && item !== null) inner.push(item)
        else fields.push([name, item])
      }
    } else if (!isRecord(value)) fields.push([name, value])
    else if (typeof value.faultline === "number" && !("problem.code" in value || "problem_code" in value))
      whole.push(value)
    else {
      for (const key of Object.keys(value)) {
        // Grafana lists the names of a line's labels once more, with a letter for the type of each.
        if (key === "labelTypes") continue
        const spread = key.endsWith("faultline") && flattened.length < 8 ? spreadIn(value, key) : undefined
        if (spread !== undefined) flattened.push(spread)
        queue.push([key, key === "MESSAGE" ? journalText(value[key]) : value[key]])
      }
    }
  }

  const beside = outer.length === 0 ? fields : [...fields, ...outer.slice(0, 256)]
  const nested =
    inner.length === 0
      ? nothing
      : merge(nesting < maxNesting ? inner.map((item) => readEntry(item, [], readText, nesting + 1)) : [])
  // A logger's own members win over its strings, which may quote a record that a caller sent.
  if (whole.length > 0) {
    const records = whole.map((json): Candidate => ({ json, isPartial: false, beside }))
    return { records: records.concat(nested.records), heldBack: [], faults: [] }
  }

  const quoted = readStrings(fields, (text) => readText(text, beside))
  if (flattened.length > 0) {
    // Flattening loses some of a record, so the original line is better where the export has it too.
    const originals = [...quoted.records, ...nested.records].filter(({ isPartial }) => !isPartial)
    const records = flattened.map(([members, separator]) => {
      const restored = { ...restore(members, separator), beside }
      return originals.find((each) => incidentOf(each) === incidentOf(restored)) ?? restored
    })
    return { ...nothing, records: [...new Set([...records, ...nested.records])] }
  }

  // A log budget's line has more in its members than in its message, and an export may hold both.
  const hasFingerprint = ({ fingerprint }: HeldBack): boolean => fingerprint !== undefined
  const lines = [...quoted.heldBack, ...nested.heldBack]
  const own = heldBackInFields(fields, beside)
  const all = own.length > 0 && !lines.some(hasFingerprint) ? own : lines
  const identified = new Set(all.filter(hasFingerprint).map(({ code, count }) => `${count} ${code}`))
  const heldBack = all.filter((each) => hasFingerprint(each) || !identified.has(`${each.count} ${each.code}`))
  const found = merge([quoted, nested])
  const isNulled = fields.some(([name, value]) => name === "MESSAGE" && value === null)
  if (isNulled) return { ...found, faults: [faults.journal] }
  if (found.records.length + found.faults.length === 0 && isRemnant(fields))
    return { ...found, faults: [faults.reportMissing] }
  return heldBack.length === 0 ? found : { ...found, heldBack }
}
