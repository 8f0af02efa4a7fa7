/** Reads JSON from outside, within the limits on size and depth. */
import {
  byteLength,
  type Json,
  maxInputBytes,
  maxInputDepth,
  pointerSegment,
  put
} from "../../values/index.ts"

/**
 * The parsed value, or a `fault` that says what is wrong. A fault is written to follow a colon, as in "it is
 * empty". It never quotes the input.
 */
export type Parsed = { readonly json: Json } | { readonly fault: string }

export const tooLarge = "it is larger than the limit of 1 MiB"
export const tooDeep: string = `it is nested deeper than the limit of ${maxInputDepth} levels`

export const isTooLarge = (text: string): boolean =>
  text.length > maxInputBytes || (text.length * 3 > maxInputBytes && byteLength(text) > maxInputBytes)

/** How many brackets and quotes are open at the end, or `Infinity` as soon as the depth passes the limit. */
const openAtEnd = (text: string): number => {
  let depth = 0
  let quoted = false
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (character === '"') quoted = !quoted
    else if (quoted) index += character === "\\" ? 1 : 0
    else if (character === "]" || character === "}") depth--
    else if ((character === "[" || character === "{") && ++depth > maxInputDepth) return Infinity
  }
  return depth + Number(quoted)
}

/**
 * Reads JSON that came from outside, as text or UTF-8 bytes, with or without a byte order mark. It never throws.
 */
export const parseJson = (input: string | Uint8Array): Parsed => {
  if (typeof input === "string" ? isTooLarge(input) : input.byteLength > maxInputBytes)
    return { fault: tooLarge }
  const text = typeof input === "string" ? input.replace(/^\ufeff/, "") : new TextDecoder().decode(input)
  if (text.trim() === "") return { fault: "it is empty" }
  const open = openAtEnd(text)
  if (open === Infinity) return { fault: tooDeep }
  try {
    return { json: JSON.parse(text) as Json }
  } catch (error) {
    // The engine's own message quotes the input, which may hold a secret.
    const position = Number(/ at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(String(error))?.[1])
    if (position < text.trimEnd().length)
      return { fault: `it is not valid JSON at character ${position + 1}` }
    return { fault: open > 0 ? "it is not valid JSON: it ends too early" : "it is not valid JSON" }
  }
}

/** Which limit on outside input a parsed value exceeds, if any. It stops there, so a cycle ends too. */
export const exceededLimit = (root: unknown): string | undefined => {
  let room = maxInputBytes
  const spend = (text: string): boolean => (room -= text.length > room ? text.length : byteLength(text)) < 0
  const visit = (value: unknown, depth: number): string | undefined => {
    if (--room < 0 || (typeof value === "string" && spend(value))) return tooLarge
    if (typeof value !== "object" || value === null) return undefined
    if (ArrayBuffer.isView(value)) return (room -= value.byteLength) < 0 ? tooLarge : undefined
    if (depth >= maxInputDepth) return tooDeep
    const isList = Array.isArray(value)
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const exceeded = !isList && spend(String(key)) ? tooLarge : visit(Reflect.get(value, key), depth + 1)
      if (exceeded !== undefined) return exceeded
    }
    return undefined
  }
  return visit(root, 0)
}

/** Text and bytes are parsed. Anything else is a value that the caller has parsed already. */
export const parseInput = (input: unknown): { readonly json: unknown } | Parsed =>
  typeof input === "string" || input instanceof Uint8Array ? parseJson(input) : { json: input }

export type Path = ReadonlyArray<string | number>

/** A JSON pointer for a message. Keys come from outside, so it is short and all printable ASCII. */
export const describePath = (path: Path): string => {
  const pointer = path.map((key) => pointerSegment(String(key).slice(0, 40))).join("")
  return (pointer.length > 200 ? `...${pointer.slice(-200)}` : pointer).replace(/[^ -~]/g, "?") || "it"
}

/**
 * A plain copy of a value that claims to be parsed JSON, under the limits of `parseJson`. Each
 * member is read once, so the copy cannot change after it has been checked. It never throws.
 */
export const copyJson = (root: unknown): Parsed => {
  const path: Array<string | number> = []
  const ancestors = new Set<object>()
  // The count is never more than the JSON's size. It bounds the work on a value that repeats one object many
  // times.
  let bytes = 0
  let fault: string | undefined

  const refuse = (why: string): never => {
    fault = why
    throw new TypeError(why)
  }

  const member = (container: object, key: string | number): Json | undefined => {
    path.push(key)
    const value: unknown = Reflect.get(container, key)
    bytes += typeof key === "string" ? key.length + 1 : 0
    const result = value === undefined && typeof key === "string" ? undefined : copy(value)
    path.pop()
    return result
  }

  const copy = (value: unknown): Json => {
    if ((bytes += typeof value === "string" ? value.length + 2 : 2) > maxInputBytes + 1) refuse(tooLarge)
    if (value === null || typeof value === "string" || typeof value === "boolean") return value
    if (typeof value === "number" && Number.isFinite(value)) return value
    if (!Array.isArray(value) && Object.prototype.toString.call(value) !== "[object Object]") {
      refuse(`${describePath(path)} is not a JSON value`)
    }
    const container = value as object
    if (ancestors.has(container)) refuse(`${describePath(path)} contains itself`)
    if (ancestors.add(container).size > maxInputDepth) refuse(tooDeep)
    const items: Array<Json> = []
    const members: Record<string, Json> = {}
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) items.push(member(container, index) as Json)
    } else {
      for (const key of Object.keys(container)) {
        const each = member(container, key)
        if (each !== undefined) put(members, key, each)
      }
    }
    ancestors.delete(container)
    return Array.isArray(container) ? items : members
  }

  try {
    const json = copy(root)
    // A value's JSON is always less than 16 times its count, so a small copy need not be measured.
    return bytes * 16 > maxInputBytes && isTooLarge(JSON.stringify(json)) ? { fault: tooLarge } : { json }
  } catch {
    return { fault: fault ?? `${describePath(path)} cannot be read` }
  }
}
