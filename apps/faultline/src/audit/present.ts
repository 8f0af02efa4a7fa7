/** The findings as text for a person, and as SARIF for code scanning. */
import { relative, resolve, sep } from "node:path"
import { count } from "../io/output.ts"
import { groupBy } from "../maps.ts"
import type { Finding, Impact } from "./Finding.ts"

const headings: Readonly<Record<Impact, string>> = {
  leak: "Leaks to callers",
  lost: "Lost for good",
  recovered: "Dropped, but recovered by the journal under Governance.layer"
}

/** The findings of each rule, in the order of their first. */
export const byRule = (findings: ReadonlyArray<Finding>): ReadonlyArray<[string, ReadonlyArray<Finding>]> =>
  Array.from(groupBy(findings, ({ rule }) => rule))

export const findingLines = (findings: ReadonlyArray<Finding>): ReadonlyArray<string> => [
  ...findings.flatMap(({ file, impact, line, message, rule }, index) => [
    ...(impact === findings[index - 1]?.impact ? [] : [`${headings[impact]}:`, ""]),
    `${file}:${line}: [${rule}]`,
    `  ${message}`,
    ""
  ]),
  ...byRule(findings).flatMap(([rule, own]) => [
    `${rule}: ${count(own.length, "finding")}`,
    ...new Set(own.flatMap(({ fix, why }) => [`  why: ${why}`, `  fix: ${fix}`])),
    ""
  ])
]

const levels: Readonly<Record<Impact, string>> = { leak: "error", lost: "warning", recovered: "note" }

/** A log of SARIF 2.1.0. Code scanning wants paths from the repository's root. */
export const sarifOf = (findings: ReadonlyArray<Finding>, root: string): unknown => {
  const uriOf = (file: string): string =>
    relative(root, resolve(file)).split(sep).map(encodeURIComponent).join("/")
  const locationOf = ({ file, line }: Pick<Finding, "file" | "line">): object => ({
    physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: { startLine: line } }
  })
  const rules = byRule(findings).map(([id, [first]]) => ({
    id,
    shortDescription: { text: id },
    fullDescription: { text: first!.why },
    help: { text: first!.fix }
  }))
  const results = findings.map((found) => ({
    ruleId: found.rule,
    level: levels[found.impact],
    // SARIF reads braces as placeholders, and square brackets as links.
    message: { text: found.message.replace(/[{}]/g, "$&$&").replace(/[[\]]/g, "\\$&") },
    locations: [locationOf(found)],
    relatedLocations: found.uses?.map((use, id) => ({ id, ...locationOf(use) }))
  }))
  return { version: "2.1.0", runs: [{ tool: { driver: { name: "faultline", rules } }, results }] }
}
