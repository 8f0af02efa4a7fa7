import { existsSync, readdirSync, statSync } from "node:fs"
import { join, relative, resolve, sep } from "node:path"
import * as Effect from "effect/Effect"
import * as Glob from "effect/Glob"
import { type FileFailure, NoInput } from "../failures.ts"
import { fileFailure } from "./files.ts"

const withSlashes = (path: string): string => path.replaceAll(sep, "/")

/** The path as messages show it: from the working folder, with forward slashes. */
export const shortPath = (path: string): string => withSlashes(relative(".", path))

const isPattern = (text: string): boolean => /[*?[{]/.test(text)

/**
 * Links to folders are not followed, since they can form a loop. With `isLenient`, what cannot be
 * looked at is listed as a file, so that reading it fails and the others are still read.
 */
const filesIn = (folder: string, depth: number, isLenient: boolean): Array<string> =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.name.startsWith(".") || entry.name === "node_modules") return []
    try {
      if (entry.isDirectory()) return depth > 1 ? filesIn(path, depth - 1, isLenient) : []
      return statSync(path, { throwIfNoEntry: isLenient })?.isFile() === true ? path : []
    } catch (error) {
      if (isLenient) return path
      throw error
    }
  })

const matching = (pattern: string, isLenient: boolean): Array<string> => {
  const segments = withSlashes(pattern).split("/")
  const first = segments.findIndex(isPattern)
  const base = first === 0 ? "." : `${segments.slice(0, first).join("/")}/`
  if (first < 0 || !existsSync(base)) return []
  const rest = segments.slice(first).join("/")
  const glob = Glob.make(rest)
  return filesIn(base, rest.includes("**") ? Infinity : segments.length - first, isLenient).filter((file) =>
    Glob.match(glob, withSlashes(relative(base, file)))
  )
}

/**
 * The files that paths, folders and globs name, each once. `wanted` filters what a folder or a glob
 * gives. A name that gives nothing is an error, so that a typo cannot pass for an empty result.
 */
export const expand = (
  names: ReadonlyArray<string>,
  wanted: (file: string) => boolean = () => true,
  isLenient = false
): Effect.Effect<ReadonlyArray<string>, FileFailure> =>
  Effect.forEach(names, (name) =>
    Effect.try({
      try: () => {
        if (name === "-") return [name]
        if (existsSync(name) && !statSync(name).isDirectory()) return [name]
        return (existsSync(name) ? filesIn(name, Infinity, isLenient) : matching(name, isLenient))
          .filter(wanted)
          .sort()
      },
      catch: fileFailure("read", name)
    }).pipe(
      Effect.filterOrFail(
        (files) => files.length > 0,
        () =>
          new NoInput({
            fault:
              isPattern(name) || existsSync(name)
                ? `${name} matches no file, seen from ${process.cwd()}.`
                : `${name} does not exist.`
          })
      )
    )
  ).pipe(Effect.map((found) => [...new Map(found.flat().map((file) => [resolve(file), file])).values()]))

/** Whether one of the paths, folders or globs covers the file. */
export const isCovered = (file: string, names: ReadonlyArray<string>): boolean =>
  names.some(
    (name) =>
      `${resolve(file)}${sep}`.startsWith(`${resolve(name)}${sep}`) ||
      Glob.match(Glob.make(shortPath(name)), shortPath(file))
  )
