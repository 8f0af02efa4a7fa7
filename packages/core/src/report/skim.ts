import { builtinTag, childrenOf, isObject, orUndefined } from "../values/index.ts"

/** A getter may do anything, so none is run. A sparse array can be billions long and hold nothing. */
const storedIn = (value: object, most: number): Iterable<unknown> => {
  if (Array.isArray(value)) return value.length > most ? Object.values(value) : value
  if (ArrayBuffer.isView(value)) return []
  if (Symbol.iterator in value && ["Map", "Set"].includes(builtinTag(value))) return childrenOf(value)
  return Object.keys(value).map((key): unknown => Object.getOwnPropertyDescriptor(value, key)?.value)
}

export interface Skimmed {
  readonly found: ReadonlySet<object>
  /** Whether every member was looked at. */
  readonly isComplete: boolean
}

/**
 * Finds the wanted objects inside some others, nearest first, among at most `most` members. It costs much
 * less than reading them, since it ignores texts, names and schemas. It never throws.
 */
export const skim = (
  roots: ReadonlyArray<object>,
  most: number,
  isWanted: (value: object) => boolean
): Skimmed => {
  const found = new Set<object>()
  // Only an object that holds others can be part of a cycle, so the rows of a table are not remembered.
  const holders = new Set<object>()
  const queue = [...roots]
  let left = most
  for (const value of queue) {
    if (holders.has(value)) continue
    try {
      for (const member of storedIn(value, most)) {
        if (left-- <= 0) return { found, isComplete: false }
        if (!isObject(member)) continue
        holders.add(value)
        if (orUndefined(() => isWanted(member)) === true) found.add(member)
        else queue.push(member)
      }
    } catch {
      // What cannot be read here cannot be shown either.
    }
  }
  return { found, isComplete: true }
}
