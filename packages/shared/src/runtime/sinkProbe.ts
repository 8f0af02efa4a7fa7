/**
 * Checks the guards: it sends a made-up password to a test logger and tracer, and reads what they got. It
 * raises no error, since building a report would slow the start.
 */
import * as Effect from "effect/Effect"

const password = "c4n4ry"

const text = `probe://app:${password}@db`

/** Runs the effect with the password in a log span and in a log annotation. */
export const amidSecrets = <A, E>(effect: Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.annotateLogs(Effect.withLogSpan(effect, text), { text })

/** It logs once, and ends one span. */
export const leaking: Effect.Effect<void> = /* @__PURE__ */ Effect.suspend(() =>
  Effect.withSpan(amidSecrets(Effect.logError(text)), text, { attributes: { text } })
)

/** Whether the expected number of records arrived, each with the text and none with the password. */
export const areClean = (records: ReadonlyArray<string>, count: number): boolean =>
  records.length === count &&
  records.every((record) => record.includes("probe://") && !record.includes(password))
