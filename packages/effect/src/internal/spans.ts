import type { SpanInfo } from "#core/context/Trail"
import * as Option from "effect/Option"
import type { StackFrame } from "effect/References"
import type * as Tracer from "effect/Tracer"
import type { AnyFiber } from "./ambient.ts"

/** Effect marks a failure with a frame that has only its span's name. This leads from there to the span. */
const spanOfFrame = new WeakMap<StackFrame, Tracer.AnySpan>()

/** Called as a governed fiber enters a span. */
export const rememberSpan = ({ cache: { span, stackFrame } }: AnyFiber): void => {
  if (span !== undefined && stackFrame !== undefined && !spanOfFrame.has(stackFrame))
    spanOfFrame.set(stackFrame, span)
}

/** A guarded span holds a placeholder for a confidential attribute. Reports need the value, to seal and scrub it. */
export const labelledAttributes: WeakMap<Tracer.Span, ReadonlyMap<string, unknown>> = new WeakMap()

/** An endless recursion of spans must not make a report's cost endless. */
const maxSpans = 10_000

const ancestry = (innermost: Tracer.AnySpan | undefined, spans: Array<SpanInfo>): Array<SpanInfo> => {
  for (
    let span = innermost;
    span?._tag === "Span" && spans.length < maxSpans;
    span = Option.getOrUndefined(span.parent)
  ) {
    const { name, spanId, traceId } = span
    const attributes = [...span.attributes, ...(labelledAttributes.get(span) ?? [])]
    // With tracing off, Effect gives a span the id "noop".
    spans.push(
      spanId === "noop" ? { name } : { name, traceId, spanId, attributes: Object.fromEntries(attributes) }
    )
  }
  return spans
}

/** `Effect.fn` adds frames that are not spans. */
const isSpanFrame = ({ name }: StackFrame): boolean => name !== "Effect.fn" && !name.endsWith(" (definition)")

/** The spans around a failure, innermost first, from its frame and from where the fiber is now. */
export const spansAround = (
  failedAt: StackFrame | undefined,
  cache: AnyFiber["cache"] | undefined
): ReadonlyArray<SpanInfo> => {
  const spans: Array<SpanInfo> = []
  let frame = failedAt
  for (
    ;
    frame !== undefined && frame !== cache?.stackFrame && spans.length < maxSpans;
    frame = frame.parent
  ) {
    const span = spanOfFrame.get(frame)
    if (span !== undefined) return ancestry(span, spans)
    if (isSpanFrame(frame)) spans.push({ name: frame.name })
  }
  // Frames that never meet the fiber's own come from another fiber, whose spans are not inside ours.
  return failedAt === undefined || frame === cache?.stackFrame ? ancestry(cache?.span, spans) : spans
}
