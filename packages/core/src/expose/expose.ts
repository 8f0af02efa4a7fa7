import { makeScrubber } from "../capture/index.ts"
import {
  type Audience,
  type Data,
  type ExposedData,
  type ExposedLink,
  type Exposure,
  maxInputBytes,
  type Problem,
  type Report,
  type ReportState,
  stateOf,
  type Thrown,
  toAudience
} from "../model/index.ts"
import { buildTree, type Tree } from "../report/index.ts"
import { type Json, pointerSegment, present, put } from "../values/index.ts"
import { decide } from "./decide.ts"
import { exposeData } from "./exposeData.ts"
import { isoTime, tagged } from "./exposeLink.ts"
import { exposeTree } from "./exposeTree.ts"
import { failureText } from "./failureText.ts"
import { fingerprint } from "./fingerprint.ts"
import { fit } from "./fit.ts"
import { callerProblem, trueProblem } from "./problem.ts"
import { callerView, type View } from "./View.ts"

/** Leaves room for a snapshot's own members, so that every snapshot can be read back. */
const maxExposureBytes = maxInputBytes - 1024

/** Merges named values. Of two with one name the earlier stays, with its own label and seal. */
const merge = (all: ReadonlyArray<Data>, view: View): ExposedData | undefined => {
  if (all.length <= 1 && view.limits.frames > 0) return all[0] && exposeData(all[0], view)
  const values: Record<string, Json> = {}
  const byPointer = { labels: {}, sealed: {} }
  for (const data of all.slice(0, view.limits.frames)) {
    const exposed = exposeData(data, view)
    for (const [name, value] of Object.entries(exposed?.values ?? {})) {
      if (Object.hasOwn(values, name)) continue
      put(values, name, value)
      for (const member of ["labels", "sealed"] as const) {
        const own = Object.entries(exposed?.[member] ?? {}).filter(([pointer]) =>
          `${pointer}/`.startsWith(`${pointerSegment(name)}/`)
        )
        Object.assign(byPointer[member], Object.fromEntries(own))
      }
    }
  }
  const unlessEmpty = <A extends object>(record: A): A | undefined =>
    Object.keys(record).length > 0 ? record : undefined
  return (
    unlessEmpty(values) &&
    present<ExposedData>({
      values,
      labels: unlessEmpty(byPointer.labels),
      sealed: unlessEmpty(byPointer.sealed)
    })
  )
}

/** Outermost first, so that the context of a cached failure cannot replace that of the request which gets it next. */
const contextOf = (state: ReportState, tree: Tree): ReadonlyArray<Data> => {
  const all = [...state.context]
  for (const { entries } of tree.failures[0]?.links ?? [])
    for (const { data } of tagged(entries, "Scope").reverse()) all.push(data)
  return all
}

export interface Diagnosis {
  readonly exposure: Exposure
  readonly originals: ReadonlyMap<ExposedLink, unknown>
}

/** The operator's view in at most `maxBytes` of JSON, with the error behind each of its links. */
export const diagnose = (report: Report, maxBytes: number = maxExposureBytes): Diagnosis => {
  const state = stateOf(report)
  const { incident, settings, stored } = state
  const deciding = decide(state.failures, settings)
  const tree = buildTree(state, deciding)
  const scrub = makeScrubber(settings.scrub, tree.secrets)
  const keys = new Map<object, ReadonlyArray<string>>()
  return fit(settings.limits, maxBytes, (limits, budget) => {
    const view: View = {
      audience: "operator",
      settings,
      limits,
      scrub,
      describe: failureText,
      seals: state.seals,
      keys,
      budget
    }
    const context = merge(contextOf(state, tree), view)
    const { failures, omittedFailures, originals } = exposeTree(tree, view)
    const exposure = present<Exposure>({
      audience: "operator",
      incident: incident?.id,
      time: isoTime(incident?.time),
      boundary: incident?.boundary.slice(0, 128).toWellFormed() || undefined,
      service: settings.service,
      fingerprint: stored?.fingerprint?.slice(0, 128).toWellFormed() ?? fingerprint(tree.failures[0]),
      context,
      problem: stored === undefined ? trueProblem(deciding, view) : storedProblem(stored.problem, view),
      answer: storedProblem(answerOf(state, deciding, callerView("public", settings, limits)), view),
      failures,
      omittedFailures: omittedFailures || undefined
    })
    return { result: { exposure, originals }, json: exposure, budget: view.budget }
  })
}

/** Under the tightest limits only the problem's identity is kept, so a stored problem of any size fits. */
const storedProblem = (problem: Problem, { limits }: View): Problem => {
  if (limits.items > 0) return problem
  const { code, exitCode, grpcCode, kind, retryable, status, title } = problem
  const short = { code: code.slice(0, 128), kind, title: title.slice(0, 128).toWellFormed() }
  return { ...short, status, grpcCode, exitCode, retryable }
}

const answerOf = ({ stored }: ReportState, deciding: Thrown, view: View): Problem => {
  if (stored === undefined) return callerProblem(deciding, view)
  if (stored.audience === "public" || stored.audience === view.audience) return stored.problem
  // The policy that applied is not stored, only what it answered. Without that, the failure is masked.
  return stored.answer ?? callerProblem(deciding, view)
}

/** The one place where data is dropped: what the audience may know of the report, under its policy. */
export const expose = (report: Report, wanted: Audience): Exposure => {
  const audience = toAudience(wanted)
  const state = stateOf(report)
  const { incident, settings, stored } = state
  if (stored !== undefined && (audience === "operator" || audience === stored.audience)) {
    return incident === undefined ? stored : { ...stored, incident: incident.id }
  }
  if (audience === "operator") return diagnose(report).exposure
  const problem = answerOf(state, decide(state.failures, settings), callerView(audience, settings))
  return incident === undefined ? { audience, problem } : { audience, incident: incident.id, problem }
}
