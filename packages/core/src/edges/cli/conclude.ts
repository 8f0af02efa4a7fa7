/** Decides what a failed program prints, what it saves in a file, and the code that it exits with. */
import { closeSync, mkdirSync, openSync, unlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { resolve } from "node:path"
import { makeReport, occurrenceOf, type Report, stateOf, type Thrown } from "../../context/index.ts"
import { appearanceOfFailure, decide, diagnose, expose, reportedDefinition } from "../../expose/index.ts"
import { type Exposure, kinds, toSnapshot } from "../../model/index.ts"
import { summary } from "../../render/index.ts"
import { exitCodeKey, orUndefined, peek } from "../../values/index.ts"
import { publicIssueOf } from "./crash/issue.ts"
import { explain, type Explanation } from "./crash/known.ts"
import { currentAccount, entryScript, packageOf, withoutHome } from "./crash/machine.ts"
import { issueLink } from "./crash/Tracker.ts"
import {
  type CliContext,
  type CliOutput,
  overridesOf,
  type Referral,
  show,
  showUsage,
  type Usage,
  usageExitCode,
  wantsAll
} from "./format.ts"
import { defaultMode, type Options, type Projection } from "./Options.ts"

/** What the command line's parser says of an error. */
export interface Parser {
  /** `undefined` for an error that is not the parser's. */
  readonly usageOf: (error: unknown) => Usage | undefined
  /** Whether the error is on the terminal already. */
  readonly isShown: (error: unknown) => boolean
}

/** Exclusive creation follows no link that another user may have put in a shared directory. */
const createFile = (directory: string, name: string, content: string): string => {
  const path = resolve(directory, name)
  mkdirSync(directory, { recursive: true, mode: 0o700 })
  const descriptor = openSync(path, "wx", 0o600)
  try {
    writeFileSync(descriptor, content)
  } catch (error) {
    unlinkSync(path)
    throw error
  } finally {
    closeSync(descriptor)
  }
  return path
}

const namePart = (text: string): string => text.replace(/^\W+/, "").replace(/\W+/g, "-").slice(0, 64)

/** Saves the snapshot where only this user can read it. The path is `undefined` if no directory took it. */
export const saveReport = (exposure: Exposure, directory: string | undefined): string | undefined => {
  const account = currentAccount()
  const content = `${JSON.stringify(toSnapshot(exposure), (_, value: unknown) =>
    typeof value === "string" ? withoutHome(value, account) : value
  )}\n`
  const name = `${namePart(exposure.service?.name ?? "") || "crash"}-${namePart(exposure.incident ?? "")}`
  // One incident can be saved twice, as when a peer gave its id.
  const saveIn = (where: string): string | undefined =>
    orUndefined(() => createFile(where, `${name}.json`, content)) ??
    orUndefined(() => createFile(where, `${name}-${crypto.randomUUID().slice(0, 8)}.json`, content))
  return (directory === undefined ? undefined : saveIn(directory)) ?? saveIn(tmpdir())
}

/** Saves the report in a file, and says where the user can send it. */
const refer = (
  report: Report,
  isBug: boolean,
  { projectRoot, reportDirectory, reportTo }: Options
): Referral => {
  const exposure = expose(report, "operator")
  const file = saveReport(exposure, reportDirectory)
  const script = entryScript()
  const root = projectRoot ?? (script === undefined ? undefined : packageOf(script))
  const issue = publicIssueOf(report, exposure, { root, account: currentAccount() })
  return {
    isBug,
    file,
    reportTo: typeof reportTo === "object" ? orUndefined(() => issueLink(issue, reportTo)) : reportTo,
    facts: file === undefined ? issue.facts.map(({ text }) => text) : undefined
  }
}

/** The explanation, with the error's scrubbed message as its detail, since that message names the file or the port. */
const briefExposure = (report: Report, { error, problem }: Explanation): Exposure => {
  const link = [...diagnose(report).originals].find(([, original]) => original === error)?.[0]
  const detail = link === undefined ? problem.detail : `${problem.title} (${link.message})`
  return { audience: "owner", problem: detail === undefined ? problem : { ...problem, detail } }
}

interface Assessment {
  readonly isCrash: boolean
  /** Whether a reason decides the answer, and not a defect or a foreign error. */
  readonly isDeclared: boolean
  /** Whether callers get a mask. */
  readonly isMasked: boolean
  readonly known: Explanation | undefined
}

const assess = (report: Report, options: Options): Assessment => {
  const { failures, settings } = stateOf(report)
  const deciding = decide(failures, settings)
  const { isConcealed, isMasked } = appearanceOfFailure(deciding, settings)
  // What the policy hides or disguises on purpose is not explained.
  const isExplicable = kinds[reportedDefinition(deciding).kind].masked && !isConcealed
  return {
    isCrash: failures.some(({ channel }) => channel === "defect"),
    isDeclared: deciding.channel === "failure" && occurrenceOf(deciding.value) !== undefined,
    isMasked,
    known: isExplicable ? explain(report, options.known ?? []) : undefined
  }
}

const forOperator = (
  report: Report,
  { isCrash, isDeclared, known }: Assessment,
  context: CliContext
): CliOutput => {
  const { options } = context
  const exposure = expose(report, "operator")
  if (known !== undefined && isDeclared) {
    const hints = [...(exposure.problem.hints ?? []), ...(known.problem.hints ?? [])]
    return { exposure: { ...exposure, problem: { ...exposure.problem, hints } } }
  }
  if (known !== undefined) {
    return {
      exposure: wantsAll(context) ? { ...exposure, problem: known.problem } : briefExposure(report, known)
    }
  }
  const mode =
    overridesOf(context).mode ??
    options.mode ??
    defaultMode(process.env, exposure.service?.environment, entryScript())
  if (!isCrash || mode !== "production") return { exposure, isCrash }
  const referral = { ...refer(report, true, options), facts: undefined }
  const isBrief = referral.file !== undefined && !wantsAll(context)
  return { exposure: isBrief ? expose(report, "owner") : exposure, isCrash, referral }
}

/** For a masked failure a caller gets little but an incident id, so the full report is saved in a file. */
const forCaller = (
  report: Report,
  exposure: Exposure,
  assessment: Assessment,
  { options }: CliContext
): CliOutput => {
  const { isCrash, isDeclared, isMasked, known } = assessment
  if (!isMasked) return { exposure }
  const referral = refer(report, isCrash && known === undefined, options)
  if (known === undefined) return { exposure, referral }
  const { exitCode } = isDeclared ? exposure.problem : known.problem
  return { exposure: { ...exposure, problem: { ...known.problem, exitCode } }, referral }
}

/** Decides what the terminal gets of a report. What it does not get is saved in a file. */
const outputOf = (report: Report, context: CliContext): CliOutput => {
  const audience = context.options.audience ?? "operator"
  if (stateOf(report).stored !== undefined) return { exposure: expose(report, audience) }
  const assessment = assess(report, context.options)
  return audience === "operator"
    ? forOperator(report, assessment, context)
    : forCaller(report, expose(report, audience), assessment, context)
}

/** One report of several, under the first one's settings and incident. Interruptions are left out. */
export const merge = (reports: ReadonlyArray<Report>): Report | undefined => {
  const failuresOf = (report: Report): ReadonlyArray<Thrown> =>
    stateOf(report).failures.filter(({ channel }) => channel !== "interrupt")
  const leading = reports.find((report) => failuresOf(report).length > 0)
  const [first, ...rest] = reports.flatMap(failuresOf)
  if (leading === undefined || first === undefined || rest.length === 0) return leading
  return makeReport({ ...stateOf(leading), stored: undefined, failures: [first, ...rest] })
}

/** Marks every failure as a defect: an uncaught exception is a bug, even if it is a reason. */
export const asCrash = (report: Report): Report => {
  const state = stateOf(report)
  const asDefect = (thrown: Thrown): Thrown => ({ ...thrown, channel: "defect" })
  const [first, ...rest] = state.failures
  return makeReport({ ...state, failures: [asDefect(first), ...rest.map(asDefect)] })
}

/** The error of a report that has one typed failure and nothing else. */
const onlyError = (report: Report): unknown => {
  const { failures } = stateOf(report)
  return failures.length === 1 && failures[0].channel === "failure" ? failures[0].value : undefined
}

/** A mistake on the command line is no incident: it is neither logged nor counted. */
export const usageIn = (report: Report, parser: Parser): Usage | undefined =>
  parser.usageOf(onlyError(report))

/** A foreign error may choose its exit code in the way that Effect's own `runMain` reads. */
const ownExitCode = (error: unknown): number | undefined => {
  const code = occurrenceOf(error) === undefined ? peek(error, exitCodeKey) : undefined
  return typeof code === "number" && Number.isInteger(code) && code > 0 && code < 256 ? code : undefined
}

/** For when reporting itself fails. It uses nothing that the application supplied. */
export const lastResort = (report: Report | undefined, { audience }: Options): Projection => {
  const exposure = report && orUndefined(() => expose(report, audience ?? "operator"))
  const what = exposure === undefined ? "." : `: ${summary(exposure)}`
  const incident = exposure?.incident === undefined ? "" : ` (incident ${exposure.incident})`
  return {
    exitCode: kinds.internal.exitCode,
    text: `The program failed, and so did its error report${what}${incident}`
  }
}

const decideOutput = (report: Report, parser: Parser, context: CliContext): Projection => {
  const error = onlyError(report)
  const usage = parser.usageOf(error)
  if (usage !== undefined) {
    return usage.messages.length > 0 && parser.isShown(error)
      ? { exitCode: usageExitCode, text: "" }
      : showUsage(usage, stateOf(report).settings, context)
  }
  const isShown = parser.isShown(error)
  const exitCode = ownExitCode(error) ?? (isShown && occurrenceOf(error) === undefined ? 1 : undefined)
  const projection =
    isShown && !wantsAll(context)
      ? { exitCode: expose(report, context.options.audience ?? "operator").problem.exitCode, text: "" }
      : show(outputOf(report, context), stateOf(report).settings, context)
  return { exitCode: exitCode ?? projection.exitCode, text: projection.text }
}

/** What to print for a report, and the code to exit with. It never throws. */
export const conclude = (report: Report, parser: Parser, context: CliContext): Projection =>
  orUndefined(() => decideOutput(report, parser, context)) ?? lastResort(report, context.options)
