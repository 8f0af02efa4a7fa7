/** Ends a command-line program: one report on stderr, and an exit code that comes from the failure's kind. */
import {
  conclude,
  type MainOptions as CoreMainOptions,
  onCrash,
  type Options,
  type Parser,
  type Projection,
  supervise,
  usageIn
} from "#core/edges/cli"
import { programOf, usageOf } from "#port/cli"
import { getRef, withFiber } from "#port/effect"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import * as Layer from "effect/Layer"
import { reportIn } from "../runtime/report.ts"
import { CliBoundary, recordOnce } from "./service.ts"

export type { Presentation, Referral, Options, Projection, KnownProblem } from "#core/edges/cli"
export { CliBoundary, type Service } from "./service.ts"

/** The options of `CliBoundary.runMain`. You need it to build them apart from the call. */
export interface MainOptions<R = never> extends CoreMainOptions {
  /**
   * Provided to the program and to the boundary alike. `Governance.layer`, loggers and a replacement
   * of `CliBoundary` belong here: the boundary cannot see a layer that is provided inside the effect.
   */
  readonly layer?: Layer.Layer<R, unknown> | undefined
}

type WithLayer<R> = CoreMainOptions & { readonly layer: Layer.Layer<R, unknown> }

/** `project` gives a usage error's text even if the parser has printed it. */
const parser: Parser = { usageOf, isShown: () => false }

/**
 * Gives a failure an incident id, and returns what `CliBoundary.runMain` would print and exit with. Use it
 * when the process must go on, as in a watch mode.
 *
 * ```ts
 * const { exitCode, text } = yield* CliBoundary.project(cause, { detail: "compact" })
 * ```
 */
export const project = (failure: unknown, options: Options = {}): Effect.Effect<Projection> =>
  withFiber((fiber) => {
    const report = reportIn(failure, fiber)
    const cliContext = { options, flags: {}, formatter: getRef(fiber, CliBoundary).format }
    const recorded = usageIn(report, parser) ? Effect.succeed(report) : recordOnce(report, options.log)
    return Effect.map(recorded, (incident) => conclude(incident, parser, cliContext))
  })

/**
 * Runs a command-line program as the whole process. Use it in place of `NodeRuntime.runMain`. It reports a
 * failure or a crash once, on stderr, and exits with the code of the failure's kind. It turns SIGINT and
 * SIGTERM into an interruption, so that finalizers run.
 *
 * ```ts
 * CliBoundary.runMain(sendInvoices, { layer: Governance.layer({ service: "orders" }) })
 * ```
 */
const runMain: {
  // `R` has no default. With one, the compiler would infer `never` for an inline `Layer.merge`.
  <R>(options: WithLayer<R>): (effect: Effect.Effect<unknown, unknown, NoInfer<R>>) => void
  (options?: MainOptions): (effect: Effect.Effect<unknown, unknown>) => void
  <R>(effect: Effect.Effect<unknown, unknown, NoInfer<R>>, options: WithLayer<R>): void
  (effect: Effect.Effect<unknown, unknown>, options?: MainOptions): void
} = /* @__PURE__ */ dual(
  (args) => Effect.isEffect(args[0]),
  (effect: Effect.Effect<unknown, unknown>, options: MainOptions = {}): void =>
    supervise(programOf(effect, options.layer ?? Layer.empty, options), options)
)

/**
 * Reports an uncaught exception or an unhandled rejection, and then exits. Use it in a program that does not
 * start with `CliBoundary.runMain`. The layer is built only after a crash. The result removes the handler.
 *
 * ```ts
 * const uninstall = CliBoundary.installCrashHandler({ reportTo: "bugs@example.com" })
 * ```
 */
export const installCrashHandler = (options: Omit<MainOptions, "flags"> = {}): (() => void) =>
  onCrash((error) => {
    const own = { ...options, flags: false }
    supervise(programOf(Effect.void, options.layer ?? Layer.empty, own), own, [error])
  })

// TypeScript 5 shows an overloaded function's comment at a call only if it is exported in a list.
export { runMain }
