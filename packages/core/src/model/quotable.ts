/**
 * A foreign error's text may quote a value that gets its label only later: from an attachment, or from
 * the reason that wraps the error. `retry` and `catch` drop both, and a span or a log line may then
 * have the bare error. So the labelled data is remembered beside the error, for the scrubber alone.
 */
import { isObject } from "../values/index.ts"
import { occurrenceOf } from "./Occurrence.ts"
import { type Data, labelled } from "./Shape.ts"
import type { Entry } from "./Trail.ts"

/** An error that every request shares must not keep the data of them all. The oldest goes first. */
const maxRemembered = 64

/** A chain may be endless, and each of its links is added by itself. */
const maxLinks = 32

const remembered = new WeakMap<object, Array<Data>>()

/** Remembers data beside a foreign error, or beside the one that a reason comes from. */
export const rememberQuotable = (error: unknown, data: Data): void => {
  let root = error
  for (let links = 0; links < maxLinks; links++) {
    const occurrence = occurrenceOf(root)
    if (occurrence !== undefined) root = occurrence.source?.value
    else if (isObject(root)) {
      const all = remembered.get(root)
      if (all === undefined) remembered.set(root, [data])
      else if (all.push(data) > maxRemembered) all.shift()
      return
    } else return
  }
}

export const quotableBy = (error: unknown): ReadonlyArray<Data> =>
  (isObject(error) ? remembered.get(error) : undefined) ?? []

/** The labelled values that a piece of context holds. */
export const dataOfEntry = (entry: Entry): Data | undefined =>
  entry._tag === "Typed"
    ? labelled({ value: entry.value }, entry.key.label)
    : "data" in entry
      ? entry.data
      : undefined
