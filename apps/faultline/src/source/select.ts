/** Chooses the source files to read. */
import { existsSync } from "node:fs"
import { basename, dirname, join, relative, resolve, sep } from "node:path"
import * as Effect from "effect/Effect"
import * as Yaml from "effect/encoding/Yaml"
import * as Glob from "effect/Glob"
import * as Result from "effect/Result"
import ignore from "ignore"
import type { FileFailure } from "../failures.ts"
import { expand, isCovered, shortPath } from "../io/expand.ts"
import { remember } from "../maps.ts"
import { type Json, type Packages, recordOf, textIfAny, upwards } from "./packages.ts"

export interface Selection {
  readonly paths: ReadonlyArray<string>
  readonly exclude: ReadonlyArray<string>
}

export interface Files {
  /** The files to report on or to edit, as absolute paths. */
  readonly chosen: ReadonlyArray<string>
  /** The rest of their project. It shows how the chosen files' errors are used. */
  readonly others: ReadonlyArray<string>
  /** The other projects in the named folders, with paths from the working folder. */
  readonly skipped: ReadonlyArray<string>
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

/** The settings in a folder's pnpm-workspace.yaml. A file that is missing or broken has none. */
export const pnpmWorkspaceIn = (folder: string): Json =>
  recordOf(Result.getOrUndefined(Yaml.parse(textIfAny(join(folder, "pnpm-workspace.yaml")) ?? "")))

/** The globs of a workspace's members. */
const membersOf = (packages: Packages, root: string): ReadonlyArray<string> => {
  const workspaces = packages.around(root).find(({ folder }) => folder === root)?.manifest.workspaces
  const globs = pnpmWorkspaceIn(root).packages ?? recordOf(workspaces).packages ?? workspaces
  return Array.isArray(globs) ? globs.map((glob) => String(glob).replace(/^(!?)\.\/|\/$/g, "$1")) : []
}

/** The folder of another project that lies inside the root and holds the given folder, such as a vendored copy. */
const makeOtherProject = (packages: Packages, root: string): ((folder: string) => string | undefined) => {
  const members = membersOf(packages, root)
  const isMember = (folder: string): boolean => {
    const path = relative(root, folder).replaceAll(sep, "/")
    const glob = members.findLast((each) => Glob.match(Glob.make(each.replace(/^!/, "")), path))
    return glob !== undefined && !glob.startsWith("!")
  }
  const isPackage = packages.around(root)[0]?.folder === root
  const isOwnRoot = (folder: string): boolean =>
    existsSync(join(folder, ".git")) ||
    (isPackage && membersOf(packages, folder).length > 0) ||
    /^(vendor(ed)?|third[-_]party)$/.test(basename(dirname(folder)))
  return remember((folder) => {
    const inner = packages
      .around(folder)
      .map((each) => each.folder)
      .filter((each) => each.startsWith(root + sep))
    const member = inner.findIndex(isMember)
    if (member < 0 && members.length > 0) return inner.at(-1)
    return inner.slice(0, member < 0 ? undefined : member).findLast(isOwnRoot)
  })
}

/** A file that is named is always read. In a folder or a glob, it must also pass `wanted`. */
export const selectFiles = Effect.fnUntraced(function* (
  { exclude, paths }: Selection,
  packages: Packages,
  wanted: (file: string) => boolean
): Effect.fn.Return<Files, FileFailure> {
  const isGenerated = makeIsGenerated(packages)
  const otherProjectIn = remember((root) => makeOtherProject(packages, root))
  const homeOf = (folder: string): string | undefined => {
    const root = packages.rootOf(folder)
    return root && (otherProjectIn(root)(folder) ?? root)
  }
  const skipped = new Set<string>()
  const sourcesIn = (name: string): Effect.Effect<ReadonlyArray<string>, FileFailure> => {
    // Whoever names an ignored folder, or another project, wants it read.
    const takesAll = isGenerated(resolve(name, "index.ts"))
    const home = homeOf(resolve(name))
    const isTaken = (file: string): boolean => {
      if (!isSource(file) || !wanted(file) || (!takesAll && isGenerated(file))) return false
      const other = home && otherProjectIn(home)(dirname(file))
      if (other !== undefined) skipped.add(shortPath(other))
      return other === undefined
    }
    return expand([name], (file) => isTaken(resolve(file))).pipe(
      Effect.map((files) => files.map((file) => resolve(file)))
    )
  }
  const named = (yield* Effect.forEach(paths.length === 0 ? ["."] : paths, sourcesIn)).flat()
  const skippedInNamed = [...skipped]
  const chosen = new Set(named.filter((file) => !isCovered(file, exclude)))
  const roots = new Set(named.flatMap((file) => homeOf(dirname(file)) ?? []))
  const around = yield* Effect.forEach(roots, (root) => Effect.orElseSucceed(sourcesIn(root), () => []))
  return {
    chosen: [...chosen],
    others: [...new Set(around.flat())].filter((file) => !chosen.has(file)),
    skipped: skippedInNamed
  }
})
