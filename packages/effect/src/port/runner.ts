import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { ManagedRuntime } from "effect/ManagedRuntime"

/** What code outside Effect holds to run an effect with the application's services. */
export type Runner = ManagedRuntime<never, unknown> | Context.Context<never>

export const runPromise = <A>(effect: Effect.Effect<A>, runner: Runner = Context.empty()): Promise<A> =>
  Context.isContext(runner) ? Effect.runPromiseWith(runner)(effect) : runner.runPromise(effect)
