/** Reads the lines in which the log budget says how many records it left out. */
import { type Field, wholeNumberOf } from "./json.ts"
import { timeOf } from "./time.ts"

export interface HeldBack {
  readonly count: number
  readonly code: string
  /** An export of messages alone has none. */
  readonly fingerprint: string | undefined
  /** When the window ended, or `NaN`. */
  readonly time: number
  /** The time as it was written, where it has no date. With the rest, it tells a repeat from a new count. */
  readonly clock?: string | undefined
}

/** The logger's own time comes first, since every copy of the line has the same. */
const timeNames = [/(?:^|[._])timestamp$/, /(?:^|[._])time$|^time_?unix_?nano$/i, /time|date|^ts/i]

const timeAmong = (fields: ReadonlyArray<Field>): number => {
  for (const pattern of timeNames) {
    const times = fields.flatMap(([name, value]) => (pattern.test(name) ? timeOf(value) || [] : []))
    if (times[0] !== undefined) return times[0]
  }
  // Loki's API pairs each line with its time, and names neither.
  return timeOf(fields.find(([name, value]) => name === "" && /^\d{19}$/.test(String(value)))?.[1])
}

const textOf = (fields: ReadonlyArray<Field>, pattern: RegExp): string | undefined => {
  const value = fields.find(([name]) => pattern.test(name))?.[1]
  return typeof value === "string" ? value : undefined
}

const isCount = (count: number | undefined): count is number =>
  Number.isSafeInteger(count) && Number(count) > 0

export const heldBackInFields = (
  own: ReadonlyArray<Field>,
  all: ReadonlyArray<Field>
): ReadonlyArray<HeldBack> => {
  const count = wholeNumberOf(own.find(([name]) => /(?:^|[._])heldBack$/i.test(name))?.[1])
  const fingerprint = textOf(own, /(?:^|[._])fingerprint$/)
  if (!isCount(count) || fingerprint === undefined) return []
  const code =
    textOf(own, /(?:^|[._])error[._]type$/) ??
    /held back \d+ records? of (\S+)/.exec(textOf(own, /(?:^|[._])(?:message|msg|body)$/) ?? "")?.[1]
  return [{ count, code: code ?? "unknown", fingerprint, time: timeAmong(all) }]
}

/** Matches the words only where a logger puts its message, so that other text which quotes them does not count. */
const message =
  /(?:^\s*|message(?:=|: )['"]?|\): |\t)The log budget held back (\d{1,15}) records? of ([^\s'"\\]{1,256})/

export const fingerprintIn = (text: string): string | undefined =>
  /fingerprint\W{1,8}([\da-f]{16}|_OTHER)/.exec(text)?.[1]

/** Reads the count from a text logger's line. If an entry takes several lines, the fingerprint may be on a later one. */
export const heldBackInText = (text: string, beside: ReadonlyArray<Field>): ReadonlyArray<HeldBack> => {
  const [, count, code = ""] = message.exec(text) ?? []
  if (count === undefined) return []
  const fingerprint = fingerprintIn(text)
  const clock = /\[(\d\d:\d\d:\d\d\.\d+)\]/.exec(text)?.[1]
  const written = /\d{4}-\d\d-\d\d[T ][\d:.]{8,18}(?:Z|[+-]\d\d:?\d\d)?/.exec(
    /timestamp\W.{1,40}/.exec(text)?.[0] ?? text
  )
  return [{ count: Number(count), code, fingerprint, time: timeOf(written?.[0]) || timeAmong(beside), clock }]
}
