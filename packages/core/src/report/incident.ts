import { occurrenceOf } from "../reason/Occurrence.ts"
import { makeReport, type Report, stateOf } from "./Report.ts"

/**
 * The report under an incident id. The id belongs to this passage through a boundary, never to the
 * error, which other requests may share. Only a trusted peer's id is taken over, to join the logs.
 */
export const openIncident = (report: Report, boundary: string, time: number): Report => {
  const state = stateOf(report)
  if (state.incident !== undefined) return report
  let id: string | undefined
  for (const { value } of state.failures) id ??= occurrenceOf(value)?.incident
  return makeReport({ ...state, incident: { id: id ?? crypto.randomUUID(), time, boundary } })
}
