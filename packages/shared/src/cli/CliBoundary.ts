/** Ends a command-line program: one report on stderr, and an exit code that comes from the failure's kind. */
import {
  conclude,
  type MainOptions as CoreMainOptions,
  onCrash,
  type Options,
  type Projection,
  supervise,
  usageIn
} from "#core/edges/cli"
import { parser, programOf } from "#port/cli"
import { getRef, withFiber } from "#port/effect"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import * as Layer from "effect/Layer"
import { reportIn } from "../runtime/report.ts"
import { CliBoundary, recordOnce } from "./service.ts"

export type { Presentation, Referral, Options, Projection, KnownProblem } from "#core/edges/cli"
export { CliBoundary, type Service } from "./service.ts"

export interface MainOptions<R = never> extends CoreMainOptions {
  /**
   * Provided to the program and to the boundary alike. `Governance.layer`, loggers and a replacement
   * of `CliBoundary` belong here: the boundary cannot see a layer that is provided inside the effect.
   */
  readonly layer?: Layer.Layer<R, unknown> | undefined
}

type WithLayer<R> = CoreMainOptions & { readonly layer: Layer.Layer<R, unknown> }

/**
 * Opens an incident, and gives what `runMain` would print for the failure and the code it would exit with.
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
 * Runs a program as the whole process. It reports a failure or a crash once, on stderr, and turns
 * SIGINT and SIGTERM into an interruption, so that finalizers run.
 *
 * ```ts
 * CliBoundary.runMain(program, { layer: Governance.layer({ service: "orders" }) })
 * ```
 */
export const runMain: {
  // `R` has no default: one would steer an inline `Layer.merge` to `never`.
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
 * Reports uncaught exceptions and unhandled rejections in a program that does not use `runMain`, then
 * exits. The layer is built only after a crash. The result removes the handler.
 *
 * ```ts
 * CliBoundary.installCrashHandler({ reportTo: "bugs@example.com" })
 * ```
 */
export const installCrashHandler = (options: Omit<MainOptions, "flags"> = {}): (() => void) =>
  onCrash((error) => {
    const own = { ...options, flags: false }
    supervise(programOf(Effect.void, options.layer ?? Layer.empty, own), own, [error])
  })
