/** Room for the largest snapshot, escaped by a logger and again by a container's wrapper. */
export const maxLineLength: number = 4 * 1024 * 1024

export interface LineSplitter {
  readonly write: (text: string) => void
  readonly end: () => void
}

/** Splits at LF, CRLF and CR. A line past the limit is not kept, and arrives as `undefined`. */
export const splitLines = (onLine: (line: string | undefined) => void): LineSplitter => {
  let pending: string | undefined = ""
  let afterReturn = false
  const add = (text: string): void => {
    pending =
      pending === undefined || pending.length + text.length > maxLineLength ? undefined : pending + text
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
        onLine(pending)
        pending = ""
      }
      add(last)
    },
    end: () => {
      if (pending !== "") onLine(pending)
    }
  }
}
