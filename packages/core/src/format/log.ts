import { type Kind, kinds } from "../identity/Kind.ts"
import type { Exposure } from "../policy/Exposure.ts"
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

/** `console.log` would stop two levels down, above the root cause. */
function inspectAsJson(this: Snapshot): string {
  return inert(JSON.stringify(this))
}

export const logRecord = (exposure: Exposure): LogRecord => {
  const { incident, problem } = exposure
  const report = Object.defineProperty(toSnapshot(exposure), Symbol.for("nodejs.util.inspect.custom"), {
    value: inspectAsJson
  })
  return {
    level: levelOf(problem.kind),
    message: summary(exposure),
    annotations: { ...(incident && { incident }), "error.type": problem.code, report }
  }
}
