/**
 * Finds the source file that an import names: by a relative path, a tsconfig's `paths`, a package's
 * `imports`, or the name of a package in the same workspace. It needs no install and no build.
 */
import { existsSync, readdirSync, realpathSync } from "node:fs"
import { dirname, join, relative, resolve, sep } from "node:path"
import { isFile } from "../io/text.ts"
import { remember } from "../maps.ts"
import { type Json, jsonIfAny, type Package, type Packages, recordOf, upwards } from "./packages.ts"

/** Effect's packages and Faultline. Their files are never read. */
export const isLibrary = (specifier: string): boolean =>
  /^(effect|faultline)(\/|$)|^@effect\//.test(specifier)

const extensions = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"]

const sourceAt = (path: string): string | undefined => {
  const stem = path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "")
  return [stem, join(path, "index")].flatMap((base) => extensions.map((end) => base + end)).find(isFile)
}

const stringsIn = (value: unknown): ReadonlyArray<string> =>
  typeof value === "string" ? [value] : Object.values(recordOf(value)).flatMap(stringsIn)

/** The targets of a name in a map such as `paths` or `exports`, whose keys may hold one `*`. */
const targetsIn = (map: Json, name: string): ReadonlyArray<string> =>
  Object.keys(map)
    .sort((a, b) => Number(b === name) - Number(a === name) || b.indexOf("*") - a.indexOf("*"))
    .flatMap((key) => {
      const [head = "", tail] = key.split("*")
      if (tail === undefined) return key === name ? stringsIn(map[key]) : []
      if (!name.startsWith(head) || !name.endsWith(tail)) return []
      const middle = name.slice(head.length, name.length - tail.length)
      return stringsIn(map[key]).map((target) => target.replaceAll("*", () => middle))
    })

/** A manifest often names built files. Their sources come first, since those are what gets read and edited. */
const withSources = (folder: string, targets: ReadonlyArray<string>): ReadonlyArray<string> =>
  targets
    .flatMap((target) => [
      target.replace(/^(\.\/)?(dist|build|lib|out)(\/(esm|cjs|dts|src))?\//, "src/"),
      target
    ])
    .map((target) => join(folder, target))

const inPackage = ({ folder, manifest }: Package, subpath: string): ReadonlyArray<string> => {
  const exports = recordOf(manifest.exports)
  const map = Object.keys(exports).some((key) => key.startsWith(".")) ? exports : { ".": manifest.exports }
  const main = subpath === "" ? stringsIn([manifest.types, manifest.module, manifest.main]) : []
  return withSources(folder, [...targetsIn(map, `.${subpath}`), ...main, `src${subpath}`, `.${subpath}`])
}

interface Paths {
  readonly map: Json
  /** The folder of the file that has `paths`. */
  readonly folder?: string | undefined
  readonly baseUrl?: string | undefined
}

const pathsOf = (file: string, depth = 0): Paths => {
  const config = (depth < 8 && jsonIfAny(file)) || {}
  const { baseUrl, paths } = recordOf(config.compilerOptions)
  const folder = dirname(file)
  const bases = stringsIn(config.extends).map((name) =>
    pathsOf(resolve(folder, name.endsWith(".json") ? name : `${name}.json`), depth + 1)
  )
  return {
    ...(paths === undefined
      ? (bases.findLast((base) => base.folder !== undefined) ?? { map: {} })
      : { map: recordOf(paths), folder }),
    baseUrl:
      typeof baseUrl === "string" ? resolve(folder, baseUrl) : bases.findLast((base) => base.baseUrl)?.baseUrl
  }
}

export type Locate = (importer: string, specifier: string) => string | undefined

/** `workspace` holds the project's own packages by name. Installed packages are never read. */
export const makeLocate = (packages: Packages, workspace: ReadonlyMap<string, Package>): Locate => {
  const configs = remember((folder) =>
    ["tsconfig.json", "tsconfig.base.json", "tsconfig.app.json"].map((name) => pathsOf(join(folder, name)))
  )

  const linked = (start: string, name: string): Package | undefined => {
    const link = upwards(start)
      .map((folder) => join(folder, "node_modules", name))
      .find(existsSync)
    const folder = link && realpathSync(link)
    return folder && !folder.split(sep).includes("node_modules") ? packages.around(folder)[0] : undefined
  }

  const candidates = (folder: string, specifier: string): ReadonlyArray<string> => {
    if (specifier.startsWith(".")) return [resolve(folder, specifier)]
    const own = packages.around(folder)[0]
    const [, name = "", subpath = ""] = /^((?:@[^/]*\/)?[^/]*)(.*)$/s.exec(specifier) ?? []
    const named = workspace.get(name) ?? linked(folder, name)
    return [
      ...upwards(folder)
        .flatMap(configs)
        .flatMap(({ baseUrl, folder, map }) => [
          ...targetsIn(map, specifier).map((target) => resolve(baseUrl ?? folder!, target)),
          ...(baseUrl === undefined ? [] : [resolve(baseUrl, specifier)])
        ]),
      ...(own ? withSources(own.folder, targetsIn(recordOf(own.manifest.imports), specifier)) : []),
      ...(named ? inPackage(named, subpath) : [])
    ]
  }

  const sourceOf = remember(sourceAt)
  const inFolder = remember((folder) =>
    remember((specifier) => {
      const path = candidates(folder, specifier).find(sourceOf)
      return path && sourceOf(path)
    })
  )
  return (importer, specifier) => inFolder(dirname(importer))(specifier)
}

/** The TypeScript source of a file that a package of the workspace has built, if it is one. */
export const sourceOfBuilt = (packages: Packages, file: string): string | undefined => {
  const folder = file.split(sep).includes("node_modules")
    ? undefined
    : packages.around(dirname(file))[0]?.folder
  if (folder === undefined || !/\.[cm]?js$/.test(file)) return undefined
  const configured = readdirSync(folder).flatMap((name) => {
    const config = /^tsconfig.*\.json$/.test(name) ? jsonIfAny(join(folder, name)) : undefined
    const { outDir, rootDir = "src" } = recordOf(config?.compilerOptions)
    const inside = typeof outDir === "string" ? relative(resolve(folder, outDir), file) : ".."
    return inside.startsWith("..") ? [] : resolve(folder, String(rootDir), inside)
  })
  return [...configured, ...withSources(folder, [relative(folder, file).replaceAll(sep, "/")])]
    .filter((path) => path !== file)
    .map(sourceAt)
    .find((source) => /\.[cm]?tsx?$/.test(source ?? ""))
}
