import type { Data, Label } from "../labels/index.ts"
import type { Exposure, Settings } from "../model/index.ts"
import { type Json, peek } from "../values/index.ts"
import type { Thrown } from "./Trail.ts"
import type { UnitScope } from "./Unit.ts"

export interface Earlier {
  readonly failures: ReadonlyArray<{ readonly thrown: Thrown; readonly count: number }>
  /** How many more there were before these. */
  readonly omitted: number
}

export interface Incident {
  readonly id: string
  readonly time: number
  readonly boundary: string
}

/** A report before any policy is applied. It holds the failures as they are, secrets included. */
export interface ReportState {
  readonly failures: readonly [Thrown, ...Array<Thrown>]
  readonly settings: Settings
  /** The place in a unit where the report was made, which gives the report its context. */
  readonly scope?: UnitScope | undefined
  /** Labelled data that the failures may quote, and that the report does not show, such as log annotations. */
  readonly known?: ReadonlyArray<Data> | undefined
  /** The unit's other failures, oldest first. A boundary adds them. */
  readonly earlier?: Earlier | undefined
  readonly incident?: Incident | undefined
  /** For a report that was read from a snapshot or a trusted peer: all that is known of it. */
  readonly stored?: Exposure | undefined
  readonly seals?: Seals | undefined
}

const StateKey: unique symbol = Symbol.for("faultline/Report")

/**
 * All that is known about a failure. Its contents come out only through a policy and an audience, so printing
 * or serializing it shows nothing. You need it to pass on the result of `Report.from`.
 */
export interface Report {
  readonly _tag: "Report"
  readonly "~faultline/Report"?: never
}

class OpaqueReport implements Report {
  readonly _tag = "Report"
  readonly #state: ReportState

  constructor(state: ReportState) {
    this.#state = state
  }

  [StateKey](): ReportState {
    return this.#state
  }
}

export const makeReport = (state: ReportState): Report => new OpaqueReport(state)

export const stateOf = (report: Report): ReportState => (report as OpaqueReport)[StateKey]()

export const withIncident = (report: Report, incident: Incident): Report =>
  makeReport({ ...stateOf(report), incident })

/** The state of a report; `undefined` for any other value, however hostile. */
export const reportStateOf = (value: unknown): ReportState | undefined =>
  peek(value, "_tag") === "Report" && typeof peek(value, StateKey) === "function"
    ? stateOf(value as Report)
    : undefined

/** The report of an exposure that was stored or received. The caller has checked its shape. */
export const restoreReport = (stored: Exposure, settings: Settings): Report => {
  const time = stored.time === undefined ? Number.NaN : Date.parse(stored.time)
  const incident =
    stored.incident === undefined ? undefined : { id: stored.incident, time, boundary: stored.boundary ?? "" }
  const failures: [Thrown] = [{ value: undefined, channel: "failure" }]
  const report = makeReport({ failures, settings, incident, stored })
  // The report is its own failure, so that the tree reads a stored chain by the same code, whether it is the
  // whole report or a reason's source.
  failures[0] = { value: report, channel: stored.failures?.[0]?.channel ?? "failure" }
  return report
}

/** Gives the JWE of a confidential value, if there is one. */
export type Seals = (label: Label, value: Json) => string | undefined
