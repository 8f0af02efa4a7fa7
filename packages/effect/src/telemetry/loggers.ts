import { isLastRecord } from "#core/format"
import * as Context from "effect/Context"
import * as Logger from "effect/Logger"
import * as References from "effect/References"
import type { AnyFiber } from "../internal/ambient.ts"
import { diagnoseCause, screenCause } from "./cause.ts"
import { screenIn } from "./screen.ts"
import { deliver, guardingEach } from "./sinks.ts"

type Entry = Logger.Options<unknown>

const screenEntry = (entry: Entry): Entry => {
  const { cause, fiber, message } = entry
  const annotations = fiber.getRef(References.CurrentLogAnnotations)
  const parts: ReadonlyArray<unknown> = Array.isArray(message) ? message : [message]
  const screen = screenIn(fiber, [cause, ...parts, ...Object.values(annotations)])
  const shown = screen.values(annotations)
  return {
    ...entry,
    cause: screenCause(cause, diagnoseCause(cause, screen)),
    message: Array.isArray(message) ? parts.map((part) => screen.value(part)) : screen.value(message),
    // Loggers read the annotations from the fiber, so they get a view of it with other ones.
    fiber:
      shown === annotations
        ? fiber
        : (Object.create(fiber, {
            context: { value: Context.add(fiber.context, References.CurrentLogAnnotations, shown) }
          }) as AnyFiber)
  }
}

/** A boundary's record is the operator's view already, unless the application has added annotations to it. */
const isOwnRecord = ({ cause, fiber, message }: Entry): boolean =>
  cause.reasons.length === 0 &&
  Array.isArray(message) &&
  message.length === 1 &&
  isLastRecord(message[0], fiber.getRef(References.CurrentLogAnnotations))

/** Effect gives every logger of one entry the same `Date`, which lets them share the work. */
const screened = new WeakMap<Date, readonly [Entry, Entry]>()

const screenOnce = (entry: Entry): Entry => {
  if (isOwnRecord(entry)) return entry
  const [before, after] = screened.get(entry.date) ?? []
  const isSame = (key: keyof Entry): boolean => before?.[key] === entry[key]
  if (after !== undefined && (["message", "cause", "fiber", "logLevel"] as const).every(isSame)) return after
  const result = screenEntry(entry)
  screened.set(entry.date, [entry, result])
  return result
}

export const guardLoggers: (
  loggers: ReadonlySet<Logger.Logger<unknown, unknown>>
) => ReadonlySet<Logger.Logger<unknown, unknown>> = /* @__PURE__ */ guardingEach((logger) =>
  Logger.make((entry) => deliver(logger, "a logger", entry.fiber, () => logger.log(screenOnce(entry))))
)
