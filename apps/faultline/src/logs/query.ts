/** Finds the incidents that an operator asks for, by whichever id they have. */
import type { Exposure } from "#core/model"
import { summary, traceIdsOf } from "#core/render"
import type { Field } from "./json.ts"
import type { Found } from "./reader.ts"

export type MatchedBy = "incident id" | "start of the incident id" | "request id" | "trace id" | "fingerprint"

export interface Query {
  /** The query as it is written in logs. */
  readonly text: string
  /** Whether it has the form of a whole incident id. A request id may have it too. */
  readonly isUuid: boolean
  readonly match: (exposure: Exposure, beside: ReadonlyArray<Field>) => MatchedBy | undefined
}

/** The shortest prefix of an id that is accepted. A shorter one would match by chance. */
const leastStart = 4

const idNames: ReadonlyArray<readonly [RegExp, MatchedBy]> = [
  [/(?:req(?:uest)?|correlation)[._-]?id$/i, "request id"],
  [/trace(?:[._-]?id)?$/i, "trace id"]
]

export const queryOf = (given: string): Query => {
  // People paste an id with what stood around it: quotes, a URN's start, an ellipsis, or a whole `traceparent`.
  const bare = given
    .trim()
    .replace(/^["'(<]+|["')>.,…]+$/g, "")
    .replace(/^urn:uuid:/i, "")
    .replace(/^00-([\da-f]{32})-[\da-f]{16}-[\da-f]{2}$/i, "$1")
  const isHex = /^[\da-f-]+$/i.test(bare)
  const text = isHex ? bare.toLowerCase() : bare
  const isUuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/.test(text)
  const isStart = isHex && text.length >= leastStart
  const spellings = new Set([given, bare, text])

  const byName = (name: string): MatchedBy | undefined => idNames.find(([pattern]) => pattern.test(name))?.[1]
  const inField = ([name, value]: Field): MatchedBy | undefined => {
    if (typeof value === "number") return spellings.has(String(value)) ? byName(name) : undefined
    if (typeof value !== "string" || value.length < text.length) return undefined
    if (name !== "") {
      const isSame =
        value.length === text.length && isHex ? value.toLowerCase() === text : spellings.has(value)
      // Google writes a trace as `projects/<project>/traces/<id>`.
      return isSame || value.endsWith(`/traces/${text}`) ? byName(name) : undefined
    }
    const at = value.indexOf(`=${text}`)
    const isWhole = at > 0 && !/\S/.test(value[at + 1 + text.length] ?? "")
    return isWhole ? byName(value.slice(Math.max(0, at - 32), at)) : undefined
  }

  return {
    text,
    isUuid,
    match: (exposure, beside) => {
      if (isStart && exposure.incident?.toLowerCase().startsWith(text))
        return isUuid ? "incident id" : "start of the incident id"
      if (exposure.fingerprint === text) return "fingerprint"
      if (!isUuid && traceIdsOf(exposure).some((id) => id.toLowerCase() === text.toLowerCase()))
        return "trace id"
      return [...Object.entries(exposure.context?.values ?? {}), ...beside].map(inField).find(Boolean)
    }
  }
}

export interface Match {
  /** The incident id in lower case, or empty for a snapshot that has none. */
  readonly incident: string
  readonly by: MatchedBy
  readonly time: string | undefined
  readonly service: string | undefined
  readonly summary: string
  readonly file: string
  readonly line: number
}

/** The one that is shown, and those that are listed beside it. */
const maxListed = 21

const rankOf = (by: MatchedBy, time: string | undefined): number =>
  by === "incident id" ? Infinity : Date.parse(time ?? "") || 0

export const incidentOf = ({ exposure }: Found): string => exposure.incident?.toLowerCase() ?? ""

/** The incidents that a query matches: the very one that it names first, then the latest. */
export class Matches {
  readonly listed: Array<Match> = []
  /** Matching records of incidents that are not listed. */
  more = 0

  add(found: Found, by: MatchedBy): void {
    const { exposure, file, line } = found
    const { service, time } = exposure
    const incident = incidentOf(found)
    const rank = rankOf(by, time)
    const known = this.listed.find((each) => each.incident === incident)
    if (known !== undefined && rankOf(known.by, known.time) >= rank) return
    if (known !== undefined) this.listed.splice(this.listed.indexOf(known), 1)
    // Of two with the same time, the one that was read later is the later.
    const before = this.listed.findIndex((each) => rankOf(each.by, each.time) <= rank)
    const match = { incident, by, time, service: service?.name, summary: summary(exposure), file, line }
    this.listed.splice(before < 0 ? this.listed.length : before, 0, match)
    this.more += this.listed.splice(maxListed).length
  }
}
