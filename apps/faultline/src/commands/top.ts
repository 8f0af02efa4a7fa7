import { detectTerminal } from "#core/render"
import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"
import { BadUsage, UnreadableLog } from "../failures.ts"
import { count, fitted, print, printJson, remark } from "../io/output.ts"
import { type Excluded, filterInto, momentOf } from "../logs/filter.ts"
import { Groups, levels, maxGroups, rankingLines } from "../logs/Groups.ts"
import { inputsOf, isPipe } from "../logs/inputs.ts"
import { displayOn, watch } from "../logs/live.ts"
import { makeScan, type Tally, tallyLines } from "../logs/scan.ts"
import { isoOf } from "../logs/time.ts"
import { files, json, repeated, whole } from "./parameters.ts"

const moment = (name: string, description: string): Flag.Flag<number | undefined> => {
  const time = Flag.String(name).pipe(
    Flag.withMetavar("time"),
    Flag.withDescription(description),
    Flag.map((text) => momentOf(text, Date.now()))
  )
  const expected = "a time such as 2030-01-15T09:30Z, or an age such as 15m, 2h or 7d"
  return Flag.withDefault(
    Flag.filter(time, Number.isFinite, () => expected),
    undefined
  )
}

const flags = {
  files,
  limit: whole("limit", 20, maxGroups, "How many groups to show"),
  since: moment("since", "From this ISO time on (UTC without a zone), or an age such as 15m, 2h or 7d"),
  until: moment("until", "Up to this time or age"),
  codes: repeated("code", "code", "Only this code, or with a final * all that start so"),
  services: repeated("service", "name", "Only this service, or with a final * all that start so"),
  level: Flag.ChoiceWithValue(
    "level",
    levels.map((level) => [level.toLowerCase(), level] as const)
  ).pipe(Flag.withDescription("Only this level and those above it"), Flag.withDefault(undefined)),
  statuses: Flag.filter(
    repeated("status", "status", "Only this status, such as 503 or 5xx"),
    (statuses) => statuses.every((status) => /^[45](?:\d\d|xx)$/i.test(status)),
    () => "a status from 400 to 599, 4xx or 5xx"
  ),
  json
}

type Options = Command.Command.Config.Infer<typeof flags>

interface Results {
  readonly groups: Groups
  readonly limit: number
  readonly excluded: Excluded
  readonly tally: Tally
}

const jsonOf = ({ excluded, groups, limit, tally }: Results): object => {
  const all = groups.sorted()
  const trend = groups.trend()
  return {
    groups: all.slice(0, limit).map((group) => ({
      ...group,
      newIn: groups.newIn(group),
      first: isoOf(group.first),
      last: isoOf(group.last),
      trend: trend?.of(group) ?? []
    })),
    moreGroups: Math.max(0, all.length - limit),
    trend: trend && { from: isoOf(trend.from), bucketMillis: trend.bucketMillis },
    dropped: groups.dropped,
    undercount: groups.undercount,
    excluded,
    read: tally
  }
}

const tableOf = ({ groups, limit }: Results): ReadonlyArray<string> =>
  rankingLines(groups, limit, detectTerminal(process.stdout, process.env))

const remarksOf = ({ excluded, groups, limit, tally }: Results): ReadonlyArray<string> => {
  const { dropped, undercount } = groups
  const more = groups.sorted().length - limit
  const unknown =
    excluded.unknown > 0
      ? `, ${excluded.unknown} of them since the logs do not tell what the filters ask for`
      : ""
  return [
    more > 0 && `Not shown: ${count(more, "group")}. Raise --limit to see more.`,
    dropped > 0 &&
      `There were over ${count(maxGroups, "fingerprint")}, so the rarest were dropped, with ${count(dropped, "failure")}. A count may be too low by up to ${undercount}.`,
    excluded.failures > 0 && `The filters left out ${count(excluded.failures, "failure")}${unknown}.`,
    excluded.uncertain > 0 &&
      `Services share a fingerprint, so the service of ${count(excluded.uncertain, "held-back failure")} is not certain. Give each service's log as a file of its own.`,
    ...tallyLines(tally)
  ].filter((line) => line !== false)
}

const run = Effect.fnUntraced(function* (options: Options) {
  const { limit, since, until } = options
  if (since !== undefined && until !== undefined && since > until)
    return yield* new BadUsage({ fault: "--since is later than --until, so no failure could match." })
  const inputs = yield* inputsOf(options.files)
  const groups = new Groups()
  const filter = filterInto(groups, options)
  const scan = makeScan(inputs, filter)
  const results = (): Results => ({ groups, limit, excluded: filter.excluded(), tally: scan.tally })
  const display = inputs.some(isPipe) && !options.json ? displayOn(process.stdout) : undefined

  const redraw = Effect.sync(() => {
    scan.silence()
    const status = fitted([...tallyLines(scan.tally), "Following the log. Ctrl-C ends it."], process.stdout)
    display?.draw([...status, "", ...tableOf(results())])
  })

  const conclude = Effect.fnUntraced(function* (isStopped: boolean) {
    display?.clear()
    const now = results()
    const table = tableOf(now)
    // An empty result would read as "no failures", so it is given only if all the input could be read.
    const loss = table.length === 0 ? scan.firstLoss() : undefined
    if (options.json) {
      yield* printJson(jsonOf(now))
      if (scan.tally.unreadable > 0) yield* remark(tallyLines(scan.tally))
    } else {
      const none = now.excluded.failures > 0 ? "No failure matches the filters" : "No failure is recorded"
      if (loss === undefined)
        yield* print(table.length > 0 ? table : [`${none}${isStopped ? " so far" : ""}.`])
      const stopped = isStopped ? ["Stopped before the end of the input."] : []
      yield* remark(
        loss === undefined ? ["", ...stopped, ...remarksOf(now)] : [...stopped, ...remarksOf(now), ""]
      )
    }
    if (loss !== undefined && !isStopped)
      return yield* loss.failure ?? new UnreadableLog({ place: loss.place })
  })

  yield* watch(scan.run, display && (() => redraw), conclude)
})

export const top = Command.make("top", flags, run).pipe(
  Command.withDescription("Group the failures in logs by fingerprint, the worst first"),
  Command.withExamples([
    { command: "faultline top 'logs/*.log*'", description: "Read current and rotated logs, gzipped or not" },
    {
      command: "faultline top export.csv --since 2h --code 'billing.*'",
      description: "Narrow down a log service's export"
    },
    { command: "docker compose logs -f | faultline top --limit 5", description: "Watch a live log" }
  ])
)
