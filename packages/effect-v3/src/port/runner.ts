import type * as Effect from "effect/Effect"
import type { ManagedRuntime } from "effect/ManagedRuntime"
import * as Runtime from "effect/Runtime"

/** What code outside Effect holds to run an effect with the application's services. A `Context` would lack its loggers. */
export type Runner = ManagedRuntime<never, unknown> | Runtime.Runtime<never>

export const runPromise = <A>(
  effect: Effect.Effect<A>,
  runner: Runner = Runtime.defaultRuntime
): Promise<A> => ("runPromise" in runner ? runner.runPromise(effect) : Runtime.runPromise(runner, effect))
