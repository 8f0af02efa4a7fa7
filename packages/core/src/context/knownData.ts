/**
 * A foreign error's text may quote a value that gets its label only later: from an attachment, or from
 * the reason that wraps the error. `retry` and `catch` drop both, and a span or a log line may then
 * have the bare error. So the labelled data is remembered beside the error, for the scrubber alone.
 */
import { type Data, labelled } from "../labels/index.ts"
import { isObject, peek } from "../values/index.ts"
import { occurrenceOf } from "./Occurrence.ts"
import type { Entry } from "./Trail.ts"

/** How many sets of values one error keeps, since every request may share it. The oldest is dropped first. */
const maxRemembered = 64

/** How far down a chain the data is remembered. Each `Fault` function walks the chain, which may be endless. */
const maxLinks = 32

const remembered = new WeakMap<object, Array<Data>>()

/** Remembers data beside each foreign error in the chain that starts at `error`. */
export const rememberForScrubber = (error: unknown, data: Data): void => {
  let link = error
  for (let links = 0; links < maxLinks && isObject(link); links++) {
    const occurrence = occurrenceOf(link)
    if (occurrence === undefined) {
      const all = remembered.get(link)
      if (all === undefined) remembered.set(link, [data])
      else if (all.at(-1) === data) return
      else if (all.push(data) > maxRemembered) all.shift()
    }
    link = occurrence === undefined ? (peek(link, "cause") ?? peek(link, "error")) : occurrence.source?.value
  }
}

export const dataKnownFor = (error: unknown): ReadonlyArray<Data> =>
  (isObject(error) ? remembered.get(error) : undefined) ?? []

/** The labelled values that a piece of context holds. */
export const dataOfEntry = (entry: Entry): Data | undefined =>
  entry._tag === "Typed"
    ? labelled({ value: entry.value }, entry.key.label)
    : "data" in entry
      ? entry.data
      : undefined
