/** Narrows what `top` counts to a time, to codes and to services. */
import type { Exposure } from "#core/model"
import type { Groups } from "./Groups.ts"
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
}

export interface Excluded {
  /** Failures that the filter left out. */
  failures: number
  /** Of those, the ones whose time or service the logs do not tell. */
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

type Origin = Pick<Exposure, "service" | "time"> & { readonly isShared?: boolean }

/**
 * Adds what passes the filter to the groups. A count of the log budget names no service, and some loggers
 * write no date, so it takes those from the nearest record of its fingerprint in the same file.
 */
export const filterInto = (
  groups: Groups,
  { codes, services, since, until }: Filter
): Listener & { readonly excluded: () => Excluded } => {
  const hasTime = since !== undefined || until !== undefined
  const needsOrigin = hasTime || services.length > 0
  const excluded: Excluded = { failures: 0, unknown: 0, uncertain: 0 }
  const origins = new Map<string, Origin>()
  const waiting = new Map<string, Array<HeldBack>>()
  let waitingCounts = 0

  const passes = (count: number, code: string, service: string | undefined, time: number): boolean => {
    const isOut =
      !isAmong(code, codes) ||
      (service !== undefined && !isAmong(service, services)) ||
      time < (since ?? -Infinity) ||
      time > (until ?? Infinity)
    const isUnknown =
      !isOut && ((hasTime && Number.isNaN(time)) || (services.length > 0 && service === undefined))
    if (isOut || isUnknown) excluded.failures += count
    if (isUnknown) excluded.unknown += count
    return !isOut && !isUnknown
  }

  const addHeldBack = (held: HeldBack, origin: Origin | undefined): void => {
    if (origin?.isShared === true && services.length > 0) excluded.uncertain += held.count
    const time = held.time || Date.parse(origin?.time ?? "")
    if (passes(held.count, held.code, origin?.service?.name, time)) groups.addHeldBack({ ...held, time })
  }

  return {
    onRecord: ({ exposure, file }) => {
      const { fingerprint, problem, service, time } = exposure
      if (passes(1, problem.code, service?.name, hasTime ? Date.parse(time ?? "") : 0)) groups.add(exposure)
      if (!needsOrigin) return
      const key = `${fingerprint} ${file}`
      if (origins.size >= maxRemembered) origins.clear()
      const last = origins.get(key)
      const isShared = last !== undefined && (last.isShared === true || last.service?.name !== service?.name)
      origins.set(key, { isShared, ...(service && { service }), ...(time && { time }) })
      // An export with the newest line first has a count before its records.
      for (const held of waiting.get(key) ?? []) addHeldBack(held, exposure)
      waiting.delete(key)
    },
    onHeldBack: (held, file) => {
      const key = `${held.fingerprint} ${file}`
      const origin = origins.get(key)
      const canWait = origin === undefined && (services.length > 0 || (hasTime && !held.time))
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
