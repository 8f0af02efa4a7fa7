import { describeForeign, isSecretName, scrubbed } from "../capture/index.ts"
import { type Label, meet } from "../model/index.ts"
import {
  builtinTag,
  byteLengthOf,
  isCause,
  isError,
  isPlainData,
  isRedacted,
  type Json,
  peek
} from "../values/index.ts"
import type { Reader } from "./Reader.ts"

/** Whether no label can make the value fit for a caller. It may throw. */
export const isOpaque = (value: unknown): boolean =>
  typeof value === "object" && value !== null && (isRedacted(value) || isError(value) || isCause(value))

const className = (value: object): string => {
  const name = peek(peek(value, "constructor"), "name")
  return typeof name === "string" && name !== "" ? name.slice(0, 64) : "Object"
}

const first = <A>(items: Iterable<A>, count: number): Array<A> => {
  const result: Array<A> = []
  for (const item of items) if (result.push(item) > count) break
  return result
}

const readMembers = (reader: Reader, value: object, label: Label): Json => {
  const { items } = reader.view.limits
  const tag = builtinTag(value)
  if (Array.isArray(value))
    return reader.array(value.length, value.length, (index) => readValue(reader, value[index], label))
  if (tag === "Set") {
    const members = first(value as Set<unknown>, items)
    const { size } = value as Set<unknown>
    return reader.array(size, size, (index) => readValue(reader, members[index] ?? null, label))
  }
  if (tag === "Map") {
    const entries = first(value as Map<unknown, unknown>, items)
    const { size } = value as Map<unknown, unknown>
    return reader.array(size, size, (index) => {
      const [key, member] = entries[index] ?? [null, null]
      return readValue(reader, [key, isCredential(reader, key, label) ? scrubbed : member], label)
    })
  }
  return reader.object(
    Object.keys(value),
    (key) => reader.name(key, label),
    (key) => (isCredential(reader, key, label) ? scrubbed : readValue(reader, Reflect.get(value, key), label))
  )
}

/** Nobody declared the members of a value like this, so their names are the only hint of what they hold. */
const isCredential = (reader: Reader, key: unknown, label: Label): boolean =>
  typeof key === "string" &&
  reader.view.scrub !== undefined &&
  label !== "public" &&
  !reader.isSealing &&
  isSecretName(key)

const readObject = (reader: Reader, value: object, label: Label): Json | undefined => {
  const { audience, settings } = reader.view
  if (isRedacted(value)) return audience === "operator" ? "<redacted>" : undefined
  if (isError(value)) {
    return reader.enter(meet(label, "internal"), label, (inner) => {
      const { message, name } = describeForeign(value, settings.adapters)
      return reader.text(`${name}: ${message}`, inner)
    })
  }
  if (isCause(value)) {
    return reader.enter(meet(label, "internal"), label, (inner) => {
      const failures = (settings.host.unwrap(value) ?? []).map((thrown) => thrown.value)
      return reader.within(value, () => readMembers(reader, failures, inner))
    })
  }
  const bytes = byteLengthOf(value)
  if (bytes !== undefined) return `<${className(value)}, ${bytes} bytes>`
  const tag = builtinTag(value)
  if (tag === "Date") return (value as Date).toJSON() ?? "Invalid Date"
  if (tag === "RegExp") return reader.text((value as RegExp).toString(), label)
  if (["String", "Number", "Boolean", "BigInt"].includes(tag))
    return readValue(reader, value.valueOf(), label)
  if (["Promise", "WeakMap", "WeakSet", "WeakRef"].includes(tag)) return `<${tag}>`
  return reader.within(value, () => readMembers(reader, value, label))
}

/** An object that chooses its own JSON often does so to keep a secret, so its choice is followed. */
const readInstance = (reader: Reader, value: object, label: Label): Json | undefined => {
  if (isOpaque(value) || byteLengthOf(value) !== undefined) return readObject(reader, value, label)
  let shown = reader.view.settings.host.redact(value)
  const toJSON = peek(value, "toJSON")
  if (shown === value && typeof toJSON === "function" && builtinTag(value) !== "Date") {
    // Its `toJSON` might turn an error inside it into plain text.
    if (!isPlainData(value))
      return reader.enter(meet(label, "internal"), label, (inner) => readObject(reader, value, inner))
    shown = toJSON.call(value)
  }
  return typeof shown === "object" && shown !== null
    ? readObject(reader, shown, label)
    : readValue(reader, shown, label)
}

/** Any value as bounded, valid JSON. It may throw only where the reader catches it, inside a member. */
export const readValue = (reader: Reader, value: unknown, label: Label): Json | undefined => {
  switch (typeof value) {
    case "string":
      return reader.text(value, label)
    case "number":
      return Number.isFinite(value) ? value + 0 : String(value)
    case "boolean":
    case "undefined":
      return value
    case "bigint":
    case "symbol":
      return reader.text(value.toString(), label)
    case "function":
      return "<function>"
    case "object":
      return value === null ? null : readInstance(reader, value, label)
  }
}
