/** The log records of an incident, and of an operation that did not fail. */
import {
  append,
  emptyTrail,
  makeReport,
  type Report,
  stateOf,
  type UnitScope,
  withOrigin
} from "../../context/index.ts"
import { decide, diagnose, sealedExposure } from "../../expose/index.ts"
import { labelled } from "../../labels/index.ts"
import {
  type ExposedData,
  type Exposure,
  type Level,
  levelOf,
  type Service,
  type Settings,
  type Snapshot,
  toSnapshot
} from "../../model/index.ts"
import { summary } from "../../render/index.ts"
import { buildTree, fingerprint } from "../../report/index.ts"
import { makeScrubber } from "../../scrub/index.ts"
import {
  cut,
  escapeControls,
  inspectKey,
  makeSlot,
  markSanitized,
  orUndefined,
  present,
  type Slot,
  unescapedInJson
} from "../../values/index.ts"
import { exceptionAttributes } from "./attributes.ts"
import { ancestry, type AnySpan } from "./Span.ts"

export interface LogRecord {
  readonly level: Level
  readonly message: string
  readonly annotations: {
    readonly incident?: string
    /** OpenTelemetry's name for a failure's class of low cardinality. */
    readonly "error.type": string
    readonly report: Snapshot
  }
}

/** What a record may take beside its report: the message, the other annotations and a logger's own members. */
const recordOverhead: number = 4 * 1024

function asJson(this: object): string {
  return escapeControls(JSON.stringify(this))
}

const printer = { value: asJson }

/** `console.log` would stop two levels down, above the root cause, and Effect's text formats are not JSON. */
const printedAsJson = <A extends object>(value: A): A =>
  Object.defineProperty(Object.defineProperty(value, inspectKey, printer), "toString", printer)

/** JSON escapes the C0 controls only. The others would reach a log file as they are, and act on whoever reads it. */
const withoutControls = (exposure: Exposure): Exposure => {
  const json = JSON.stringify(exposure)
  const safe = json.replace(unescapedInJson, "\ufffd")
  return safe === json ? exposure : (JSON.parse(safe) as Exposure)
}

const logRecord = (exposure: Exposure): LogRecord => {
  const { incident, problem } = exposure
  const report = markSanitized(printedAsJson(toSnapshot(withoutControls(exposure))))
  // A stored report's code is any text.
  const type = cut(escapeControls(problem.code), 256)
  const annotations = incident ? { incident, "error.type": type, report } : { "error.type": type, report }
  return {
    level: exposure.level ?? levelOf(problem.kind),
    message: summary(exposure),
    annotations: Object.assign(annotations, exceptionAttributes(exposure))
  }
}

/**
 * A `Report` that passes two boundaries keeps one incident id. An error gets a new id at each, since requests
 * may share it.
 */
export const opened: Slot<Report> = /* @__PURE__ */ makeSlot()

/** An error that comes without a `Cause` has no spans yet. It gets the boundary's spans, and their secrets. */
export const located = (report: Report, span: AnySpan | undefined): Report => {
  const state = stateOf(report)
  if (span === undefined || state.stored !== undefined) return report
  const [first, ...rest] = state.failures
  if (first.trail?.origin !== undefined) return report
  const trail = withOrigin(first.trail ?? emptyTrail, { spans: () => ancestry(span, []) })
  return makeReport({ ...state, failures: [{ ...first, trail }, ...rest] })
}

export const fingerprintOf = (report: Report): string => {
  const state = stateOf(report)
  if (state.stored?.fingerprint !== undefined) return state.stored.fingerprint
  const { failures, secrets } = buildTree(state, decide(state.failures, state.settings))
  return fingerprint(failures[0], makeScrubber(state.settings.scrub, secrets))
}

/** The log record of an incident. It is a promise only if there is something to seal. */
export const recordOf = (report: Report): LogRecord | Promise<LogRecord> => {
  const sealed = sealedExposure(report, stateOf(report).settings.limits.record - recordOverhead)
  return sealed instanceof Promise ? sealed.then(logRecord) : logRecord(sealed)
}

export type Outcome = "succeeded" | "cancelled"

interface Operation {
  readonly action: string
  readonly outcome: Outcome
  /** In milliseconds. */
  readonly duration: number
  readonly service?: Service
  readonly context?: ExposedData
  readonly fields?: ExposedData
}

export interface Ended {
  readonly action: string
  readonly fields: object | undefined
  readonly outcome: Outcome
  readonly duration: number
}

/**
 * The record of an operation that did not fail. Its fields are exposed as those of a failure's frame are, so
 * the same labels and limits apply.
 */
export const operationRecord = (
  { action, duration, fields, outcome }: Ended,
  settings: Settings,
  scope: UnitScope | undefined
): { readonly message: string; readonly annotations: { readonly operation: Operation } } => {
  const trail = append(emptyTrail, { _tag: "Frame", action, data: fields && labelled(fields, "internal") }, 1)
  const limits = { ...settings.limits, frames: Math.max(1, settings.limits.frames) }
  const { exposure } = diagnose(
    makeReport({
      failures: [{ value: undefined, channel: "interrupt", trail }],
      settings: { ...settings, limits },
      scope
    }),
    limits.record - recordOverhead
  )
  const frame = exposure.failures?.[0]?.links[0]?.frames?.[0]
  const operation = present<Operation>({
    action: frame?.action ?? "",
    outcome,
    duration,
    service: exposure.service,
    context: exposure.context,
    fields: frame?.fields
  })
  const name = escapeControls(operation.action)
  return {
    message: outcome === "succeeded" ? `${name} succeeded` : `${name} was cancelled`,
    annotations: { operation: markSanitized(printedAsJson(operation)) }
  }
}

/** If the function throws, the record is still written, without its values. */
export const resolveFields = (fields: object | (() => object) | undefined): object | undefined =>
  typeof fields === "function" ? orUndefined(fields as () => object) : fields
