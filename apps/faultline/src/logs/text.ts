import { pipeline, Readable } from "node:stream"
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

const otherFormats: Readonly<Record<string, readonly [name: string, command: string]>> = {
  "28b52ffd": ["zstd", "zstd -dc"],
  fd377a58: ["xz", "xz -dc"],
  "425a6839": ["bzip2", "bzip2 -dc"],
  "504b0304": ["zip", "unzip -p"]
}

/** A cut or damaged archive still gives what comes before the damage. */
async function* gunzip(bytes: Bytes, note: (text: string) => void): Bytes {
  const options = { chunkSize: 64 * 1024, flush: constants.Z_SYNC_FLUSH }
  try {
    yield* pipeline(Readable.from(bytes, { objectMode: false }), createGunzip(options), () => {})
  } catch (error) {
    if (codeOf(error)?.startsWith("Z_") !== true) throw error
    note(`the gzip data is cut or damaged (${(error as Error).message}), so the rest was not read.`)
  }
}

/** The text of a log in pieces, whichever compression and encoding its first bytes mark. */
export async function* textOf(bytes: Bytes, note: (text: string) => void): AsyncIterable<string> {
  let [head, all] = await peek(bytes)
  if (head[0] === 0x1f && head[1] === 0x8b) [head, all] = await peek(gunzip(all, note))
  const other = otherFormats[head.toString("hex", 0, 4)]
  if (other !== undefined) throw new Error(`it is a ${other[0]} file. Pipe it in through \`${other[1]}\`.`)
  const decoder = new TextDecoder(encodingOf(head))
  for await (const chunk of all) yield decoder.decode(chunk, { stream: true })
  yield decoder.decode()
}
