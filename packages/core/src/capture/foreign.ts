import type { Role } from "../context/Thrown.ts"
import type { Adapter, Reading } from "./Adapter.ts"
import { isObject, peek } from "./brands.ts"

/** A foreign value as operators may see it, before scrubbing and cutting. */
export interface Foreign extends Reading {
  readonly name: string
  readonly message: string
}

/** Describes any thrown value. It never throws, and never changes the value. */
export const describeForeign = (value: unknown, adapters: ReadonlyArray<Adapter>): Foreign => {
  if (!isObject(value))
    return { name: `Thrown ${value === null ? "null" : typeof value}`, message: String(value) }
  const text = (key: string): string | undefined => {
    const member = peek(value, key)
    return typeof member === "string" && member !== "" ? member : undefined
  }
  let reading: Reading | undefined
  for (const adapter of adapters) {
    try {
      reading ??= adapter(value)
    } catch {
      // The next adapter, or the usual reading, still describes the error.
    }
  }
  return {
    ...reading,
    name: reading?.name ?? text("name") ?? "Thrown object",
    message: reading?.message ?? text("message") ?? "(no message)"
  }
}

/** The next link of a foreign error, or `undefined`. It runs once per link of very long chains, so it is cheap. */
export const causeOf = (value: unknown): unknown => peek(value, "cause")

export interface Members {
  readonly role: Role
  /** At most `limit` of them. */
  readonly values: ReadonlyArray<unknown>
  readonly total: number
}

/** The other errors that a foreign error holds, such as the members of an `AggregateError`. It never throws. */
export const membersOf = (value: unknown, limit: number): Members | undefined => {
  try {
    const errors = peek(value, "errors")
    return Array.isArray(errors)
      ? { role: "parallel", values: errors.slice(0, limit), total: errors.length }
      : undefined
  } catch {
    return undefined
  }
}
