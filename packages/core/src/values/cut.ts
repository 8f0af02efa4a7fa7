const encoder = new TextEncoder()

export const byteLength = (text: string): number => encoder.encode(text).length

/** Room for the note that says how much was left out. */
const noteBytes = 40

/**
 * Well-formed text of at most `limit` UTF-8 bytes, in time that depends on the limit alone.
 * `unseen` counts characters that the caller has left out already.
 */
export const cut = (text: string, limit: number, unseen = 0): string => {
  if (unseen === 0 && (text.length * 3 <= limit || (text.length <= limit && byteLength(text) <= limit))) {
    return text.toWellFormed()
  }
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
