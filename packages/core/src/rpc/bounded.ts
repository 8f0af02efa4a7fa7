import { byteLength } from "../capture/cut.ts"
import type { Said } from "../remote/Said.ts"
import { maxInputBytes, maxInputDepth } from "../settings/Limits.ts"

export const tooLarge = "it is larger than 1 MiB"
const tooDeep = `it is nested more than ${maxInputDepth} levels deep`

/** What stands in for an error that could not be read. */
export const unread = (why: string): Said => ({ detail: `The remote error was not read: ${why}` })

export const isOversize = (text: string): boolean =>
  text.length > maxInputBytes || (text.length * 3 > maxInputBytes && byteLength(text) > maxInputBytes)

/** Which limit on outside input a parsed value passes, if any. It stops there, so a cycle ends too. */
export const limitPassed = (root: unknown): string | undefined => {
  let room = maxInputBytes
  const spend = (text: string): boolean => (room -= text.length > room ? text.length : byteLength(text)) < 0
  const visit = (value: unknown, depth: number): string | undefined => {
    if (--room < 0 || (typeof value === "string" && spend(value))) return tooLarge
    if (typeof value !== "object" || value === null) return undefined
    if (ArrayBuffer.isView(value)) return (room -= value.byteLength) < 0 ? tooLarge : undefined
    if (depth >= maxInputDepth) return tooDeep
    const isList = Array.isArray(value)
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const passed = !isList && spend(String(key)) ? tooLarge : visit(Reflect.get(value, key), depth + 1)
      if (passed !== undefined) return passed
    }
    return undefined
  }
  return visit(root, 0)
}

/** Runs a reader over outside input. Input that makes it throw is reported as damaged. */
export const readSafely = (read: () => Said): Said => {
  try {
    return read()
  } catch {
    return unread("it is damaged")
  }
}
