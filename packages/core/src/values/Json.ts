export type Json = null | boolean | number | string | ReadonlyArray<Json> | JsonObject

export interface JsonObject {
  readonly [key: string]: Json
}

export const isJsonObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value)

let last: readonly [value: unknown, json: string] | undefined

/** The JSON of a value that does not change. A log record is measured, then checked, and is written out once for both. */
export const jsonOf = (value: unknown): string => {
  if (last === undefined || last[0] !== value) last = [value, JSON.stringify(value)]
  return last[1]
}
