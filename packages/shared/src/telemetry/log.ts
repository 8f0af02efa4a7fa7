import type { Level } from "#core/format"
import { catchCause } from "#port/effect"
import { logAt } from "#port/telemetry"
import * as Effect from "effect/Effect"

export const writeRecord = (
  level: Level,
  { annotations, message }: { readonly annotations: Record<string, unknown>; readonly message: unknown }
): Effect.Effect<void> => Effect.annotateLogs(logAt(level, message), annotations)

/** A failure to log costs the record, and nothing else. */
export const ignoringFailure = (log: () => Effect.Effect<void>): Effect.Effect<void> =>
  catchCause(Effect.suspend(log), () => Effect.void)
