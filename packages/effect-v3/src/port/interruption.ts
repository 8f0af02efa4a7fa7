import * as Cause from "effect/Cause"
import * as FiberId from "effect/FiberId"

export { ensuringWith as onStreamExit } from "effect/Stream"

/** Effect 3 ends a queue's readers by interrupting them, not with an error. */
export const isEndOfInput = (_: unknown): boolean => false

export const interruptersOf = (cause: Cause.Cause<unknown>): ReadonlyArray<number> =>
  [...Cause.interruptors(cause)].flatMap((id) => [...FiberId.ids(id)])
