import { ancestry, maxSpans } from "#core/edges/telemetry"
import { type Requester, type SpanInfo, spanRequesters } from "#core/model"
import { makeSlot } from "#core/values"
import type { StackFrame } from "effect/References"
import type * as Tracer from "effect/Tracer"
import type { AnyFiber } from "../port/effect.ts"

/** Effect marks a failure with a frame that has only its span's name. This leads from there to the span. */
const spanOfFrame = /* @__PURE__ */ makeSlot<Tracer.AnySpan>()

/** Called as a governed fiber enters a span. */
export const rememberSpan = ({ cache: { span, stackFrame } }: AnyFiber): void => {
  if (span !== undefined && stackFrame !== undefined && spanOfFrame.get(stackFrame) === undefined)
    spanOfFrame.fill(stackFrame, span)
}

/**
 * The requester that entered the innermost span around a failure's frame, unless the fiber is still inside
 * that span.
 */
export const requesterAt = (
  failedAt: StackFrame | undefined,
  cache: AnyFiber["cache"] | undefined
): Requester | undefined => {
  let frame = failedAt
  for (let hop = 0; frame !== undefined && frame !== cache?.stackFrame && hop < maxSpans; hop++) {
    const span = spanOfFrame.get(frame)
    if (span !== undefined) return span._tag === "Span" ? spanRequesters.get(span) : undefined
    frame = frame.parent
  }
  return undefined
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
