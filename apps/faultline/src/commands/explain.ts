import { parseJson } from "#core/capture"
import { detectTerminal } from "#core/edges/cli"
import { importKey, type JWK, openExposure } from "#core/edges/sealing"
import { sealsIn } from "#core/expose"
import { render } from "#core/format"
import { type Detail, type Exposure, rootCause, storedChains, toSnapshot } from "#core/model"
import * as Argument from "effect/cli/Argument"
import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"
import { BadKey, BadUsage, IncidentNotFound } from "../failures.ts"
import { readText } from "../io/files.ts"
import { count, printJson, printRendered, remark } from "../io/output.ts"
import { follow } from "../logs/follow.ts"
import { join } from "../logs/join.ts"
import { inputsOf, tallyLines } from "../logs/scan.ts"
import { files, json, repeated } from "./parameters.ts"

interface Options {
  readonly incident: string
  readonly files: ReadonlyArray<string>
  readonly key: ReadonlyArray<string>
  readonly detail: Detail
  readonly json: boolean
}

const idPattern = /^(?:urn:uuid:)?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/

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

const sealedIn = (trees: ReadonlyArray<Exposure>): number => trees.flatMap(sealsIn).length

const run = Effect.fnUntraced(function* (options: Options) {
  const incident = idPattern.exec(options.incident.trim().toLowerCase())?.[1]
  if (incident === undefined) {
    const fault = `"${options.incident}" is not an incident id. The first argument is a UUID, with or without urn:uuid: before it.`
    return yield* new BadUsage({ fault })
  }
  const keys = yield* Effect.forEach(options.key, readKey)
  const { found, missing, omitted, tally } = yield* follow(incident, yield* inputsOf(options.files))
  const joined = join(found.map(({ exposure }) => exposure))
  const trees =
    keys.length === 0
      ? joined
      : yield* Effect.forEach(joined, (tree) => Effect.promise(() => openExposure(tree, keys)))
  const sealed = sealedIn(trees)
  const sources = found.map(({ exposure, file, line }) => ({
    file,
    line,
    service: exposure.service?.name,
    incident: exposure.incident,
    time: exposure.time
  }))

  if (options.json) {
    const root = trees[0] && rootCause(storedChains(trees[0])[0])
    yield* printJson({
      incident,
      rootCause: root,
      reports: trees.map(toSnapshot),
      sources,
      missing,
      omitted,
      sealed,
      read: tally
    })
  } else if (trees.length === 0) yield* remark([...tallyLines(tally), ""])
  else {
    const look = { ...detectTerminal(process.stdout, process.env), detail: options.detail }
    yield* printRendered(trees.map((tree) => render(tree, look)).join("\n\n"))
    yield* remark([
      "",
      ...sources.map(
        ({ file, line, service }) => `From ${file}:${line}${service === undefined ? "" : ` (${service})`}`
      ),
      ...missing.map((id) => `Another service's incident ${id} is not in these logs. Add its log as a file.`),
      ...(omitted > 0 ? [`Left out: ${count(omitted, "more record")} of this incident.`] : []),
      ...(sealed > 0
        ? [
            `Still sealed: ${count(sealed, "value")}. ${keys.length === 0 ? "Pass a private key with --key." : "None of the keys opens them."}`
          ]
        : []),
      ...tallyLines(tally)
    ])
  }
  if (trees.length === 0)
    return yield* new IncidentNotFound({ fault: `No record has the incident id ${incident}` })
})

export const explain = Command.make(
  "explain",
  {
    incident: Argument.String("incident").pipe(
      Argument.withDescription("The incident id, bare or as urn:uuid:<id>")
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
    {
      command: "kubectl logs deploy/orders | faultline explain $ID --key faultline.private.jwk",
      description: "Read stdin, and open the sealed values"
    }
  ])
)
