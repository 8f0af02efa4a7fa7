import { builtinTag, inspectKey, isObject, isRedacted, orUndefined, peek } from "../../values/index.ts"

const maxNodes = 1_000_000

/** What loggers and serializers may read of an object. */
function* readable(value: object): Generator<unknown> {
  const tag = builtinTag(value)
  if (["Map", "Set", "Headers", "URLSearchParams"].includes(tag)) yield* value as Iterable<unknown>
  const keys = new Set(Object.getOwnPropertyNames(value))
  for (const key in value) keys.add(key)
  if (value instanceof Error) for (const key of ["name", "message", "stack", "cause", "code"]) keys.add(key)
  for (const key of keys) yield* [key, peek(value, key)]
  for (const key of ["toJSON", inspectKey, ...(Array.isArray(value) ? [] : ["toString"])]) {
    const method = peek(value, key)
    if (typeof method === "function") yield orUndefined(() => method.call(value, 2, {}, () => ""))
  }
}

/** Every text and number that can be read out of a value, with bytes as UTF-8. */
export const textsIn = (root: unknown): ReadonlyArray<string> => {
  const texts: Array<string> = []
  const seen = new Set<unknown>([root])
  for (const value of seen) {
    // A check that gave up must not pass.
    if (seen.size > maxNodes)
      throw new RangeError(`An output has over ${maxNodes} values, too many to search.`)
    if (!isObject(value)) texts.push(String(value))
    else if (value instanceof Uint8Array || value instanceof ArrayBuffer)
      texts.push(new TextDecoder().decode(value))
    else if (typeof value !== "function" && orUndefined(() => isRedacted(value)) === false)
      for (const inner of readable(value)) seen.add(inner)
  }
  return texts
}
