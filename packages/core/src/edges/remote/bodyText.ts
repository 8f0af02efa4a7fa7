/**
 * A body's text, or what is wrong or unsure about it. Such a remark is written to follow a colon, as in
 * `parseJson`.
 */
export type BodyText = { readonly text: string; readonly doubt?: string } | { readonly fault: string }

const marks: ReadonlyArray<readonly [bytes: ReadonlyArray<number>, charset: string]> = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe, 0, 0], "utf-32"],
  [[0, 0, 0xfe, 0xff], "utf-32"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
  [[0x1f, 0x8b], "gzip"]
]

/** JSON and HTML start with an ASCII character, so UTF-16 shows itself even without a mark. */
const markedCharset = (body: Uint8Array): string | undefined =>
  marks.find(([bytes]) => bytes.every((byte, index) => body[index] === byte))?.[1] ??
  (body[1] === 0 ? "utf-16le" : body[0] === 0 ? "utf-16be" : undefined)

const declaredCharset = (body: Uint8Array, contentType: string): string | undefined =>
  /;\s*charset\s*=\s*"?([\w.:-]{1,40})/i.exec(contentType)?.[1] ??
  /^\s*<[^]*?(?:charset|encoding)\s*=\s*["']?([\w.:-]{1,40})/i.exec(
    String.fromCharCode(...body.subarray(0, 1024))
  )?.[1]

const decode = (body: Uint8Array, charset: string | undefined, fatal: boolean): string | undefined => {
  try {
    // Streaming keeps Node from a shortcut that reads windows-1252 as ISO 8859-1.
    const decoder = charset === undefined ? undefined : new TextDecoder(charset, { fatal })
    return decoder && decoder.decode(body, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

/** UTF-8 with a stray byte is still UTF-8. Anything else is read as browsers read it. */
const guess = (body: Uint8Array): string => {
  const lossy = new TextDecoder().decode(body)
  const broken = lossy.length - lossy.replaceAll("\ufffd", "").length
  const whole = lossy.replace(/[^\u0080-\ufffc]+/g, "").length
  return whole > broken ? lossy : (decode(body, "windows-1252", false) ?? lossy)
}

/**
 * The text of a body: by its byte order mark, else its declared charset, else as UTF-8, else by a guess,
 * which the result then mentions.
 */
export const bodyText = (body: Uint8Array, contentType: string): BodyText => {
  const marked = markedCharset(body)
  if (marked === "gzip") return { fault: "it is compressed with gzip" }
  if (marked === "utf-32") return { fault: "it is in UTF-32, which is not supported" }
  const known =
    decode(body, marked ?? declaredCharset(body, contentType), false) ?? decode(body, "utf-8", true)
  const text = known ?? guess(body)
  if (text.includes("\0")) return { fault: `it is ${body.length} bytes that are not text` }
  return known === undefined
    ? { text, doubt: "it is not UTF-8 and names no known charset, so it may be garbled" }
    : { text }
}
