/** A stretch of a text, from `start` up to but not including `end`. */
export type Span = readonly [start: number, end: number]

/** One or two characters are in every text, and removing them would tell what they are. */
const minLength = 3
/** A secret shorter than this, such as a CVV, matches as a whole word only. */
const wordLength = 6
/** A longer secret is found piece by piece, which bounds the work at each place in a text. */
const pieceLength = 32
/** Past this much of one secret, the rest of a text that quotes it is removed unread. */
const maxLength = 16_384
/** Up to this many pieces, the engine's own search is quicker than one pass over the text. */
const fewPieces = 24

/** The secret as it is, and as it reads inside a URL, a form and JSON. */
const formsOf = (secret: string): Iterable<string> => {
  if (/^[\w.-]*$/.test(secret)) return [secret]
  const json = JSON.stringify(secret).slice(1, -1)
  return new Set([
    secret,
    json,
    JSON.stringify(json).slice(1, -1),
    encodeURI(secret.toWellFormed()),
    encodeURIComponent(secret.toWellFormed()),
    new URLSearchParams({ "": secret }).toString().slice(1)
  ])
}

/** Whether the stretch is no part of a longer word, nor of a number such as `10.0.0.123` or `:123:7`. */
const standsAlone = (text: string, start: number, end: number): boolean => {
  const before = text.slice(Math.max(0, start - 3), start)
  const joinedBefore = /(?:\w|\d[.:])$/.test(before) && !/(?:%[\dA-F]{2}|\\[nrt])$/i.test(before)
  return !joinedBefore && !/^(?:\w|[.:]\d)/.test(text.slice(end, end + 2))
}

const headAt = (text: string, at: number): number =>
  (text.charCodeAt(at) << 14) ^ (text.charCodeAt(at + 1) << 7) ^ text.charCodeAt(at + 2)

/** Finds known values in a text, in time that grows with the text and not with their number. */
export class SecretIndex {
  /** Each piece, and how far from its start the text is removed. */
  readonly #reach = new Map<string, number>()
  /** The lengths of the pieces, by their first three characters. */
  readonly #lengths = new Map<number, Set<number>>()

  constructor(secrets: Iterable<string>) {
    for (const secret of secrets) {
      if (secret.length < minLength) continue
      for (const form of formsOf(secret.slice(0, maxLength))) this.#add(form, secret.length > maxLength)
    }
    if (this.#reach.size <= fewPieces) return
    for (const piece of this.#reach.keys()) {
      const head = headAt(piece, 0)
      this.#lengths.set(head, (this.#lengths.get(head) ?? new Set<number>()).add(piece.length))
    }
  }

  #add(form: string, goesOn: boolean): void {
    for (let at = 0; at < form.length; at += pieceLength) {
      const isLast = at + pieceLength >= form.length
      const piece = isLast ? form.slice(-pieceLength) : form.slice(at, at + pieceLength)
      if (isLast && goesOn) this.#reach.set(piece, Infinity)
      else if (!this.#reach.has(piece)) this.#reach.set(piece, piece.length)
    }
  }

  /** Adds to `spans` every place where the text holds a secret. */
  find(text: string, spans: Array<Span>): void {
    const found = (at: number, length: number, reach: number | undefined): void => {
      if (reach !== undefined && (length >= wordLength || standsAlone(text, at, at + length)))
        spans.push([at, Math.min(text.length, at + reach)])
    }
    if (this.#lengths.size === 0) {
      for (const [piece, reach] of this.#reach) {
        for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1))
          found(at, piece.length, reach)
      }
      return
    }
    for (let at = 0; at + minLength <= text.length; at++) {
      const lengths = this.#lengths.get(headAt(text, at))
      if (lengths === undefined) continue
      for (const length of lengths) {
        if (at + length <= text.length) found(at, length, this.#reach.get(text.slice(at, at + length)))
      }
    }
  }
}
