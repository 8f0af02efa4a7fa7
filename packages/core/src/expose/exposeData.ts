import {
  choose,
  type Data,
  type ExposedData,
  type Label,
  type Leaf,
  meet,
  type Shape,
  strictestLabel,
  type Struct
} from "../model/index.ts"
import { byteLengthOf, isObject, isPlainData, type Json, type JsonObject } from "../values/index.ts"
import { Reader } from "./Reader.ts"
import { isOpaque, readValue } from "./readValue.ts"
import type { View } from "./View.ts"

/** The encoding may exist to hide something, so callers do not get the raw value instead. */
const readUnencoded = (reader: Reader, value: unknown, label: Label): Json | undefined =>
  reader.enter(meet(label, "internal"), label, (inner) => readValue(reader, value, inner))

const readLeaf = (reader: Reader, shape: Leaf, value: unknown, label: Label): Json | undefined => {
  if (reader.view.decoded === true && isPlainData(value)) return value as Json
  if (shape.encode === undefined) return readValue(reader, value, label)
  if (!isPlainData(value)) {
    const showsNoMember = isOpaque(value) || byteLengthOf(value as object) !== undefined
    return showsNoMember || reader.view.decoded === true
      ? readValue(reader, value, label)
      : readUnencoded(reader, value, label)
  }
  let encoded: unknown
  try {
    encoded = shape.encode(value)
  } catch {
    return readUnencoded(reader, value, label)
  }
  return readValue(reader, encoded, label)
}

interface Index {
  readonly declared: ReadonlyMap<string, Shape>
  readonly names: ReadonlyArray<string>
}

const indexes = new WeakMap<Struct, Index>()

const indexOf = (shape: Struct): Index => {
  let index = indexes.get(shape)
  if (index === undefined) {
    const declared = new Map(shape.members.map((member) => [member.name, member.shape]))
    indexes.set(shape, (index = { declared, names: [...declared.keys()] }))
  }
  return index
}

const readStruct = (reader: Reader, shape: Struct, value: object, around: Label | undefined): JsonObject => {
  const { rest } = shape
  const { declared, names } = indexOf(shape)
  return reader.object(
    rest === undefined ? names : Object.keys(value),
    (key) => (declared.has(key) ? key : reader.name(key, meet(around, rest?.label) ?? "internal")),
    (key) => read(reader, declared.get(key) ?? (rest as Shape), Reflect.get(value, key), around),
    (key) => declared.has(key)
  )
}

const read = (reader: Reader, shape: Shape, value: unknown, around: Label | undefined): Json | undefined => {
  if (value === undefined) return undefined
  return reader.enter(meet(around, shape.label) ?? "internal", around, (label) => {
    if (shape._tag === "Leaf") return readLeaf(reader, shape, value, label)
    if (isOpaque(value)) return readValue(reader, value, label)
    if (shape._tag === "Deferred") return read(reader, shape.shape(), value, label)
    if (shape._tag === "Choice") return read(reader, choose(shape, value), value, label)
    if (shape._tag === "Struct" && isObject(value))
      return reader.within(value, () => readStruct(reader, shape, value, label))
    if (shape._tag === "List" && Array.isArray(value)) {
      return reader.within(value, () =>
        reader.array(value.length, shape.elements.length, (index) => {
          const element = shape.elements[index] ?? shape.rest
          return element && read(reader, element, value[index] ?? null, label)
        })
      )
    }
    // The value does not fit its schema, so there is no telling which label belongs to which part.
    return read(reader, { _tag: "Leaf", label: strictestLabel(shape) }, value, label)
  })
}

/** The values that the view's audience may see, or `undefined` when there are none. It never throws. */
export const exposeData = (data: Data, view: View): ExposedData | undefined => {
  const reader = new Reader(view)
  const { shape, value } = data
  let values: JsonObject
  try {
    const isRecord = isObject(value) && !Array.isArray(value) && !isOpaque(value)
    values = readStruct(reader, shape, isRecord ? value : { value }, undefined)
  } catch {
    return view.audience === "operator" ? { values: { value: "<unreadable>" } } : undefined
  }
  const { labels, sealed } = reader
  for (const _ in values)
    return labels === undefined
      ? { values }
      : sealed === undefined
        ? { values, labels }
        : { values, labels, sealed }
  return undefined
}
