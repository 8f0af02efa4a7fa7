import { deliver, sanitizerIn } from "#shared/telemetry/sanitizer"
import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as HashMap from "effect/HashMap"
import * as HashSet from "effect/HashSet"
import * as Logger from "effect/Logger"
import type { AnyFiber } from "../port/effect.ts"
import { diagnoseCause, sanitizeCause } from "./cause.ts"

type Entry = Logger.Logger.Options<unknown>

export type Loggers = HashSet.HashSet<Logger.Logger<unknown, unknown>>

const sanitizeEntry = (entry: Entry, fiber: AnyFiber): Entry => {
  const { cause, message } = entry
  const given = Object.fromEntries(entry.annotations)
  const sanitizer = sanitizerIn(fiber, [
    cause,
    ...(Array.isArray(message) ? message : [message]),
    ...Object.values(given)
  ])
  const shown = sanitizer.values(given)
  const annotations = shown === given ? entry.annotations : HashMap.fromIterable(Object.entries(shown))
  return {
    ...entry,
    annotations,
    cause: sanitizeCause(cause, diagnoseCause(cause, sanitizer)),
    message: Array.isArray(message) ? message.map((part) => sanitizer.value(part)) : sanitizer.value(message),
    // A logger may read the annotations from the fiber's references too.
    context:
      shown === given
        ? entry.context
        : FiberRefs.updateAs(entry.context, {
            fiberId: fiber.id(),
            fiberRef: FiberRef.currentLogAnnotations,
            value: annotations
          })
  }
}

/** One logger that sanitizes an entry once, and hands it to each of the fiber's own. */
export const guardLoggers = (loggers: Loggers, fiber: AnyFiber): Loggers =>
  HashSet.make(
    Logger.make((entry) => {
      let sanitized: Entry | undefined
      for (const logger of loggers)
        deliver(logger, "a logger", fiber, () => logger.log((sanitized ??= sanitizeEntry(entry, fiber))))
    })
  )
