/** Groups failures by fingerprint, and prints the table of `faultline top`. */
import { type Exposure, type Level, levelOf } from "#core/model"
import { summary, widthOf, wrapText } from "#core/render"
import { cut, escapeControls } from "#core/values"
import type { HeldBack } from "./heldBack.ts"
import { short } from "./Piece.ts"
import { Releases } from "./Releases.ts"
import { isoOf } from "./time.ts"

export const maxGroups = 5_000
const buckets = 16
const maxServices = 5

export interface Group {
  readonly fingerprint: string
  readonly code: string
  /** The level and the status of the group's worst record. */
  level: Level | undefined
  status: number | undefined
  /** The records, and what the log budget held back. */
  count: number
  heldBack: number
  first: number
  last: number
  /** The summary of the group's latest failure. */
  summary: string
  /** Whether an export merged or dropped the lists of that failure. */
  partial: boolean
  incident: string | undefined
  readonly services: Array<string>
  /** The counts by the number of their time bucket. */
  trend: Map<number, number>
}

export interface Trend {
  readonly from: number
  readonly bucketMillis: number
  readonly of: (group: Group) => ReadonlyArray<number>
}

export const levels: ReadonlyArray<Level> = ["Info", "Warn", "Error"]

/** How bad a failure was: the level of its record, and the status that its caller got. */
export interface Gravity {
  readonly level: Level
  readonly status: number
}

export const gravityOf = ({ answer, level, problem }: Exposure): Gravity => ({
  level: level ?? levelOf(problem.kind),
  status: (answer ?? problem).status
})

/** A group with no record has no known level. It could be the worst, so it ranks as that. */
const rankOf = ({ level = "Error" }: { readonly level: Level | undefined }): number => levels.indexOf(level)

const addTo = (trend: Group["trend"], bucket: number, count: number): void =>
  void trend.set(bucket, (trend.get(bucket) ?? 0) + count)

/** Failures by fingerprint, in bounded memory and in any order of time. */
export class Groups {
  readonly #groups = new Map<string, Group>()
  /** `releases` gets every record, even one that is filtered out, so that a filter cannot make a group look new. */
  readonly releases: Releases = new Releases()
  #width = 1000
  #first = Infinity
  #last = -Infinity
  /** Failures whose group was dropped to make room. */
  dropped = 0
  /** The most that any count can be too low by. */
  undercount = 0

  add(exposure: Exposure, isPartial = false): void {
    const group = this.#groupOf(exposure.fingerprint ?? exposure.problem.code, exposure.problem.code)
    const time = Date.parse(exposure.time ?? "")
    const service = exposure.service && cut(exposure.service.name, 64)
    const gravity = gravityOf(exposure)
    const worse =
      group.status === undefined ? 1 : rankOf(gravity) - rankOf(group) || gravity.status - group.status
    if (worse > 0) Object.assign(group, gravity)
    group.count++
    if (service !== undefined && group.services.length < maxServices && !group.services.includes(service))
      group.services.push(short(service, 64))
    if (group.count === group.heldBack + 1 || time >= group.last) {
      group.summary = short(summary(exposure), 512)
      group.partial = isPartial
      group.incident = exposure.incident && short(exposure.incident, 64)
    }
    if (Number.isNaN(time)) return
    group.first = Math.min(group.first, time)
    group.last = Math.max(group.last, time)
    this.#plot(group, time, 1)
  }

  /** Failures that were counted and not logged. In the trend, they stand at the end of their window. */
  addHeldBack({ code, count, fingerprint = code, time }: HeldBack): void {
    const group = this.#groupOf(fingerprint, code)
    group.count += count
    group.heldBack += count
    group.summary ||= short(`${escapeControls(code)}: only counted, with no record in these logs`, 512)
    if (!Number.isNaN(time)) this.#plot(group, time, count)
  }

  /** The most frequent first. */
  sorted(): ReadonlyArray<Group> {
    return [...this.#groups.values()].sort(
      (a, b) => b.count - a.count || (a.fingerprint < b.fingerprint ? -1 : 1)
    )
  }

  /** The highest level first, and within a level the most frequent. */
  worstFirst(): ReadonlyArray<Group> {
    return this.sorted().toSorted((a, b) => rankOf(b) - rankOf(a))
  }

  /** The services whose latest version brought the group. */
  newIn({
    fingerprint,
    services
  }: Group): ReadonlyArray<{ readonly service: string; readonly version: string }> {
    return services.flatMap((service) => {
      const version = this.releases.newIn(service, fingerprint)
      return version === undefined ? [] : { service, version }
    })
  }

  /** All groups share one time axis. Without any time, there is none. */
  trend(): Trend | undefined {
    if (this.#first > this.#last) return undefined
    const [first, last] = [this.#bucket(this.#first), this.#bucket(this.#last)]
    return {
      from: first * this.#width,
      bucketMillis: this.#width,
      of: ({ trend }) => Array.from({ length: last - first + 1 }, (_, index) => trend.get(first + index) ?? 0)
    }
  }

  /** Counts failures at a time. The buckets' width doubles until they reach that time. */
  #plot(group: Group, time: number, count: number): void {
    this.#first = Math.min(this.#first, time)
    this.#last = Math.max(this.#last, time)
    while (this.#bucket(this.#last) - this.#bucket(this.#first) >= buckets) {
      this.#width *= 2
      for (const each of this.#groups.values()) {
        const narrow = each.trend
        each.trend = new Map()
        for (const [bucket, sum] of narrow) addTo(each.trend, Math.floor(bucket / 2), sum)
      }
    }
    addTo(group.trend, this.#bucket(time), count)
  }

  #bucket(time: number): number {
    return Math.floor(time / this.#width)
  }

  #groupOf(fingerprint: string, code: string): Group {
    const known = this.#groups.get(cut(fingerprint, 128))
    if (known !== undefined) return known
    if (this.#groups.size >= maxGroups) {
      const worst = new Set(this.worstFirst().slice(0, maxGroups / 4))
      const rare = this.sorted()
        .filter((group) => !worst.has(group))
        .slice(maxGroups / 4)
      this.undercount += rare[0]?.count ?? 0
      for (const group of rare) {
        this.dropped += group.count
        this.#groups.delete(group.fingerprint)
      }
    }
    const group: Group = {
      fingerprint: short(fingerprint, 128),
      code: short(code, 128),
      level: undefined,
      status: undefined,
      count: 0,
      heldBack: 0,
      first: Infinity,
      last: -Infinity,
      summary: "",
      partial: false,
      incident: undefined,
      services: [],
      trend: new Map()
    }
    this.#groups.set(group.fingerprint, group)
    return group
  }
}

interface Column {
  readonly title: string
  readonly of: (group: Group) => string
}

const sparkline = (counts: ReadonlyArray<number>, unicode: boolean): string => {
  const marks = unicode ? "·▁▂▃▄▅▆▇█" : "_.:-=+*#@"
  const highest = Math.max(1, ...counts)
  return counts.map((each) => marks[Math.ceil((each / highest) * (marks.length - 1))]).join("")
}

const seen = (time: number): string => isoOf(time)?.replace(/\.\d+Z$/, "Z") ?? "-"

const times: ReadonlyArray<Column> = [
  { title: "FIRST SEEN", of: ({ first }) => seen(first) },
  { title: "LAST SEEN", of: ({ last }) => seen(last) }
]

/** Where the table is wider than the terminal, the times move out of it, to the line under their group. */
export const rankingLines = (
  ranking: Groups,
  limit: number,
  { unicode, width }: { readonly unicode: boolean; readonly width: number | undefined }
): ReadonlyArray<string> => {
  const groups = ranking.worstFirst().slice(0, limit)
  const trend = ranking.trend()
  if (groups.length === 0) return []
  const all = [
    { title: "COUNT", of: ({ count }: Group) => count.toLocaleString("en-US") },
    { title: "LEVEL", of: ({ level, status }: Group) => (level === undefined ? "-" : `${level} ${status}`) },
    {
      title: "TREND",
      of: (group: Group) => (trend === undefined ? "-" : sparkline(trend.of(group), unicode))
    },
    ...times,
    { title: "FINGERPRINT", of: ({ fingerprint }: Group) => fingerprint }
  ].map((column) => ({
    ...column,
    width: Math.max(column.title.length, ...groups.map((group) => widthOf(column.of(group))))
  }))
  const columns = [...all]
  const moved: Array<Column> = []
  while (
    moved.length < times.length &&
    columns.reduce((sum, each) => sum + each.width + 2, -2) > (width ?? Infinity)
  )
    moved.push(...columns.splice(3, 1))

  const line = (cellOf: (column: Column) => string): string =>
    columns
      .map((column, index) => cellOf(column)[index === 0 ? "padStart" : "padEnd"](column.width))
      .join("  ")
      .trimEnd()
  const indent = " ".repeat((columns[0]?.width ?? 0) + 2)
  const linesOf = (group: Group): ReadonlyArray<string> => {
    const { heldBack, incident, services, summary } = group
    const about = [
      ...ranking.newIn(group).map(({ service, version }) => `NEW in ${service} ${version}`),
      services.length > 0 && `in ${services.join(", ")}`,
      incident && `latest incident ${incident}`
    ]
    const more = [
      ...moved.map(({ of, title }) => of(group) !== "-" && `${title.toLowerCase()} ${of(group)}`),
      heldBack > 0 && `${heldBack.toLocaleString("en-US")} held back by the log budget`,
      group.partial && "the export merged or dropped lists, so the root cause may be missing"
    ]
    const texts = [summary, ...[about, more].map((facts) => facts.filter(Boolean).join("; "))]
    return [
      line(({ of }) => of(group)),
      ...texts.flatMap((text) => (text ? wrapText(indent + text, width) : []))
    ]
  }
  return [line(({ title }) => title), ...groups.flatMap((group) => [...linesOf(group), ""])].slice(0, -1)
}
