import { formatCli, type Formatter, type MainOptions, type Program } from "#core/edges/cli"
import { sealReport } from "#core/expose"
import { type Report, stateOf } from "#core/model"
import { peek } from "#core/values"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"
import * as FiberRef from "effect/FiberRef"
import * as HashSet from "effect/HashSet"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Runtime from "effect/Runtime"
import * as Scope from "effect/Scope"
import { type AnyFiber, currentFiber, type Reference, reference } from "../internal/ambient.ts"
import { record } from "../internal/incident.ts"
import { reportIn } from "../internal/report.ts"
import { watching } from "./parser.ts"

export interface Service {
  /** It receives only what the audience may know, so a replacement cannot leak. */
  readonly format: Formatter
}

/** The service that shapes what is printed. Provide your own to replace it. */
export const CliBoundary: Reference<Service> = reference("faultline/CliBoundary", () => ({
  format: formatCli
}))

/** The printed report is the record: its confidential values are sealed, and the loggers get it only on request. */
export const recordOnce = (report: Report, log: boolean | undefined): Effect.Effect<Report> =>
  record(report, "cli").pipe(
    Effect.locallyWith(FiberRef.currentLoggers, (loggers) => (log === true ? loggers : HashSet.empty())),
    Effect.flatMap((incident) =>
      stateOf(incident).settings.sealer === undefined
        ? Effect.succeed(incident)
        : Effect.promise(() => sealReport(incident))
    )
  )

/** Effect would log the failure of a root fiber at level Debug, when no guard is around the loggers any more. */
const handled = FiberRef.set(FiberRef.unhandledErrorLogLevel, Option.none())

/** Ctrl-C at a prompt. */
const isQuit = (error: unknown): boolean => peek(error, "_tag") === "QuitException"

/** The steps of an effect and its layer, for core to supervise. */
export const programOf =
  <R>(
    effect: Effect.Effect<unknown, unknown, R>,
    layer: Layer.Layer<R, unknown>,
    options: MainOptions
  ): (() => Program) =>
  () => {
    const { watch, ...parser } = watching()
    const scope = Effect.runSync(Scope.make())
    // In Effect 3 a layer also sets the fiber's references, loggers among them. A runtime keeps both.
    let runtime = Runtime.defaultRuntime
    let fiber: AnyFiber | undefined
    const start = (step: Effect.Effect<unknown, unknown>): AnyFiber =>
      Runtime.runFork(runtime, Effect.ensuring(step, handled))
    const failureOf = (started: AnyFiber): Promise<unknown> =>
      new Promise((resolve) =>
        started.addObserver((exit) => resolve(Exit.isFailure(exit) ? exit : undefined))
      )
    const main = Effect.flatMap(Effect.runtime<never>(), (built) => {
      runtime = built
      return Effect.catchIf(watch(effect), isQuit, () => Effect.interrupt)
    })
    return {
      ...parser,
      run: () =>
        failureOf(
          (fiber = start(
            Effect.flatMap(Layer.buildWithScope(layer, scope), (built) => Effect.provide(main, built))
          ))
        ),
      interrupt: () => fiber?.unsafeInterruptAsFork(FiberId.none),
      close: () => failureOf(start(Scope.close(scope, fiber?.unsafePoll() ?? Exit.void))),
      reportOf: (failure) =>
        Runtime.runSync(
          runtime,
          Effect.sync(() => reportIn(failure, currentFiber()))
        ),
      record: (report) => Runtime.runPromise(runtime, recordOnce(report, options.log)),
      formatter: () => Context.get(runtime.context, CliBoundary).format
    }
  }
