/** A file's change as a unified diff, which `git apply` takes. */
import * as TextDiff from "effect/TextDiff"
import { escapeControls } from "#core/values"
import { shortPath } from "../io/expand.ts"
import type { Change } from "./Change.ts"

export interface Patch {
  readonly text: string
  /** For each line of the old text, its number in the new one. */
  readonly newLines: ReadonlyArray<number>
}

/** The shortest diff takes quadratic time. Past this many changed lines, a diff is still right but may be longer. */
const maxEdits = 1000

export const patchOf = ({ after, before, file }: Change): Patch => {
  const edits = TextDiff.lines(before, after, { maxEdits })
  const path = escapeControls(shortPath(file))
  const diff = TextDiff.unified(edits, { fromFile: `a/${path}`, toFile: `b/${path}` })
  let line = 1
  const newLines = edits.flatMap(({ _tag, items }) => {
    const numbers = items.map(() => (_tag === "Delete" ? line : line++))
    return _tag === "Insert" ? [] : numbers
  })
  // Tabs and line ends are part of the patch. Any other control character could act on a terminal.
  return { text: diff.replace(/[^\t\r\n]+|\r(?!\n)/g, escapeControls), newLines }
}
