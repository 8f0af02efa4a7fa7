/** Splits a log's text into lines, and defines the pieces that are searched for records. */
import { cut } from "#core/values"

/** Room for the largest snapshot, escaped by a logger and again by a container's wrapper. */
export const maxPieceLength: number = 4 * 1024 * 1024

/** One thing that a program logged, or a part of a large export, and the lines of the file that it took. */
export interface Piece {
  readonly text: string
  readonly line: number
  readonly lines: number
  /** Why something is lost here, whatever the text holds. */
  readonly fault?: string | undefined
  /** Whether it is a row of a CSV file that may hold nothing but a message. */
  readonly isRow?: boolean
}

/** Takes text as it comes. */
export interface TextSink {
  readonly write: (text: string) => void
  readonly end: () => void
}

/** The text cut to a limit. It is a copy, so that it does not keep a larger string alive. */
export const short = (text: string, limit: number): string => Buffer.from(cut(text, limit)).toString()

export const lineBreaksIn = (text: string, from: number, to: number): number => {
  const stretch = text.slice(from, to)
  let breaks = 0
  for (let at = stretch.indexOf("\n"); at >= 0; at = stretch.indexOf("\n", at + 1)) breaks++
  return breaks
}

/** Splits at LF, CRLF and CR. A line past the limit is not kept: it is streamed to the sink that `onLong` gives. */
export const splitLines = (onLine: (line: string) => void, onLong: () => TextSink): TextSink => {
  let pending = ""
  let long: TextSink | undefined
  let afterReturn = false
  const add = (text: string): void => {
    pending += text
    if (long === undefined && pending.length <= maxPieceLength) return
    long ??= onLong()
    long.write(pending)
    pending = ""
  }
  const endLine = (): void => {
    if (long === undefined) onLine(pending)
    else long.end()
    long = undefined
    pending = ""
  }
  return {
    write: (text) => {
      if (text === "") return
      const body = afterReturn && text.startsWith("\n") ? text.slice(1) : text
      afterReturn = text.endsWith("\r")
      const pieces = body.includes("\r") ? body.split(/\r\n?|\n/) : body.split("\n")
      const last = pieces.pop() as string
      for (const piece of pieces) {
        add(piece)
        endLine()
      }
      add(last)
    },
    end: () => {
      if (pending !== "" || long !== undefined) endLine()
    }
  }
}
