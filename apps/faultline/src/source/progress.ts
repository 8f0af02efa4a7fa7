import * as Effect from "effect/Effect"
import { count } from "../io/output.ts"
import type { Terminal } from "../logs/progress.ts"

export interface Progress {
  /** Counts one file, and now and then lets a Ctrl-C through. */
  readonly advance: Effect.Effect<void>
  readonly clear: () => void
}

/** A terminal gets one line that redraws itself, and a CI log a line every two seconds. A short run shows nothing. */
export const fileProgress = (
  verb: string,
  total: number,
  terminal: Terminal,
  now: () => number = Date.now
): Progress => {
  const interval = terminal.isTTY ? 200 : 2000
  let due = now() + interval
  let done = 0
  let isShown = false
  return {
    advance: Effect.suspend(() => {
      done++
      if (now() >= due) {
        due = now() + interval
        isShown = true
        const line = `${verb} ${done.toLocaleString("en-US")} of ${count(total, "file")}`
        terminal.write(terminal.isTTY ? `\r${line}\u001b[K` : `${line}\n`)
      }
      return done % 50 === 0 ? Effect.yieldNow : Effect.void
    }),
    clear: () => {
      if (isShown && terminal.isTTY) terminal.write("\r\u001b[K")
    }
  }
}
