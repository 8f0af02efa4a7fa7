/** Reads all the inputs of a command, and counts what was read and what was lost. */
import * as Effect from "effect/Effect"
import { where } from "../check/Finding.ts"
import type { FileFailure } from "../failures.ts"
import { onFile } from "../io/files.ts"
import { count } from "../io/output.ts"
import { logProgress } from "../io/progress.ts"
import { bytesOf, type Input, isPipe, textOf } from "./inputs.ts"
import { type SharedState, type Listener, readLog } from "./reader.ts"
import { maxRemembered, Repeats } from "./Repeats.ts"

/** Counts of what was found while reading logs. It is part of the commands' JSON output. */
export interface Tally {
  lines: number
  /** A record that is in several files counts once. */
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

export interface Scan {
  /** Streams the inputs: the files in turn, then all pipes at once. An input that cannot be read stops no other. */
  readonly run: Effect.Effect<void>
  /** Up to date while it runs. */
  readonly tally: Tally
  /** The first place that could not be read, with its failure if that was a whole input. */
  readonly firstLoss: () => { readonly place: string; readonly failure?: FileFailure } | undefined
  /** Takes the line that shows the progress off the terminal, for good. */
  readonly silence: () => void
}

/** Past the first few notes, each file still gets one, so that a noisy file cannot hide another. */
const maxNotes = 5
const maxNotedFiles = 20

export const makeScan = (inputs: ReadonlyArray<Input>, listener: Listener): Scan => {
  const tally = emptyTally()
  const noted = new Set<string>()
  let firstLoss: ReturnType<Scan["firstLoss"]>
  const shared: SharedState = {
    tally,
    repeats: new Repeats(() =>
      tally.notes.push(
        `Past ${maxRemembered.toLocaleString("en-US")} records, a repeat far from its first copy counts again.`
      )
    ),
    note: (file, line, text) => {
      if (tally.notes.length >= maxNotes && (noted.has(file) || noted.size >= maxNotedFiles)) return
      noted.add(file)
      tally.notes.push(`${where({ file, line })}: ${text}`)
    },
    lose: (file, line, fault) => {
      tally.unreadable++
      firstLoss ??= { place: where({ file, line }) }
      shared.note(file, line, fault)
    }
  }

  const terminal = {
    isTTY: process.stderr.isTTY && process.env.TERM !== "dumb",
    write: (text: string) => process.stderr.write(text)
  }
  const total = inputs.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0)
  let progress: ReturnType<typeof logProgress> | undefined = logProgress(total || undefined, terminal)
  const silence = (): void => {
    progress?.clear()
    progress = undefined
  }

  const read = (input: Input): Effect.Effect<void> => {
    const file = input.file === "-" ? "stdin" : input.file
    return onFile("read", file, async (signal) => {
      async function* counted(): AsyncIterable<Uint8Array> {
        for await (const chunk of await bytesOf(input, signal)) {
          progress?.advance(chunk.length, tally.records)
          yield chunk
        }
      }
      const log = readLog(file, listener, shared)
      for await (const text of textOf(counted(), (fault) => shared.lose(file, undefined, fault))) {
        if (signal.aborted) return
        log.write(text)
      }
      log.end()
    }).pipe(
      Effect.catch((failure) =>
        Effect.sync(() => {
          firstLoss ??= { place: file, failure }
          shared.lose(file, undefined, `Not read: ${failure.fault}`)
        })
      )
    )
  }

  const run = Effect.gen(function* () {
    for (const input of inputs) if (!isPipe(input)) yield* read(input)
    yield* Effect.forEach(inputs.filter(isPipe), read, { concurrency: "unbounded", discard: true })
  }).pipe(Effect.ensuring(Effect.sync(silence)))
  return { run, tally, firstLoss: () => firstLoss, silence }
}
