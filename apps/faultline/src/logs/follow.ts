/** Gathers the records of one incident, of the incidents that it names, and of the callers that name it. */
import * as Effect from "effect/Effect"
import { type Input, isPipe } from "./inputs.ts"
import { referencesOf } from "./join.ts"
import { incidentOf, type Match, Matches, type Query } from "./query.ts"
import type { Found, Listener } from "./reader.ts"
import { recordKeyOf, Repeats } from "./Repeats.ts"
import { makeScan, type Scan } from "./scan.ts"

export interface Mention {
  readonly file: string
  readonly line: number
  /** Why the line cannot be read, if it looks like a record. */
  readonly fault: string | undefined
}

export interface Followed {
  /** The incident that is shown, once one is known. */
  readonly incident: string | undefined
  readonly match: Match | undefined
  readonly found: ReadonlyArray<Found>
  /** Incidents of other services that the records name, and that no input holds. */
  readonly missing: ReadonlyArray<string>
  /** Records of the incident that were past the limit. */
  readonly omitted: number
  /** Other incidents that match, the latest first, and how many matching records are not among them. */
  readonly others: ReadonlyArray<Match>
  readonly moreMatches: number
  /** Lines that hold the query and gave no record. */
  readonly mentions: ReadonlyArray<Mention>
  /** Failures that the log budget counted and did not log. */
  readonly heldBack: number
}

export interface Follower {
  readonly scan: Scan
  /** Reads the files again for what the records so far name. */
  readonly complete: Effect.Effect<void>
  readonly result: () => Followed
}

const maxRecords = 200
const maxKeptLength = 8 * 1024 * 1024
const maxMentions = 3
/** How much of a pipe is remembered, since a service logs before its caller does. */
const windowLength = 2 * 1024 * 1024
/** Each reading of the files can reach one service further. */
const maxReadings = 6

/** The latest records of a pipe, as text, by their incident. */
const makeWindow = () => {
  const recent = new Map<string, Array<string>>()
  let length = 0
  const lengthOf = (texts: ReadonlyArray<string>): number => texts.reduce((sum, text) => sum + text.length, 0)
  return {
    remember: (found: Found): void => {
      const texts = recent.get(incidentOf(found)) ?? []
      if (texts.length >= maxReadings) return
      const text = JSON.stringify(found)
      recent.set(incidentOf(found), [...texts, text])
      length += text.length
      if (length < windowLength) return
      for (const [oldest, each] of recent) {
        if (length < windowLength / 2) break
        recent.delete(oldest)
        length -= lengthOf(each)
      }
    },
    of: (incident: string): ReadonlyArray<Found> =>
      (recent.get(incident) ?? []).map((text) => JSON.parse(text) as Found),
    naming: (incident: string): ReadonlyArray<Found> =>
      [...recent.values()]
        .flat()
        .flatMap((text) => (text.includes(incident) ? (JSON.parse(text) as Found) : []))
  }
}

export const follow = (query: Query, inputs: ReadonlyArray<Input>): Follower => {
  const files = inputs.filter((input) => !isPipe(input))
  const window = files.length < inputs.length ? makeWindow() : undefined
  const matches = new Matches()
  const mentions: Array<Mention> = []
  const kept = new Map<string, Found>()
  // With a whole incident id, the incident is known from the start. Otherwise it is known once a record matches.
  let target = query.isUuid ? query.text : undefined
  let wanted = new Set(query.isUuid ? [query.text] : [])
  let sought = new Set(wanted)
  let [keptLength, omitted, heldBack] = [0, 0, 0]
  // The files may be read again, and a record that is left out must count once.
  let leftOut: Repeats | undefined

  const keep = (found: Found): void => {
    const text = JSON.stringify(found.exposure)
    const key = recordKeyOf(found.exposure) ?? text
    const copy = kept.get(key)
    if (copy !== undefined && (found.isPartial || !copy.isPartial)) return
    if (copy === undefined && (kept.size >= maxRecords || keptLength > maxKeptLength)) {
      if (!(leftOut ??= new Repeats(() => {})).isRepeat(key)) omitted++
      return
    }
    kept.set(key, found)
    keptLength += text.length
    for (const id of referencesOf(found.exposure)) {
      if (wanted.has(id) || wanted.size >= maxRecords) continue
      wanted.add(id)
      window?.of(id).forEach(keep)
    }
  }

  const belongs = (found: Found): boolean =>
    wanted.has(incidentOf(found)) || (target !== undefined && referencesOf(found.exposure).includes(target))

  const turnTo = (incident: string): void => {
    for (const found of kept.values()) window?.remember(found)
    kept.clear()
    leftOut = undefined
    ;[target, wanted, sought, keptLength, omitted] = [incident, new Set([incident]), new Set(), 0, 0]
    window?.of(incident).forEach(keep)
  }

  const place = (found: Found): void => (belongs(found) ? keep(found) : window?.remember(found))

  const listener: Listener = {
    onRecord: (found, beside) => {
      const by = query.match(found.exposure, beside)
      if (by !== undefined) matches.add(found, by)
      const best = matches.listed[0]?.incident
      if (best !== undefined && best !== target) turnTo(best)
      place(found)
    },
    // A copy may be more complete than the first, or have an id beside it that the first had not.
    onRepeat: (found, beside) =>
      matches.listed.length === 0 ? listener.onRecord(found, beside) : place(found),
    onHeldBack: ({ count }) => (heldBack += count),
    onOther: (text, file, line, fault) => {
      if ((fault === undefined && kept.size > 0) || !text.includes(query.text)) return
      if (mentions.some((each) => each.file === file && each.line === line && (each.fault || !fault))) return
      mentions.push({ file, line, fault })
      // The lines that look like a record come first.
      mentions.sort((a, b) => Number(a.fault === undefined) - Number(b.fault === undefined))
      mentions.splice(maxMentions)
    }
  }

  const missing = (): ReadonlyArray<string> => {
    const ids = new Set([...kept.values()].map(incidentOf))
    return [...wanted].filter((id) => !ids.has(id))
  }

  const complete = Effect.gen(function* () {
    for (let reading = 0; reading < maxReadings && target; reading++) {
      const ids = [...new Set([target, ...missing()])].filter((id) => !sought.has(id))
      if (ids.length === 0) break
      for (const id of ids) sought.add(id)
      if (ids.includes(target)) window?.naming(target).filter(belongs).forEach(keep)
      const onRecord = (found: Found): void => (belongs(found) ? keep(found) : undefined)
      // The journal may write a line as a list of bytes, in which no id shows.
      const isWanted = (text: string): boolean =>
        ids.some((id) => text.includes(id)) || /"MESSAGE" ?: ?\[/.test(text)
      yield* makeScan(files, { onRecord, onRepeat: onRecord, isWanted }).run
    }
  })

  const result = (): Followed => {
    const found = [...kept.values()]
    const shown = new Set(found.map(incidentOf))
    return {
      incident: target || undefined,
      match: matches.listed[0],
      found,
      missing: missing(),
      omitted,
      others: matches.listed.filter(({ incident }) => !shown.has(incident)),
      moreMatches: matches.more,
      mentions,
      heldBack
    }
  }

  return { scan: makeScan(inputs, listener), complete, result }
}
