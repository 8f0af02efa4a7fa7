import {
  type Instance,
  makeReport,
  type Report,
  type ReportState,
  stateOf,
  TextKey,
  type Thrown
} from "../context/index.ts"
import { describeLabelled } from "../foreign/index.ts"
import { type Audience, toAudience } from "../labels/index.ts"
import {
  type ExposedLink,
  type Exposure,
  limitRanges,
  type Limits,
  type Problem,
  type Settings
} from "../model/index.ts"
import { buildTree, fingerprint, nestedChain, type WalkStep } from "../report/index.ts"
import { makeScrubber } from "../scrub/index.ts"
import { fitsIn, maxInputBytes, orUndefined, present } from "../values/index.ts"
import { exposeUnitContext } from "./exposeContext.ts"
import { isoTime } from "./exposeLink.ts"
import { exposeEarlier, exposeTree } from "./exposeTree.ts"
import { isRaisedToError } from "./level.ts"
import { callerProblem, decide, trueProblem, withAllViolations } from "./problem.ts"
import { callerView, type View } from "./Reader.ts"

/**
 * The limits to try until a report fits, each tighter than the last. Long values are cut first, then repeated parts. Both ends of the chain
 * always stay.
 */
// oxfmt-ignore
const steps: ReadonlyArray<Partial<Limits>> = [
  {},
  { string: 2048, items: 50, frames: 64 },
  { string: 1024, items: 20, frames: 32, links: 32, depth: 4 },
  { string: 512, items: 12, frames: 12, links: 16, depth: 3 },
  { string: 256, items: 8, frames: 4, links: 8, depth: 2 },
  { string: 256, items: 8, frames: 4, links: 8, depth: 2, failures: 50 },
  { string: 256, items: 8, frames: 4, links: 6, depth: 2, failures: 20 },
  { string: 256, items: 6, frames: 2, links: 4, depth: 1, failures: 5 },
  Object.fromEntries(Object.entries(limitRanges).map(([name, [least]]) => [name, least]))
]

const tighten = (limits: Limits, step: Partial<Limits>): Limits => {
  const result = { ...limits }
  for (const name of Object.keys(step) as Array<keyof Limits>)
    result[name] = Math.min(limits[name], step[name] ?? Infinity)
  return result
}

/**
 * Builds with ever tighter limits until the JSON takes at most `maxBytes`. An attempt stops when
 * its budget is spent, so the whole costs a bounded multiple of `maxBytes`, whatever the input.
 */
const fit = (
  limits: Limits,
  maxBytes: number,
  build: (limits: Limits, budget: number) => Diagnosis & { readonly budget: number }
): Diagnosis => {
  for (const step of steps.slice(0, -1)) {
    const { budget, exposure, originals } = build(tighten(limits, step), maxBytes)
    if (budget > 0 && fitsIn(JSON.stringify(exposure), maxBytes)) return { exposure, originals }
  }
  return build(tighten(limits, steps.at(-1) ?? {}), Infinity)
}

const headline = ({ occurrence, thrown: { value } }: WalkStep, settings: Settings): string => {
  const { message, name } = describeLabelled(value, settings)
  const own = occurrence && orUndefined(() => (value as Instance)[TextKey]?.(settings))
  return `${name}: ${own || message}`
}

/** An error inside data, such as an attachment, as one line that ends with its last cause. It is not scrubbed. */
const failureText = (error: object, settings: Settings): string => {
  const chain = nestedChain(error, settings)
  const ends = chain.filter((_, index) => index === 0 || index === chain.length - 1)
  return ends.map((step) => headline(step, settings)).join("; caused by ")
}

/** Leaves room for a snapshot's own members, so that every snapshot can be read back. */
const maxExposureBytes = maxInputBytes - 1024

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
    const context = exposeUnitContext(state.scope, tree, view)
    const { failures, omittedFailures, originals } = exposeTree(tree, view)
    const problem =
      stored === undefined
        ? withAllViolations(trueProblem(deciding, view), state.failures, view)
        : storedProblem(stored.problem, view)
    const answer = storedProblem(answerOf(state, deciding, callerView("public", settings, limits)), view)
    const clean = (text: string): string => scrub(text, maxExposureBytes, true)
    const exposure = present<Exposure>({
      audience: "operator",
      incident: incident?.id,
      time: isoTime(incident?.time),
      boundary: incident?.boundary.slice(0, 128).toWellFormed() || undefined,
      service: settings.service,
      fingerprint: stored?.fingerprint?.slice(0, 128).toWellFormed() ?? fingerprint(tree.failures[0], scrub),
      context,
      problem: scrubProblem(problem, problem.hints, clean),
      answer: scrubProblem(answer, problem.hints, clean),
      listed: deciding.sentStatus !== undefined || undefined,
      failures,
      omittedFailures: omittedFailures || undefined,
      ...exposeEarlier(tree, view),
      level: stored === undefined && isRaisedToError(problem.kind, tree) ? "Error" : stored?.level
    })
    return { exposure, originals, budget: view.budget }
  })
}

/** Under the tightest limits only the problem's identity is kept, so a stored problem of any size fits. */
const storedProblem = (problem: Problem, { limits }: View): Problem => {
  if (limits.items > 0) return problem
  const { code, exitCode, grpcCode, kind, retryable, status, title } = problem
  const short = { code: code.slice(0, 128), kind, title: title.slice(0, 128).toWellFormed() }
  return { ...short, status, grpcCode, exitCode, retryable }
}

const mapTexts = (value: unknown, f: (text: string) => string): unknown => {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? f(value) : value
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, f))
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapTexts(item, f)]))
}

/** Public text may quote a secret too. What a declaration or the policy says, such as `fixedHints`, cannot. */
const scrubProblem = (
  problem: Problem,
  fixedHints: Problem["hints"],
  clean: (text: string) => string
): Problem => {
  const { data, detail, errors, hints } = problem
  if ((data ?? detail ?? errors ?? hints) === undefined) return problem
  return present<Problem>({
    ...problem,
    ...(mapTexts({ data, detail, errors }, clean) as Partial<Problem>),
    hints: hints?.map((hint) => (fixedHints?.includes(hint) === true ? hint : clean(hint)))
  })
}

const answerOf = ({ failures, stored }: ReportState, deciding: Thrown, view: View): Problem => {
  if (stored === undefined) return withAllViolations(callerProblem(deciding, view), failures, view)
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

/** What a boundary sends. The journal stays in this service's log, even if the caller is a trusted peer. */
export const exposeToCaller = (report: Report, audience: Audience): Exposure => {
  if (audience !== "operator") return expose(report, audience)
  const state = stateOf(report)
  const [first, ...rest] = state.failures.map((thrown): Thrown => ({ ...thrown, recovered: undefined }))
  return expose(makeReport({ ...state, failures: [first as Thrown, ...rest], earlier: undefined }), audience)
}
