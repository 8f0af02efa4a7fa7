import type * as Effect from "effect/Effect"
import type { ManagedRuntime } from "effect/ManagedRuntime"
import * as Runtime from "effect/Runtime"

/** What holds the application's services and loggers, besides a managed runtime. */
export type { Runtime as Services } from "effect/Runtime"

type Runner = ManagedRuntime<never, unknown> | Runtime.Runtime<never>

export const runPromise = <A>(
  effect: Effect.Effect<A>,
  runner: Runner = Runtime.defaultRuntime
): Promise<A> => ("runPromise" in runner ? runner.runPromise(effect) : Runtime.runPromise(runner, effect))
