import type { Level } from "#core/format"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as HashSet from "effect/HashSet"
import * as LogLevel from "effect/LogLevel"
import type { AnyFiber } from "../internal/ambient.ts"

const toLogLevel = (level: Level): LogLevel.LogLevel =>
  LogLevel.fromLiteral(level === "Warn" ? "Warning" : level)

/** Whether a record of this level would reach any logger. */
export const isLogged = (level: Level, fiber: AnyFiber): boolean =>
  !LogLevel.greaterThan(fiber.getFiberRef(FiberRef.currentMinimumLogLevel), toLogLevel(level)) &&
  HashSet.size(fiber.getFiberRef(FiberRef.currentLoggers)) > 0

export const write = (
  level: Level,
  { annotations, message }: { readonly annotations: Record<string, unknown>; readonly message: unknown }
): Effect.Effect<void> => Effect.annotateLogs(Effect.logWithLevel(toLogLevel(level), message), annotations)

/** A failure to log costs the record, and nothing else. */
export const quietly = (log: () => Effect.Effect<void>): Effect.Effect<void> =>
  Effect.catchAllCause(Effect.suspend(log), () => Effect.void)
