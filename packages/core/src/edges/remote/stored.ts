/** Stores a reason with its context and causes, and restores it. */
import {
  append,
  emptyTrail,
  entriesOf,
  type Entry,
  makeReport,
  nowhere,
  type Occurrence,
  occurrenceOf,
  restoreReport,
  stateOf,
  type Thrown,
  type Trail
} from "../../context/index.ts"
import { attachmentData, diagnose, exposeData, type View } from "../../expose/index.ts"
import { describeLabelled } from "../../foreign/index.ts"
import { type Data, type Label, labelled, meet, strictestLabel } from "../../labels/index.ts"
import {
  callSitesOf,
  type ExposedChain,
  type ExposedData,
  type ExposedLink,
  type Exposure,
  genericDefinition,
  type Settings,
  toSnapshot
} from "../../model/index.ts"
import { buildTree, isIncidentId } from "../../report/index.ts"
import { readSnapshot } from "../../snapshot/index.ts"
import {
  isJsonObject,
  type Json,
  type JsonObject,
  pointerSegment,
  present,
  type StackHolder,
  stackLines
} from "../../values/index.ts"
import { relabel } from "./receive.ts"
import { changeReason } from "./RemoteProblem.ts"

/** One piece of a reason's context, with its values in clear. It is part of a stored format. */
export interface StoredEntry {
  readonly type: "frame" | "attached" | "attachment" | "scope" | "former"
  /** A frame's action, an attachment's name or a former code. */
  readonly name?: string
  readonly values?: JsonObject
  /** By JSON pointer, as in a snapshot. */
  readonly labels?: Readonly<Record<string, Label>>
  readonly stack?: ReadonlyArray<string>
}

/** Labelled data as JSON with its labels, and with its confidential values in clear. */
const inClear = (data: Data | undefined, settings: Settings): Pick<StoredEntry, "values" | "labels"> => {
  // The operator's view gives a placeholder for each confidential value. Here the "seal" is an index into `clear`.
  const clear: Array<Json> = []
  const seals = (_: Label, value: Json): string => String(clear.push(value) - 1)
  const view: View = {
    audience: "operator",
    settings,
    limits: settings.limits,
    // Its causes are left out: they may quote a secret of that error, which is not stored.
    describe: (error) => {
      const { message, name } = describeLabelled(error, settings)
      return `${name}: ${message}`
    },
    seals,
    budget: settings.limits.record
  }
  const exposed = data && exposeData(data, view)
  if (exposed === undefined) return {}
  // A labelled instance has sealed members at any depth, also inside a sealed value.
  const opened = (shown: Json, pointer: string): Json => {
    const seal = exposed.sealed?.[pointer]
    const value = seal === undefined ? shown : (clear[Number(seal)] ?? null)
    const member = (each: Json, key: string | number): Json => opened(each, pointer + pointerSegment(key))
    if (Array.isArray(value)) return value.map(member)
    return isJsonObject(value)
      ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, member(each, key)]))
      : value
  }
  const values = exposed.sealed === undefined ? exposed.values : (opened(exposed.values, "") as JsonObject)
  return present<ExposedData>({ values, labels: exposed.labels })
}

/** Related failures are left out: they are stored with the chain. An opaque attachment keeps only its name. */
const storeEntry = (entry: Entry, settings: Settings): StoredEntry | undefined => {
  switch (entry._tag) {
    case "Frame":
      return present<StoredEntry>({
        type: "frame",
        name: entry.action,
        ...inClear(entry.data, settings),
        stack: entry.site && stackLines(entry.site)
      })
    case "Attached":
      return { type: "attached", ...inClear(entry.data, settings) }
    case "Scope":
      return { type: "scope", ...inClear(entry.data, settings) }
    case "Typed":
      return {
        type: "attachment",
        name: entry.key.name,
        ...inClear(attachmentData(entry, settings), settings)
      }
    case "Former":
      return { type: "former", name: entry.definition.code }
    case "Related":
      return undefined
  }
}

const stackFrom = (lines: ReadonlyArray<string> | undefined): StackHolder | undefined =>
  lines?.length ? { stack: ["Error", ...lines].join("\n    at ") } : undefined

/** The entry that `Fault.convert` leaves. A report shows only its code, and scrubs its secrets from all text. */
const former = (code: string, secrets: ReadonlyArray<string> = []): Entry => ({
  _tag: "Former",
  definition: { ...genericDefinition("internal"), code },
  data: labelled({ secrets }, "highly_confidential")
})

const restoreEntry = ({ labels, name = "", stack, type, values }: StoredEntry): Entry => {
  const data = relabel(present<ExposedData>({ values: values ?? {}, labels }))
  switch (type) {
    case "frame":
      return { _tag: "Frame", action: name, data, site: stackFrom(stack) }
    case "attached":
      return { _tag: "Attached", data }
    case "scope":
      return { _tag: "Scope", data }
    case "former":
      return former(name)
    case "attachment": {
      const text = values?.text
      // The key has one label for the whole value, so it takes the strictest that any part had.
      const label = meet(labels?.["/value"] ?? "internal", strictestLabel(data.shape))
      const key = { name, label, opaque: values === undefined }
      return {
        _tag: "Typed",
        key: typeof text === "string" ? { ...key, render: () => text } : key,
        value: values?.value
      }
    }
  }
}

/** Everything that a reason holds besides its fields. It is part of a stored format, and holds secrets in clear. */
export interface StoredHistory {
  /** The reason's own context, innermost first. */
  readonly context: ReadonlyArray<StoredEntry>
  /** An operator's snapshot. Its first link is the reason, and gives the time, stack, spans and branches. */
  readonly report: unknown
  /** What the scrubber knew from the whole chain. The reason's own fields and context may quote these. */
  readonly secrets: ReadonlyArray<string>
  /** The id that a trusted peer gave. */
  readonly incident?: string
}

export const storeHistory = (reason: unknown, settings: Settings): StoredHistory => {
  const { incident, trail } = occurrenceOf(reason) as Occurrence
  const thrown: Thrown = { value: reason, channel: "failure" }
  const report = makeReport({ failures: [thrown], settings })
  return {
    context: entriesOf(trail).flatMap((entry) => storeEntry(entry, settings) ?? []),
    report: toSnapshot(diagnose(report).exposure),
    secrets: [...buildTree(stateOf(report), thrown).secrets],
    ...(incident !== undefined && { incident })
  }
}

/** Chains below the reason come back as stored reports. They were scrubbed when they were stored. */
const restoreChain = (
  chain: ExposedChain,
  { problem }: Exposure,
  trail: Trail,
  settings: Settings
): Thrown => ({
  value: restoreReport({ audience: "operator", problem, failures: [chain] }, settings),
  channel: chain.channel,
  role: chain.role,
  trail
})

const restoreTrail = (link: ExposedLink, entries: ReadonlyArray<Entry>, settings: Settings): Trail => {
  const spans = (link.spans ?? []).map((span) => ({ ...span, attributes: span.attributes?.values })).reverse()
  const time = link.time === undefined ? undefined : Date.parse(link.time)
  const start = {
    ...emptyTrail,
    origin: { time, spans: () => spans },
    holder: nowhere(),
    dropped: { Related: link.omitted?.branches ?? 0 }
  }
  return entries.reduce<Trail>((trail, entry) => append(trail, entry, settings.limits.frames), start)
}

/** The reason with its history again, or what is wrong with the history. */
export const restoreHistory = <A>(
  reason: A,
  { context, incident, report, secrets }: StoredHistory,
  settings: Settings
): { readonly reason: A } | { readonly fault: string } => {
  const reading = readSnapshot(report)
  if ("fault" in reading) return reading
  const { exposure } = reading
  const [link, ...links] = exposure.failures?.[0]?.links ?? []
  if (link === undefined) return { fault: "The snapshot is damaged: it has no chain." }
  const withSecrets = append(emptyTrail, former("", secrets), settings.limits.frames)
  const related = (link.branches ?? []).map((branch): Entry => ({
    _tag: "Related",
    thrown: restoreChain(branch, exposure, withSecrets, settings)
  }))
  const restored = changeReason(reason, {
    stack: stackFrom(callSitesOf(link)),
    source:
      links.length === 0
        ? undefined
        : restoreChain({ channel: "failure", links }, exposure, withSecrets, settings),
    trail: restoreTrail(link, [...context.map(restoreEntry), ...related], settings),
    incident: isIncidentId(incident) ? incident : undefined,
    maker: undefined
  })
  return { reason: restored }
}
