import type { LogEntry } from "#core/edges/telemetry"
import * as Cause from "effect/Cause"
import * as Logger from "effect/Logger"
import * as References from "effect/References"
import { withLogAnnotations } from "../effect-internals/fiberView.ts"

/** Effect's own pretty logger, given what `rewrite` makes of each entry and its cause. */
export const prettyLogger = (
  rewrite: (entry: LogEntry, cause: Cause.Cause<unknown>) => LogEntry,
  colors: boolean
): Logger.Logger<unknown, void> => {
  const pretty = Logger.consolePretty({ colors })
  return Logger.make((entry) => {
    const given = {
      message: [entry.message].flat(),
      annotations: entry.fiber.getRef(References.CurrentLogAnnotations)
    }
    const { annotations, message } = rewrite(given, entry.cause)
    pretty.log({ ...entry, message, cause: Cause.empty, fiber: withLogAnnotations(entry.fiber, annotations) })
  })
}
