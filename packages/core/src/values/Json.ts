export type Json = null | boolean | number | string | ReadonlyArray<Json> | JsonObject

export interface JsonObject {
  readonly [key: string]: Json
}

export const isJsonObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value)

/** The longest that a number gets in JSON. `true`, `false` and `null` are shorter. */
const maxScalarBytes = 25

/** A bound on the bytes of a value's JSON text, for a fraction of the cost of writing it. */
export const mostJsonBytes = (value: unknown): number => {
  // An escape such as \u0000 is the longest that one character gets.
  if (typeof value === "string") return 6 * value.length + 2
  if (typeof value !== "object" || value === null) return maxScalarBytes
  let bytes = 2
  if (Array.isArray(value)) for (const item of value) bytes += mostJsonBytes(item) + 1
  else for (const key in value) bytes += mostJsonBytes(key) + mostJsonBytes((value as JsonObject)[key]) + 2
  return bytes
}

/** Whether a key or a text anywhere in a JSON value matches a pattern, which must not be global. */
export const hasJsonText = (value: unknown, pattern: RegExp): boolean => {
  if (typeof value === "string") return pattern.test(value)
  if (typeof value !== "object" || value === null) return false
  if (Array.isArray(value)) return value.some((item) => hasJsonText(item, pattern))
  for (const key in value)
    if (pattern.test(key) || hasJsonText((value as JsonObject)[key], pattern)) return true
  return false
}
