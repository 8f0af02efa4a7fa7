import { drawEntry } from "#core/edges/telemetry"
import { orUndefined } from "#core/values"
/**
 * A report is all that is known about a failure: its chain of links, their context, and the failures
 * beside it. Made inside a fiber, it takes that fiber's settings and request context.
 */
import { chainsOf, fingerprintOrCode, textOf, type TextOptions } from "#core/edges/report"
import { expose, findOriginal, readSnapshot } from "#core/expose"
import { detectTerminal, type Environment } from "#core/format"
import {
  allLinks,
  type ExposedLink as Link,
  type Exposure,
  operationPath,
  type Report,
  restoreReport,
  rootCause as rootOf,
  type Snapshot,
  toSnapshot
} from "#core/model"
import { currentFiber } from "#port/effect"
import { prettyLogger } from "#port/logger"
import type * as Logger from "effect/Logger"
import * as Option from "effect/Option"
import type { Reason } from "./Reason.ts"
import { InvalidArgument } from "./Reasons.ts"
import { reportIn } from "./runtime/report.ts"
import { currentSettings } from "./runtime/settings.ts"
import type { Audience } from "./Sensitivity.ts"

export type { Report }

/** What one audience may know of a report, as plain JSON. It is all that a formatter receives. */
export type { Exposure }

/** One error of a chain with its context, as operators see it. */
export type { Link }

export type { Snapshot }

/** The report of a `Cause`, a failed `Exit`, Effect 3's `FiberFailure`, an error or any thrown value. It never throws. */
export const from = (failure: unknown): Report => reportIn(failure, currentFiber())

export type RenderOptions = TextOptions

/** The report as text. Options that are left out come from `Governance.layer`. */
export const render = (report: Report, options: RenderOptions = {}): string => textOf(from(report), options)

/** The report as versioned JSON, for operators by default. The same report always gives the same JSON. */
export const snapshot = (report: Report, options?: { readonly audience?: Audience | undefined }): Snapshot =>
  toSnapshot(expose(from(report), options?.audience ?? "operator"))

/**
 * The report in a snapshot, or in a log record that holds one, given as JSON text or parsed. If it is
 * damaged, too large or from a newer format, this throws `Reasons.InvalidArgument`, which says where.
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
 * The nearest original error of a class, or the nearest reason with a code. It is the error itself, unscrubbed.
 *
 * ```ts
 * Report.find(cause, SqlError.SqlError)
 * ```
 */
export const find: {
  <A>(failure: unknown, type: abstract new (...args: never) => A): Option.Option<A>
  (failure: unknown, code: string): Option.Option<Reason>
} = (failure: unknown, wanted: Function | string): Option.Option<never> => {
  const found = findOriginal(from(failure), wanted)
  return found === undefined ? Option.none() : Option.some(found.value as never)
}

/** Every link of the tree, depth first: each link, then its branches, then its source. */
export const links = (failure: unknown): ReadonlyArray<Link> => allLinks(chainsOf(from(failure)))

/** The innermost link of the failure that decides the answer. */
export const rootCause = (failure: unknown): Link => rootOf(chainsOf(from(failure))[0]) as Link

/** The actions of `Fault.doing` that were under way, outermost first. */
export const path = (failure: unknown): ReadonlyArray<string> => operationPath(chainsOf(from(failure))[0])

/** The same for failures of one origin, across requests, machines and line shifts. A caller's snapshot has its code instead. */
export const fingerprint = (failure: unknown): string => fingerprintOrCode(from(failure))

/**
 * A logger for development. It is Effect's pretty logger, and draws each failure as the tree that
 * `render` gives. Use a JSON logger in production: the `faultline` command cannot read these trees back.
 *
 * ```ts
 * import { Logger } from "effect"
 * import { Report } from "faultline"
 *
 * const LoggerLive = Logger.layer([Report.logger({ detail: "full" })])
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
