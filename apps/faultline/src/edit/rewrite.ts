/** Edits a source file, and keeps its imports in step. `audit --fix` and `migrate` both use it. */
import { dirname } from "node:path"
import type { Names } from "../source/names.ts"
import { parseSource, type Source } from "../source/parse.ts"
import type { Project } from "../source/project.ts"
import type { Change } from "./Change.ts"
import { applyEdits, type Edit, type Style, styleOf } from "./edit.ts"
import { type Imports, importsIn, makeImports } from "./imports.ts"
import { effectVersionIn, type Major, stepsFor } from "./major.ts"

/** What the edits of one file share. */
export interface Writer extends Source, Pick<Imports, "use"> {
  readonly style: Style
  readonly names: Names
}

export interface Rewritten extends Change {
  /** What the file's package needs before the new code can run. */
  readonly steps: ReadonlyArray<string>
}

/** `chosen` is the flag `--effect`. It throws if the edits overlap or break the syntax. */
export const rewrite = (
  { names, packages }: Project,
  chosen: Major | undefined,
  { file, text }: Pick<Source, "file" | "text">,
  editsOf: (writer: Writer) => ReadonlyArray<Edit>
): Rewritten | "unknown major" | "CommonJS" => {
  const effect = chosen === undefined ? effectVersionIn(packages, dirname(file)) : undefined
  const major = chosen ?? effect?.major
  if (major === undefined) return "unknown major"
  const source = parseSource(file, text)
  if (importsIn(source).length === 0) return "CommonJS"
  const style = styleOf(source)
  const { update, use } = makeImports(source, names, style, major)
  const after = update(applyEdits(text, editsOf({ ...source, style, names, use })))
  return { file, before: text, after, steps: stepsFor(packages, file, effect) }
}
