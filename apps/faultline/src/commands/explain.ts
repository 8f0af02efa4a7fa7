import { statSync } from "node:fs"
import { parseJson } from "#core/capture"
import { importKey, type JWK, openExposure } from "#core/edges/sealing"
import { sealsIn } from "#core/expose"
import { detectTerminal, render } from "#core/format"
import { type Detail, type Exposure, rootCause, storedChains, toSnapshot } from "#core/model"
import { orUndefined } from "#core/values"
import * as Argument from "effect/cli/Argument"
import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"
import { BadKey, BadUsage, type FileFailure, IncidentNotFound, UnreadableLog } from "../failures.ts"
import { readText } from "../io/files.ts"
import { count, printJson, printRendered, remark } from "../io/output.ts"
import { follow, type Followed } from "../logs/follow.ts"
import { inputsOf, isPipe } from "../logs/inputs.ts"
import { join } from "../logs/join.ts"
import { watch } from "../logs/live.ts"
import { type Match, Matches } from "../logs/Matches.ts"
import { type Query, queryOf } from "../logs/query.ts"
import { makeScan, type Scan } from "../logs/scan.ts"
import { tallyLines } from "../logs/Tally.ts"
import { files, json, repeated } from "./parameters.ts"

interface Options {
  readonly incident: string
  readonly files: ReadonlyArray<string>
  readonly key: ReadonlyArray<string>
  readonly detail: Detail
  readonly json: boolean
}

const readKey = Effect.fnUntraced(function* (file: string) {
  const parsed = parseJson(yield* readText(file))
  if ("fault" in parsed) return yield* new BadKey({ file, fault: `cannot be read: ${parsed.fault}.` })
  // `importKey` checks what the cast claims.
  const key = parsed.json as JWK
  yield* Effect.tryPromise({
    try: () => importKey(key, "private"),
    catch: (error) => new BadKey({ file, fault: (error as Error).message })
  })
  return key
})

const matchLines = ({ incident, service, summary, time }: Match): ReadonlyArray<string> => [
  `  ${[incident, time, service].filter(Boolean).join("  ")}`,
  `    ${summary}`
]

/** A crash file or a snapshot stands for the one incident in it. */
const queryIn = Effect.fnUntraced(function* (file: string) {
  const matches = new Matches()
  const scan = makeScan(yield* inputsOf([file]), { onRecord: (found) => matches.add(found, "fingerprint") })
  yield* scan.run
  const [only, other] = matches.listed
  if (only !== undefined && other === undefined) {
    const isSame: Query["match"] = ({ incident = "" }) =>
      incident.toLowerCase() === only.incident ? "incident id" : undefined
    return { ...queryOf(only.incident), match: isSame }
  }
  const loss = only === undefined ? scan.firstLoss() : undefined
  yield* remark([
    ...(only ? ["The latest incidents:"] : []),
    ...matches.listed.flatMap(matchLines),
    ...tallyLines(scan.tally),
    ""
  ])
  if (loss !== undefined) return yield* loss.failure ?? new UnreadableLog({ place: loss.place })
  const holds = only === undefined ? "no incident" : "several incidents"
  return yield* new BadUsage({
    fault: `"${file}" is not an incident id, and the file holds ${holds}. Put an id before it.`
  })
})

interface Explanation extends Followed {
  readonly trees: ReadonlyArray<Exposure>
  readonly sealed: number
}

const explanationOf = Effect.fnUntraced(function* (followed: Followed, keys: ReadonlyArray<JWK>) {
  const joined = join(followed.found.map(({ exposure }) => exposure))
  const trees =
    keys.length === 0
      ? joined
      : yield* Effect.forEach(joined, (tree) => Effect.promise(() => openExposure(tree, keys)))
  return { ...followed, trees, sealed: trees.flatMap(sealsIn).length }
})

const jsonOf = ({ found, match, trees, ...rest }: Explanation, { tally }: Scan): object => ({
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

const mentionLines = ({ mentions, trees }: Explanation): ReadonlyArray<string> =>
  mentions.flatMap(({ fault, file, line }) => {
    if (fault !== undefined) return `The id is on ${file}:${line}, which cannot be read. ${fault}`
    return trees.length === 0 ? `The id is on ${file}:${line}, but no record can be read there.` : []
  })

const remarksOf = (explanation: Explanation, hasKeys: boolean): ReadonlyArray<string> => {
  const { found, match, missing, moreMatches, omitted, others, sealed } = explanation
  return [
    ...found.map(
      ({ exposure: { service }, file, line }) => `From ${file}:${line}${service ? ` (${service.name})` : ""}`
    ),
    found.some(({ isPartial }) => isPartial) &&
      "The export merged or dropped the record's lists, so details may be missing or under the wrong error. Export the original line, or Elasticsearch's _source, for the exact tree.",
    ...missing.map((id) => `Another service's incident ${id} is not in these logs. Add its log as a file.`),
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

const notFound = (
  { mentions: [mention] }: Explanation,
  { isUuid, text }: Query,
  scan: Scan
): IncidentNotFound | FileFailure => {
  const loss = scan.firstLoss()
  if (mention === undefined && loss?.failure !== undefined) return loss.failure
  const id = isUuid
    ? `the incident id ${text}`
    : `an incident id that starts with ${text}, or such a request id, trace id or fingerprint`
  const unread = mention
    ? `. The id is on ${mention.file}:${mention.line}`
    : `. Some input cannot be read, first at ${loss?.place}`
  return new IncidentNotFound({
    fault: mention || loss ? `No readable record has ${id}${unread}` : `No record has ${id}`
  })
}

const run = Effect.fnUntraced(function* (options: Options) {
  const given = queryOf(options.incident)
  const isFile = !given.isUuid && orUndefined(() => statSync(options.incident).isFile()) === true
  if (!isFile && given.text === "")
    return yield* new BadUsage({ fault: "The first argument is empty. Give an id, or a crash file." })
  const keys = yield* Effect.forEach(options.key, readKey)
  const query = isFile ? yield* queryIn(options.incident) : given
  const inputs = yield* inputsOf(isFile ? [options.incident, ...options.files] : options.files)
  const { complete, result, scan } = follow(query, inputs)

  /** The records that were drawn last. A live log draws again only when they change. */
  let drawn = ""
  const draw = Effect.fnUntraced(function* (explanation: Explanation) {
    const records = JSON.stringify(explanation.found)
    if (records === drawn || explanation.trees.length === 0) return false
    scan.silence()
    const look = {
      ...detectTerminal(process.stdout, process.env),
      detail: options.detail,
      root: process.cwd()
    }
    yield* printRendered((drawn && "\n") + explanation.trees.map((tree) => render(tree, look)).join("\n\n"))
    drawn = records
    return true
  })

  let mentioned = 0
  const meanwhile = Effect.fnUntraced(function* (isCaughtUp: boolean) {
    // While a backlog is read, the latest match keeps changing.
    if (!isCaughtUp && result().match?.by !== "incident id") return
    yield* complete
    const followed = result()
    const unreadable = followed.mentions.filter(({ fault }) => fault)
    if (JSON.stringify(followed.found) === (drawn || "[]") && unreadable.length === mentioned) return
    mentioned = unreadable.length
    const explanation = yield* explanationOf({ ...followed, mentions: unreadable }, keys)
    yield* draw(explanation)
    scan.silence()
    yield* remark(["", ...remarksOf(explanation, keys.length > 0), "Following the log. Ctrl-C ends it."])
  })

  const conclude = Effect.fnUntraced(function* (isStopped: boolean) {
    const explanation = yield* explanationOf(result(), keys)
    const isFound = explanation.trees.length > 0
    const read = [...(isStopped ? ["Stopped before the end of the input."] : []), ...tallyLines(scan.tally)]
    if (options.json) yield* printJson(jsonOf(explanation, scan))
    else if (!isFound)
      yield* remark([...mentionLines(explanation), ...read, isStopped ? "No record has matched so far." : ""])
    else {
      const isNew = (yield* draw(explanation)) || explanation.others.length > 0
      yield* remark(["", ...(isNew ? remarksOf(explanation, keys.length > 0) : []), ...read])
    }
    if (!isFound && !isStopped) return yield* notFound(explanation, query, scan)
  })

  // JSON is one document, so it waits for the end or for Ctrl-C.
  const isLive = inputs.some(isPipe) && !options.json
  yield* watch(Effect.andThen(scan.run, complete), isLive ? meanwhile : undefined, conclude)
})

export const explain = Command.make(
  "explain",
  {
    incident: Argument.String("incident").pipe(
      Argument.withDescription(
        "An incident id or its start, a request id, a trace id, a fingerprint, or a crash file"
      )
    ),
    files,
    key: repeated("key", "file", "A private key that opens sealed values"),
    detail: Flag.Literals("detail", ["compact", "medium", "full", "debug"]).pipe(
      Flag.withDescription("How much of the tree to draw"),
      Flag.withDefault("full")
    ),
    json
  },
  run
).pipe(
  Command.withDescription("Draw an incident's tree from logs or snapshots, joined across services"),
  Command.withExamples([
    {
      command: "faultline explain 0b0e5b9c-6f4e-4c56-9d7b-2f1f0c3a8e11 orders.log billing.log.gz",
      description: "Follow a customer's incident id to its root cause"
    },
    { command: "faultline explain /tmp/orders-0b0e5b9c.json", description: "Draw a crash file" },
    {
      command: "tail -f orders.log | faultline explain $REQUEST_ID",
      description: "Wait for a request to fail"
    },
    {
      command: "kubectl logs deploy/orders | faultline explain $ID --key faultline.private.jwk",
      description: "Read stdin, and open the sealed values"
    }
  ])
)
