/** What is known of `@effect/cli`, by shape, so that a plain program never loads it. */
import type { Parser, Usage } from "#core/edges/cli"
import { peek } from "#core/values"
import * as Effect from "effect/Effect"
import { stripVTControlCharacters } from "node:util"
import { typeIds } from "../effect-internals/typeIds.ts"

/** The text of a `HelpDoc` or one of its spans. */
const textOf = (node: unknown): string => {
  if (typeof node !== "object" || node === null) return typeof node === "string" ? node : ""
  if (Array.isArray(node)) return node.map(textOf).join(" ")
  const text = ["value", "left", "right", "elements", "definitions"]
    .map((key) => textOf(peek(node, key)))
    .join("")
  return peek(node, "_tag") === "Paragraph" ? `${text} ` : text
}

const usageOf = (error: unknown): Usage | undefined =>
  peek(error, typeIds.cliValidationError) !== typeIds.cliValidationError
    ? undefined
    : { messages: [textOf(peek(error, "error")).trim()].filter(Boolean) }

/** For a caller that wants the text, whatever has been printed. */
export const parser: Parser = { usageOf, isShown: () => false }

const bare = (text: string): string => stripVTControlCharacters(text).replace(/[\s-]/g, "")

export interface Watcher extends Parser {
  readonly watch: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
}

/** `Command.run` prints a usage error itself before it fails, but not one that a handler raises. This tells them apart. */
export const makeWatcher = (): Watcher => {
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
        return Effect.withConsole(effect, Object.assign(Object.create(console) as typeof console, { error }))
      })
  }
}
