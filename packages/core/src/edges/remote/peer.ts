import {
  type Occurrence,
  occurrenceOf,
  reportStateOf,
  restoreReport,
  suppressed,
  type Thrown
} from "../../context/index.ts"
import { labelled } from "../../labels/index.ts"
import { type Definition, type Exposure, isCode, type Problem, type Settings } from "../../model/index.ts"
import { addContext, type Place, remap, wrap } from "../../reason/index.ts"
import { isIncidentId } from "../../report/index.ts"
import { readSnapshot } from "../../snapshot/index.ts"
import { stacklessError } from "../../values/index.ts"
import { changeReason, remoteProblemOf } from "./RemoteProblem.ts"

const peerReportOf = (reason: unknown): Exposure | undefined =>
  reportStateOf(occurrenceOf(reason)?.source?.value)?.stored

/**
 * A received failure with the peer's chain as its source, under the peer's incident id. If the peer's report
 * cannot be read, the rest of its answer is kept, with a note of what is wrong.
 */
export const trust = (thrown: Thrown, place: Place, settings: Settings): Thrown => {
  const remote = remoteProblemOf(thrown.value)
  if (remote === undefined || peerReportOf(thrown.value) !== undefined) return addContext(thrown, [], place)
  const reading = remote.report === undefined ? undefined : readSnapshot(remote.report)
  const exposure = reading !== undefined && "exposure" in reading ? reading.exposure : undefined
  const value = changeReason(thrown.value, {
    incident: [exposure?.incident, remote.incident].find(isIncidentId),
    ...(exposure?.audience === "operator" && {
      source: { value: restoreReport(exposure, settings), channel: "failure" }
    })
  })
  const faults = reading !== undefined && "fault" in reading ? [stacklessError(Error, reading.fault)] : []
  return addContext({ ...thrown, value }, faults.map(suppressed), place)
}

/** A definition that repeats another service's public answer. That service has applied its own masks already. */
const definitionFor = (tag: string, answer: Problem): Definition => {
  const { code, errors, exitCode, grpcCode, help, hints, kind, retryAfter, retryable, status, title } = answer
  const { shape } = labelled({}, "public")
  return {
    tag,
    code,
    kind,
    title,
    status,
    grpcCode,
    exitCode,
    retryable,
    retryAfter,
    hints,
    help,
    errors: () => errors,
    masked: false,
    received: true,
    shape: () => shape
  }
}

/**
 * Wraps a received failure in a reason that answers as the peer answers the public. Only the peer's
 * report says what that is: its problem may have been made for an owner. Without one, the reason
 * that `make` gives keeps its own identity.
 */
export const relay = (
  thrown: Thrown,
  make: () => unknown,
  place: Place,
  settings: Settings
): ReadonlyArray<Thrown> => {
  const trusted = trust(thrown, place, settings)
  if (thrown.channel !== "failure" || remoteProblemOf(thrown.value) === undefined) return [trusted]
  const answer = peerReportOf(trusted.value)?.answer
  if (answer === undefined || !isCode(answer.code)) return remap(trusted, make, wrap, place)
  const reason = make()
  const { tag } = (occurrenceOf(reason) as Occurrence).definition
  const { data = {}, detail } = answer
  const answering = changeReason(reason, {
    definition: definitionFor(tag, answer),
    fields: data,
    publicFields: data,
    detail,
    stack: undefined
  })
  return remap(trusted, () => answering, wrap, place)
}
