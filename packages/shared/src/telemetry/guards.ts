/** What the guards around loggers and tracers share on both majors. */
import { knownAt } from "#core/context"
import { knownAround, Sanitizer } from "#core/edges/telemetry"
import type { Data } from "#core/labels"
import { labelOfName, type Settings } from "#core/model"
import { isSecretName } from "#core/scrub"
import { escapeControls, isError, memoize } from "#core/values"
import { type AnyFiber, currentSpan, logAnnotationsOf } from "#port/effect"
import { fiberState } from "../runtime/fiberState.ts"
import { settingsOf } from "../runtime/settings.ts"
import { scopeOf } from "../runtime/unit.ts"

/** The labelled data around a fiber: that of its unit, and the attributes of its spans. */
export const knownIn = (fiber: AnyFiber | undefined, settings: Settings): ReadonlyArray<Data> => {
  if (fiber === undefined) return []
  const [known, input] = [knownAt(scopeOf(fiber)), fiberState(fiber).lastInput]
  return knownAround(input === undefined ? known : [...known, input], currentSpan(fiber), settings)
}

export const sanitizerIn = (fiber: AnyFiber, parts: ReadonlyArray<unknown>): Sanitizer => {
  const settings = settingsOf(fiber)
  // A log line may quote an annotation that only its name marks as a secret.
  const named = Object.entries(logAnnotationsOf(fiber) ?? {}).filter(
    ([name]) => labelOfName(settings, name) !== undefined || isSecretName(name)
  )
  const annotations = named.map((entry) => ({
    shape: settings.spanAttributes,
    value: Object.fromEntries([entry])
  }))
  return new Sanitizer(settings, [...knownIn(fiber, settings), ...annotations], parts)
}

const warned = new WeakSet<object>()

/** Warns once for each sink. It writes to the console, since a logger may be what is broken. */
const warn = (sink: object, what: string, error: unknown, fiber: AnyFiber | undefined): void => {
  if (warned.has(sink)) return
  warned.add(sink)
  try {
    const shown = fiber && isError(error as object) ? sanitizerIn(fiber, [error]).value(error) : undefined
    const detail = shown instanceof Error ? ` ${escapeControls(`${shown.name}: ${shown.message}`)}` : ""
    // oxlint-disable-next-line no-console
    console.error(`faultline: ${what} threw, and lost what it was given. This is said only once.${detail}`)
  } catch {
    // If the console fails too, there is nowhere left to warn.
  }
}

/** Calls a logger, a tracer or an error reporter. If that throws or rejects, only its own record is lost. */
export const deliver = (
  sink: object,
  what: string,
  fiber: AnyFiber | undefined,
  send: () => unknown
): void => {
  try {
    const result = send()
    if (result instanceof Promise) result.catch((error) => warn(sink, what, error, fiber))
  } catch (error) {
    warn(sink, what, error, fiber)
  }
}

const Guarded: unique symbol = Symbol.for("faultline/Guarded")

export const isGuarded = (value: object): boolean => Guarded in value

/**
 * Makes one guard for each value, so that sets of sinks still merge by identity. A value that is a guard
 * already is returned as it is.
 */
export const guarding = <A extends object>(make: (value: A) => A): ((value: A) => A) => {
  const guardOf = memoize((value: A) => Object.defineProperty(make(value), Guarded, { value: true }))
  return (value) => (isGuarded(value) ? value : guardOf(value))
}
