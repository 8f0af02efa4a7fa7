/** Turns the lists of pairs that OTLP and CloudWatch's query results use for objects into plain JSON. */
import { hasMembers, type Members } from "./json.ts"

/** Twice the depth that a snapshot may have, since an envelope adds its own. */
const maxDepth = 256

const nameOf = (pair: unknown): unknown =>
  hasMembers(pair) && "value" in pair ? (pair.key ?? pair.field) : undefined

const valuesOf = (list: unknown): ReadonlyArray<unknown> =>
  hasMembers(list) && Array.isArray(list.values) ? list.values : []

const fromPairs = (pairs: ReadonlyArray<unknown>, depth: number): Members =>
  Object.fromEntries(
    pairs.filter(hasMembers).map((pair) => [String(nameOf(pair)), unpack(pair.value, depth + 1)])
  )

const same = (value: unknown): unknown => value

/** The members of OTLP's `AnyValue`. Its JSON may write a 64-bit integer as text. */
const readers = new Map<string, (value: unknown, depth: number) => unknown>([
  ["string", same],
  ["bool", same],
  ["int", Number],
  ["double", Number],
  ["bytes", (value) => (typeof value === "string" ? Buffer.from(value, "base64").toString() : undefined)],
  ["array", (value, depth) => valuesOf(value).map((each) => unpack(each, depth + 1))],
  [
    "kvlist",
    (value, depth) =>
      fromPairs(
        valuesOf(value).filter((pair) => typeof nameOf(pair) === "string"),
        depth
      )
  ]
])

/** The value itself, unless it is a list of pairs or an `AnyValue`. */
export const unpack = (value: unknown, depth = 0): unknown => {
  if (typeof value !== "object" || value === null || depth > maxDepth) return value
  if (Array.isArray(value)) {
    const arePairs = value.length > 0 && value.every((pair) => typeof nameOf(pair) === "string")
    return arePairs ? fromPairs(value, depth) : value
  }
  const [key, other] = Object.keys(value)
  if (key === undefined) return depth > 0 ? null : value
  const read =
    other === undefined && key.endsWith("alue")
      ? readers.get(/^([a-z]+)(?:Value|_value)$/.exec(key)?.[1] ?? "")
      : undefined
  return read === undefined ? value : read((value as Members)[key], depth)
}
