import { createReadStream, open, statSync } from "node:fs"
import { Socket } from "node:net"
import { addAbortSignal } from "node:stream"
import { promisify } from "node:util"
import { orUndefined } from "#core/values"
import * as Effect from "effect/Effect"
import { BadUsage, type FileFailure } from "../failures.ts"
import { expand } from "../io/expand.ts"

export interface Input {
  /** "-" is stdin. */
  readonly file: string
  /** A pipe has none. It can be read only once, and may never end. */
  readonly size: number | undefined
}

export const isPipe = ({ size }: Input): boolean => size === undefined

export const inputsOf = (
  names: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<Input>, FileFailure | BadUsage> =>
  names.length === 0 && process.stdin.isTTY
    ? Effect.fail(new BadUsage({ fault: "Name the log files, or pipe a log in." }))
    : Effect.map(expand(names.length === 0 ? ["-"] : names, undefined, true), (files) =>
        files.map((file) => {
          if (file === "-") return { file, size: undefined }
          const stats = orUndefined(() => statSync(file))
          return {
            file,
            size:
              stats === undefined || stats.isFile() || stats.isDirectory() ? (stats?.size ?? 0) : undefined
          }
        })
      )

export const bytesOf = async (input: Input, signal: AbortSignal): Promise<AsyncIterable<Uint8Array>> => {
  const { file } = input
  if (file === "-") return addAbortSignal(signal, process.stdin)
  if (!isPipe(input) || !statSync(file).isFIFO()) return createReadStream(file, { signal })
  // Read as a file, a silent pipe would block a thread, and the process could not exit.
  return new Socket({ fd: await promisify(open)(file, "r"), readable: true, writable: false, signal })
}
