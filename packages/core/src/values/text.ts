const encoder = new TextEncoder()

export const byteLength = (text: string): number => encoder.encode(text).length

/** Whether the text takes at most this many bytes in UTF-8. Most texts need not be encoded to tell. */
export const fitsIn = (text: string, bytes: number): boolean =>
  text.length * 3 <= bytes || (text.length <= bytes && byteLength(text) <= bytes)

/** Room for the note that says how much was left out. */
const noteBytes = 40

/**
 * Well-formed text of at most `limit` UTF-8 bytes, in time that depends on the limit alone.
 * `unseen` counts characters that the caller has left out already.
 */
export const cut = (text: string, limit: number, unseen = 0): string => {
  if (unseen === 0 && fitsIn(text, limit)) return text.toWellFormed()
  const { read } = encoder.encodeInto(text.slice(0, limit), new Uint8Array(Math.max(0, limit - noteBytes)))
  return `${text.slice(0, read).toWellFormed()}… (${text.length - read + unseen} more characters)`
}

export interface Ends<A> {
  readonly kept: ReadonlyArray<A>
  readonly omitted: number
  /** The index in `kept` of the first item after the gap. */
  readonly gap: number
}

/** At most `limit` items: the first ones and the last ones. */
export const keepEnds = <A>(items: ReadonlyArray<A>, limit: number): Ends<A> => {
  if (items.length <= limit) return { kept: items, omitted: 0, gap: items.length }
  const gap = Math.ceil(limit / 2)
  return {
    kept: [...items.slice(0, gap), ...items.slice(items.length - (limit - gap))],
    omitted: items.length - limit,
    gap
  }
}

/** The controls that JSON does not escape: DEL and C1, line and paragraph separators, and the marks that reorder text. */
export const unescapedInJson: RegExp = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g

const active = new RegExp(String.raw`[\u0000-\u001f]|${unescapedInJson.source}`, "g")

const named: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }

/** Escapes control characters, so that the text cannot act on a terminal or forge a log line. Inside a JSON string, the escapes are JSON's own. */
export const escapeControls = (text: string): string =>
  text.replace(
    active,
    (character) => named[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
  )
