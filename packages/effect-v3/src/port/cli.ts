/** Runs a program as the whole process. It knows `@effect/cli` only by shape, so a plain program never loads that. */
import { Unit } from "#core/context"
import type { MainOptions, Parser, Program, Usage } from "#core/edges/cli"
import { peek } from "#core/values"
import { CliBoundary, recordOnce } from "#shared/cli/service"
import { overriding } from "#shared/effect-internals/overrides"
import { reportIn } from "#shared/runtime/report"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"
import * as FiberRef from "effect/FiberRef"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Runtime from "effect/Runtime"
import * as Scope from "effect/Scope"
import { stripVTControlCharacters } from "node:util"
import { typeIds } from "../effect-internals/typeIds.ts"
import { type AnyFiber, currentFiber, currentScope } from "./effect.ts"

/** The text of a `HelpDoc` or one of its spans. */
const textOf = (node: unknown): string => {
  if (typeof node !== "object" || node === null) return typeof node === "string" ? node : ""
  if (Array.isArray(node)) return node.map(textOf).join(" ")
  const text = ["value", "left", "right", "elements", "definitions"]
    .map((key) => textOf(peek(node, key)))
    .join("")
  return peek(node, "_tag") === "Paragraph" ? `${text} ` : text
}

export const usageOf = (error: unknown): Usage | undefined =>
  peek(error, typeIds.cliValidationError) !== typeIds.cliValidationError
    ? undefined
    : { messages: [textOf(peek(error, "error")).trim()].filter(Boolean) }

const bare = (text: string): string => stripVTControlCharacters(text).replace(/[\s-]/g, "")

interface Watcher extends Parser {
  readonly watch: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
}

/** `Command.run` prints a usage error itself before it fails, but not one that a handler raises. This tells them apart. */
const makeWatcher = (): Watcher => {
  let last: unknown
  return {
    usageOf,
    isShown: (error) =>
      typeof last === "string" &&
      usageOf(error)?.messages.some((message) => bare(last as string).includes(bare(message))) === true,
    watch: (effect) =>
      Effect.consoleWith((console) => {
        const error = (...parts: ReadonlyArray<unknown>): Effect.Effect<void> => {
          // Only the parser's text ends with a line break of its own, and finalizers may print after it.
          if (typeof parts[0] === "string" && stripVTControlCharacters(parts[0]).endsWith("\n"))
            last = parts[0]
          return console.error(...parts)
        }
        return Effect.withConsole(effect, overriding(console, { error }))
      })
  }
}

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
    const { watch, ...parser } = makeWatcher()
    const scope = Effect.runSync(Scope.make())
    // In Effect 3 a layer also sets the fiber's references, loggers among them. A runtime keeps both.
    let runtime = Runtime.setFiberRef(
      Runtime.defaultRuntime,
      currentScope,
      new Unit(undefined, [], undefined)
    )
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
