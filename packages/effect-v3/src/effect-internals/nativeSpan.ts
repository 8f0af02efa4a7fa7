import { peek } from "#core/values"
import type * as Tracer from "effect/Tracer"

/** The events of a span that Effect's own tracer made. The `Span` interface has no way to read them. */
export const eventsOf = (span: Tracer.Span): unknown => peek(span, "events")
