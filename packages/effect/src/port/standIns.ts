import { bareResponse, type Sanitizer, type StandIn, standInsOf } from "#core/edges/telemetry"
import type { Diagnosis } from "#core/expose"
import { isSanitized, markSanitized, maxNesting, peek } from "#core/values"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Fiber from "effect/Fiber"
import type { StackFrame } from "effect/References"
import { typeIds } from "../effect-internals/typeIds.ts"
import { frameOf, toReported, toThrown, valueOf } from "./cause.ts"

/** Effect's HTTP server carries the response that it sent as a defect. That is no failure. */
export const isResponse = (reason: Cause.Reason<unknown>): boolean =>
  reason._tag === "Die" && peek(reason.defect, typeIds.httpServerResponse) !== undefined

export const failuresOf = (cause: Cause.Cause<unknown>): ReadonlyArray<Cause.Reason<unknown>> =>
  isSanitized(cause)
    ? []
    : cause.reasons.filter((reason) => reason._tag !== "Interrupt" && !isResponse(reason))

/**
 * The operator's view of a cause's failures; `undefined` if it has none that need one. With `isLogged`, each
 * failure also gets its causes from the journal.
 */
export const diagnoseCause = (
  cause: Cause.Cause<unknown>,
  sanitizer: Sanitizer,
  isLogged = false
): Diagnosis | undefined => {
  const fiber = Fiber.getCurrent()
  const [first, ...rest] = failuresOf(cause).map((reason) =>
    isLogged ? toReported(reason, fiber) : toThrown(reason, fiber)
  )
  return first && sanitizer.diagnose([first, ...rest])
}

/** The cause with a stand-in for each failure. Interruptions and responses keep their meaning. */
export const sanitizeCause = (
  cause: Cause.Cause<unknown>,
  diagnosis: Diagnosis | undefined,
  sanitizer: Sanitizer
): Cause.Cause<unknown> => {
  if (cause.reasons.length === 0 || (diagnosis === undefined && isSanitized(cause))) return cause
  const responses = isSanitized(cause) ? [] : cause.reasons.filter(isResponse)
  const { reasons } = standInCause(diagnosis ? standInsOf(diagnosis) : [], cause, sanitizer)
  return markSanitized(
    Cause.fromReasons([
      ...reasons,
      ...responses.map((reason) => Cause.makeDieReason(bareResponse(valueOf(reason))))
    ])
  )
}

/** The frames with their names sanitized. A frame has the name that its span was given. */
const sanitizeFrames = (frame: StackFrame, sanitizer: Sanitizer, depth = 1): StackFrame => {
  const name = sanitizer.name(frame.name)
  const parent =
    frame.parent && depth < maxNesting ? sanitizeFrames(frame.parent, sanitizer, depth + 1) : undefined
  return name === frame.name && parent === frame.parent ? frame : { name, stack: frame.stack, parent }
}

/** An interruption names the spans of the fiber that was interrupted, and of the one that did it. */
const sanitizeInterruption = (given: Cause.Reason<unknown>, sanitizer: Sanitizer): Cause.Reason<unknown> =>
  [Cause.StackTrace, Cause.InterruptorStackTrace].reduce((reason, { key }) => {
    const frame = reason.annotations.get(key) as StackFrame | undefined
    const shown = frame && sanitizeFrames(frame, sanitizer)
    return shown === frame
      ? reason
      : reason.annotate(Context.makeUnsafe(new Map([[key, shown]])), { overwrite: true })
  }, given)

/** Stand-ins as a `Cause`. Of the annotations of `source`, they keep the frames that name their spans. */
export const standInCause = (
  standIns: ReadonlyArray<StandIn>,
  source: Cause.Cause<unknown>,
  sanitizer: Sanitizer
): Cause.Cause<unknown> => {
  const reasons = standIns.flatMap(({ channel, error, original }): ReadonlyArray<Cause.Reason<unknown>> => {
    if (channel === "interrupt") return []
    const reason = channel === "failure" ? Cause.makeFailReason(error) : Cause.makeDieReason(error)
    const before = source.reasons.find((each) => valueOf(each) === original)
    const frame = before && frameOf(before, Fiber.getCurrent())
    return [
      frame === undefined
        ? reason
        : reason.annotate(Context.make(Cause.StackTrace, sanitizeFrames(frame, sanitizer)))
    ]
  })
  const interruptions = source.reasons.filter((each) => each._tag === "Interrupt")
  return markSanitized(
    Cause.fromReasons([...reasons, ...interruptions.map((each) => sanitizeInterruption(each, sanitizer))])
  )
}
