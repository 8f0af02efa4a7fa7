/** Cuts the lines around a mark out of a source text, and keeps the mark in place through scrubbing. */
import { scrubbed, type Scrubber } from "../scrub/index.ts"
import { maxInputBytes, present } from "../values/index.ts"

/**
 * The lines of a source that a report shows. It is flat, and ordered by importance, so that tight
 * limits take the context first. The marked lines are one text: split at the mark, a secret could
 * lose the name by which the scrubber knows it.
 */
export interface Excerpt {
  /** The lines that the mark touches. */
  readonly text: string
  /** The number of the first line of `text`, from 1. */
  readonly line: number
  /** The mark, as offsets into `text`. */
  readonly start: number
  readonly end: number
  /** The length that `text` had when the offsets were taken. */
  readonly size: number
  readonly file?: string
  readonly note?: string
  /** The mark's column in the source, from 1. */
  readonly column?: number
  readonly before?: string
  readonly after?: string
}

interface Marked {
  readonly text: string
  readonly start: number
  readonly end: number
}

const blot = (secret: string): string => secret.replace(/[^\n]+/g, scrubbed)

/**
 * Scrubs a text so that every line keeps its number and the mark stays on what it marked. The result
 * is built from the scrubber's output alone, so a wrong guess at where a secret was cannot reveal it.
 */
const scrubInPlace = ({ end, start, text }: Marked, scrub: Scrubber): Marked => {
  const original = text.toWellFormed()
  const pieces = scrub(original, maxInputBytes).split(scrubbed)
  const result = { text: "", start, end }
  let cursor = 0
  for (const [index, piece] of pieces.entries()) {
    const isLast = index === pieces.length - 1
    const at = index === 0 ? 0 : isLast ? original.length - piece.length : original.indexOf(piece, cursor)
    const isFound = at >= cursor && original.startsWith(piece, at)
    const secret = original.slice(cursor, isFound ? at : undefined)
    const base = result.text.length
    if (start >= cursor) {
      const wholeLines = secret.slice(0, secret.slice(0, start - cursor).lastIndexOf("\n") + 1)
      result.start = base + blot(wholeLines).length
    }
    if (end > cursor) result.end = base + blot(secret.slice(0, end - cursor)).length
    result.text += blot(secret)
    if (!isFound) break
    if (start >= at) result.start = result.text.length + start - at
    if (end > at) result.end = result.text.length + end - at
    result.text += piece
    cursor = at + piece.length
  }
  return { ...result, end: Math.max(result.start, result.end) }
}

/**
 * A place in a text. Offsets, columns and lengths count UTF-16 code units, as JavaScript's strings do. You
 * need it to type a value for `Attachment.Excerpt`.
 */
export type ExcerptInput = {
  /** The whole text. Only the lines that are shown are kept. */
  readonly source: string
  /** The path or the name of the text. */
  readonly file?: string | undefined
  /** How much to underline. The default is one character, or the whole line when there is no `column`. */
  readonly length?: number | undefined
  /** Written beside the underline. */
  readonly note?: string | undefined
  /** Lines to show on each side, at most 10. The default is 2. */
  readonly context?: number | undefined
} & (
  | { /** From 0. */ readonly offset: number; readonly line?: never; readonly column?: never }
  | {
      /** From 1, as is `column`. */ readonly line: number
      readonly column?: number | undefined
      readonly offset?: never
    }
)

/** How far the scrubber looks on each side of the mark, for the start and the end of a secret that is shown in part. */
const reach = 16 * 1024
const maxMarkedLines = 8
const maxMark = 640
/** Characters that are kept on each side of the mark. */
const margin = 120

const clamp = (value: number | undefined, min: number, max: number): number =>
  value !== undefined && value > min ? Math.min(Math.floor(value), max) : min

const lineStart = (text: string, offset: number): number =>
  offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0

const lineEnd = (text: string, offset: number): number => {
  const end = text.indexOf("\n", offset)
  return end < 0 ? text.length : end
}

/** A position outside the text moves to the nearest one inside. */
const locate = ({
  column,
  length,
  line,
  offset,
  source
}: ExcerptInput): { line: number; start: number; end: number } => {
  const target = line === undefined ? clamp(offset, 0, source.length) : Infinity
  let number = 1
  let from = 0
  let to = lineEnd(source, 0)
  for (; to < source.length && (line === undefined ? to < target : number < line); number++) {
    from = to + 1
    to = lineEnd(source, from)
  }
  const isWholeLine = line !== undefined && column === undefined
  const indentation = isWholeLine ? Math.max(0, source.slice(from, to).search(/\S/)) : 0
  const start = line === undefined ? target : from + indentation + clamp(column, 1, to - from + 1) - 1
  const size = clamp(length ?? (isWholeLine ? to - start : 1), 0, maxMark)
  return { line: number, start, end: Math.min(start + size, source.length) }
}

const withoutReturns = (text: string): string => text.replace(/\r$/gm, "")

// A word that the cut would split is dropped whole, since the scrubber cannot recognise half a secret.
const cutEnd = (text: string, length: number, least = 0): string =>
  text.length <= length ? text : `${text.slice(0, least)}${text.slice(least, length).replace(/[\w-]+$/, "")}…`

const cutStart = (text: string): string =>
  text.length <= margin ? text : `…${text.slice(-margin).replace(/^[\w-]+/, "")}`

const contextOf = (lines: ReadonlyArray<string>): string | undefined =>
  lines.length === 0 ? undefined : lines.map((line) => cutEnd(withoutReturns(line), 2 * margin)).join("\n")

/** The lines around a mark, in bounded space. They are scrubbed before they are cut out. */
export const takeExcerpt = (input: ExcerptInput, scrub: Scrubber): Excerpt => {
  const { file, note, source } = input
  if (typeof source !== "string") throw new TypeError("The `source` of an excerpt must be a string.")
  const mark = locate(input)
  const from = Math.max(0, mark.start - reach)
  const region = {
    text: source.slice(from, mark.end + reach),
    start: mark.start - from,
    end: mark.end - from
  }
  const { end, start, text } = scrubInPlace(region, scrub)

  const first = lineStart(text, start)
  const markedText = text
    .slice(start, end)
    .replace(/\r?\n$/, "")
    .split("\n", maxMarkedLines)
    .join("\n")
  const last = lineEnd(text, start + markedText.length)
  const head = cutStart(text.slice(first, start))
  const marked = withoutReturns(markedText)
  const rest = cutEnd(withoutReturns(text.slice(start, last)), marked.length + margin, marked.length)

  // Where the marked line has lost its start, the lines around it would no longer line up with it.
  const count = start - first > margin ? 0 : clamp(input.context ?? 2, 0, 10)
  // The region's first and last lines may be incomplete, unless the source ends there. A line break at the
  // very end starts no new line.
  const above = text
    .slice(0, first)
    .split("\n")
    .slice(from > 0 ? 1 : 0, -1)
  const below = text.slice(last).split("\n").slice(1)
  if (mark.end + reach < source.length || below.at(-1) === "") below.pop()
  return present<Excerpt>({
    text: head + rest,
    line: mark.line,
    start: head.length,
    end: head.length + marked.length,
    size: head.length + rest.length,
    file,
    note,
    column: mark.start - lineStart(source, mark.start) + 1,
    before: contextOf(above.slice(Math.max(0, above.length - count))),
    after: contextOf(below.slice(0, count))
  })
}
