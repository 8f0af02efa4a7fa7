import type { ScrubRule } from "../model/index.ts"
import { cut, maxNameBytes, memoize, memoizeText } from "../values/index.ts"
import { findFamilies, scrubbed, type Range } from "./Pattern.ts"
import { families } from "./patterns.ts"
import { personalData } from "./personalData.ts"
import { isWeak, standsAsCredential, withoutMark } from "./prose.ts"
import { SecretIndex } from "./secretIndex.ts"
import { isKnownName, refreshEnvironment, serviceSecrets } from "./serviceSecrets.ts"
import { tokens } from "./tokenFormats.ts"

/**
 * Removes secrets from a text, then cuts it to `limit` UTF-8 bytes. It never throws. `isName` says that the text
 * names a part of the program, as a key, an action or a stack line does. Names stay when all other text is withheld.
 */
export type Scrubber = (text: string, limit: number, isName?: boolean) => string

/**
 * Added to a report's secrets when there were too many to keep. Any text could then quote a missing one, so
 * this is shown in its place. It is a member of the set, so it goes wherever the secrets go, also into a
 * stored reason.
 */
export const unknownSecrets = "<withheld: too much confidential data to scrub>"

/** How far past the limit a text is read, to recognise a secret that starts before it. */
const lookahead = 4096

const builtIn = [...families, ...tokens]

const findBuiltIn = (text: string): ReadonlyArray<Range> => {
  const ranges: Array<Range> = []
  findFamilies(builtIn, text, ranges)
  return ranges
}

/** A program repeats its keys, actions and stack lines, so each is searched once. That saves 4% of a logged request. */
const findBuiltInName = /* @__PURE__ */ memoizeText(findBuiltIn, maxNameBytes)

const globalCopy = /* @__PURE__ */ memoize(
  (rule: RegExp) => new RegExp(rule, `${rule.flags.replace(/[gy]/g, "")}g`)
)

/** Searches with a global copy of the user's rule, so that its own flags and `lastIndex` neither matter nor change. */
const findRule = (rule: ScrubRule, text: string, ranges: Array<Range>): void => {
  if (rule === "personal-data") return findFamilies(personalData, text, ranges)
  for (const { 0: match, index } of text.matchAll(globalCopy(rule))) {
    if (match !== "") ranges.push([index, index + match.length])
  }
}

/** The text up to `end`, with one placeholder for each run of ranges that touch or overlap. */
const without = (text: string, ranges: Array<Range>, end: number): string => {
  let result = ""
  let next = 0
  for (const [start, stop] of ranges.sort((a, b) => a[0] - b[0])) {
    if (start >= end) break
    if (start > next || result === "") result += text.slice(next, start) + scrubbed
    next = Math.max(next, stop)
  }
  return result + text.slice(next, end)
}

/** Several scrubbers may serve one set of secrets, and a large index is costly to build. */
const indexOf = /* @__PURE__ */ memoize(
  (secrets: ReadonlySet<string>) => new SecretIndex(Array.from(secrets, withoutMark))
)

/**
 * A scrubber for the built-in patterns, the user's rules, the service's secrets and those of one report.
 * All of them search the original text, so that removing one secret cannot disguise another.
 */
export const makeScrubber = (rules: ReadonlyArray<ScrubRule>, secrets: ReadonlySet<string>): Scrubber => {
  refreshEnvironment()
  let index: SecretIndex | undefined
  const withholds = secrets.has(unknownSecrets)
  return (text, limit, isName = false) => {
    if (withholds && !isName && text !== "") return unknownSecrets
    try {
      const isWhole = text.length <= limit + lookahead
      // The "@" closes the password of a URL that runs past the lookahead.
      const read = isWhole ? text : `${text.slice(0, limit + lookahead)}@`
      const ranges = [...(isName ? findBuiltInName : findBuiltIn)(read)]
      for (const rule of rules) findRule(rule, read, ranges)
      const known: Array<Range> = []
      if (secrets.size > 0) (index ??= indexOf(secrets)).find(read, known)
      serviceSecrets().find(read, known)
      for (const range of known) {
        const found = read.slice(...range)
        const isWord = isWeak(found) && !secrets.has(found)
        if (!isWord || standsAsCredential(read, range, !isName && !isKnownName(found))) ranges.push(range)
      }
      // The lookahead may end in half a secret, so none of it is shown, however much room scrubbing made.
      const end = isWhole ? text.length : limit
      return cut(ranges.length === 0 && isWhole ? text : without(read, ranges, end), limit, text.length - end)
    } catch {
      return scrubbed
    }
  }
}
