/** Streams a JSON document of any size, as the largest values in it that fit into one piece. */
import { structureOf, partText } from "./json.ts"
import { lineBreaksIn, maxPieceLength, type Piece, type TextSink } from "./Piece.ts"
import { faults } from "./signs.ts"

/** How much text is gathered before it is looked at. Small strings are cheap to collect. */
const stepLength = 32 * 1024

/** A value that is longer than the limit is not parsed whole, and its members are passed on one by one. */
export const splitDocument = (firstLine: number, onPiece: (piece: Piece) => void): TextSink => {
  let buffer = ""
  let due = stepLength
  let line = firstLine
  /** How many values that were too long to parse whole are still open. */
  let depth = 0
  let isInLongString = false

  const flush = (): void => {
    const { closed, open, parts } = structureOf(buffer)
    const firstKept = open.findIndex((start) => start >= buffer.length - maxPieceLength)
    const givenUp = firstKept < 0 ? open : open.slice(0, firstKept)
    const cut = open[firstKept] ?? buffer.length
    let done = 0
    for (const part of parts) {
      if (part[0] >= cut) break
      line += lineBreaksIn(buffer, done, part[0])
      done = part[0]
      const text = partText(buffer, part)
      const lines = lineBreaksIn(text, 0, text.length) + 1
      if (part[0] > 0 || !isInLongString) onPiece({ text, line, lines })
    }
    line += lineBreaksIn(buffer, done, cut)
    const last = givenUp.at(-1)
    const isLongString = last !== undefined && buffer[last] === '"'
    if (isLongString) onPiece({ text: buffer.slice(last), line, lines: 1, fault: faults.tooLong })
    depth += givenUp.length - closed - Number(isLongString)
    isInLongString = isLongString || (isInLongString && cut === 0)
    // The rest of a long string is skipped, so only its quote and an unfinished escape are kept.
    buffer = isLongString ? `"${endsInEscape(buffer) ? "\\" : ""}` : buffer.slice(cut)
    // What is kept is looked at again, so the steps grow with it.
    due = Math.min(2 * buffer.length + stepLength, maxPieceLength + 32 * stepLength)
  }

  return {
    write: (text) => {
      buffer += text
      if (buffer.length >= due) flush()
    },
    end: () => {
      flush()
      if (buffer !== "") onPiece({ text: buffer, line, lines: lineBreaksIn(buffer, 0, buffer.length) + 1 })
      if (depth > 0) onPiece({ text: "", line, lines: 1, fault: faults.cutDocument })
    }
  }
}

const endsInEscape = (text: string): boolean => {
  let start = text.length
  while (text[start - 1] === "\\") start--
  return (text.length - start) % 2 === 1
}

const startsJson = /^[^"]{0,256}?(?:\{\s*"|\[\s*")/

/** A line past the limit. Whatever comes before the first JSON object in it is lost. */
export const splitLongLine = (line: number, onPiece: (piece: Piece) => void): TextSink => {
  let document: TextSink | undefined
  let isFirst = true
  return {
    write: (text) => {
      if (document !== undefined) return document.write(text)
      const start = isFirst && startsJson.test(text) ? text.search(/[{[]/) : text.indexOf('{"')
      if (start < 0 || start > 256 || !isFirst)
        onPiece({ text: start < 0 ? text : text.slice(0, start), line, lines: 1, fault: faults.tooLong })
      isFirst = false
      if (start < 0) return
      document = splitDocument(line, onPiece)
      document.write(text.slice(start))
    },
    end: () => document?.end()
  }
}
