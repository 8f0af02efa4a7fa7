import { maxPieceLength, type TextSink } from "./Piece.ts"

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
