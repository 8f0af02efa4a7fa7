/**
 * A report is all that is known about a failure: its chain of errors, their context, and the failures beside
 * it. A report that is made inside a fiber takes that fiber's settings and request context.
 */
import { type Report, restoreReport, stateOf } from "#core/context"
import { drawEntry } from "#core/edges/telemetry"
import { expose, findOriginal } from "#core/expose"
import {
  allLinks,
  type ExposedChain,
  type ExposedLink as Link,
  type Exposure,
  operationPath,
  type RenderOptions as TreeOptions,
  rootCause as rootOf,
  type Snapshot,
  storedChains,
  toSnapshot
} from "#core/model"
import { detectTerminal, type Environment, render as renderTree } from "#core/render"
import { readSnapshot } from "#core/snapshot"
import { orUndefined, present } from "#core/values"
import { currentFiber } from "#port/effect"
import { prettyLogger } from "#port/telemetry"
import type * as Logger from "effect/Logger"
import * as Option from "effect/Option"
import type { Reason } from "./Reason.ts"
import { InvalidArgument } from "./Reasons.ts"
import { reportIn } from "./runtime/report.ts"
import { currentSettings } from "./runtime/settings.ts"
import type { Audience } from "./Sensitivity.ts"

export type { Report }

export type { Exposure }

export type { Link }

export type { Snapshot }

/**
 * The report of a `Cause`, a failed `Exit`, Effect 3's `FiberFailure`, an error or any thrown value. Use it
 * to get the input of `Report.render` or `Report.snapshot`. It logs nothing, and never throws.
 *
 * ```ts
 * const report = Report.from(cause)
 * ```
 */
export const from = (failure: unknown): Report => reportIn(failure, currentFiber())

/** The options of `Report.render`. You need it to share one set of them between calls. */
export interface RenderOptions extends TreeOptions {
  /** The default is `"operator"`. */
  readonly audience?: Audience | undefined
}

/**
 * Draws a report as text, for operators by default. Use it to show a failure to a person. Options that are
 * left out come from `Governance.layer`.
 *
 * ```ts
 * console.error(Report.render(Report.from(cause), { detail: "full" }))
 * ```
 *
 * @see `Report.snapshot` for JSON.
 */
export const render = (report: Report, options: RenderOptions = {}): string => {
  const whole = from(report)
  const merged = { ...stateOf(whole).settings.render, ...present<TreeOptions>(options) }
  return renderTree(expose(whole, options.audience ?? "operator"), merged)
}

const chainsOf = (failure: unknown): ReadonlyArray<ExposedChain> =>
  storedChains(expose(from(failure), "operator"))

/**
 * A report as versioned JSON, for operators by default. Use it to store a failure and read it later. The same
 * report always gives the same JSON.
 *
 * ```ts
 * const stored = JSON.stringify(Report.snapshot(Report.from(cause)))
 * ```
 *
 * @see `Report.fromSnapshot` to read it back.
 * @see `Sealing.seal` to keep confidential values in it, encrypted.
 */
export const snapshot = (report: Report, options?: { readonly audience?: Audience | undefined }): Snapshot =>
  toSnapshot(expose(from(report), options?.audience ?? "operator"))

/**
 * Reads the report in a snapshot, or in a log record that holds one, given as JSON text or parsed. Use it to
 * draw or inspect a stored failure. If the input is damaged, too large or in a newer format, this throws
 * `Reasons.InvalidArgument`, which says where.
 *
 * ```ts
 * Report.render(Report.fromSnapshot(logLine), { detail: "full" })
 * ```
 */
export const fromSnapshot = (json: unknown): Report => {
  const reading = readSnapshot(json)
  if ("fault" in reading) throw new InvalidArgument({ detail: reading.fault })
  return restoreReport(reading.exposure, currentSettings())
}

/**
 * The nearest original error of a class, or the nearest reason with a code. Use it to react to an error that
 * has been wrapped since. It gives the error itself, so nothing in it is scrubbed.
 *
 * ```ts
 * const declined = Report.find(cause, CardDeclined)
 * ```
 *
 * @see `Report.rootCause` for a view that is safe to log.
 */
const find: {
  <A>(failure: unknown, type: abstract new (...args: never) => A): Option.Option<A>
  (failure: unknown, code: string): Option.Option<Reason>
} = (failure: unknown, wanted: Function | string): Option.Option<never> => {
  const found = findOriginal(from(failure), wanted)
  return found === undefined ? Option.none() : Option.some(found.value as never)
}

/**
 * Every error in a failure, as operators see it. Use it to search or count them. The order is depth first:
 * each error, then the failures beside it, then its source.
 *
 * ```ts
 * const names = Report.links(cause).map((link) => link.name)
 * ```
 */
export const links = (failure: unknown): ReadonlyArray<Link> => allLinks(chainsOf(failure))

/**
 * The innermost error of a failure, as operators see it. Use it to learn what went wrong first. Of several
 * failures, it takes the one that decides the answer.
 *
 * ```ts
 * const { name, message } = Report.rootCause(cause)
 * ```
 *
 * @see `Report.find` for the original error object.
 */
export const rootCause = (failure: unknown): Link => rootOf(chainsOf(failure)[0]) as Link

/**
 * The actions of `Fault.doing` that were under way, outermost first. Use it to say in one line where a
 * failure happened.
 *
 * ```ts
 * const where = Report.path(cause).join(" > ")
 * ```
 */
export const path = (failure: unknown): ReadonlyArray<string> => operationPath(chainsOf(failure)[0])

/**
 * A text that is the same for failures of one origin, across requests, machines and moved lines. Use it to
 * group failures, such as in an error tracker. For a snapshot that was made for a caller, it is the code.
 *
 * ```ts
 * const groupKey = Report.fingerprint(cause)
 * ```
 */
export const fingerprint = (failure: unknown): string => {
  const exposure = expose(from(failure), "operator")
  return exposure.fingerprint ?? exposure.problem.code
}

/**
 * Effect's pretty logger, with each failure drawn as `Report.render` draws it. Use it in development. In
 * production use a JSON logger, since the `faultline` command cannot read these drawings back.
 *
 * ```ts
 * // Effect 4
 * const LoggerLive = Logger.layer([Report.logger({ detail: "full" })])
 * ```
 * ```ts
 * // Effect 3
 * const LoggerLive = Logger.replace(Logger.defaultLogger, Report.logger({ detail: "full" }))
 * ```
 */
export const logger = (options: Omit<RenderOptions, "audience"> = {}): Logger.Logger<unknown, void> => {
  const { process } = globalThis as { process?: { stdout?: object; env?: Environment; cwd?: () => string } }
  const terminal = detectTerminal(process?.stdout ?? {}, process?.env ?? {})
  const defaults = {
    color: terminal.color,
    unicode: terminal.unicode,
    root: orUndefined(() => process?.cwd?.())
  }
  return prettyLogger(
    (entry, cause) => drawEntry(entry, cause, from, { ...defaults, ...options }),
    options.color ?? terminal.color
  )
}

// TypeScript 5 shows an overloaded function's comment at a call only if it is exported in a list.
export { find }
