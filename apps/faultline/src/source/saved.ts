/** Reads a source file so that it can be written back with no byte changed but the edited ones. */
import { isUtf8 } from "node:buffer"
import { readFileSync, statSync } from "node:fs"
import { encodingOf } from "../io/encoding.ts"

/** `latin1` stands for every one-byte code page: it gives each byte back as it was. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "latin1"

export interface Saved {
  /** With its byte order mark and its own line ends. */
  readonly text: string
  readonly encoding: Encoding
}

const maxBytes = 4 * 1024 * 1024

/** Throws an error whose message names the cause. */
export const readSaved = (file: string): Saved => {
  const stats = statSync(file)
  if (!stats.isFile()) throw new Error("it is not a regular file")
  if (stats.size > maxBytes) throw new Error("it is larger than the limit of 4 MiB")
  const bytes = readFileSync(file)
  const marked = encodingOf(bytes)
  if (marked === "utf-8") {
    const encoding = isUtf8(bytes) ? marked : "latin1"
    return { text: bytes.toString(encoding), encoding }
  }
  if (bytes.length % 2 === 1) throw new Error("it is UTF-16 that ends in half a character")
  return { text: (marked === "utf-16be" ? bytes.swap16() : bytes).toString("utf-16le"), encoding: marked }
}

export const bytesOf = ({ encoding, text }: Saved): Uint8Array =>
  encoding === "utf-16be" ? Buffer.from(text, "utf-16le").swap16() : Buffer.from(text, encoding)
