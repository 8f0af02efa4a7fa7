import { deliver, sanitizerIn } from "#shared/telemetry/sanitizer"
import * as Logger from "effect/Logger"
import * as References from "effect/References"
import { diagnoseCause, sanitizeCause } from "./cause.ts"
import { sanitizeFiber } from "./fiber.ts"
import { guardingEach } from "./sinks.ts"

type Entry = Logger.Options<unknown>

const sanitizeEntry = (entry: Entry): Entry => {
  const { cause, fiber, message } = entry
  const annotations = fiber.getRef(References.CurrentLogAnnotations)
  const parts: ReadonlyArray<unknown> = Array.isArray(message) ? message : [message]
  const sanitizer = sanitizerIn(fiber, [cause, ...parts, ...Object.values(annotations)])
  return {
    ...entry,
    cause: sanitizeCause(cause, diagnoseCause(cause, sanitizer), sanitizer),
    message: Array.isArray(message) ? parts.map((part) => sanitizer.value(part)) : sanitizer.value(message),
    fiber: sanitizeFiber(fiber, sanitizer)
  }
}

/** Effect gives every logger of one entry the same `Date`, which lets them share the work. */
const sanitized = new WeakMap<Date, readonly [Entry, Entry]>()

const sanitizeOnce = (entry: Entry): Entry => {
  const [before, after] = sanitized.get(entry.date) ?? []
  const isSame = (key: keyof Entry): boolean => before?.[key] === entry[key]
  if (after !== undefined && (["message", "cause", "fiber", "logLevel"] as const).every(isSame)) return after
  const result = sanitizeEntry(entry)
  sanitized.set(entry.date, [entry, result])
  return result
}

export const guardLoggers: (
  loggers: ReadonlySet<Logger.Logger<unknown, unknown>>
) => ReadonlySet<Logger.Logger<unknown, unknown>> = /* @__PURE__ */ guardingEach((logger) =>
  Logger.make((entry) => deliver(logger, "a logger", entry.fiber, () => logger.log(sanitizeOnce(entry))))
)
