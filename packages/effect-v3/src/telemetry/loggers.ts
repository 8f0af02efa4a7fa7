import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as HashMap from "effect/HashMap"
import * as HashSet from "effect/HashSet"
import * as Logger from "effect/Logger"
import type { AnyFiber } from "../internal/ambient.ts"
import { diagnoseCause, screenCause } from "./cause.ts"
import { deliver, screenIn } from "./screen.ts"

type Entry = Logger.Logger.Options<unknown>

export type Loggers = HashSet.HashSet<Logger.Logger<unknown, unknown>>

const screenEntry = (entry: Entry, fiber: AnyFiber): Entry => {
  const { cause, message } = entry
  const given = Object.fromEntries(entry.annotations)
  const screen = screenIn(fiber, [
    cause,
    ...(Array.isArray(message) ? message : [message]),
    ...Object.values(given)
  ])
  const shown = screen.values(given)
  const annotations = shown === given ? entry.annotations : HashMap.fromIterable(Object.entries(shown))
  return {
    ...entry,
    annotations,
    cause: screenCause(cause, diagnoseCause(cause, screen)),
    message: Array.isArray(message) ? message.map((part) => screen.value(part)) : screen.value(message),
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

/** One logger that screens an entry once, and hands it to each of the fiber's own. */
export const guardLoggers = (loggers: Loggers, fiber: AnyFiber): Loggers =>
  HashSet.make(
    Logger.make((entry) => {
      let screened: Entry | undefined
      for (const logger of loggers)
        deliver(logger, "a logger", fiber, () => logger.log((screened ??= screenEntry(entry, fiber))))
    })
  )
