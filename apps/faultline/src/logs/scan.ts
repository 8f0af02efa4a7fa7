import { createReadStream, statSync } from "node:fs"
import { setFlagsFromString } from "node:v8"
import { readSnapshot } from "#core/expose"
import type { Exposure } from "#core/model"
import * as Effect from "effect/Effect"
import { BadUsage, type FileFailure } from "../failures.ts"
import { expand } from "../io/expand.ts"
import { onFile } from "../io/files.ts"
import { count } from "../io/output.ts"
import { assemble, type Piece } from "./assemble.ts"
import { extract, mayHoldRecord } from "./extract.ts"
import { splitLines } from "./lines.ts"
import { makeProgress } from "./progress.ts"
import { textOf } from "./text.ts"

export interface Input {
  /** "-" is stdin. */
  readonly file: string
  /** A pipe has none, and can be read only once. */
  readonly size: number | undefined
}

export interface Found {
  readonly exposure: Exposure
  readonly file: string
  readonly line: number
}

export interface Tally {
  lines: number
  records: number
  /** Lines that gave no record, the damaged ones among them. */
  skipped: number
  /** Lines that look like a record and cannot be read, or are past the limit. */
  damaged: number
  /** The first few things that went wrong, each with its place. */
  readonly notes: Array<string>
}

const maxNotes = 5

/** Little is alive during a scan, but on a large machine V8 would let over 200 MB of garbage pile up around it. */
const keepHeapSmall = (): void => {
  setFlagsFromString("--semi-space-growth-factor=1")
  setFlagsFromString("--heap-growing-percent=50")
}

export const inputsOf = (
  names: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<Input>, FileFailure | BadUsage> =>
  names.length === 0 && process.stdin.isTTY
    ? Effect.fail(new BadUsage({ fault: "Name the log files, or pipe a log in." }))
    : Effect.map(expand(names.length === 0 ? ["-"] : names), (files) =>
        files.map((file) => {
          const stats = file === "-" ? undefined : statSync(file, { throwIfNoEntry: false })
          return { file, size: stats?.isFile() === true ? stats.size : undefined }
        })
      )

/** Streams the inputs, and passes on every valid record. With `isWanted`, only text that it accepts is parsed. */
export const scan = (
  inputs: ReadonlyArray<Input>,
  onRecord: (found: Found) => void,
  isWanted: (text: string) => boolean = () => true
): Effect.Effect<Tally, FileFailure> =>
  Effect.suspend(() => {
    keepHeapSmall()
    const tally: Tally = { lines: 0, records: 0, skipped: 0, damaged: 0, notes: [] }
    const sizes = inputs.map(({ size }) => size ?? Number.NaN)
    const screen = {
      isTTY: process.stderr.isTTY && process.env.TERM !== "dumb",
      write: (text: string) => process.stderr.write(text)
    }
    const progress = makeProgress(sizes.reduce((a, b) => a + b, 0) || undefined, screen)
    const note = (text: string): void => {
      if (tally.notes.length < maxNotes) tally.notes.push(text)
    }

    const read = async (file: string, bytes: AsyncIterable<Uint8Array>): Promise<void> => {
      let isGarbled = false
      const onPiece = ({ line, lines, text }: Piece): void => {
        const before = tally.records
        let fault = text === undefined ? "The line is longer than the limit of 4 MiB." : undefined
        if (text !== undefined && isWanted(text) && mayHoldRecord(text)) {
          const candidates = extract(text)
          if (candidates.length === 0) fault = "The record is cut, or is not valid JSON."
          for (const reading of candidates.map(readSnapshot)) {
            if ("fault" in reading) fault = reading.fault
            else {
              tally.records++
              onRecord({ exposure: reading.exposure, file, line })
            }
          }
          if (!isGarbled && text.includes("\ufffd")) {
            isGarbled = true
            note(
              `${file}:${line}: Some characters could not be decoded. If the file is in a code page, convert it to UTF-8.`
            )
          }
        }
        tally.lines += lines
        if (tally.records === before) tally.skipped += lines
        if (fault === undefined) return
        tally.damaged += tally.records === before ? lines : 0
        note(`${file}:${line}: ${fault}`)
      }
      async function* counted(): AsyncIterable<Uint8Array> {
        for await (const chunk of bytes) {
          progress.advance(chunk.length, tally.records)
          yield chunk
        }
      }
      const assembler = assemble(onPiece)
      const splitter = splitLines(assembler.push)
      for await (const text of textOf(counted(), (fault) => note(`${file}: ${fault}`))) splitter.write(text)
      splitter.end()
      assembler.end()
    }

    return Effect.forEach(inputs, ({ file }) =>
      onFile("read", file === "-" ? "stdin" : file, (signal) =>
        file === "-" ? read("stdin", process.stdin) : read(file, createReadStream(file, { signal }))
      )
    ).pipe(Effect.ensuring(Effect.sync(progress.clear)), Effect.as(tally))
  })

export const tallyLines = ({ damaged, lines, notes, records, skipped }: Tally): ReadonlyArray<string> => [
  `Read ${count(records, "record")} in ${count(lines, "line")}; skipped ${count(skipped, "line")}` +
    (damaged > 0 ? `, ${damaged.toLocaleString("en-US")} of them damaged.` : "."),
  ...notes.map((text) => `  ${text}`)
]
