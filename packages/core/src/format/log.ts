import { cut } from "../capture/cut.ts"
import { type Kind, kinds } from "../identity/Kind.ts"
import type { Exposure } from "../policy/Exposure.ts"
import { markScreened } from "../telemetry/screened.ts"
import { type Snapshot, toSnapshot } from "./snapshot.ts"
import { inert } from "./text/inert.ts"
import { summary } from "./text/summary.ts"

export type Level = "Info" | "Warn" | "Error"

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
export const recordOverhead: number = 4 * 1024

export const levelOf = (kind: Kind): Level =>
  kind === "cancelled" ? "Info" : kinds[kind].category === "biz" ? "Warn" : "Error"

function asJson(this: object): string {
  return inert(JSON.stringify(this))
}

/** `console.log` would stop two levels down, above the root cause, and Effect's text formats are not JSON. */
export const printedAsJson = <A extends object>(value: A): A =>
  Object.defineProperties(value, {
    [Symbol.for("nodejs.util.inspect.custom")]: { value: asJson },
    toString: { value: asJson }
  })

/** JSON escapes the C0 controls only. These would reach a log file as they are, and act on whoever reads it. */
const unescaped = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g

const defused = (snapshot: Snapshot): Snapshot => {
  const json = JSON.stringify(snapshot)
  const safe = json.replace(unescaped, "\ufffd")
  return safe === json ? snapshot : (JSON.parse(safe) as Snapshot)
}

export const logRecord = (exposure: Exposure): LogRecord => {
  const { incident, problem } = exposure
  const report = printedAsJson(defused(toSnapshot(exposure)))
  // A stored report's code is any text.
  const type = cut(inert(problem.code), 256)
  return {
    level: levelOf(problem.kind),
    message: summary(exposure),
    annotations: { ...(incident && { incident }), "error.type": type, report: markScreened(report) }
  }
}
