import { type Occurrence, occurrenceOf, reportStateOf } from "../context/index.ts"
import {
  anything,
  type Data,
  declaredChild,
  declaredPart,
  isPlainUnder,
  isSealed,
  isUnlabelled,
  type Label,
  labels,
  type Leaf,
  meet,
  type Member,
  resolveShape,
  type Shape,
  showsMember,
  strictestLabel,
  type Struct,
  withOwnLabels
} from "../labels/index.ts"
import { type ExposedData, labelOfName, nestedReasonShape } from "../model/index.ts"
import { unwrap } from "../report/index.ts"
import { isSecretName, scrubbed } from "../scrub/index.ts"
import {
  builtinTag,
  byteLengthOf,
  hide,
  inspectKey,
  isCause,
  isError,
  isObject,
  isPlainObject,
  isRedacted,
  isSanitized,
  type Json,
  type JsonObject,
  memoize,
  orUndefined,
  pairCollections,
  peek,
  present,
  textAt
} from "../values/index.ts"
import { appearanceOf } from "./appearance.ts"
import { placeholder, type Read, Reader, type View } from "./Reader.ts"

// Turns any value into what an audience may see, for reports and for sinks. A sink is a logger, a tracer or an
// error reporter. `readShape` follows a schema, and `readValue` reads what no schema describes.

/** Whether the value stays hidden from callers under every label. It may throw. */
const isOpaque = (value: unknown): boolean =>
  typeof value === "object" && value !== null && (isRedacted(value) || isError(value) || isCause(value))

/** Reads what only operators may see, whatever the label around it is. */
const forOperators = (reader: Reader, label: Label, read: Read): Json | undefined =>
  reader.enter(meet(label, "internal"), label, read)

const canHoldSecret = (value: unknown): boolean =>
  value !== undefined &&
  value !== null &&
  typeof value !== "boolean" &&
  !(isObject(value) && isRedacted(value)) &&
  !labels.some((label) => value === placeholder(label))

/** Reads a member that nobody labelled. Its name is then the only hint of what it holds. */
const readByName = (
  reader: Reader,
  name: unknown,
  value: unknown,
  label: Label,
  read: Read
): Json | undefined => {
  if (
    typeof name !== "string" ||
    !reader.scrubs ||
    label === "public" ||
    isSealed(label) ||
    value === undefined
  )
    return read(label)
  const named = labelOfName(reader.view.settings, name)
  if (named !== undefined && isSealed(named)) return reader.enter(meet(label, named), label, read)
  return named === undefined && isSecretName(name) && canHoldSecret(value) ? scrubbed : read(label)
}

const readFailures = (reader: Reader, value: object, label: Label): Json | undefined => {
  const { describe, settings, standIn } = reader.view
  if (standIn !== undefined) {
    const [first = { value, channel: "failure" }, ...rest] = unwrap(value, settings) ?? []
    return standIn([first, ...rest]) as Json
  }
  return forOperators(reader, label, (inner) => {
    if (isError(value))
      return describe === undefined ? placeholder(inner) : reader.text(describe(value, settings), inner)
    return readValue(
      reader,
      (settings.host.unwrap(value) ?? []).map((thrown) => thrown.value),
      inner
    )
  })
}

/** Plain data with a `message` and a `stack` is data for operators. It is withheld from callers, as an error is. */
const holdsFailures = ({ view }: Reader, value: object): boolean => {
  if (isError(value)) return view.audience !== "operator" || !isPlainObject(value)
  if (view.standIn === undefined) return isCause(value)
  return reportStateOf(value) !== undefined || (unwrap(value, view.settings)?.length ?? 0) > 0
}

const readObject = (reader: Reader, value: object, label: Label): Json | undefined => {
  const { audience, settings, standIn } = reader.view
  if (standIn !== undefined && isSanitized(value)) return value as Json
  if (isRedacted(value)) return audience === "operator" ? "<redacted>" : undefined
  if (holdsFailures(reader, value)) return readFailures(reader, value, label)
  const own = withOwnLabels(anything, value, settings.host)
  if (own !== anything) return readShape(reader, own, value, label)
  const redacted = settings.host.redact(value)
  return redacted === value ? readContents(reader, value, label) : readReplacement(reader, redacted, label)
}

/** A number can be a secret too, such as a card's. What JSON cannot hold becomes a text, except for a sink. */
const readNumber = (reader: Reader, value: number | bigint, label: Label): Json => {
  const text = String(value)
  const isExact = reader.view.standIn !== undefined || Number.isFinite(value)
  // Shorter numbers are too common to say that they quote a secret.
  if (isExact && (!reader.scrubs || !/^-?\d{6,}$/.test(text))) return (value === 0 ? 0 : value) as Json
  const shown = reader.text(text, label)
  return isExact && shown === text ? (value as Json) : shown
}

/** Any value, within the limits. It may throw only where the reader catches it, inside a member. */
const readValue = (reader: Reader, value: unknown, label: Label): Json | undefined => {
  switch (typeof value) {
    case "string":
      return reader.text(value, label)
    case "number":
    case "bigint":
      return readNumber(reader, value, label)
    case "boolean":
    case "undefined":
      return value
    case "symbol":
      return reader.text(value.toString(), label)
    case "function":
      return "<function>"
    case "object":
      return value === null ? null : readObject(reader, value, label)
  }
}

// How the reader looks inside an object that has no schema.

const className = (value: object): string =>
  (textAt(peek(value, "constructor"), "name") ?? "Object").slice(0, 64)

const firstOf = (items: Iterable<unknown>, count: number): Array<unknown> => {
  const result: Array<unknown> = []
  for (const item of items) if (result.push(item) > count) break
  return result
}

const readItems = (reader: Reader, items: ReadonlyArray<unknown>, size: number, label: Label): Array<Json> =>
  reader.array(size, size, (index) => readValue(reader, items[index], label))

const readPairs = (reader: Reader, pairs: ReadonlyArray<unknown>, size: number, label: Label): Array<Json> =>
  reader.array(size, size, (index) => {
    const [key = null, member] = (pairs[index] ?? []) as ReadonlyArray<unknown>
    return reader.array(2, 2, (place) =>
      place === 0
        ? readValue(reader, key, label)
        : readByName(reader, key, member, label, (inner) => readValue(reader, member, inner))
    )
  })

const readMembers = (reader: Reader, value: object, keys: ReadonlyArray<string>, label: Label): JsonObject =>
  reader.object(
    keys,
    (key) => reader.name(key, label),
    (key) => {
      const member: unknown = Reflect.get(value, key)
      return readByName(reader, key, member, label, (inner) => readValue(reader, member, inner))
    }
  )

/** Whether a sink, which may print, serialize or inspect the object, can find more than its members. */
const showsMore = (value: object): boolean =>
  peek(value, inspectKey) !== undefined ||
  peek(value, "toJSON") !== undefined ||
  Object.getOwnPropertySymbols(value).length > 0 ||
  ![undefined, peek({}, "toString"), peek([], "toString")].includes(peek(value, "toString"))

const isSame = (shown: unknown, original: unknown): boolean => Object.is(shown ?? null, original ?? null)

const areSame = (
  shown: ReadonlyArray<unknown>,
  originals: ReadonlyArray<unknown>,
  isPairs: boolean
): boolean =>
  shown.length === originals.length &&
  shown.every((item, index) =>
    isPairs
      ? Array.isArray(item) && areSame(item, originals[index] as ReadonlyArray<unknown>, false)
      : isSame(item, originals[index])
  )

/** Effect's data types, by the `_id` of their JSON. Their text holds no more than that JSON. */
const effectData: ReadonlyArray<unknown> =
  "Duration Option Result Either Exit Chunk HashMap HashSet BigDecimal".split(" ")

/**
 * Keeps the `toString` text of an object, such as an amount of money, for a sink. The sink gets a copy of the
 * members, whose `toString` gives the scrubbed text.
 */
const withOwnText = ({ view }: Reader, value: object, members: JsonObject): Json => {
  const toString = peek(value, "toString")
  if (view.standIn === undefined || view.scrub === undefined || typeof toString !== "function") return members
  const text = orUndefined((): unknown => toString.call(value))
  if (typeof text !== "string" || text === "[object Object]") return members
  const shown = view.scrub(text, view.limits.string)
  view.budget -= shown.length
  const copy = Object.fromEntries(Object.entries(members).filter(([key]) => key !== "toString"))
  hide(copy, "toString", () => shown)
  return copy
}

/** Reads a list, a collection or an object. A sink gets the original if all of it was read and nothing had to change. */
const readContainer = (reader: Reader, value: object, tag: string, label: Label): Json => {
  const { limits, scrub, standIn } = reader.view
  const canStay = standIn !== undefined && !showsMore(value)
  const isPairs = tag === "Map" || (scrub !== undefined && pairCollections.includes(tag))
  if (Array.isArray(value) || tag === "Set" || isPairs) {
    const items = Array.isArray(value) ? value : firstOf(value as Iterable<unknown>, limits.items)
    const size = Number(peek(value, "size") ?? items.length)
    const shown = (isPairs ? readPairs : readItems)(reader, items, size, label)
    const isWhole = canStay && areSame(shown, items, isPairs)
    return isWhole && Object.keys(value).length <= (Array.isArray(value) ? size : 0) ? (value as Json) : shown
  }
  const keys = reader.keysOf(value)
  const shown = readMembers(reader, value, keys, label)
  const isKept = (key: string): boolean =>
    Object.hasOwn(shown, key) ? isSame(shown[key], peek(value, key)) : peek(value, key) === undefined
  const isKeptOrText = (key: string): boolean => isKept(key) || (key === "toString" && !canStay)
  if (standIn === undefined || tag !== "Object" || Object.hasOwn(shown, "…") || !keys.every(isKeptOrText))
    return shown
  if (canStay) return value as Json
  // An object that hides a member from its JSON or its keys may do so to keep a secret.
  const hidesNothing =
    peek(value, "toJSON") === undefined && Object.getOwnPropertyNames(value).length === keys.length
  return hidesNothing ? withOwnText(reader, value, shown) : shown
}

/** Effect's collections keep their items in private trees. Its `Option` and `Exit` are iterable only for `yield*`. */
const isEffectCollection = (value: object): value is Iterable<unknown> =>
  Symbol.iterator in value && "pipe" in value && peek(value, "_tag") === undefined

/**
 * Reads an object whose `toJSON` would turn an error or a labelled instance into plain text. `toJSON` still
 * decides which members show, but each is read from the object itself.
 */
const readJsonMembers = (reader: Reader, value: object, toJSON: Function, label: Label): Json => {
  if (isEffectCollection(value)) {
    const items = firstOf(value, reader.view.limits.items)
    const isPairs = items.every((item) => Array.isArray(item) && item.length === 2)
    return (isPairs ? readPairs : readItems)(reader, items, items.length, label)
  }
  const json: unknown = toJSON.call(value)
  const keys = (isObject(json) ? reader.keysOf(json) : []).filter((key) =>
    showsMember(json, value, key, reader.view.settings.host)
  )
  return keys.length === 0 ? `<${className(value)}>` : readMembers(reader, value, keys, label)
}

/** Reads the value that an object's `toJSON` or its own redaction gave. A `toJSON` on that value is not called. */
const readReplacement = (reader: Reader, shown: unknown, label: Label): Json | undefined =>
  typeof shown === "object" &&
  shown !== null &&
  !isOpaque(shown) &&
  reader.view.settings.host.shapeOf?.(shown) === undefined
    ? readContents(reader, shown, label, false)
    : readValue(reader, shown, label)

const readJson = (reader: Reader, value: object, json: unknown, label: Label): Json | undefined => {
  const shown = readReplacement(reader, json, label)
  const keepsText = shown === json && effectData.includes(peek(json, "_id"))
  return keepsText ? withOwnText(reader, value, shown as JsonObject) : shown
}

/** An object that chooses its own JSON often does so to keep a secret, so its choice is followed. */
const readContents = (reader: Reader, value: object, label: Label, followsJson = true): Json | undefined => {
  const { settings, standIn } = reader.view
  const bytes = byteLengthOf(value)
  if (bytes !== undefined) return `<${className(value)}, ${bytes} bytes>`
  const tag = builtinTag(value)
  if (tag === "Date") {
    const isBare = standIn !== undefined && Reflect.ownKeys(value).length === 0
    return isBare ? (value as Json) : ((value as Date).toJSON() ?? "Invalid Date")
  }
  const toJSON = peek(value, "toJSON")
  if (followsJson && typeof toJSON === "function") {
    return isPlainUnder(label, value, settings.host, true)
      ? readJson(reader, value, toJSON.call(value), label)
      : forOperators(reader, label, (inner) =>
          reader.within(value, () => readJsonMembers(reader, value, toJSON, inner))
        )
  }
  if (tag === "RegExp") return reader.text((value as RegExp).toString(), label)
  if (["String", "Number", "Boolean", "BigInt"].includes(tag))
    return readValue(reader, value.valueOf(), label)
  if (["Promise", "WeakMap", "WeakSet", "WeakRef"].includes(tag)) return `<${tag}>`
  return reader.within(value, () => readContainer(reader, value, tag, label))
}

// How the reader follows a schema's labels through a value.

const readLeaf = (reader: Reader, shape: Leaf, value: unknown, label: Label): Json | undefined => {
  const { decoded = false, settings } = reader.view
  if (shape.encode === undefined && !decoded) return readValue(reader, value, label)
  // The encoding may exist to hide something, so callers do not get the raw value instead.
  const readUnencoded = (): Json | undefined =>
    forOperators(reader, label, (inner) => readValue(reader, value, inner))
  const declared = declaredPart(shape, value, label, settings.host)
  if (declared === undefined) {
    const showsNoMember = isOpaque(value) || byteLengthOf(value as object) !== undefined
    return showsNoMember || shape.encode === undefined ? readValue(reader, value, label) : readUnencoded()
  }
  if (decoded) return declared.value as Json
  let encoded: unknown
  try {
    encoded = shape.encode?.(declared.value)
  } catch {
    return readUnencoded()
  }
  return readValue(reader, encoded, label)
}

const membersByName: (shape: Struct) => ReadonlyMap<string, Member> = /* @__PURE__ */ memoize(
  ({ members }) => new Map(members.map((each) => [each.name, each]))
)

/** `around` is `undefined` at the top, where each member has its own label. */
const readStruct = (reader: Reader, shape: Struct, value: object, around: Label | undefined): JsonObject => {
  const { rest = anything } = shape
  const declared = membersByName(shape)
  const readMember = (key: string): Json | undefined => {
    const member = declared.get(key)
    const inner = member?.shape ?? rest
    const held: unknown = Reflect.get(value, key)
    const label = meet(around, inner.label) ?? "internal"
    // A member's name decides only if neither the member nor the schema around it has a label.
    const isLabelled = member !== undefined && (!isUnlabelled(member) || label !== "internal")
    if (isLabelled) return readShape(reader, inner, held, around)
    if (held === undefined) return undefined
    return reader.enter(label, around, () =>
      readByName(reader, key, held, label, (named) => readShape(reader, inner, held, named))
    )
  }
  return reader.object(
    shape.rest === undefined ? [...declared.keys()] : reader.keysOf(value),
    (key) => (declared.has(key) ? key : reader.name(key, meet(around, rest.label) ?? "internal")),
    readMember,
    (key) => declared.has(key)
  )
}

/** A caller gets a reason in a field only where the schema names its class, and the policy shows it as itself. */
const readNestedReason = (
  reader: Reader,
  shape: Shape,
  nested: Occurrence,
  label: Label
): Json | undefined => {
  const { definition, fields } = nested
  const { isConcealed, isMasked } = appearanceOf(definition, reader.view.settings.policy)
  if (shape._tag !== "Struct" || shape.reason?.code !== definition.code || isConcealed || isMasked)
    return undefined
  const own = nestedReasonShape(definition, undefined)
  return reader.within(fields, () => readStruct(reader, own, { ...fields, _tag: definition.tag }, label))
}

const readShape = (
  reader: Reader,
  declared: Shape,
  value: unknown,
  around: Label | undefined
): Json | undefined => {
  if (value === undefined) return undefined
  const isInstance = declared._tag === "Struct" && isObject(value)
  const shape = isInstance ? withOwnLabels(declared, value, reader.view.settings.host) : declared
  return reader.enter(meet(around, shape.label) ?? "internal", around, (label) => {
    if (shape._tag === "Leaf") return readLeaf(reader, shape, value, label)
    const isForCaller = reader.view.audience !== "operator" && reader.view.decoded !== true
    const nested = isForCaller ? occurrenceOf(value) : undefined
    if (nested === undefined && isOpaque(value)) return readValue(reader, value, label)
    const resolved = resolveShape(shape, value)
    if (resolved !== shape) return readShape(reader, resolved, value, label)
    if (nested !== undefined) return readNestedReason(reader, shape, nested, label)
    if (shape._tag === "Struct" && isObject(value))
      return reader.within(value, () => readStruct(reader, shape, value, label))
    if (shape._tag === "List" && Array.isArray(value)) {
      return reader.within(value, () =>
        reader.array(value.length, shape.elements.length, (index) => {
          const element = declaredChild(shape, index)
          return element && readShape(reader, element, value[index] ?? null, label)
        })
      )
    }
    // The value does not fit its schema, so there is no telling which label belongs to which part.
    return readShape(reader, { _tag: "Leaf", label: strictestLabel(shape) }, value, label)
  })
}

/** An instance that is given in place of named values, as in `Fault.attach(user)`, keeps its own labels. */
const readNamed = (reader: Reader, { shape, value }: Data): JsonObject => {
  const isRecord = isObject(value) && !Array.isArray(value) && !isOpaque(value)
  const own = isRecord ? (withOwnLabels(shape, value, reader.view.settings.host) as Struct) : undefined
  // Labels apply to members, so an instance that is labelled as a whole becomes the one member `value`.
  return own === undefined || own.label !== undefined
    ? readStruct(reader, shape, { value }, undefined)
    : readStruct(reader, own, value as object, undefined)
}

/** The values that the view's audience may see, or `undefined` when there are none. It never throws. */
export const exposeData = (data: Data, view: View): ExposedData | undefined => {
  const reader = new Reader(view)
  let values: JsonObject
  try {
    values = readNamed(reader, data)
  } catch {
    return view.audience === "operator" ? { values: { value: "<unreadable>" } } : undefined
  }
  const { labels, sealed } = reader
  return Object.keys(values).length === 0 ? undefined : present<ExposedData>({ values, labels, sealed })
}
