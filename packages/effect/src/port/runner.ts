import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { ManagedRuntime } from "effect/ManagedRuntime"

/** What holds the application's services and loggers, besides a managed runtime. */
export type { Context as Services } from "effect/Context"

type Runner = ManagedRuntime<never, unknown> | Context.Context<never>

export const runPromise = <A>(effect: Effect.Effect<A>, runner: Runner = Context.empty()): Promise<A> =>
  Context.isContext(runner) ? Effect.runPromiseWith(runner)(effect) : runner.runPromise(effect)
