import { pipeline, Readable } from "node:stream"
import { StringDecoder } from "node:string_decoder"
import { constants, createGunzip } from "node:zlib"
import { encodingOf } from "../io/encoding.ts"
import { codeOf } from "../io/files.ts"

type Bytes = AsyncIterable<Uint8Array>

/** The first bytes, and the whole stream again. A pipe may deliver them one by one. */
const peek = async (bytes: Bytes): Promise<readonly [head: Buffer, all: Bytes]> => {
  const iterator = bytes[Symbol.asyncIterator]()
  let head = Buffer.alloc(0)
  while (head.length < 4) {
    const next = await iterator.next()
    if (next.done === true) break
    head = Buffer.concat([head, next.value])
  }
  async function* all(): Bytes {
    yield head
    yield* { [Symbol.asyncIterator]: () => iterator }
  }
  return [head, all()]
}

/** By the start of the first bytes, in hex. */
const otherFormats: ReadonlyArray<readonly [magic: RegExp, name: string, command: string]> = [
  [/^28b52ffd/, "zstd", "zstd -dc"],
  [/^fd377a58/, "xz", "xz -dc"],
  [/^425a683[1-9]/, "bzip2", "bzip2 -dc"],
  [/^504b0304/, "zip", "unzip -p"],
  [/^04224d18/, "lz4", "lz4 -dc"],
  [/^377abcaf/, "7z", "7z x -so"],
  [/^4c504b53/, "journal", "journalctl --all -o cat --file"]
]

/** A delivery stream may compress what CloudWatch has compressed already. */
const maxGzipLayers = 3

/** A cut or damaged archive still gives what comes before the damage. */
async function* gunzip(bytes: Bytes, note: (text: string) => void): Bytes {
  const options = { chunkSize: 64 * 1024, flush: constants.Z_SYNC_FLUSH }
  try {
    yield* pipeline(Readable.from(bytes, { objectMode: false }), createGunzip(options), () => {})
  } catch (error) {
    if (codeOf(error)?.startsWith("Z_") !== true) throw error
    note(`The gzip data is cut or damaged (${(error as Error).message}), so the rest was not read.`)
  }
}

/** Without bytes, it gives what is left. For UTF-8, `StringDecoder` is much faster than a streaming `TextDecoder`. */
const decoderOf = (head: Buffer): ((bytes?: Uint8Array) => string) => {
  const encoding = encodingOf(head)
  const decoder = encoding === "utf-8" ? new StringDecoder() : new TextDecoder(encoding)
  if (decoder instanceof TextDecoder) return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined })
  return (bytes) => (bytes === undefined ? decoder.end() : decoder.write(bytes))
}

/** The text of a log in pieces, whichever compression and encoding its first bytes mark. */
export async function* textOf(bytes: Bytes, note: (text: string) => void): AsyncIterable<string> {
  let [head, all] = await peek(bytes)
  for (let layer = 0; layer < maxGzipLayers && head[0] === 0x1f && head[1] === 0x8b; layer++)
    [head, all] = await peek(gunzip(all, note))
  const [, name, command] = otherFormats.find(([magic]) => magic.test(head.toString("hex", 0, 4))) ?? []
  if (name !== undefined) throw new Error(`it is a ${name} file. Pipe it in through \`${command}\`.`)
  const decode = decoderOf(head)
  // Drops a byte order mark, and the zeros at the start of a log that was truncated while it was being
  // written.
  let isAtStart = true
  for await (const chunk of all) {
    const text: string = isAtStart ? decode(chunk).replace(/^[\0\ufeff]+/, "") : decode(chunk)
    isAtStart &&= text === ""
    yield text
  }
  // A file of nothing but zeros has lost its content.
  yield isAtStart && head[0] === 0 ? "\0" : decode()
}
