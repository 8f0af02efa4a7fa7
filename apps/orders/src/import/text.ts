import { createReadStream } from "node:fs"
import { UnreadableFile } from "./errors.ts"

/** A header or a JSON object starts with ASCII, so UTF-16 shows even without its byte order mark. */
const encodingOf = ([first, second]: Uint8Array): string => {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le"
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be"
  return "utf-8"
}

/** A file's text, in pieces. A legacy code page is refused: a guess would damage names silently. */
export async function* readText(file: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined
  const decode = (bytes?: Uint8Array): string => {
    decoder ??= new TextDecoder(encodingOf(bytes ?? new Uint8Array()), { fatal: true })
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined })
    } catch {
      const why = `The file is not valid ${decoder.encoding.toUpperCase()}. Save it as UTF-8`
      throw new UnreadableFile({ why })
    }
  }
  for await (const bytes of createReadStream(file)) yield decode(bytes)
  yield decode()
}
