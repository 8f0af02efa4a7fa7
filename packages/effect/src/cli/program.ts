import { formatCli, type Formatter, type MainOptions, type Program, type Usage } from "#core/edges/cli"
import { sealReport } from "#core/expose"
import { type Report, stateOf } from "#core/model"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as References from "effect/References"
import * as Scope from "effect/Scope"
import { record } from "../internal/incident.ts"
import { reportIn } from "../internal/report.ts"
import { presenting } from "./parser.ts"

export interface Service {
  /** It receives only what the audience may know, so a replacement cannot leak. */
  readonly format: Formatter
}

/** The service that shapes what is printed. Provide your own to replace it. */
export const CliBoundary: Context.Reference<Service> = Context.Reference<Service>("faultline/CliBoundary", {
  defaultValue: () => ({ format: formatCli })
})

/** The printed report is the record: its confidential values are sealed, and the loggers get it only on request. */
export const recordOnce = (report: Report, log: boolean | undefined): Effect.Effect<Report> => {
  const recording = record(report, "cli")
  const recorded =
    log === true ? recording : Effect.provideService(recording, References.CurrentLoggers, new Set())
  return stateOf(report).settings.sealer === undefined
    ? recorded
    : Effect.flatMap(recorded, (incident) => Effect.promise(() => sealReport(incident)))
}

const failureOf = (fiber: Fiber.Fiber<unknown, unknown>): Promise<Exit.Exit<unknown, unknown> | undefined> =>
  new Promise((resolve) => fiber.addObserver((exit) => resolve(Exit.isFailure(exit) ? exit : undefined)))

/** The steps of an effect and its layer, for core to supervise. */
export const programOf =
  <R>(effect: Effect.Effect<unknown, unknown, R>, layer: Layer.Layer<R, unknown>, options: MainOptions) =>
  (showUsage: (usage: Usage) => Promise<void>): Program => {
    const { context: base, ...parser } = presenting(showUsage, options.flags !== false)
    const scope = Scope.makeUnsafe()
    let context = base
    let fiber: Fiber.Fiber<unknown, unknown> | undefined
    const main = Effect.flatMap(Layer.buildWithScope(layer, scope), (built) => {
      context = Context.merge(base, built)
      return Effect.provideContext(effect, built)
    })
    return {
      ...parser,
      run: () => failureOf((fiber = Effect.runForkWith(base)(main))),
      interrupt: () => fiber?.interruptUnsafe(),
      close: () =>
        failureOf(Effect.runForkWith(context)(Scope.close(scope, fiber?.pollUnsafe() ?? Exit.void))),
      reportOf: (failure) =>
        Effect.runSyncWith(context)(
          Effect.withFiber((current) => Effect.succeed(reportIn(failure, current)))
        ),
      record: (report) => Effect.runPromiseWith(context)(recordOnce(report, options.log)),
      formatter: () => Context.get(context, CliBoundary).format
    }
  }
