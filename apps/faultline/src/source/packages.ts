/** The packages and the repository that a file belongs to, from their manifests. */
import { existsSync } from "node:fs"
import { dirname, join } from "node:path"
import * as Json5 from "effect/encoding/Json5"
import * as Result from "effect/Result"
import { orUndefined } from "#core/values"
import { readSaved } from "../io/text.ts"
import { remember } from "../maps.ts"

export type Json = Readonly<Record<string, unknown>>

/** Anything but an object reads as an empty one, so a broken manifest only says nothing. */
export const recordOf = (value: unknown): Json =>
  typeof value === "object" && value !== null ? (value as Json) : {}

export const textIfAny = (file: string): string | undefined =>
  existsSync(file) ? orUndefined(() => readSaved(file).text) : undefined

/** The file may have comments and trailing commas, as a tsconfig.json does. */
export const jsonIfAny = (file: string): Json | undefined => {
  const text = textIfAny(file)
  return text === undefined ? undefined : Result.getOrUndefined(Result.map(Json5.parse(text), recordOf))
}

/** The folder and those above it, nearest first. */
export const upwards = (folder: string): ReadonlyArray<string> =>
  dirname(folder) === folder ? [folder] : [folder, ...upwards(dirname(folder))]

export interface Package {
  readonly folder: string
  readonly manifest: Json
}

export interface Packages {
  /** The packages that hold the folder, nearest first. */
  readonly around: (folder: string) => ReadonlyArray<Package>
  /** The workspace or repository that holds the folder, or else its package. */
  readonly rootOf: (folder: string) => string | undefined
}

export const makePackages = (): Packages => {
  const around: Packages["around"] = remember((folder) => {
    const manifest = jsonIfAny(join(folder, "package.json"))
    const above = dirname(folder) === folder ? [] : around(dirname(folder))
    return manifest === undefined ? above : [{ folder, manifest }, ...above]
  })
  const rootOf = remember((start) => {
    const isRoot = (folder: string): boolean =>
      [".git", "pnpm-workspace.yaml"].some((name) => existsSync(join(folder, name))) ||
      around(start).some((each) => each.folder === folder && "workspaces" in each.manifest)
    return upwards(start).find(isRoot) ?? around(start)[0]?.folder
  })
  return { around, rootOf }
}
