/** Draws a stored excerpt: numbered lines, with the mark underlined. */
import type { Excerpt } from "../foreign/index.ts"
import { scrubbed } from "../scrub/index.ts"
import { escapeControls, type Json, type JsonObject } from "../values/index.ts"
import { dim, type Figure, locationSegment, type Row, styled } from "./Row.ts"
import { clustersOf, widthOf } from "./terminal.ts"
import type { Theme } from "./Theme.ts"

const isCount = (value: Json | undefined): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0

/** The excerpt in a stored value, if its members have the right types. */
export const readExcerpt = (value: JsonObject): Excerpt | undefined => {
  const { after = "", before = "", column = 1, end, file = "", line, note = "", size, start, text } = value
  const fits =
    [text, file, note, before, after].every((each) => typeof each === "string") &&
    [line, start, end, size, column].every(isCount)
  // The check above has proved the type.
  return fits ? (value as unknown as Excerpt) : undefined
}

const cutNote = /… \(\d+ more characters\)$/

const wasCut = (text: string): boolean => cutNote.test(text)

/**
 * The mark in `text` as it is now, after a report has scrubbed or cut it. Text before the first
 * change and after the last is where it was; between them, the mark widens to take in the changes.
 */
const markOf = ({ end, size, start, text }: Excerpt): readonly [start: number, end: number] => {
  const kept = text.replace(cutNote, "").length
  const first = text.indexOf(scrubbed)
  if (text.length === size || first < 0) return [Math.min(start, kept), Math.min(end, kept + 1)]
  const last = text.lastIndexOf(scrubbed) + scrubbed.length
  const shift = text.length - size
  const isWhole = kept === text.length
  return [
    start <= first ? start : isWhole && start + shift >= last ? start + shift : first,
    end <= first ? end : isWhole ? Math.max(end + shift, last) : kept
  ]
}

const tabStop = 4

/** One character as it is drawn, with the columns that it takes. */
interface Cell {
  readonly text: string
  readonly from: number
  readonly to: number
  readonly isMarked: boolean
}

/** Tabs become spaces and controls become escapes before anything is measured. */
const cellsOf = (line: string, start: number, end: number): ReadonlyArray<Cell> => {
  const cells: Array<Cell> = []
  let offset = 0
  // The space at the end gives a mark past the last character something to point at.
  for (const cluster of clustersOf(start >= line.length && end > start ? `${line} ` : line)) {
    const from = cells.at(-1)?.to ?? 0
    const text = escapeControls(cluster.replace("\t", " ".repeat(tabStop - (from % tabStop))))
    cells.push({
      text,
      from,
      to: from + widthOf(text),
      isMarked: offset < end && offset + cluster.length > start
    })
    offset += cluster.length
  }
  return cells
}

/** The cells between two columns, with a sign at each end where there are more. */
const crop = (
  cells: ReadonlyArray<Cell>,
  left: number,
  columns: number,
  more: string
): ReadonlyArray<Cell> => {
  const right = left + columns
  const overflows = (cells.at(-1)?.to ?? 0) > right
  const first = left > 0 ? left + more.length : 0
  const kept = cells.filter(({ from, to }) => from >= first && to <= right - (overflows ? more.length : 0))
  const sign = (from: number, to: number): Cell => ({
    text: more.padEnd(to - from),
    from,
    to,
    isMarked: false
  })
  return [
    ...(left > 0 && cells.length > 0 ? [sign(left, kept[0]?.from ?? first)] : []),
    ...kept,
    ...(overflows ? [sign(right - more.length, right)] : [])
  ]
}

/** Numbered lines with the mark underlined. Lines that are too wide scroll sideways, all by the same amount. */
export const excerptFigure =
  (excerpt: Excerpt, theme: Theme): Figure =>
  (available) => {
    const { bar, dash, first, gutter, last, more, underline } = theme.glyphs
    const { after, before, column, file, line, note, text } = excerpt
    const [start, end] = markOf(excerpt)
    const context = (lines: string | undefined): ReadonlyArray<ReadonlyArray<Cell>> =>
      lines?.split("\n").map((each) => cellsOf(each, 0, 0)) ?? []
    // Lines before the mark are numbered backwards from it, which a cut would throw off.
    const above = before !== undefined && wasCut(before) ? [] : context(before)
    let offset = 0
    const marked = text.split("\n").map((each) => {
      const cells = cellsOf(each, start - offset, Math.max(end, start + 1) - offset)
      offset += each.length + 1
      return cells
    })
    const lines = [...above, ...marked, ...(wasCut(text) ? [] : context(after))]
    const digits = String(line - above.length + lines.length - 1).length
    const blank = " ".repeat(digits + 1)
    const columns = available - digits - 3
    const focus = marked.flat().find((cell) => cell.isMarked)?.from ?? 0
    const left = focus > columns * 0.75 ? focus - Math.floor(columns / 2) : 0
    const noted = lines.findLastIndex((cells) => cells.some((cell) => cell.isMarked))

    const position = `${line}${column === undefined ? "" : `:${column}`}`
    const place = file === undefined ? dim(`line ${position}`) : locationSegment(`${file}:${position}`, theme)
    const rows: Array<Row> = [[dim(`${blank}${first}${dash}[`), place, dim("]")]]
    for (const [index, whole] of lines.entries()) {
      const cells = crop(whole, left, columns, more)
      const source = cells.map((cell) => cell.text).join("")
      const number = String(line - above.length + index).padStart(digits)
      rows.push([dim(`${number} ${bar}`), styled(` ${source}`.trimEnd())])
      const marks = cells.filter((cell) => cell.isMarked)
      const from = (marks[0]?.from ?? left) - left
      const length = marks.length > 0 ? Math.max(1, (marks.at(-1)?.to ?? 0) - left - from) : 0
      const margin = dim(`${blank}${gutter} `)
      const says = index === noted ? note : undefined
      const fits =
        says !== undefined && length > 0 && from + length + 1 + widthOf(escapeControls(says)) <= columns
      const stroke = underline.repeat(length) + (fits ? ` ${says}` : "")
      if (length > 0) rows.push([margin, styled(" ".repeat(from)), styled(stroke, "mark")])
      if (says !== undefined && !fits) rows.push([margin, styled(says, "mark")])
    }
    return [...rows, [dim(`${blank}${last}${dash.repeat(3)}`)]]
  }
