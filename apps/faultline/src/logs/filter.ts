/** Narrows what `top` counts to a time, to codes, services, levels and statuses. */
import type { Exposure, Level } from "#core/model"
import { type Gravity, gravityOf, type Groups, levels } from "./Groups.ts"
import type { HeldBack } from "./heldBack.ts"
import type { Listener } from "./reader.ts"
import { isoTime } from "./time.ts"

export interface Filter {
  /** Both ends are included. */
  readonly since: number | undefined
  readonly until: number | undefined
  /** A name that ends in `*` stands for all that start so. */
  readonly codes: ReadonlyArray<string>
  readonly services: ReadonlyArray<string>
  /** The lowest level that counts. */
  readonly level: Level | undefined
  /** Such as `503` or `5xx`. */
  readonly statuses: ReadonlyArray<string>
}

export interface Excluded {
  /** Failures that the filter left out. */
  failures: number
  /** Of those, the ones whose time, service, level or status the logs do not tell. */
  unknown: number
  /** Held-back failures that went to one of several services which share their fingerprint. */
  uncertain: number
}

const units: Readonly<Record<string, number>> = { s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 }

/** An ISO time, or an age such as `15m` or `1h30m`. Anything else gives `NaN`. */
export const momentOf = (text: string, now: number): number => {
  if (!/^(?:\d+(?:\.\d+)?[smhdw])+$/.test(text)) return isoTime(text)
  const ages = [...text.matchAll(/([\d.]+)(\w)/g)].map(
    ([, amount, unit = ""]) => Number(amount) * (units[unit] ?? 0)
  )
  return ages.reduce((time, age) => time - age, now)
}

const isAmong = (name: string, wanted: ReadonlyArray<string>): boolean =>
  wanted.length === 0 ||
  wanted.some((each) => (each.endsWith("*") ? name.startsWith(each.slice(0, -1)) : name === each))

/** Bounds what is remembered of fingerprints, and of counts that wait for a record. */
const maxRemembered = 10_000

type Origin = Pick<Exposure, "service" | "time"> & Gravity & { readonly isShared?: boolean }

/**
 * Adds what passes the filter to the groups. A count of the log budget names no service or status, and some loggers
 * write no date, so it takes those from the nearest record of its fingerprint in the same file.
 */
export const filterInto = (
  groups: Groups,
  { codes, level, services, since, statuses, until }: Filter
): Listener & { readonly excluded: () => Excluded } => {
  const hasTime = since !== undefined || until !== undefined
  const hasGravity = level !== undefined || statuses.length > 0
  const needsOrigin = hasTime || hasGravity || services.length > 0
  const excluded: Excluded = { failures: 0, unknown: 0, uncertain: 0 }
  const origins = new Map<string, Origin>()
  const waiting = new Map<string, Array<HeldBack>>()
  const statusPatterns = statuses.map((status) => status.replace(/x+$/i, "*"))
  let waitingCounts = 0

  const isWanted = (gravity: Gravity): boolean =>
    levels.indexOf(gravity.level) >= levels.indexOf(level ?? "Info") &&
    isAmong(String(gravity.status), statusPatterns)

  const passes = (count: number, code: string, origin: Origin | undefined, time: number): boolean => {
    const service = origin?.service?.name
    const isOut =
      (origin !== undefined && !isWanted(origin)) ||
      !isAmong(code, codes) ||
      (service !== undefined && !isAmong(service, services)) ||
      time < (since ?? -Infinity) ||
      time > (until ?? Infinity)
    const isUnknown =
      !isOut &&
      ((hasTime && Number.isNaN(time)) ||
        (hasGravity && origin === undefined) ||
        (services.length > 0 && service === undefined))
    if (isOut || isUnknown) excluded.failures += count
    if (isUnknown) excluded.unknown += count
    return !isOut && !isUnknown
  }

  const addHeldBack = (held: HeldBack, origin: Origin | undefined): void => {
    if (origin?.isShared === true && services.length > 0) excluded.uncertain += held.count
    const time = held.time || Date.parse(origin?.time ?? "")
    if (passes(held.count, held.code, origin, time)) groups.addHeldBack({ ...held, time })
  }

  return {
    onRecord: ({ exposure, file, isPartial }) => {
      const { fingerprint, problem, service, time } = exposure
      const origin = { ...gravityOf(exposure), ...(service && { service }), ...(time && { time }) }
      groups.releases.add(exposure)
      if (passes(1, problem.code, origin, hasTime ? Date.parse(time ?? "") : 0))
        groups.add(exposure, isPartial)
      if (!needsOrigin) return
      const key = `${fingerprint} ${file}`
      if (origins.size >= maxRemembered) origins.clear()
      const last = origins.get(key)
      const isShared = last !== undefined && (last.isShared === true || last.service?.name !== service?.name)
      origins.set(key, { ...origin, isShared })
      // An export with the newest line first has a count before its records.
      for (const held of waiting.get(key) ?? []) addHeldBack(held, origin)
      waiting.delete(key)
    },
    onHeldBack: (held, file) => {
      const key = `${held.fingerprint} ${file}`
      const origin = origins.get(key)
      const canWait = origin === undefined && (hasGravity || services.length > 0 || (hasTime && !held.time))
      if (canWait && waitingCounts++ < maxRemembered)
        waiting.set(key, [...(waiting.get(key) ?? []), structuredClone(held)])
      else addHeldBack(held, origin)
    },
    excluded: () => {
      const unplaced = [...waiting.values()].flat().reduce((sum, { count }) => sum + count, 0)
      return { ...excluded, failures: excluded.failures + unplaced, unknown: excluded.unknown + unplaced }
    }
  }
}
