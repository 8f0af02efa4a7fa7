import { count } from "../io/output.ts"

/** Counts of what was found while reading logs. It is part of the commands' JSON output. */
export interface Tally {
  lines: number
  /** Each counts once. */
  records: number
  /** Further copies of records and of the log budget's counts. */
  repeats: number
  /** Lines that gave no record, the damaged ones among them. */
  skipped: number
  /** Lines that look like a record and cannot be read, or are past the limit. */
  damaged: number
  /** Places and whole files that may hold records which were not read. */
  unreadable: number
  /** The first few things that went wrong, each with its place. */
  readonly notes: Array<string>
}

export const emptyTally = (): Tally => ({
  lines: 0,
  records: 0,
  repeats: 0,
  skipped: 0,
  damaged: 0,
  unreadable: 0,
  notes: []
})

export const tallyLines = ({
  damaged,
  lines,
  notes,
  records,
  repeats,
  skipped,
  unreadable
}: Tally): ReadonlyArray<string> => [
  `Read ${count(records, "record")} in ${count(lines, "line")}; skipped ${count(skipped, "line")}` +
    (damaged > 0 ? `, ${damaged.toLocaleString("en-US")} of them damaged.` : ".") +
    (repeats > 0 ? ` Left out ${count(repeats, "repeat")}.` : ""),
  ...(lines + unreadable === 0 ? ["The input is empty."] : []),
  ...(unreadable > 0 ? [`Failures may be missing: ${count(unreadable, "place")} could not be read.`] : []),
  ...notes.map((text) => `  ${text}`)
]
