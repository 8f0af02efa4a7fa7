import * as Effect from "effect/Effect"
import type { FileFailure } from "../failures.ts"
import { referencesOf } from "./join.ts"
import { type Found, type Input, scan, type Tally } from "./scan.ts"

export interface Followed {
  readonly found: ReadonlyArray<Found>
  /** Incidents of other services that the records name, and that no input holds. */
  readonly missing: ReadonlyArray<string>
  /** Records of the incident that were past the limit. */
  readonly omitted: number
  readonly tally: Tally
}

const maxRecords = 200
const maxKeptLength = 8 * 1024 * 1024
/** How much of a pipe is remembered, since a service logs before its caller does. */
const windowLength = 2 * 1024 * 1024
/** Each reading of the files can reach one service further. */
const maxReadings = 6

/** The records of an incident, of the incidents that it names, and of the callers that name it. */
export const follow: (
  incident: string,
  inputs: ReadonlyArray<Input>
) => Effect.Effect<Followed, FileFailure> = Effect.fnUntraced(function* (
  incident: string,
  inputs: ReadonlyArray<Input>
) {
  const files = inputs.filter(({ size }) => size !== undefined)
  const wanted = new Set([incident])
  const kept = new Map<string, Found>()
  const recent = new Map<string, string>()
  let [keptLength, recentLength, omitted] = [0, 0, 0]

  const keep = (found: Found): void => {
    const key = JSON.stringify(found.exposure)
    if (kept.has(key)) return
    if (kept.size >= maxRecords || keptLength > maxKeptLength) {
      omitted++
      return
    }
    kept.set(key, found)
    keptLength += key.length
    for (const id of referencesOf(found.exposure)) {
      if (wanted.has(id) || wanted.size >= maxRecords) continue
      wanted.add(id)
      const earlier = recent.get(id)
      if (earlier !== undefined) keep(JSON.parse(earlier) as Found)
    }
  }

  const remember = (id: string, found: Found): void => {
    if (recent.has(id)) return
    const text = JSON.stringify(found)
    recent.set(id, text)
    recentLength += text.length
    if (recentLength < windowLength) return
    for (const [oldest, { length }] of recent) {
      if (recentLength < windowLength / 2) break
      recent.delete(oldest)
      recentLength -= length
    }
  }

  const tally = yield* scan(inputs, (found) => {
    const id = found.exposure.incident?.toLowerCase() ?? ""
    if (wanted.has(id) || referencesOf(found.exposure).includes(incident)) keep(found)
    else if (files.length < inputs.length) remember(id, found)
  })

  const missing = (): ReadonlyArray<string> => {
    const ids = new Set([...kept.values()].map(({ exposure }) => exposure.incident?.toLowerCase()))
    return [...wanted].filter((id) => !ids.has(id))
  }
  const sought = new Set([incident])
  for (let reading = 1; reading < maxReadings; reading++) {
    const ids = missing().filter((id) => !sought.has(id))
    if (ids.length === 0) break
    for (const id of ids) sought.add(id)
    yield* scan(
      files,
      (found) => {
        if (ids.includes(found.exposure.incident?.toLowerCase() ?? "")) keep(found)
      },
      (text) => ids.some((id) => text.includes(id))
    )
  }
  return { found: [...kept.values()], missing: missing(), omitted, tally }
})
