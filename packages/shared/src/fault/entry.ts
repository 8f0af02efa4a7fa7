import { stacklessError } from "#core/values"
import * as Effect from "effect/Effect"
import { dual, identity } from "effect/Function"
import * as Option from "effect/Option"
import type { Reason } from "../Reason.ts"
import { Internal } from "../Reasons.ts"
import { wrapAs } from "./identity.ts"

interface Attempt<Run, E> {
  readonly try: Run
  readonly catch: (error: unknown) => E
}

// The overloads below say which reason it is, so their bodies cast it away.
const toAttempt = <Run extends Function>(options: Attempt<Run, Reason> | Run): Attempt<Run, Reason> =>
  typeof options === "function" ? { try: options, catch: () => new Internal() } : options

/**
 * Runs a function that returns a promise. A rejection becomes the source of the reason that `catch`
 * gives, or of `Reasons.Internal` when only the function is given.
 *
 * ```ts
 * Fault.tryPromise({ try: (signal) => fetch(url, { signal }), catch: () => new GatewayDown() })
 * ```
 */
export const tryPromise: {
  <A, E extends Reason>(options: Attempt<(signal: AbortSignal) => PromiseLike<A>, E>): Effect.Effect<A, E>
  <A>(run: (signal: AbortSignal) => PromiseLike<A>): Effect.Effect<A, Internal>
} = <A>(
  options:
    | Attempt<(signal: AbortSignal) => PromiseLike<A>, Reason>
    | ((signal: AbortSignal) => PromiseLike<A>)
): Effect.Effect<A> => {
  const { catch: f, try: run } = toAttempt(options)
  return wrapAs(Effect.tryPromise({ try: run, catch: identity }), f) as Effect.Effect<A>
}

/** As `tryPromise`, for a function that may throw. */
export const try_: {
  <A, E extends Reason>(options: Attempt<() => A, E>): Effect.Effect<A, E>
  <A>(run: () => A): Effect.Effect<A, Internal>
} = <A>(options: Attempt<() => A, Reason> | (() => A)): Effect.Effect<A> => {
  const { catch: f, try: run } = toAttempt(options)
  return wrapAs(Effect.try({ try: run, catch: identity }), f) as Effect.Effect<A>
}

/**
 * The value of an `Option`, or a reason.
 *
 * ```ts
 * Fault.fromOption(row, () => new OrderNotFound({ orderId }))
 * ```
 */
export const fromOption: {
  <E extends Reason>(onNone: () => E): <A>(self: Option.Option<A>) => Effect.Effect<A, E>
  <A, E extends Reason>(self: Option.Option<A>, onNone: () => E): Effect.Effect<A, E>
} = /* @__PURE__ */ dual(
  2,
  <A, E extends Reason>(self: Option.Option<A>, onNone: () => E): Effect.Effect<A, E> =>
    Option.isSome(self) ? Effect.succeed(self.value) : Effect.failSync(onNone)
)

/**
 * Fails with `Reasons.Internal`. The text is for operators, and is the root cause in their report.
 *
 * ```ts
 * Fault.fail(`The ledger is off by ${difference}`)
 * ```
 */
export const fail = (text: string): Effect.Effect<never, Internal> => {
  // Made here, so that its stack starts at the caller and not in the fiber's loop.
  const reason = new Internal()
  return wrapAs(Effect.fail(stacklessError(Error, text)), () => reason)
}

/**
 * Fails unless the condition holds: with the given reason, or as `fail` does with a text.
 *
 * ```ts
 * yield* Fault.ensure(order.lines.length > 0, () => new EmptyOrder())
 * ```
 */
export const ensure: {
  (condition: boolean, text: string): Effect.Effect<void, Internal>
  <E extends Reason>(condition: boolean, orElse: () => E): Effect.Effect<void, E>
} = (condition: boolean, orElse: string | (() => Reason)): Effect.Effect<void, never> =>
  (condition
    ? Effect.void
    : typeof orElse === "string"
      ? fail(orElse)
      : Effect.failSync(orElse)) as Effect.Effect<void>
