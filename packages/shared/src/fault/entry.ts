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
 * Runs a function that returns a promise. Use it in place of `Effect.tryPromise`: a rejection is kept as the
 * source of the reason that `catch` gives. Without `catch`, the reason is `Reasons.Internal`.
 *
 * ```ts
 * Fault.tryPromise({ try: (signal) => fetch(url, { signal }), catch: () => new Reasons.Unavailable() })
 * ```
 *
 * @see `Fault.try` for a function that returns no promise.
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

/**
 * Runs a function that may throw. Use it in place of `Effect.try`: what is thrown is kept as the source of
 * the reason that `catch` gives. Without `catch`, the reason is `Reasons.Internal`.
 *
 * ```ts
 * Fault.try({ try: () => new URL(url), catch: () => new Reasons.InvalidArgument() })
 * ```
 *
 * @see `Fault.tryPromise` for a function that returns a promise.
 */
export const try_: {
  <A, E extends Reason>(options: Attempt<() => A, E>): Effect.Effect<A, E>
  <A>(run: () => A): Effect.Effect<A, Internal>
} = <A>(options: Attempt<() => A, Reason> | (() => A)): Effect.Effect<A> => {
  const { catch: f, try: run } = toAttempt(options)
  return wrapAs(Effect.try({ try: run, catch: identity }), f) as Effect.Effect<A>
}

/**
 * Gives the value of an `Option`, or fails with a reason. Use it after a look-up that may find nothing.
 *
 * ```ts
 * Fault.fromOption(Option.none(), () => new OrderNotFound({ orderId }))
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
 * Fails with `Reasons.Internal`. Use it for a state that should not occur, and that no caller can handle.
 * Callers never see the text. Operators see it as the root cause.
 *
 * ```ts
 * Fault.fail(`The ledger has no entry for ${order.id}`)
 * ```
 *
 * @see `Fault.ensure` to fail only if a condition does not hold.
 */
export const fail = (text: string): Effect.Effect<never, Internal> => {
  // Made here, so that its stack starts at the caller and not in the fiber's loop.
  const reason = new Internal()
  return wrapAs(Effect.fail(stacklessError(Error, text)), () => reason)
}

/**
 * Fails unless the condition holds. Use it to check a rule before you go on. Give it a reason for a rule that
 * callers can break, or a text to fail as `Fault.fail` does.
 *
 * ```ts
 * yield* Fault.ensure(order.lines.length > 0, () => new Reasons.FailedPrecondition())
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
