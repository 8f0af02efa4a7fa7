/** Follows a name through imports, aliases and re-exports, to a library's member or to the project's own declaration. */
import { orUndefined } from "#core/values"
import type { Node } from "@babel/types"
import { type Bindings, bindingsOf, declarationIn, type Link } from "./bindings.ts"
import { isLibrary, type Locate } from "./locate.ts"
import { textIfAny } from "./packages.ts"
import { parseSource, type Source } from "./parse.ts"
import { lastNameOf, pathOf } from "./syntax.ts"

export type Target =
  /** `name` is the same however it was imported, such as `Schema.TaggedError`. */
  | { readonly _tag: "Imported"; readonly name: string; readonly from: string }
  | { readonly _tag: "Declared"; readonly file: string; readonly path: ReadonlyArray<string> }

export interface Located {
  readonly file: string
  readonly node: Node
}

export interface Names {
  /** Tells it of a file that is parsed already. */
  readonly add: (source: Source) => void
  readonly sourceOf: (file: string) => Source | undefined
  readonly resolve: (file: string, node: Node) => Target | undefined
  /** The imported name of an expression. It is quick for one that does not end in any of `endings`. */
  readonly nameOf: (file: string, node: Node, endings?: ReadonlySet<string>) => string | undefined
  /** The project's top-level declaration that an expression starts with, and the names that follow it. */
  readonly declarationOf: (
    file: string,
    node: Node,
    space?: "value" | "type"
  ) => (Located & { readonly rest: ReadonlyArray<string> }) | undefined
  /** The project's files that a file imports. */
  readonly importsOf: (file: string) => ReadonlyArray<string>
}

/** `effect/Schema` is the namespace `Schema`, and `effect/http` only holds namespaces. */
const imported = (from: string, path: ReadonlyArray<string>): Target => {
  const namespace = /\/([A-Z]\w*)(\.[jt]s)?$/.exec(from)?.[1]
  return { _tag: "Imported", name: (namespace === undefined ? path : [namespace, ...path]).join("."), from }
}

/** Syntax trees are large, so only those that were looked up last are kept. */
const maxTrees = 64

export const makeNames = (locate: Locate): Names => {
  const trees = new Map<string, Source | undefined>()
  const modules = new Map<string, Bindings | undefined>()

  let current: Source | undefined

  const add = (source: Source): void => {
    current = source
    modules.set(source.file, bindingsOf(source.program))
  }

  // A file that does not parse has no names. `readProject` reports it.
  const load = (file: string): Source | undefined =>
    orUndefined(() => parseSource(file, textIfAny(file) ?? ""))

  const treeOf = (file: string): Source | undefined => {
    if (current?.file === file) return current
    const tree = trees.has(file) ? trees.get(file) : load(file)
    trees.delete(file)
    if (trees.size >= maxTrees) trees.delete(trees.keys().next().value!)
    trees.set(file, tree)
    return tree
  }

  const moduleOf = (file: string): Bindings | undefined => {
    if (!modules.has(file)) {
      const program = treeOf(file)?.program
      modules.set(file, program && bindingsOf(program))
    }
    return modules.get(file)
  }

  // `seen` stops cycles of re-exports.
  const follow = (file: string, { from, path }: Link, seen: Set<string>): Target | undefined => {
    const [head = "", ...rest] = path
    const step = `${file}\n${from}\n${head}`
    if (seen.has(step)) return undefined
    seen.add(step)
    const onwards = (at: string, link: Link): Target | undefined =>
      follow(at, { from: link.from, path: [...link.path, ...rest] }, seen)
    if (from === undefined) {
      const alias = moduleOf(file)?.aliases.get(head)
      return alias === undefined ? { _tag: "Declared", file, path } : onwards(file, alias)
    }
    const next = isLibrary(from) ? undefined : locate(file, from)
    if (next === undefined) return imported(from, path)
    const { exports, stars = [] } = moduleOf(next) ?? {}
    const link = exports?.get(head)
    if (link !== undefined) return onwards(next, link)
    // A package is taken to export any name, so the project's own files are asked first.
    const isPackage = (star: string): number => Number(isLibrary(star) || locate(next, star) === undefined)
    for (const star of stars.toSorted((a, b) => isPackage(a) - isPackage(b))) {
      const found = follow(next, { from: star, path }, seen)
      if (found !== undefined) return found
    }
    return undefined
  }

  const resolve: Names["resolve"] = (file, node) => {
    const path = pathOf(node)
    return path && follow(file, { path }, new Set())
  }

  return {
    add,
    sourceOf: treeOf,
    resolve,
    nameOf: (file, node, endings) => {
      if (endings !== undefined) {
        const written = lastNameOf(node) ?? ""
        const alias = node.type === "Identifier" ? moduleOf(file)?.aliases.get(written) : undefined
        if (!endings.has(alias?.path.at(-1) ?? written)) return undefined
      }
      const target = resolve(file, node)
      return target?._tag === "Imported" ? target.name : undefined
    },
    declarationOf: (file, node, space = "value") => {
      const target = resolve(file, node)
      if (target?._tag !== "Declared") return undefined
      const [name = "", ...rest] = target.path
      const program = treeOf(target.file)?.program
      const declared = program && declarationIn(program, name, space)
      return declared && { file: target.file, node: declared, rest }
    },
    importsOf: (file) =>
      (moduleOf(file)?.imports ?? []).flatMap((from) => (isLibrary(from) ? [] : (locate(file, from) ?? [])))
  }
}

/** The last names of a table's keys, for `nameOf`. */
export const endingsOf = (names: ReadonlyArray<string>): ReadonlySet<string> =>
  new Set(names.map((name) => name.slice(name.lastIndexOf(".") + 1)))
