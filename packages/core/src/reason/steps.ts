/** What each operator does to one failure. The Effect packages only say where failures are. */
import { attachedEntries } from "../attachment/entry.ts"
import { peek } from "../capture/brands.ts"
import type { Thrown } from "../context/Thrown.ts"
import { type Entry, type StackHolder, suppressed } from "../context/Trail.ts"
import type { Label } from "../label/Label.ts"
import { labelled } from "../label/Shape.ts"
import type { Settings } from "../settings/Settings.ts"
import { addContext, convert, type Place, remap, wrap } from "./link.ts"
import { occurrenceOf } from "./Occurrence.ts"

export type Step = (thrown: Thrown, place: Place) => Thrown | ReadonlyArray<Thrown>

export type Mapper = (error: never) => unknown

/** Named values, or a function that gives them and runs on failure only. */
export type Fields = object | (() => object)

export const intoStep =
  (f: Mapper): Step =>
  (thrown, place) =>
    thrown.channel === "failure" && occurrenceOf(thrown.value) === undefined
      ? remap(thrown, f, wrap, place)
      : addContext(thrown, [], place)

export const wrapStep =
  (f: Mapper): Step =>
  (thrown, place) =>
    thrown.channel === "failure" ? remap(thrown, f, wrap, place) : addContext(thrown, [], place)

export type Mappers = Readonly<Record<string, Mapper | undefined>>

export const convertStep =
  (cases: Mappers): Step =>
  (thrown, place) => {
    const tag = thrown.channel === "failure" ? peek(thrown.value, "_tag") : undefined
    const f = typeof tag === "string" && Object.hasOwn(cases, tag) ? cases[tag] : undefined
    return f === undefined ? addContext(thrown, [], place) : remap(thrown, f, convert, place)
  }

/** A function that throws costs its own values, and never the failure. */
const entriesFrom = (
  fields: Fields | undefined,
  toEntry: (values: object | undefined) => ReadonlyArray<Entry>
): ReadonlyArray<Entry> => {
  try {
    return toEntry(typeof fields === "function" ? fields() : fields)
  } catch (error) {
    return [...toEntry(undefined), suppressed(error)]
  }
}

export const frameStep =
  (action: string, fields: Fields | undefined, site: StackHolder | undefined): Step =>
  (thrown, place) => {
    const entries = entriesFrom(fields, (values) => [
      { _tag: "Frame", action: String(action), data: values && labelled(values, "internal"), site }
    ])
    return addContext(thrown, entries, place)
  }

export const dataStep =
  (fields: Fields, label: Label | undefined, settings: () => Settings): Step =>
  (thrown, place) => {
    const entries = entriesFrom(fields, (values) =>
      values ? attachedEntries(values, label, settings()) : []
    )
    return addContext(thrown, entries, place)
  }
