/** Chooses the source files to read. */
import { existsSync } from "node:fs"
import { basename, dirname, join, relative, resolve, sep } from "node:path"
import * as Effect from "effect/Effect"
import ignore from "ignore"
import type { FileFailure } from "../failures.ts"
import { expand, isCovered } from "../io/expand.ts"
import { type Packages, remember, textIfAny, upwards } from "./packages.ts"

export interface Selection {
  readonly paths: ReadonlyArray<string>
  readonly exclude: ReadonlyArray<string>
}

export interface Files {
  /** The files to report on or to edit, as absolute paths. */
  readonly chosen: ReadonlyArray<string>
  /** The rest of their project. It shows how the chosen files' errors are used. */
  readonly others: ReadonlyArray<string>
}

const isSource = (file: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(file) && !/\.(d\.[cm]?ts|min\.js)$/.test(file)

const outputFolders = new Set(["dist", "build", "out", "coverage"])

/** Whether a path is built or ignored by git, itself or through a folder above it. */
const makeIsGenerated = (packages: Packages): ((path: string) => boolean) => {
  const rulesIn = remember((folder) => {
    const text = textIfAny(join(folder, ".gitignore"))
    return text === undefined ? undefined : ignore({ allowRelativePaths: true }).add(text)
  })
  const isIgnored = (path: string, ending: string): boolean => {
    const root = packages.rootOf(dirname(path)) ?? dirname(path)
    for (const folder of upwards(dirname(path))) {
      const verdict = rulesIn(folder)?.test(relative(folder, path).replaceAll(sep, "/") + ending)
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored
      if (folder === root) break
    }
    return false
  }
  const isGeneratedFolder: (folder: string) => boolean = remember(
    (folder) =>
      dirname(folder) !== folder &&
      packages.rootOf(folder) !== folder &&
      ((outputFolders.has(basename(folder)) && existsSync(join(folder, "../package.json"))) ||
        isIgnored(folder, "/") ||
        isGeneratedFolder(dirname(folder)))
  )
  return (path) => isGeneratedFolder(dirname(path)) || isIgnored(path, "")
}

/** A file that is named is always read. In a folder or a glob, it must also pass `wanted`. */
export const selectFiles = Effect.fnUntraced(function* (
  { exclude, paths }: Selection,
  packages: Packages,
  wanted: (file: string) => boolean
): Effect.fn.Return<Files, FileFailure> {
  const isGenerated = makeIsGenerated(packages)
  const sourcesIn = (name: string): Effect.Effect<ReadonlyArray<string>, FileFailure> => {
    // Whoever names an ignored folder wants it read.
    const takesAll = isGenerated(resolve(name, "index.ts"))
    return expand(
      [name],
      (file) => isSource(file) && wanted(resolve(file)) && (takesAll || !isGenerated(resolve(file)))
    ).pipe(Effect.map((files) => files.map((file) => resolve(file))))
  }
  const named = (yield* Effect.forEach(paths.length === 0 ? ["."] : paths, sourcesIn)).flat()
  const chosen = new Set(named.filter((file) => !isCovered(file, exclude)))
  const roots = new Set(named.flatMap((file) => packages.rootOf(dirname(file)) ?? []))
  const around = yield* Effect.forEach(roots, (root) => Effect.orElseSucceed(sourcesIn(root), () => []))
  return { chosen: [...chosen], others: [...new Set(around.flat())].filter((file) => !chosen.has(file)) }
})
