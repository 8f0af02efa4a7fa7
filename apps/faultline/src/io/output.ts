import { inert } from "#core/format/text/inert"
import * as Console from "effect/Console"
import type * as Effect from "effect/Effect"

/** Results go to stdout. No text in a line can act on the terminal. */
export const print = (lines: ReadonlyArray<string>): Effect.Effect<void> =>
  Console.log(lines.map(inert).join("\n"))

/** Remarks go to stderr, so that results can be piped. */
export const remark = (lines: ReadonlyArray<string>): Effect.Effect<void> =>
  Console.error(lines.map(inert).join("\n"))

/** The escapes of `inert` are JSON's own, so the value reads back unchanged. */
export const printJson = (value: unknown): Effect.Effect<void> =>
  print(JSON.stringify(value, null, 2).split("\n"))

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`
