/** The one reader of source behind `audit` and `migrate`. It parses each file, walks it once, and runs none of it. */
import type { Node } from "@babel/types"
import * as Effect from "effect/Effect"
import { dirname } from "node:path"
import type { FileFailure } from "../failures.ts"
import { fileProgress } from "../io/progress.ts"
import { readSaved } from "../io/text.ts"
import type { Lookup } from "./contents.ts"
import { type ErrorClass, errorClassAt, indexClasses } from "./errorClass.ts"
import type { Scope } from "./functions.ts"
import { makeLocate } from "./locate.ts"
import { makeNames } from "./names.ts"
import { makePackages, type Package, type Packages } from "./packages.ts"
import { parseSource, type Source } from "./parse.ts"
import { selectFiles, type Selection } from "./select.ts"
import { type Listing, listingAt, type Sending, sentClasses } from "./sent.ts"
import { walk } from "./syntax.ts"

// Parsing takes most of the time, so a file is parsed only if its text has one of these signs of error handling.
const signs: ReadonlyArray<RegExp> = [
  /["']@?effect["'/]|faultline|Tagged|\bcause\b|\baddError\b/,
  /\b(Effect|Stream|Layer|Schema|Fault|Command|Rpc\w*|Http[A-Z]\w*)\./,
  /\b(mapError|mapBoth|catch[A-Z]|orElse|orDieWith|matchEffect|tryPromise)|\bcatch\s*:|[\w$]\.catch\(\s*\(\)\s*=>\s*new/,
  /\b[A-Z]\w{0,80}Error\b/
]

/** A caught error, and something that could replace it, or carry its text to a caller. */
const caught = /\bcatch\s*[({]|:\s*(unknown|Error)\b/
const carrier = /Response\b|\b(throw|reject)\b|\bnew [\w.]{1,80}\(\s*\{|\.make\(/

const mayMatter = (text: string): boolean =>
  signs.some((sign) => sign.test(text)) || (caught.test(text) && carrier.test(text))

export interface Unread {
  readonly file: string
  readonly line: number
  readonly fault: string
}

export interface Project extends Lookup {
  readonly packages: Packages
  /** The files that were asked for. The other members cover their whole project. */
  readonly chosen: ReadonlySet<string>
  /** The folders of other projects, which were not read. */
  readonly skipped: ReadonlyArray<string>
  /** The chosen files that could not be read or parsed. */
  readonly unread: ReadonlyArray<Unread>
  readonly classes: ReadonlyArray<ErrorClass>
  readonly sent: ReadonlyMap<ErrorClass, ReadonlyArray<Sending>>
}

/** What a command gathers for itself: given a file, it returns the visitor of that file's nodes. */
export type Gather = (source: Source, isChosen: boolean) => (node: Node, scope: Scope) => void

/** A chosen file of this length is parsed whatever it holds. It costs next to nothing, and a broken one gets named. */
const shortText = 2000

const unreadOf = (file: string, error: unknown): Unread => {
  const { loc, message } = error as Error & { readonly loc?: { readonly line: number } }
  const text = message.replace(/\.? \(\d+:\d+\)$/, "")
  const fault =
    error instanceof RangeError ? "it is nested too deeply" : loc ? `it does not parse: ${text}` : text
  return { file, line: loc?.line ?? 1, fault }
}

const workspaceOf = (packages: Packages, files: ReadonlyArray<string>): ReadonlyMap<string, Package> =>
  new Map(
    files
      .flatMap((file) => packages.around(dirname(file)).slice(0, 1))
      .map((each) => [String(each.manifest.name), each])
  )

export const readProject = Effect.fnUntraced(function* (
  selection: Selection,
  gather: Gather,
  wanted: (file: string) => boolean = () => true
): Effect.fn.Return<Project, FileFailure> {
  const packages = makePackages()
  const selected = yield* selectFiles(selection, packages, wanted)
  const files = [...selected.chosen, ...selected.others]
  const chosen = new Set(selected.chosen)
  const names = makeNames(makeLocate(packages, workspaceOf(packages, files)))
  const unread: Array<Unread> = []
  const classes: Array<ErrorClass> = []
  const listings: Array<Listing> = []

  const read = (file: string): void => {
    const { text } = readSaved(file)
    if (!(chosen.has(file) && text.length <= shortText) && !mayMatter(text)) return
    const source = parseSource(file, text)
    names.add(source)
    const visit = gather(source, chosen.has(file))
    walk(source.program, (node, ancestors) => {
      const scope = { names, file, ancestors }
      const error = errorClassAt(scope, node)
      const listing = listingAt(scope, node)
      if (error !== undefined) classes.push(error)
      if (listing !== undefined) listings.push(listing)
      visit(node, scope)
    })
  }

  const progress = fileProgress("Read", files.length, process.stderr)
  for (const file of files) {
    try {
      read(file)
    } catch (error) {
      if (chosen.has(file)) unread.push(unreadOf(file, error))
    }
    yield* progress.advance
  }
  progress.clear()
  const lookup = { names, findClasses: indexClasses(names, classes) }
  return {
    ...lookup,
    packages,
    chosen,
    skipped: selected.skipped,
    unread,
    classes,
    sent: sentClasses(lookup, classes, listings)
  }
})
