import { isCause, isRedacted } from "./effectKeys.ts"
import { maxNodes, maxTextLength } from "./limits.ts"

/** Reads a property of a value that may be a revoked proxy or have a getter that throws. */
export const peek = (value: unknown, key: PropertyKey): unknown => {
  try {
    return (value as Record<PropertyKey, unknown> | null | undefined)?.[key]
  } catch {
    return undefined
  }
}

/** Reads an own property without running a getter, which could do anything. */
export const storedValue = (value: object, key: PropertyKey): unknown => {
  try {
    return Object.getOwnPropertyDescriptor(value, key)?.value
  } catch {
    return undefined
  }
}

/** Whether the value is an object that passes a test which may throw. */
export const passes = (value: unknown, test: (value: object) => boolean): boolean => {
  try {
    return isObject(value) && test(value)
  } catch {
    return false
  }
}

export const isObject = (value: unknown): value is object =>
  (typeof value === "object" && value !== null) || typeof value === "function"

/** The built-in type's name, such as "Map". Unlike `instanceof`, it holds across realms. It may throw. */
export const builtinTag = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** The key of the method by which an object chooses what `util.inspect` shows of it. */
export const inspectKey: unique symbol = Symbol.for("nodejs.util.inspect.custom")

/** Whether the value is an error of any realm, or a copy of one. It may throw. */
export const isError = (value: object): boolean => {
  if (value instanceof Error) return true
  const tag = builtinTag(value)
  if (tag === "Error" || tag === "DOMException") return true
  return typeof peek(value, "stack") === "string" && typeof peek(value, "message") === "string"
}

/** Whether the object was written as a literal or parsed from JSON. It may throw. */
export const isPlainObject = (value: object): boolean =>
  [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null)

export const isInstance = (value: unknown, type: Function): boolean => {
  try {
    return value instanceof type
  } catch {
    return false
  }
}

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  isObject(value) && !Array.isArray(value)

export type Properties = Record<string, unknown>

export const asText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined)

export const nonEmptyText = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined

/** The member with this key, if it is a text that is not empty. */
export const textAt = (value: unknown, key: string): string | undefined => nonEmptyText(peek(value, key))

export const isScalar = (value: unknown): boolean =>
  value !== undefined && value !== null && value !== "" && !isObject(value)

/** The named members that are scalars. An object could hold anything, whatever its name. */
export const pick = (value: unknown, names: ReadonlyArray<string>): Properties => {
  const properties: Properties = {}
  for (const name of names) {
    const member = peek(value, name)
    if (isScalar(member)) properties[name] = member
  }
  return properties
}

const maxKeys = 32

/** The first own keys of an object that is not a list, which would have one for each item. It may throw. */
export const keysOf = (value: object): ReadonlyArray<string> =>
  Array.isArray(value) || ArrayBuffer.isView(value) || builtinTag(value) === "String"
    ? []
    : Object.keys(value).slice(0, maxKeys)

/** Sets a property that `Object.keys` and `JSON.stringify` do not list. */
export const hide = (target: object, key: PropertyKey, value: unknown): void => {
  Object.defineProperty(target, key, { value, configurable: true, writable: true, enumerable: false })
}

/** The result of a function, or `undefined` if it throws. */
export const orUndefined = <A>(f: () => A): A | undefined => {
  try {
    return f()
  } catch {
    return undefined
  }
}

export const byteLengthOf = (value: object): number | undefined =>
  ArrayBuffer.isView(value) || /^(Shared)?ArrayBuffer$/.test(builtinTag(value))
    ? (value as ArrayBuffer).byteLength
    : undefined

/** Collections of pairs, by their built-in tag. They hide their contents from `Object.keys`, and show them to a logger. */
export const pairCollections: ReadonlyArray<string> = ["Map", "Headers", "URLSearchParams", "FormData"]

/** The values directly inside an object. It may throw. */
export function* valuesInside(value: object): Generator<unknown> {
  const tag = builtinTag(value)
  if (tag === "Map") for (const entry of value as Map<unknown, unknown>) yield* entry
  else if (tag === "Set" || tag === "Array") yield* value as Iterable<unknown>
  else for (const key of Object.keys(value)) yield (value as Record<string, unknown>)[key]
}

/**
 * Whether a value is small and holds no error, `Cause` or `Redacted`. Only such a value is handed to
 * code that would turn those into plain text: a schema's encoder, `toJSON`, a message function.
 * `skipsOwnJson` is for a caller that reads the result of the value's `toJSON` itself.
 */
export const isPlainData = (
  root: unknown,
  accepts: (value: object) => boolean = () => true,
  skipsOwnJson = false
): boolean => {
  if (!isObject(root)) return true
  try {
    const seen = new Set<object>([root])
    let nodes = 0
    for (const value of seen) {
      if (isRedacted(value) || isError(value) || isCause(value) || !accepts(value)) return false
      const bytes = byteLengthOf(value)
      if (bytes !== undefined) {
        if (bytes > maxTextLength) return false
        continue
      }
      let holdsObjects = false
      for (const child of valuesInside(value)) {
        if (++nodes > maxNodes) return false
        if (!isObject(child)) continue
        holdsObjects ||= typeof child === "object"
        seen.add(child)
      }
      if (holdsObjects) continue
      // An iterator cannot be read without using it up. Private fields show only in the object's JSON.
      if (Symbol.iterator in value && typeof peek(value, "next") === "function") return false
      const toJSON =
        value instanceof Date || (value === root && skipsOwnJson) ? undefined : peek(value, "toJSON")
      const json: unknown = typeof toJSON === "function" ? toJSON.call(value) : undefined
      if (isObject(json)) seen.add(json)
      if (seen.size > maxNodes) return false
    }
    return true
  } catch {
    return false
  }
}
