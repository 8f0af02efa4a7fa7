/** Finds known secrets in a text, also where the text escapes or encodes them. */
import { type Range } from "./Pattern.ts"

/** Adds to `ranges` the places in the text where it finds something. */
export type Search = (text: string, ranges: Array<Range>) => void

/** A way in which a text can quote a value. */
interface Encoding {
  /** A text without it has nothing to decode. */
  readonly mark: string
  readonly escapes: RegExp
  readonly decode: (escape: string) => string
}

const controls: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }

const decodeBackslash = (escape: string): string =>
  escape.length > 2
    ? String.fromCharCode(Number.parseInt(escape.slice(2), 16))
    : (controls[escape.charAt(1)] ?? escape.charAt(1))

const decodePercent = (escape: string): string => (escape === "+" ? " " : decodeURIComponent(escape))

/** One well-formed UTF-8 character, so that decoding it cannot throw. */
const percentEscape = "%[0-7]H|%(?:c[2-9a-f]|dH)T|%(?!e0%[89]|ed%[ab])eHTT|%(?!f0%8|f4%[9ab])f[0-4]TTT"
  .replaceAll("T", "%[89ab]H")
  .replaceAll("H", "[\\da-f]")

/** JSON and the string literals of most languages, a URL, and a form. */
const encodings: ReadonlyArray<Encoding> = [
  { mark: "\\", escapes: /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[bfnrtv"'`/\\])/g, decode: decodeBackslash },
  { mark: "%", escapes: new RegExp(percentEscape, "gi"), decode: decodePercent },
  { mark: "+", escapes: new RegExp(`\\+|${percentEscape}`, "gi"), decode: decodePercent }
]

/** For each place in the decoded text, its end included, the place in the text that it came from. */
const originsOf = (text: string, { decode, escapes }: Encoding): ReadonlyArray<number> => {
  const origins: Array<number> = []
  let next = 0
  for (const { 0: escape, index } of text.matchAll(escapes)) {
    while (next < index) origins.push(next++)
    for (let units = decode(escape).length; units > 0; units--) origins.push(index)
    next += escape.length
  }
  while (next <= text.length) origins.push(next++)
  return origins
}

/**
 * Searches what the text says once it is decoded, up to `layers` times over. Decoding the text costs
 * the same however large the secrets are, which encoding each secret would not.
 */
const searchDecoded = (search: Search, text: string, ranges: Array<Range>, layers = 2): void => {
  for (const encoding of encodings) {
    if (!text.includes(encoding.mark)) continue
    const decoded = text.replace(encoding.escapes, encoding.decode)
    if (decoded === text) continue
    const found: Array<Range> = []
    search(decoded, found)
    if (layers > 1) searchDecoded(search, decoded, found, layers - 1)
    if (found.length === 0) continue
    const origins = originsOf(text, encoding)
    for (const [start, end] of found) ranges.push([origins[start] ?? 0, origins[end] ?? text.length])
  }
}

/** One or two characters are in every text, and removing them would tell what they are. */
const minLength = 3
/** A secret shorter than this, such as a CVV, matches as a whole word only. */
const wordLength = 6
/** A longer secret is found piece by piece, which bounds the work at each place in a text. */
const pieceLength = 32
/** Up to this many pieces, the engine's own search is used. That saves a fifth of a logged request that has a credential. */
const fewPieces = 24

/** How many entries the secret takes in an index. */
export const piecesIn = (secret: string): number => Math.ceil(secret.length / pieceLength)

/** Whether the stretch is no part of a longer word, nor of a number such as `10.0.0.123` or `:123:7`. */
const standsAlone = (text: string, start: number, end: number): boolean => {
  const before = text.slice(Math.max(0, start - 3), start)
  const joinedBefore = /(?:\w|\d[.:])$/.test(before) && !/(?:%[\dA-F]{2}|\\[nrt])$/i.test(before)
  return !joinedBefore && !/^(?:\w|[.:]\d)/.test(text.slice(end, end + 2))
}

/** A number below 2¹⁴ for the three characters at this place. */
const headAt = (text: string, at: number): number =>
  ((text.charCodeAt(at) * 31 + text.charCodeAt(at + 1)) * 31 + text.charCodeAt(at + 2)) & 0x3fff

/** Finds known values in a text, in time that grows with the text and not with their number or size. */
export class SecretIndex {
  /** Each piece, and its place in the two lists below. */
  readonly #pieces = new Map<string, number>()
  readonly #secrets: Array<string> = []
  readonly #offsets: Array<number> = []
  /**
   * For each head, one bit for each length that a piece with this head has. It is used only when there are
   * many pieces.
   */
  #lengths: Int32Array | undefined
  #shortest = Infinity
  #hasEscapes = false

  constructor(secrets: Iterable<string> = []) {
    for (const secret of secrets) this.add(secret)
  }

  add(secret: string): void {
    if (secret.length < minLength) return
    this.#hasEscapes ||= /[^\w.-]/.test(secret)
    this.#shortest = Math.min(this.#shortest, secret.length, pieceLength)
    for (let at = 0; at < secret.length; at += pieceLength) {
      const offset = Math.max(0, Math.min(at, secret.length - pieceLength))
      const piece = secret.slice(offset, offset + pieceLength)
      this.#addPiece(piece, secret, offset)
      // A URL or a form holds a replacement character for each lone surrogate.
      if (!piece.isWellFormed()) this.#addPiece(piece.toWellFormed(), secret, offset)
    }
  }

  #addPiece(piece: string, secret: string, offset: number): void {
    if (this.#pieces.has(piece)) return
    this.#pieces.set(piece, this.#secrets.push(secret) - 1)
    this.#offsets.push(offset)
    if (this.#pieces.size <= fewPieces) return
    const unmarked = this.#lengths === undefined ? this.#pieces.keys() : [piece]
    const lengths = (this.#lengths ??= new Int32Array(0x4000))
    for (const each of unmarked) lengths[headAt(each, 0)]! |= 1 << (each.length - 1)
  }

  /** Adds to `ranges` every place where the text holds a secret, as it is or encoded. */
  find(text: string, ranges: Array<Range>): void {
    if (text.length < this.#shortest) return
    this.#search(text, ranges)
    if (this.#hasEscapes) searchDecoded((decoded, found) => this.#search(decoded, found), text, ranges)
  }

  #search(text: string, ranges: Array<Range>): void {
    const lengths = this.#lengths
    if (lengths === undefined) {
      for (const piece of this.#pieces.keys()) {
        for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1))
          this.#match(text, at, piece.length, ranges)
      }
      return
    }
    for (let at = 0; at + minLength <= text.length; at++) {
      for (let bits = lengths[headAt(text, at)]!; bits !== 0; bits &= bits - 1) {
        const length = 32 - Math.clz32(bits & -bits)
        if (at + length <= text.length) this.#match(text, at, length, ranges)
      }
    }
  }

  /**
   * A text may quote only part of a long secret. So a match is extended both ways, for as long as the text
   * and the secret agree.
   */
  #match(text: string, at: number, length: number, ranges: Array<Range>): void {
    const entry = this.#pieces.get(text.slice(at, at + length))
    if (entry === undefined || (length < wordLength && !standsAlone(text, at, at + length))) return
    const secret = this.#secrets[entry]!
    const shift = this.#offsets[entry]! - at
    // Outside either string `charCodeAt` gives NaN, which equals nothing.
    const agrees = (place: number): boolean => text.charCodeAt(place) === secret.charCodeAt(place + shift)
    let start = at
    let end = at + length
    while (start > at - pieceLength && agrees(start - 1)) start--
    while (end < at + 2 * pieceLength && agrees(end)) end++
    ranges.push([start, end])
  }
}
