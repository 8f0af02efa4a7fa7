/** Finds the lines that declare reasons, rules and operations, by searching the text of the modules. */
import type { Definition } from "#core/model"
import { readFileSync } from "node:fs"
import { dirname, join, sep } from "node:path"
import type { Place } from "../check/Finding.ts"
import { isFile } from "../io/text.ts"
import type { Operation } from "../load/operations.ts"
import { groupBy } from "../maps.ts"

const endings = ["", ".ts", ".tsx", ".js", "/index.ts", "/index.js"]

/** The modules and what they import by a relative path, since a barrel exports what others declare. */
const sourcesFrom = (files: ReadonlyArray<string>): ReadonlyMap<string, string> => {
  const sources = new Map<string, string>()
  const queue = new Set(files)
  for (const file of queue) {
    const text = readFileSync(file, "utf8")
    sources.set(file, text)
    for (const [, specifier] of text.matchAll(/(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]*)["']/g)) {
      const path = join(dirname(file), specifier as string).replaceAll(sep, "/")
      const found = [...endings.map((ending) => path + ending), path.replace(/js$/, "ts")].find(isFile)
      if (found !== undefined) queue.add(found)
    }
  }
  return sources
}

const comments = /(?<!\S)(?:\/\/.*|\/\*[^]*?\*\/)/g

/** Matches a call of `Governance.layer`, unless its options are written out in the call and have no `policy`. */
const layerWithPolicy = /\bGovernance\.layer\((?!\s*\{(?:(?!policy|\.\.\.)[^{}])*\}\s*\))/

/** The first `Governance.layer` that may have a policy, in the modules or in what they import. */
export const locatePolicy = (files: ReadonlyArray<string>): Place | undefined => {
  for (const [file, text] of sourcesFrom(files)) {
    const code = text.replace(comments, (comment) => comment.replace(/.+/g, ""))
    const index = code.search(layerWithPolicy)
    if (index >= 0) return { file, line: code.slice(0, index).split("\n").length }
  }
  return undefined
}

export interface Locator {
  /** Each call takes a declaration that no earlier call took, so that duplicates get a place each. */
  readonly reason: (definition: Definition, exporter: string) => Place
  readonly rule: (selector: string, value: string, exporter: string) => Place
  /** An endpoint or an rpc by its name, and if several have that name, by the end of its key. */
  readonly operation: (operation: Operation) => Place
  /** An error class by its name or its tag. */
  readonly plain: (name: string) => Place | undefined
}

/** The first group of each is the declared name. An endpoint's second group is its path. */
const patterns = {
  endpoint: /\bHttpApiEndpoint\.\w+(?:\(["']\w+["']\))??\(\s*["']([^"'\n]+)["'](?:\s*,\s*["']([^"'\n]+))?/g,
  rpc: /\bRpc\.make\(\s*["']([^"'\n]+)/g,
  plain: /\b(?:class\s+|Tagged\w+(?:<\w+>)?(?:\([^()]{0,200}\))?\(\s*["'])([\w$./@-]+)/g,
  code: /\bcode["']?:[ \t]*["'`]([\w.]+)["'`]/g,
  prefix: /\bprefix["']?:[ \t]*["'`]([\w.]+)["'`]/g,
  kind: /\bkind["']?:[ \t]*["'`]([\w.]+)["'`]/g
}

/** Declarations record no location, so they are found in the text. Failing that, the place is the exporting module. */
export const makeLocator = (files: ReadonlyArray<string>): Locator => {
  const matches = [...sourcesFrom(files)].flatMap(([file, text]) => {
    const declaresErrors = text.includes("TaggedError")
    return Object.entries(patterns).flatMap(([what, pattern]) => {
      let [line, from] = [1, 0]
      return [...text.matchAll(pattern)].map(({ 1: name, 2: path = "", index }) => {
        line += text.slice(from, index).split("\n").length - 1
        from = index
        return { key: `${what} ${name}`, place: { file, line }, path, declaresErrors, text }
      })
    })
  })
  const byKey = groupBy(matches, ({ key }) => key)
  const find = (what: string, name: string): typeof matches => byKey.get(`${what} ${name}`) ?? []
  return {
    operation: ({ file, key, name }) => {
      const all = find(key.startsWith("rpc ") ? "rpc" : "endpoint", name)
      const [only, other] = all.filter(({ path }) => path === "/" || key.endsWith(path))
      return only !== undefined && other === undefined ? only.place : { file }
    },
    plain: (name) => find("plain", name)[0]?.place,
    reason: ({ code, tag }, exporter) => {
      const all = find("code", code)
      const index = all.findIndex(({ declaresErrors, text }) => declaresErrors && text.includes(tag))
      return all.splice(Math.max(index, 0), 1)[0]?.place ?? { file: exporter }
    },
    rule: (selector, value, exporter) => {
      const all = find(selector, value)
      const found =
        all.findLast(({ place }) => place.file === exporter) ?? all.find((each) => !each.declaresErrors)
      return found?.place ?? { file: exporter }
    }
  }
}
