/** What `explain` has found, and the remarks that it prints beside the tree. */
import { type JWK, openExposure } from "#core/edges/sealing"
import { sealsIn } from "#core/expose"
import { type Exposure, rootCause, storedChains, toSnapshot } from "#core/model"
import * as Effect from "effect/Effect"
import { count } from "../io/output.ts"
import type { Followed } from "./follow.ts"
import { join } from "./join.ts"
import type { Match } from "./query.ts"
import type { Scan } from "./scan.ts"

export const matchLines = ({ incident, service, summary, time }: Match): ReadonlyArray<string> => [
  `  ${[incident, time, service].filter(Boolean).join("  ")}`,
  `    ${summary}`
]

export interface Explanation extends Followed {
  readonly trees: ReadonlyArray<Exposure>
  readonly sealed: number
}

/** The records as trees, with the values that the keys open. */
export const explanationOf = (followed: Followed, keys: ReadonlyArray<JWK>): Effect.Effect<Explanation> =>
  Effect.promise(async () => {
    const joined = join(followed.found.map(({ exposure }) => exposure))
    const trees =
      keys.length === 0 ? joined : await Promise.all(joined.map((tree) => openExposure(tree, keys)))
    return { ...followed, trees, sealed: trees.flatMap(sealsIn).length }
  })

export const jsonOf = ({ found, match, trees, ...rest }: Explanation, { tally }: Scan): object => ({
  incident: rest.incident,
  matchedBy: match?.by,
  rootCause: trees[0] && rootCause(storedChains(trees[0])[0]),
  reports: trees.map(toSnapshot),
  sources: found.map(({ exposure: { incident, service, time }, file, isPartial, line }) => ({
    file,
    line,
    service: service?.name,
    incident,
    time,
    ...(isPartial && { partial: true })
  })),
  missing: rest.missing,
  omitted: rest.omitted,
  sealed: rest.sealed,
  others: rest.others,
  moreMatches: rest.moreMatches,
  mentions: trees.length === 0 ? rest.mentions : rest.mentions.filter(({ fault }) => fault),
  read: tally
})

export const mentionLines = ({ heldBack, mentions, trees }: Explanation): ReadonlyArray<string> => [
  ...mentions.flatMap(({ fault, file, line }) => {
    if (fault !== undefined) return `The id is on ${file}:${line}, which cannot be read. ${fault}`
    return trees.length === 0 ? `The id is on ${file}:${line}, but no record can be read there.` : []
  }),
  ...(trees.length === 0 && heldBack > 0
    ? [
        `The log budget held back ${count(heldBack, "record")}, and this may be one. \`faultline top\` shows their groups.`
      ]
    : [])
]

export const remarksOf = (explanation: Explanation, hasKeys: boolean): ReadonlyArray<string> => {
  const { found, match, missing, moreMatches, omitted, others, sealed } = explanation
  return [
    ...found.map(
      ({ exposure: { service }, file, line }) => `From ${file}:${line}${service ? ` (${service.name})` : ""}`
    ),
    found.some(({ isPartial }) => isPartial) &&
      "The export merged or dropped the record's lists, so details may be missing or under the wrong error. Export the original line, or Elasticsearch's _source, for the exact tree.",
    ...(found.length > 0 ? missing : []).map(
      (id) => `Another service's incident ${id} is not in these logs. Add its log as a file.`
    ),
    ...mentionLines(explanation),
    omitted > 0 && `Left out: ${count(omitted, "more record")} of this incident.`,
    sealed > 0 &&
      `Still sealed: ${count(sealed, "value")}. ${hasKeys ? "None of the keys opens them." : "Pass a private key with --key."}`,
    match !== undefined &&
      match.by !== "incident id" &&
      `Found by the ${match.by}${others.length > 0 ? ", as the latest match" : ""}.`,
    others.length > 0 && "Other matches:",
    ...others.flatMap(matchLines),
    moreMatches > 0 && `  and ${count(moreMatches, "earlier record")}`
  ].filter((line) => line !== false)
}
