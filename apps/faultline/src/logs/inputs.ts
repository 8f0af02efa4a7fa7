/** Opens log files and pipes, and decompresses and decodes their bytes. */
import { orUndefined } from "#core/values"
import * as Effect from "effect/Effect"
import { createReadStream, open, statSync } from "node:fs"
import { Socket } from "node:net"
import { addAbortSignal } from "node:stream"
import { StringDecoder } from "node:string_decoder"
import { promisify } from "node:util"
import { BadUsage, type FileFailure } from "../failures.ts"
import { expand } from "../io/expand.ts"
import { encodingOf } from "../io/text.ts"
import { gunzip } from "./gunzip.ts"

export interface Input {
  /** "-" is stdin. */
  readonly file: string
  /** A pipe has no size. It can be read only once, and may never end. */
  readonly size: number | undefined
}

export const isPipe = ({ size }: Input): boolean => size === undefined

/** What cannot be looked at counts as an empty file, so that reading it names the cause. */
const inputOf = (file: string): Input => {
  if (file === "-") return { file, size: undefined }
  const stats = orUndefined(() => statSync(file))
  if (stats === undefined) return { file, size: 0 }
  return { file, size: stats.isFile() || stats.isDirectory() ? stats.size : undefined }
}

export const inputsOf = (
  names: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<Input>, FileFailure | BadUsage> =>
  names.length === 0 && process.stdin.isTTY
    ? Effect.fail(new BadUsage({ fault: "Name the log files, or pipe a log in." }))
    : Effect.map(expand(names.length === 0 ? ["-"] : names, undefined, true), (files) => files.map(inputOf))

export const bytesOf = async (input: Input, signal: AbortSignal): Promise<AsyncIterable<Uint8Array>> => {
  const { file } = input
  if (file === "-") return addAbortSignal(signal, process.stdin)
  if (!isPipe(input) || !statSync(file).isFIFO()) return createReadStream(file, { signal })
  // Read as a file, a silent pipe would block a thread, and the process could not exit.
  return new Socket({ fd: await promisify(open)(file, "r"), readable: true, writable: false, signal })
}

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

/** The formats that cannot be read. Each is known by its first bytes, written in hex. */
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

/** The decoder flushes when it gets no bytes. For UTF-8, `StringDecoder` is much faster than a streaming `TextDecoder`. */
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
