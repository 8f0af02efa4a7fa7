import type { LogEntry } from "#core/edges/telemetry"
import * as Cause from "effect/Cause"
import * as HashMap from "effect/HashMap"
import * as Logger from "effect/Logger"

/** Effect's own pretty logger, given what `rewrite` makes of each entry and its cause. */
export const prettyLogger = (
  rewrite: (entry: LogEntry, cause: Cause.Cause<unknown>) => LogEntry,
  colors: boolean
): Logger.Logger<unknown, void> =>
  Logger.mapInputOptions(Logger.prettyLogger({ colors }), (entry: Logger.Logger.Options<unknown>) => {
    const given = { message: [entry.message].flat(), annotations: Object.fromEntries(entry.annotations) }
    const { annotations, message } = rewrite(given, entry.cause)
    return {
      ...entry,
      message,
      cause: Cause.empty,
      annotations: HashMap.fromIterable(Object.entries(annotations))
    }
  })
