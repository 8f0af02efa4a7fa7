/** Gives failures of one origin one id. No message, no field and no line number has a part in it. */
import { type ExposedLink, mainLine, storedChains } from "../model/index.ts"
import type { Scrubber } from "../scrub/index.ts"
import { applicationSite, type CallSite, memoize, peek } from "../values/index.ts"
import { type Chain, type Link, stackOf } from "./tree.ts"

/** An action may be built from an id, as in "load order 17". A secret, or a word with a digit or an "@", is taken for one. */
const id = /[\d@]|<scrubbed>/

const withoutIds = (action: string): string => {
  const text = action.slice(0, 256)
  return id.test(text) ? text.replace(/[^ ]+/g, (word) => (id.test(word) ? "#" : word)) : text
}

/** The hash that a bundler adds to a file's name: eight characters that are no word, or a run of hex digits. */
const contentHash = /-(?=[\w-]{8}$)[a-z_-]*[A-Z\d].*|(?:^|[-_])[\da-f]{6,}$/

const stemOf = (file: string): string => {
  const base = file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1)
  return (base.split(/[.?]/, 1)[0] ?? "").replace(contentHash, "")
}

/**
 * Names that do not tell one function from another. A minifier's have up to three characters, and a function without a
 * name gets that of the member which holds it.
 */
const noName =
  /(?:^|\.)(?:[\w$]{0,3}|<anonymous>|body|catch|eval|evaluate|next|on(?:Failure|Success)|register|thunk|effect_\w+|~.*)$/

/** Past this column, or on the first line, code is taken to be minified. Any edit then moves it. */
const maxColumn = 200

interface Place {
  /** The function and the file's own name, without the folder or extension that vary by machine and release. */
  readonly text: string
  readonly isNamed: boolean
  /** Unlike the line, it stays the same when other code is added. */
  readonly column: string
}

const placeAt = /* @__PURE__ */ memoize(({ file, location, name }: CallSite): Place => {
  const [, line, column = ""] = location.slice(file.length).split(":")
  // A bundler numbers the names that clash, and a minifier shortens the class before a method.
  const own = name.replace(/ \[as .*/, "").replace(/^(?:new )?[\w$]{1,3}\.|\$?\d{1,3}$/g, "")
  const isNamed = !noName.test(own.replace(/^new /, ""))
  return {
    text: `${isNamed ? own : ""}@${stemOf(file)}`,
    isNamed,
    column: Number(line) > 1 && Number(column) <= maxColumn ? column : ""
  }
})

/** The engine's words for the usual bugs. The rest of such a message may be a value, so only these words count. */
const engineWording =
  /^Cannot (?:read|set|destructure|access|convert|use)\b|\bis not (?:a function|a constructor|iterable|defined|an object)\b/

/** Where a foreign error arose. A function's name tells that, unless it has none, or the error could be any of its bugs. */
const placeOf = (message: string, stack: ReadonlyArray<string>, span: string | undefined): string => {
  const site = applicationSite(stack)
  if (site === undefined) return ""
  const { column, isNamed, text } = placeAt(site)
  const wording = engineWording.exec(message.slice(0, 256))?.[0]
  if (isNamed) return wording === undefined ? text : `${text}:${column} ${wording}`
  // The span of `Effect.fn` stands in for the name. One with other characters may have been built from a value.
  return `${text}:${column} ${wording ?? ""} ${span !== undefined && /^[a-z.]{1,128}$/i.test(span) ? span : ""}`
}

const part = (identity: string, actions: ReadonlyArray<string>): string =>
  [identity, ...new Set(actions.map(withoutIds))].join("\u0001")

/**
 * An HTTP client's error has the same `code` for every response, so the other service's code is preferred.
 * Of a long code, such as a URL, the end is kept, since that is where such codes differ.
 */
const codeIn = (properties: Readonly<Record<string, unknown>> | undefined): string => {
  const code = properties?.remoteCode ?? properties?.code
  return typeof code === "string" || typeof code === "number" ? String(code).slice(-64) : ""
}

const storedPart = ({ code, fields, frames = [], message, name, spans, stack = [] }: ExposedLink): string =>
  part(
    code ?? `${name.slice(0, 256)} ${codeIn(fields?.values)} ${placeOf(message, stack, spans?.at(-1)?.name)}`,
    frames.map((frame) => frame.action)
  )

const linkParts = (link: Link, clean: (text: string) => string): ReadonlyArray<string> => {
  const { entries, foreign, occurrence, spans, stored } = link
  if (stored !== undefined) return mainLine(storedChains(stored)[0]).map(storedPart)
  const actions = entries
    .filter((entry) => entry._tag === "Frame")
    .map(({ action }) => clean(action))
    .reverse()
  if (occurrence !== undefined) return [part(occurrence.definition.code, actions)]
  const { message = "", name = "", properties } = foreign ?? {}
  const place = placeOf(message, stackOf(link), spans[0] && clean(spans[0].name))
  return [part(`${name.slice(0, 256)} ${clean(codeIn(properties))} ${place}`, actions)]
}

/** FNV-1a. It only groups reports, and protects nothing. */
const fnv = (text: string, seed: number): string => {
  let hash = seed
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return (hash >>> 0).toString(16).padStart(8, "0")
}

const hashOf = (text: string): string => {
  const first = fnv(text, 0x811c9dc5)
  return first + fnv(text, Number.parseInt(first, 16))
}

/**
 * Sixteen hex digits from the codes, error names, places and actions of a chain. A link that repeats, as in a
 * recursion, counts once. A short secret could be found again from its hash, so texts are scrubbed first.
 */
export const fingerprint = (chain: Chain | undefined, scrub: Scrubber): string => {
  const clean = (text: string): string => text && scrub(text, 1024, true)
  const parts = new Set<string>()
  // A declared error that has become a defect is answered with a 500, so it must not join its ordinary group.
  if (chain?.channel === "defect" && peek(chain.links[0]?.original, "_tag") !== undefined) parts.add("defect")
  for (const link of chain?.links ?? []) for (const each of linkParts(link, clean)) parts.add(each)
  return hashOf([...parts].join("\n"))
}
