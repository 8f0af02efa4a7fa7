/** Runs a program as the whole process. It knows `effect/cli` only by shape, so a plain program never loads that. */
import { Unit } from "#core/context"
import { fitHelp, flags, type MainOptions, type Parser, type Program, type Usage } from "#core/edges/cli"
import { detectTerminal } from "#core/render"
import { peek } from "#core/values"
import { CliBoundary, recordOnce } from "#shared/cli/service"
import { reportIn } from "#shared/runtime/report"
import * as Cause from "effect/Cause"
import type * as CliError from "effect/cli/CliError"
import type * as CliOutput from "effect/cli/CliOutput"
import type { FlagDoc } from "effect/cli/HelpDoc"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Runtime from "effect/Runtime"
import * as Scope from "effect/Scope"
import { typeIds } from "../effect-internals/typeIds.ts"
import { CurrentScope } from "./effect.ts"

const isCliError = (error: unknown): error is CliError.CliError =>
  peek(error, typeIds.cliError) === typeIds.cliError

const onOneLine = (text: string): string =>
  text.replace(/^Schema validation failed: /, "").replace(/\s+/g, " ")

/** The value is left out: it may be a password or a mistyped card number, which no scrubber can recognise. */
const invalidValue = ({ expected, kind, option, value }: CliError.InvalidValue): string => {
  const subject =
    kind === "argument"
      ? `Invalid value for argument <${option}>`
      : `${value === "" ? "Missing" : "Invalid"} value for flag --${option}`
  const expectation = onOneLine(expected)
  const isSentence = /^[A-Z][a-z]+:? /.test(expectation)
  return `${subject}. ${isSentence ? "" : "Expected: "}${expectation}`
}

const usageMessageOf = (error: CliError.CliError): string => {
  if (error._tag === "InvalidValue") return invalidValue(error)
  // The parser lays its suggestions out over several lines.
  return "suggestions" in error && error.suggestions.length > 0
    ? `${error.message.slice(0, error.message.lastIndexOf("\n\n"))}. Did you mean ${error.suggestions.join(" or ")}?`
    : onOneLine(error.message)
}

export const usageOf = (error: unknown): Usage | undefined => {
  if (!isCliError(error) || error._tag === "UserError") return undefined
  return error._tag === "ShowHelp"
    ? { messages: error.errors.map(usageMessageOf), command: error.commandPath }
    : { messages: [usageMessageOf(error)] }
}

const PresenterKey = Context.Service<CliOutput.Presenter>(typeIds.cliPresenter)

const flagDocs = (): ReadonlyArray<FlagDoc> =>
  flags.map(({ choices, description, name }) => ({
    name,
    aliases: [],
    type: `<${choices.join("|")}>`,
    description: Option.some(description),
    required: false
  }))

/** Effect's own help is wrapped to the terminal, where its width is known. An application's formatter is left alone. */
const presentFitted = (output: typeof CliOutput, event: CliOutput.Presenter.Event): Effect.Effect<void> =>
  Effect.contextWith((context: Context.Context<never>) => {
    const presented = output.defaultPresenter.present(event)
    const { color, width } = detectTerminal(process.stdout, process.env)
    if (width === undefined || Context.getOrUndefined(context, output.Formatter) !== undefined)
      return presented
    const { formatHelpDoc, ...rest } = output.defaultFormatter({ colors: color })
    const fitted: CliOutput.Formatter = {
      ...rest,
      formatHelpDoc: (doc) => fitHelp(formatHelpDoc(doc), width)
    }
    return Effect.provideService(presented, output.Formatter, fitted)
  })

/**
 * Left alone, `Command.run` answers a usage error with its help on stdout and a message on stderr.
 * This presenter prints one message in their place, and adds Faultline's flags to the help.
 */
const makePresenter = (
  showUsage: (usage: Usage) => Promise<void>,
  hasFlags: boolean
): Parser & { readonly context: Context.Context<never> } => {
  // With `renderErrors: false` the presenter gets the help alone, and the errors are still to be shown.
  let owesErrors = false
  const present: CliOutput.Presenter["present"] = (event) => {
    owesErrors = event._tag === "Help"
    if (event._tag === "InvalidInvocation") {
      return Effect.promise(() =>
        showUsage({ messages: event.errors.map(usageMessageOf), command: event.commandPath })
      )
    }
    const shown =
      event._tag === "Help" && hasFlags
        ? {
            ...event,
            helpDoc: { ...event.helpDoc, globalFlags: [...(event.helpDoc.globalFlags ?? []), ...flagDocs()] }
          }
        : event
    // Only `effect/cli` calls a presenter, so the module is loaded already.
    return Effect.flatMap(
      Effect.promise(() => import("effect/cli/CliOutput")),
      (output) => presentFitted(output, shown)
    )
  }
  return {
    context: Context.make(PresenterKey, { present }),
    usageOf,
    isShown: (error) =>
      peek(error, Runtime.errorReported) === false && !(owesErrors && usageOf(error) !== undefined)
  }
}

/** Effect ends some programs with an interruption that asks for exit code 0, such as a server whose stdin ends. */
const hasFailed = (exit: Exit.Exit<unknown, unknown>): boolean => {
  let failed = Exit.isFailure(exit)
  if (Exit.isFailure(exit) && Cause.hasInterruptsOnly(exit.cause))
    Runtime.defaultTeardown(exit, (code) => (failed = code !== 0))
  return failed
}

const failureOf = (fiber: Fiber.Fiber<unknown, unknown>): Promise<Exit.Exit<unknown, unknown> | undefined> =>
  new Promise((resolve) => fiber.addObserver((exit) => resolve(hasFailed(exit) ? exit : undefined)))

/** The steps of an effect and its layer, for core to supervise. */
export const programOf =
  <R>(effect: Effect.Effect<unknown, unknown, R>, layer: Layer.Layer<R, unknown>, options: MainOptions) =>
  (showUsage: (usage: Usage) => Promise<void>): Program => {
    const { context: presenting, ...parser } = makePresenter(showUsage, options.flags !== false)
    const base = Context.add(presenting, CurrentScope, new Unit(undefined, [], undefined))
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
