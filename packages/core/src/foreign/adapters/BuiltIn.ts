/** What the built-in adapters share: their type, tables of codes, and reading lists. */
import type { Kind, Reading } from "../../model/index.ts"
import { maxIssues, peek } from "../../values/index.ts"

export interface BuiltInReading extends Reading {
  /** Another try cannot help or is not safe, whatever the errors around this one suggest. */
  readonly isFinal?: boolean | undefined
}

/** A built-in adapter. Unlike a user's adapter, it can also set `isFinal`. */
export type BuiltIn = (error: object) => BuiltInReading | undefined

/** Turns a table of kinds, each with its codes between spaces, into a lookup by code. */
export const kindsByCode = (table: Partial<Record<Kind, string>>): ((code: unknown) => Kind | undefined) => {
  const kinds = new Map<string, Kind>()
  for (const [kind, codes] of Object.entries(table)) {
    for (const code of codes.split(" ")) kinds.set(code, kind as Kind)
  }
  return (code) =>
    typeof code === "string" || typeof code === "number" ? kinds.get(String(code)) : undefined
}

/** The first items of a member that is a list. */
export const listAt = (value: unknown, key: string): ReadonlyArray<unknown> => {
  const list = peek(value, key)
  return Array.isArray(list) ? list.slice(0, maxIssues) : []
}
