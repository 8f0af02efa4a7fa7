import { type AnySpan, labelledAttributes, maxSpans, parentOf } from "../telemetry/Span.ts"

const sentByCaller = /^(?:url\.full|url\.query|http\.request\.header\..*)$/s

/**
 * Keeps the query and the headers of a request out of reports. Effect 3 puts them on the server's span
 * before the handler runs. What a tracer exports stays as it is.
 */
export const hideRequestAttributes = (innermost: AnySpan | undefined): void => {
  let span = innermost
  for (let hop = 0; hop < maxSpans && span?._tag === "Span"; hop++, span = parentOf(span)) {
    if (span.kind !== "server") continue
    // A guarded span goes on writing to the map that it has.
    const reported = (labelledAttributes.get(span) ?? new Map(span.attributes)) as Map<string, unknown>
    for (const name of span.attributes.keys()) if (sentByCaller.test(name)) reported.set(name, undefined)
    labelledAttributes.set(span, reported)
  }
}
