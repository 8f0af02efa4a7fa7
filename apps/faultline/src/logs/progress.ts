import { count } from "../io/output.ts"

export interface Progress {
  readonly advance: (bytes: number, records: number) => void
  readonly clear: () => void
}

export interface Terminal {
  readonly isTTY?: boolean
  readonly write: (text: string) => unknown
}

const interval = 200

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6).toLocaleString("en-US")} MB`

/** One line that redraws itself, on a terminal only. A short read shows nothing. */
export const makeProgress = (
  total: number | undefined,
  terminal: Terminal,
  now: () => number = Date.now
): Progress => {
  const isOn = terminal.isTTY === true
  let read = 0
  let due = now() + interval
  let isShown = false
  return {
    advance: (bytes, records) => {
      read += bytes
      if (!isOn || now() < due) return
      due = now() + interval
      isShown = true
      const share = total
        ? ` of ${megabytes(total)} (${Math.min(100, Math.floor((100 * read) / total))}%)`
        : ""
      terminal.write(`\rRead ${megabytes(read)}${share}, ${count(records, "record")}\u001b[K`)
    },
    clear: () => {
      if (isShown) terminal.write("\r\u001b[K")
      isShown = false
    }
  }
}
