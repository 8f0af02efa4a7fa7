/** Reads a property of a value that may be a revoked proxy or have a getter that throws. */
export const peek = (value: unknown, key: PropertyKey): unknown => {
  try {
    return (value as Record<PropertyKey, unknown> | null | undefined)?.[key]
  } catch {
    return undefined
  }
}

export const isObject = (value: unknown): value is object =>
  (typeof value === "object" && value !== null) || typeof value === "function"

/** The built-in type's name, such as "Map". Unlike `instanceof`, it holds across realms. It may throw. */
export const builtinTag = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** The key of the method by which an object chooses what `util.inspect` shows of it. */
export const inspectKey: unique symbol = Symbol.for("nodejs.util.inspect.custom")

const redactedV3 = Symbol.for("effect/Redacted")

/** Whether the value is a `Redacted` of either Effect major. It may throw. */
export const isRedacted = (value: object): boolean => "~effect/Redacted" in value || redactedV3 in value

const causeV3 = Symbol.for("effect/Cause")

/** Whether the value is a `Cause` of either Effect major. What it holds was thrown, even if that is a plain text. It may throw. */
export const isCause = (value: object): boolean => "~effect/Cause" in value || causeV3 in value

/** Whether the value is an error of any realm, or a copy of one. It may throw. */
export const isError = (value: object): boolean => {
  if (value instanceof Error) return true
  const tag = builtinTag(value)
  if (tag === "Error" || tag === "DOMException") return true
  return typeof peek(value, "stack") === "string" && typeof peek(value, "message") === "string"
}

export const isInstance = (value: unknown, type: Function): boolean => {
  try {
    return value instanceof type
  } catch {
    return false
  }
}

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  isObject(value) && !Array.isArray(value)
