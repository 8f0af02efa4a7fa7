import { detectTerminal } from "#core/edges/cli"
import * as Command from "effect/cli/Command"
import * as Effect from "effect/Effect"
import { count, print, printJson, remark } from "../io/output.ts"
import { type Group, Groups, maxGroups, type Trend } from "../logs/Groups.ts"
import { inputsOf, scan, tallyLines } from "../logs/scan.ts"
import { files, json, whole } from "./parameters.ts"

interface Options {
  readonly files: ReadonlyArray<string>
  readonly limit: number
  readonly json: boolean
}

const iso = (time: number): string | undefined =>
  Math.abs(time) <= 8.64e15 ? new Date(time).toISOString() : undefined

const sparkline = (counts: ReadonlyArray<number>, unicode: boolean): string => {
  const marks = unicode ? "·▁▂▃▄▅▆▇█" : "_.:-=+*#@"
  const highest = Math.max(1, ...counts)
  return counts.map((each) => marks[Math.ceil((each / highest) * (marks.length - 1))]).join("")
}

const table = (groups: ReadonlyArray<Group>, trend: Trend | undefined): ReadonlyArray<string> => {
  const { unicode } = detectTerminal(process.stdout, process.env)
  const seen = (time: number): string => iso(time)?.replace(/\.\d+Z$/, "Z") ?? "-"
  const head = ["COUNT", "TREND", "FIRST SEEN", "LAST SEEN", "FINGERPRINT"]
  const rows = groups.map((group) => [
    group.count.toLocaleString("en-US"),
    trend === undefined ? "-" : sparkline(trend.of(group), unicode),
    seen(group.first),
    seen(group.last),
    group.fingerprint
  ])
  const widths = head.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0))
  )
  const line = (cells: ReadonlyArray<string>): string =>
    cells
      .map((cell, column) => cell[column === 0 ? "padStart" : "padEnd"](widths[column] ?? 0))
      .join("  ")
      .trimEnd()
  const indent = " ".repeat((widths[0] ?? 0) + 2)
  return [
    line(head),
    ...groups.flatMap(({ incident, services, summary }, index) => {
      const about = [
        services.length > 0 && `in ${services.join(", ")}`,
        incident && `latest incident ${incident}`
      ]
      const known = about.filter(Boolean)
      return [
        line(rows[index] ?? []),
        indent + summary,
        ...(known.length > 0 ? [indent + known.join("; ")] : []),
        ""
      ]
    })
  ].slice(0, -1)
}

const run = Effect.fnUntraced(function* (options: Options) {
  const groups = new Groups()
  const tally = yield* scan(yield* inputsOf(options.files), ({ exposure }) => groups.add(exposure))
  const all = groups.sorted()
  const shown = all.slice(0, options.limit)
  const trend = groups.trend()
  const { dropped, undercount } = groups
  if (options.json) {
    return yield* printJson({
      groups: shown.map((group) => ({
        ...group,
        first: iso(group.first),
        last: iso(group.last),
        trend: trend?.of(group) ?? []
      })),
      moreGroups: all.length - shown.length,
      trend: trend && { from: iso(trend.from), bucketMillis: trend.bucketMillis },
      dropped,
      undercount,
      read: tally
    })
  }
  yield* print(shown.length === 0 ? ["No failure is recorded."] : table(shown, trend))
  yield* remark([
    "",
    ...(all.length > shown.length
      ? [`Not shown: ${count(all.length - shown.length, "group")}. Raise --limit to see more.`]
      : []),
    ...(dropped > 0
      ? [
          `There were over ${count(maxGroups, "fingerprint")}, so the rarest were dropped, with ${count(dropped, "failure")}. A count may be too low by up to ${undercount}.`
        ]
      : []),
    ...tallyLines(tally)
  ])
})

export const top = Command.make(
  "top",
  { files, limit: whole("limit", 20, maxGroups, "How many groups to show"), json },
  run
).pipe(
  Command.withDescription("Group the failures in logs by fingerprint, the most frequent first"),
  Command.withExamples([
    { command: "faultline top 'logs/*.log*'", description: "Read current and rotated logs, gzipped or not" },
    { command: "docker compose logs | faultline top --limit 5", description: "Read stdin" }
  ])
)
