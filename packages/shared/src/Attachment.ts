/**
 * Typed attachments: values that travel on a failure under a key, and are read back by that key.
 *
 * ```ts
 * const Attempts = Attachment.key<number>("attempts")
 *
 * upload(file).pipe(Fault.attach(Attempts.of(3)))
 * Attachment.get(error, Attempts) // Option<number>
 * ```
 */
import {
  type Attachment,
  declareKey,
  type Excerpt as CoreExcerpt,
  type ExcerptInput,
  excerptKey,
  type Help as BuiltInHelp,
  helpKey,
  type Key as CoreKey,
  type KeyOptions,
  type Locator as BuiltInLocator,
  locatorKey,
  suggestionKey
} from "#core/capture"
import { attachedValues } from "#core/expose"
import { currentFiber } from "#port/effect"
import * as Option from "effect/Option"
import { reportIn } from "./runtime/report.ts"

/** A value with its key, ready for `Fault.attach`. */
export type { Attachment }

export type Key<A, Input = A> = CoreKey<A, Input>

/**
 * Declares a key. It throws at once, with the way to fix it, if the declaration is not valid.
 *
 * ```ts
 * const Quota = Attachment.key<{ used: number; max: number }>("quota", {
 *   label: "private",
 *   render: ({ used, max }) => `${used} of ${max}`
 * })
 * ```
 */
export const key = <A>(name: string, options: KeyOptions<A> = {}): Key<A> => declareKey(name, options)

/** The nearest value under a key, in an error, a `Cause`, an `Exit` or a report. It is the value itself, whatever its label. */
export const get = <A>(failure: unknown, key: Key<A, never>): Option.Option<A> =>
  Option.fromIterable(attachedValues(reportIn(failure, currentFiber()), key))

/** Every value under a key, nearest first, from every link and branch. */
export const getAll = <A>(failure: unknown, key: Key<A, never>): ReadonlyArray<A> => [
  ...attachedValues(reportIn(failure, currentFiber()), key)
]

export type Help = BuiltInHelp

/**
 * How to put it right. Callers get it as `hints` and `help` if its label allows them.
 *
 * ```ts
 * Fault.attach(Attachment.Help.of({ text: "Give a date.", example: "--since 2026-01-31" }), "public")
 * ```
 */
export const Help: Key<Help> = helpKey

/**
 * One thing to try. Callers get it among the `hints` if its label allows them.
 *
 * ```ts
 * Fault.attach(Attachment.Suggestion.of(`Did you mean "${nearest}"?`), "public")
 * ```
 */
export const Suggestion: Key<string> = suggestionKey

export type Locator = BuiltInLocator

/**
 * The file, the URL or the record that the failure is about.
 *
 * ```ts
 * Fault.attach(Attachment.Locator.of({ record: "orders", id: order.id }))
 * ```
 */
export const Locator: Key<Locator> = locatorKey

export type Excerpt = CoreExcerpt

export type { ExcerptInput }

/**
 * Lines of a text, drawn with their numbers and an underline.
 *
 * ```ts
 * Fault.attach(Attachment.Excerpt.of({ source, file: "app.toml", line: 3, column: 8, length: 6, note: "not a number" }))
 * ```
 */
export const Excerpt: Key<Excerpt, ExcerptInput> = excerptKey
