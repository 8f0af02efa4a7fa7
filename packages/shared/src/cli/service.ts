import { formatCli, type Formatter } from "#core/edges/cli"
import { sealReport } from "#core/expose"
import { type Report, stateOf } from "#core/model"
import { reference, type Reference } from "#port/effect"
import { withoutLoggers } from "#port/telemetry"
import * as Effect from "effect/Effect"
import { recordIncident } from "../telemetry/incident.ts"

export interface Service {
  /** It receives only what the audience may know, so a replacement cannot leak. */
  readonly format: Formatter
}

/** The service that shapes what is printed. Provide your own to replace it. */
export const CliBoundary: Reference<Service> = reference("faultline/CliBoundary", () => ({
  format: formatCli
}))

/** The printed report is the record: its confidential values are sealed, and the loggers get it only on request. */
export const recordOnce = (report: Report, log: boolean | undefined): Effect.Effect<Report> => {
  const recording = recordIncident(report, "cli")
  const recorded = log === true ? recording : withoutLoggers(recording)
  return stateOf(report).settings.sealer === undefined
    ? recorded
    : Effect.flatMap(recorded, (incident) => Effect.promise(() => sealReport(incident)))
}
