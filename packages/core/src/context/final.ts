/** The mark on a failure whose retries are used up, so that nobody further up tries it again. */
import { maxNodes } from "../values/index.ts"
import { occurrenceOf } from "./Occurrence.ts"
import { entriesOf, type Entry, type Thrown, type Trail } from "./Trail.ts"

const name = "faultline/final"

/** The mark is an opaque attachment. So no output shows it, and it stays when the failure goes to another unit. */
export const finalMark: Entry = { _tag: "Typed", key: { name, label: "internal", opaque: true }, value: true }

const isMarked = (trail: Trail | undefined): boolean =>
  trail !== undefined && entriesOf(trail).some((entry) => entry._tag === "Typed" && entry.key.name === name)

/** Whether the failure has the mark, or one that it wraps. */
export const isFinal = (outermost: Thrown): boolean => {
  let thrown: Thrown | undefined = outermost
  for (let links = 0; thrown !== undefined && links < maxNodes; links++) {
    const occurrence = occurrenceOf(thrown.value)
    if (isMarked(thrown.trail) || isMarked(occurrence?.trail)) return true
    thrown = occurrence?.source
  }
  return false
}
