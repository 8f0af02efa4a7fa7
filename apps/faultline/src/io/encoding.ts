/** The encoding that the first bytes mark. UTF-16 without a mark shows in the zero half of ASCII characters. */
export const encodingOf = (head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" => {
  const [a, b, c, d] = head
  if (a === 0xff && b === 0xfe) return "utf-16le"
  if (a === 0xfe && b === 0xff) return "utf-16be"
  if (a && b === 0 && c && d === 0) return "utf-16le"
  return a === 0 && b && c === 0 && d ? "utf-16be" : "utf-8"
}

/** The text without its byte order mark. */
export const decodeText = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes)
