/** The new text of a file, and how it gets onto the disk. */
import * as Effect from "effect/Effect"
import { accessSync, constants } from "node:fs"
import { FileFailed, type FileFailure } from "../failures.ts"
import { shortPath } from "../io/expand.ts"
import { fileFailure, writeAtomically } from "../io/files.ts"
import { fileProgress } from "../io/progress.ts"
import { bytesOf, readSaved } from "../io/text.ts"

export interface Change {
  readonly file: string
  readonly before: string
  readonly after: string
}

/** The new bytes of a file, in the encoding that it was saved in. */
const prepare = Effect.fnUntraced(function* ({ after, before, file }: Change) {
  const { encoding, text } = yield* Effect.try({
    try: () => {
      accessSync(file, constants.W_OK)
      return readSaved(file)
    },
    catch: fileFailure("write", shortPath(file))
  })
  const fault = "it changed while the command ran. No file was written."
  if (text !== before) return yield* new FileFailed({ action: "write", file: shortPath(file), fault })
  return { file, bytes: bytesOf({ encoding, text: after }) }
})

/** Every file is checked before the first is written. */
export const writeAll = Effect.fnUntraced(function* (
  changes: ReadonlyArray<Change>
): Effect.fn.Return<void, FileFailure> {
  const files = yield* Effect.forEach(changes, prepare)
  const progress = fileProgress("Wrote", files.length, process.stderr)
  const writes = files.map(({ bytes, file }) =>
    Effect.andThen(writeAtomically(file, bytes), progress.advance)
  )
  yield* Effect.all(writes, { concurrency: 16, discard: true })
  progress.clear()
})
