import { endOfString } from "./extract.ts"
import { maxLineLength } from "./lines.ts"
import { unwrap } from "./unwrap.ts"

/** One thing that a program logged, and the lines of the file that it took. */
export interface Piece {
  /** `undefined` if it is past the limit. */
  readonly text: string | undefined
  readonly line: number
  readonly lines: number
}

export interface Assembler {
  readonly push: (line: string | undefined) => void
  readonly end: () => void
}

interface Held {
  readonly parts: Array<string>
  readonly line: number
  lines: number
  length: number
  depth: number
}

/** Streams that may each be in the middle of something. Together they hold one line's limit at most. */
const maxStreams = 64

const continuesJson = /^\s*(?:["{}[\]]|(?:-?\d[\d.eE+-]*|true|false|null),?\s*$|$)/

/** A brace at the margin starts the next record after one that was cut, unless a viewer has trimmed every line. */
const startsAnew = (text: string, previous: string): boolean =>
  text.startsWith('{"') ||
  (text.startsWith("{") && (/^\s/.test(previous) || !/[,[]$/.test(previous.trimEnd())))

const depthOf = (text: string): number => {
  let depth = 0
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '"') index = endOfString(text, index + 1)
    else depth += text[index] === "{" ? 1 : text[index] === "}" ? -1 : 0
  }
  return depth
}

/** Pieces that wait for their end, by stream. Past a limit, the oldest is passed on as it is. */
const holder = (separator: string, next: (stream: string, piece: Piece) => void) => {
  const open = new Map<string, Held>()
  let total = 0
  const release = (stream: string): void => {
    const held = open.get(stream)
    if (held === undefined) return
    open.delete(stream)
    total -= held.length
    next(stream, { text: held.parts.join(separator), line: held.line, lines: held.lines })
  }
  const hold = (stream: string, text: string, { line, lines }: Piece, depth = 0): number => {
    const held = open.get(stream) ?? { parts: [], line, lines: 0, length: 0, depth: 0 }
    open.set(stream, held)
    // In V8, a slice of over 12 characters keeps the whole chunk of the file around it alive.
    held.parts.push(text.length > 12 ? structuredClone(text) : text)
    held.lines += lines
    held.length += text.length + 16
    held.depth += depth
    total += text.length + 16
    for (const oldest of open.keys()) if (total > maxLineLength || open.size > maxStreams) release(oldest)
    return held.depth
  }
  return { open, hold, release, end: (): void => [...open.keys()].forEach(release) }
}

/** Takes the wrappers off, and joins what a runtime split and what a program printed as indented JSON. */
export const assemble = (onPiece: (piece: Piece) => void): Assembler => {
  const blocks = holder("\n", (_, piece) => onPiece(piece))

  const onWhole = (stream: string, piece: Piece): void => {
    const text = piece.text as string
    const previous = blocks.open.get(stream)?.parts.at(-1)
    if (previous !== undefined && continuesJson.test(text) && !startsAnew(text, previous)) {
      if (blocks.hold(stream, text, piece, depthOf(text)) <= 0) blocks.release(stream)
      return
    }
    blocks.release(stream)
    if (text.trimEnd().endsWith("{")) blocks.hold(stream, text, piece, 1)
    else onPiece(piece)
  }

  const partials = holder("", onWhole)
  let line = 0
  return {
    push: (raw) => {
      line++
      if (raw === undefined) return onPiece({ text: undefined, line, lines: 1 })
      const { isPartial, stream, text } = unwrap(raw)
      const piece = { text, line, lines: 1 }
      if (!isPartial && !partials.open.has(stream)) return onWhole(stream, piece)
      partials.hold(stream, text, piece)
      if (!isPartial) partials.release(stream)
    },
    end: () => {
      partials.end()
      blocks.end()
    }
  }
}
