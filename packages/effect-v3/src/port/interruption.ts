import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"

export { ensuringWith as onStreamExit } from "effect/Stream"

/** As `Effect.onExit`, for a finalizer that mostly has nothing to do. */
export const onEffectExit = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  f: (exit: Exit.Exit<A, E>) => Effect.Effect<void> | undefined
): Effect.Effect<A, E, R> => Effect.onExit(self, (exit) => f(exit) ?? Effect.void)

/** Effect 3 ends a queue's readers by interrupting them, not with an error. */
export const isEndOfInput = (_: unknown): boolean => false

export const interruptersOf = (cause: Cause.Cause<unknown>): ReadonlyArray<number> =>
  [...Cause.interruptors(cause)].flatMap((id) => [...FiberId.ids(id)])
