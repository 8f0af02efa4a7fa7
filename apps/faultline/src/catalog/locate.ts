import { readFileSync, statSync } from "node:fs"
import { dirname, join, sep } from "node:path"
import type { Definition } from "#core/model"
import type { Place } from "../check/Finding.ts"

const endings = ["", ".ts", ".tsx", ".js", "/index.ts", "/index.js"]

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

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

/** A call, unless its options stand there in full and have no policy. */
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
}

/** Declarations record no location, so they are found in the text. Failing that, the place is the exporting module. */
export const makeLocator = (files: ReadonlyArray<string>): Locator => {
  const index = new Map<string, Array<Place & { readonly isDeclaration: boolean; readonly text: string }>>()
  for (const [file, text] of sourcesFrom(files)) {
    const isDeclaration = text.includes("TaggedError")
    text.split("\n").forEach((line, number) => {
      for (const [, selector, value] of line.matchAll(/\b(code|prefix|kind)["']?:\s*["'`]([\w.]+)["'`]/g)) {
        const key = `${selector} ${value}`
        index.set(key, [...(index.get(key) ?? []), { file, line: number + 1, isDeclaration, text }])
      }
    })
  }
  return {
    reason: ({ code, tag }, exporter) => {
      const all = index.get(`code ${code}`) ?? []
      const found = all.find((each) => each.isDeclaration && each.text.includes(tag)) ?? all[0]
      if (found === undefined) return { file: exporter }
      all.splice(all.indexOf(found), 1)
      return { file: found.file, line: found.line }
    },
    rule: (selector, value, exporter) => {
      const all = index.get(`${selector} ${value}`) ?? []
      const found = all.findLast((each) => each.file === exporter) ?? all.find((each) => !each.isDeclaration)
      return found === undefined ? { file: exporter } : { file: found.file, line: found.line }
    }
  }
}
