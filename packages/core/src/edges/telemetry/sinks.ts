import { escapeControls, isError } from "../../values/index.ts"
import type { Sanitizer } from "./Sanitizer.ts"

const complained = new WeakSet<object>()

/** A sink that throws or rejects costs its own record, and nothing else. */
export type Deliver<Fiber> = (
  sink: object,
  what: string,
  fiber: Fiber | undefined,
  send: () => unknown
) => void

export const delivering = <Fiber>(
  sanitizerIn: (fiber: Fiber, parts: ReadonlyArray<unknown>) => Sanitizer
): Deliver<Fiber> => {
  /** Once for each sink, and past the loggers, since one of them may be what is broken. */
  const complain = (sink: object, what: string, error: unknown, fiber: Fiber | undefined): void => {
    if (complained.has(sink)) return
    complained.add(sink)
    try {
      const shown = fiber && isError(error as object) ? sanitizerIn(fiber, [error]).value(error) : undefined
      const detail = shown instanceof Error ? ` ${escapeControls(`${shown.name}: ${shown.message}`)}` : ""
      // oxlint-disable-next-line no-console
      console.error(`faultline: ${what} threw, and lost what it was given. This is said only once.${detail}`)
    } catch {
      // There is nowhere left to say it.
    }
  }
  return (sink, what, fiber, send) => {
    try {
      const result = send()
      if (result instanceof Promise) result.catch((error) => complain(sink, what, error, fiber))
    } catch (error) {
      complain(sink, what, error, fiber)
    }
  }
}

const Guarded: unique symbol = Symbol.for("faultline/Guarded")

export const isGuarded = (value: object): boolean => Guarded in value

/** Makes one guard for each value, so that sets of sinks still merge by identity. A guard is its own guard. */
export const guarding = <A extends object>(make: (value: A) => A): ((value: A) => A) => {
  const guards = new WeakMap<A, A>()
  return (value) => {
    if (isGuarded(value)) return value
    const guard = guards.get(value) ?? Object.defineProperty(make(value), Guarded, { value: true })
    guards.set(value, guard)
    return guard
  }
}
