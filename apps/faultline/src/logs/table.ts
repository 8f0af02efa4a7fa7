/**
 * Reads the rows of CSV among the lines of a log. No file name or flag says that a file is CSV, and a row
 * that is cut off does not affect the others.
 */
import { withoutColours } from "./assemble.ts"
import { parse } from "./json.ts"
import { maxPieceLength, type Piece } from "./Piece.ts"
import { faults, mayHoldRecord } from "./signs.ts"

interface Row {
  readonly delimiter: string
  readonly cells: Array<string>
  readonly line: number
  lines: number
  text: string
  /** What has come so far of a quoted cell that goes on in the next line. */
  open: string | undefined
}

interface Header {
  readonly delimiter: string
  readonly names: ReadonlyArray<string>
  /** Whether the columns are a record's members, so that a cell says nothing without its name. */
  readonly isFlattened: boolean
  /** Whether some columns are those of Effect's logger, so that the rows are whole entries. */
  readonly isStructured: boolean
}

const delimiters = [",", ";", "\t", "|"]
/** Room for a `sep=` line, a title and empty lines. */
const lastHeaderLine = 10

const memberColumn = /(?:^|[._/@])(?:faultline|heldBack|incident)$/
const usualColumn =
  /(?:^|[._@ ])(?:time(?:stamp)?|date|message|line|content|body|log|raw|report|textPayload)$/i
/** A quoted cell with a doubled quote in it, as `grep` leaves of an export. */
const quotedCell = /(?:^|[,;\t|]) ?"[^"]*""[^",]/

/** Adds a line's cells to the row. A quote has a meaning only at the start of a cell. */
const readCells = (text: string, row: Row): "whole" | "open" | "broken" => {
  for (let at = 0; ; at++) {
    if (row.open === undefined) {
      while (text[at] === " ") at++
      if (text[at] !== '"') {
        const end = text.indexOf(row.delimiter, at)
        row.cells.push(text.slice(at, end < 0 ? undefined : end))
        if (end < 0) return "whole"
        at = end
        continue
      }
      row.open = ""
      at++
    }
    let end = text.indexOf('"', at)
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2)
    if (end < 0) {
      row.open += `${text.slice(at).replaceAll('""', '"')}\n`
      return "open"
    }
    const cell = text.slice(at, end)
    at = end + 1
    while (text[at] === " ") at++
    if (at < text.length && text[at] !== row.delimiter) return "broken"
    row.cells.push(row.open + cell.replaceAll('""', '"'))
    row.open = undefined
    if (at >= text.length) return "whole"
  }
}

const startRow = (
  text: string,
  delimiter: string,
  line: number
): readonly [Row, ReturnType<typeof readCells>] => {
  const row: Row = { delimiter, cells: [], line, lines: 1, text, open: undefined }
  return [row, readCells(text, row)]
}

const headerOf = (
  text: string,
  candidates: ReadonlyArray<string>,
  isExpected: boolean
): Header | undefined => {
  if (text.includes('""') && quotedCell.test(text)) return undefined
  const headers = candidates.flatMap((delimiter) => {
    const [{ cells }, state] = startRow(text.replace(/^\ufeff/, ""), delimiter, 0)
    // Some stores write all names in capitals.
    const names = cells.map((name) => (/FAULTLINE|Faultline/.test(text) ? name.toLowerCase() : name).trim())
    const isFlattened = names.some((name) => memberColumn.test(name))
    const areNames = state === "whole" && names.length > 1 && names.every((name) => !/^\d|: |["=]/.test(name))
    const isKnown = isExpected
      ? isFlattened || names.some((name) => usualColumn.test(name))
      : names.some((name) => /[._]faultline$/.test(name)) && names.some((name) => /[._]audience$/.test(name))
    return areNames && isKnown
      ? [{ delimiter, names, isFlattened, isStructured: /annotations|fiberId/.test(text) }]
      : []
  })
  return headers.sort((a, b) => b.names.length - a.names.length)[0]
}

/** Kibana writes a dash for no value, and some services put a JSON string, quotes and all, into a cell. */
const valueOf = (cell: string): unknown => {
  const text = withoutColours(cell).trim()
  if (text === "" || text === "-") return undefined
  return (text.startsWith('"') && text.endsWith('"') ? parse(text) : undefined) ?? text
}

export interface TableReader {
  /** Whether the line belongs to a table. If not, the caller reads it as an ordinary line. */
  readonly take: (text: string, line: number) => boolean
  readonly end: () => void
}

/** A row that may matter is passed on as a JSON object, by the names of its columns. */
export const readTable = (onPiece: (piece: Piece) => void): TableReader => {
  let candidates = delimiters
  let header: Header | undefined
  let unfinished: Row | undefined

  const pass = ({ cells, line, lines, open, text }: Row, isWhole: boolean): true => {
    unfinished = undefined
    const matters = header?.isFlattened === true || mayHoldRecord(text)
    const members: Record<string, unknown> = Object.create(null)
    for (const [index, cell] of matters ? [...cells, open ?? ""].entries() : []) {
      const name = header?.names[index] || "column"
      members[name in members ? `${name} ${index}` : name] =
        valueOf(cell) ?? (name.endsWith("faultline") ? null : undefined)
    }
    const fault = isWhole || header?.isFlattened !== true ? undefined : faults.cutRow
    onPiece({
      text: matters ? JSON.stringify(members) : text,
      line,
      lines,
      fault,
      isRow: header?.isStructured !== true
    })
    return true
  }

  const continueRow = (row: Row, text: string): boolean => {
    const { length } = row.cells
    const { open } = row
    const state = row.text.length > maxPieceLength ? "broken" : readCells(text, row)
    // The line does not close the cell as CSV would, so it starts a new row after one that was cut.
    if (state === "broken") return !pass({ ...row, cells: row.cells.slice(0, length), open }, false)
    row.lines++
    row.text += `\n${text}`
    return state === "open" || pass(row, true)
  }

  const start = (text: string, line: number): boolean => {
    const isQuoted = text.includes('""') && quotedCell.test(text)
    for (const delimiter of [...(header ? [header.delimiter] : []), ...(isQuoted ? candidates : [])]) {
      const [row, state] = startRow(text, delimiter, line)
      if (state === "open") {
        unfinished = row
        return true
      }
      const fits = row.cells.length > 1 && row.cells.slice(header?.names.length).every((cell) => cell === "")
      if (header?.isFlattened === true && row.cells.length > 1) return pass(row, state === "whole" && fits)
      if (state === "whole" && (fits || (isQuoted && row.cells[0] !== text))) return pass(row, true)
    }
    return false
  }

  return {
    take: (text, line) => {
      if (unfinished !== undefined && continueRow(unfinished, text)) return true
      const isExpected = header === undefined && line <= lastHeaderLine
      const mayBeTable = (): boolean => header !== undefined || isExpected || /""|faultline/.test(text)
      if (text.startsWith("{") || !mayBeTable() || /^\s*[{}[\]]/.test(text)) return false
      const named = isExpected ? /^"?sep=(.)/i.exec(text)?.[1] : undefined
      if (named !== undefined) candidates = [named]
      const found =
        isExpected || /faultline"?[,;\t|]/.test(text) ? headerOf(text, candidates, isExpected) : undefined
      header = found ?? header
      return found !== undefined || start(text, line)
    },
    end: () => {
      if (unfinished !== undefined) pass(unfinished, false)
    }
  }
}
