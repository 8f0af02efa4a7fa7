import type { Output } from "#core/edges/testing"
import type * as Effect from "effect/Effect"

export interface Watch {
  /** Runs an effect with recorders in place of every sink that Effect has. */
  readonly provide: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  readonly outputs: () => ReadonlyArray<Output>
}
