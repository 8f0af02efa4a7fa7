import { builtinTag, isCause, isError, isObject, isRedacted } from "./brands.ts"

const maxNodes = 10_000
const maxBytes = 64 * 1024

export const byteLengthOf = (value: object): number | undefined =>
  ArrayBuffer.isView(value) || /^(Shared)?ArrayBuffer$/.test(builtinTag(value))
    ? (value as ArrayBuffer).byteLength
    : undefined

/** The values directly inside an object. It may throw. */
export function* childrenOf(value: object): Generator<unknown> {
  const tag = builtinTag(value)
  if (tag === "Map") for (const entry of value as Map<unknown, unknown>) yield* entry
  else if (tag === "Set" || tag === "Array") yield* value as Iterable<unknown>
  else for (const key of Object.keys(value)) yield (value as Record<string, unknown>)[key]
}

/**
 * Whether a value is small and holds no error, `Cause` or `Redacted`. Only such a value is handed to
 * code that would turn those into plain text: a schema's encoder, `toJSON`, a message function.
 */
export const isPlainData = (root: unknown, accepts: (value: object) => boolean = () => true): boolean => {
  if (!isObject(root)) return true
  try {
    const seen = new Set<object>([root])
    let nodes = 0
    for (const value of seen) {
      if (isRedacted(value) || isError(value) || isCause(value) || !accepts(value)) return false
      const bytes = byteLengthOf(value)
      if (bytes !== undefined) {
        if (bytes > maxBytes) return false
        continue
      }
      for (const child of childrenOf(value)) {
        if (++nodes > maxNodes) return false
        if (isObject(child)) seen.add(child)
      }
    }
    return true
  } catch {
    return false
  }
}
