/** What a unit remembers of the failures that were raised in it, and which of them led to which. */
import type { Settings } from "../model/index.ts"
import { isObject, orUndefined } from "../values/index.ts"
import type { Holder } from "./Holder.ts"
import { occurrenceOf } from "./Occurrence.ts"
import type { Thrown } from "./Trail.ts"

/** One failure, from the moment that it is raised. */
export interface Note {
  /** What identifies the error: see `errorKeyOf`. */
  readonly key: unknown
  readonly value: unknown
  /** Where it was raised. */
  readonly holder: Holder
  readonly causes: Causes
  /** The failure with its context, as a viewer may see it. It is `undefined` for one that a report shows elsewhere. */
  read(this: Note, viewer: Holder, settings: Settings): Thrown | undefined
}

/** The failures whose handlers were running when another was raised. */
export interface Causes {
  /** Nearest first. */
  readonly notes: ReadonlyArray<Note>
  /** How many were left out of the middle. */
  readonly omitted: number
}

export const noCauses: Causes = { notes: [], omitted: 0 }

/** A longer chain of causes keeps both of its ends. */
export const maxCauses = 32

/** A list of causes is flat. If each note in it kept its own list, a retry loop would keep all its notes alive. */
const withoutCauses = (note: Note): Note => (note.causes === noCauses ? note : { ...note, causes: noCauses })

/** The causes of a failure that has `own` already, and is now raised while the handler of `handled` is running. */
export const causesOver = (own: Causes, handled: Note | undefined): Causes => {
  if (handled === undefined || own.notes.some(({ key }) => key === handled.key)) return own
  const notes = [...own.notes, withoutCauses(handled), ...handled.causes.notes]
  const omitted = notes.splice(maxCauses / 2, notes.length - maxCauses).length
  return { notes, omitted: own.omitted + handled.causes.omitted + omitted }
}

export interface JournalEntry {
  readonly note: Note
  count: number
}

/** Nothing here runs a getter, since noting a failure must not change what the program does. */
const storedText = (value: object, name: string): string => {
  const member: unknown = Object.getOwnPropertyDescriptor(value, name)?.value
  return typeof member === "string" || typeof member === "number" ? String(member).slice(0, 256) : ""
}

const lookOf = ({ value }: Note): string => {
  const occurrence = occurrenceOf(value)
  if (occurrence !== undefined) return `${occurrence.definition.code} ${occurrence.detail}`
  if (!isObject(value)) return String(value).slice(0, 256)
  return orUndefined(() => `${storedText(value, "_tag")} ${storedText(value, "message")}`) ?? ""
}

/** Merges the entries that look alike, at the place of the latest. Interrupted work has no error to compare. */
const fold = (entries: ReadonlyArray<JournalEntry>): Array<JournalEntry> => {
  const groups = new Map<unknown, JournalEntry>()
  for (const { count, note } of entries) {
    const root = note.causes.notes.at(-1)
    const look = note.value === undefined ? note.key : `${lookOf(note)}\n${root && lookOf(root)}`
    const before = groups.get(look)?.count ?? 0
    groups.delete(look)
    groups.set(look, { note, count: before + count })
  }
  return [...groups.values()]
}

/** How many different failures a report lists as earlier ones. */
const maxEarlier = 8

const total = (entries: ReadonlyArray<JournalEntry>): number =>
  entries.reduce((sum, { count }) => sum + count, 0)

/**
 * The latest failures of one unit. A failure that is still being handled may drop out of this list, and keeps its
 * causes all the same, since its own note holds them.
 */
export class Journal {
  #entries: Array<JournalEntry> = []
  #omitted = 0

  /** The causes that an error had when it was last raised with any. */
  causesOf(key: unknown): Causes | undefined {
    return this.#entries.findLast(({ note }) => note.key === key && note.causes.notes.length > 0)?.note.causes
  }

  /** The notes that it still has, oldest first. */
  get notes(): ReadonlyArray<Note> {
    return this.#entries.map(({ note }) => note)
  }

  /** Lists a failure, in place of its cause. It also replaces itself, as when it reaches a parent fiber. */
  add(note: Note): void {
    const { causes, key } = note
    const [nearest] = causes.notes
    this.#remove((other) => other.key === key && [undefined, nearest].includes(other.causes.notes[0]))
    if (nearest !== undefined) this.#remove((other) => other.key === nearest.key)
    if (this.#entries.push({ note, count: 1 }) < 4 * maxEarlier) return
    // The newest may yet become the cause of another failure, so they are not folded.
    const newest = this.#entries.splice(-maxEarlier)
    const older = fold(this.#entries)
    this.#omitted += total(older.splice(0, older.length - maxEarlier))
    this.#entries = [...older, ...newest]
  }

  #remove(isReplaced: (note: Note) => boolean): void {
    const index = this.#entries.findLastIndex(({ note }) => isReplaced(note))
    if (index >= 0 && --(this.#entries[index] as JournalEntry).count === 0) this.#entries.splice(index, 1)
  }

  /** The failures that a report does not show already, folded, with the number of those left out. */
  others(isShown: (note: Note) => boolean): { entries: ReadonlyArray<JournalEntry>; omitted: number } {
    const entries = fold(this.#entries.filter(({ note }) => !isShown(note)))
    const omitted = this.#omitted + total(entries.splice(0, entries.length - maxEarlier))
    return { entries, omitted }
  }
}
