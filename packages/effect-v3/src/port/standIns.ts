import { bareResponse, type Sanitizer, standInsOf } from "#core/edges/telemetry"
import type { Diagnosis } from "#core/expose"
import { isSanitized, markSanitized, maxNesting, peek } from "#core/values"
import * as Cause from "effect/Cause"
import * as Option from "effect/Option"
import type * as Tracer from "effect/Tracer"
import { inSpan, originalOf, spanView } from "../effect-internals/spans.ts"
import { typeIds } from "../effect-internals/typeIds.ts"
import { type Leaf, leavesOf, ownSpanOf, partsOf, thrownWithRole, toReported, valueOf } from "./cause.ts"
import { currentFiber } from "./effect.ts"

type AnyCause = Cause.Cause<unknown>

/** The platform's HTTP server carries the response that it sent as a defect. That is no failure. */
export const isResponse = (leaf: Leaf): leaf is Cause.Die =>
  leaf._tag === "Die" && peek(leaf.defect, typeIds.httpServerResponse) !== undefined

const isFailure = (leaf: Leaf): boolean => leaf._tag !== "Interrupt" && !isResponse(leaf)

export const failuresOf = (cause: AnyCause): ReadonlyArray<Leaf> =>
  isSanitized(cause) ? [] : partsOf(cause).filter(isFailure)

/**
 * The operator's view of a cause's failures; `undefined` if it has none that need one. With `isLogged`, each
 * failure also gets its causes from the journal.
 */
export const diagnoseCause = (
  cause: AnyCause,
  sanitizer: Sanitizer,
  isLogged = false
): Diagnosis | undefined => {
  const failures = isSanitized(cause) ? [] : leavesOf(cause).filter(({ leaf }) => isFailure(leaf))
  const [first, ...rest] = failures.map((each) =>
    (isLogged ? toReported : thrownWithRole)(each, currentFiber())
  )
  return first && sanitizer.diagnose([first, ...rest])
}

/** A view of the span and those around it, with their names sanitized. Effect's own tracer keeps a name as it was given. */
const sanitizeSpans = (span: Tracer.Span, sanitizer: Sanitizer, depth = 1): Tracer.Span => {
  const name = sanitizer.name(span.name)
  const outer = Option.getOrUndefined(span.parent)
  const parent =
    outer?._tag === "Span" && depth < maxNesting ? sanitizeSpans(outer, sanitizer, depth + 1) : outer
  return name === span.name && parent === outer ? span : spanView(span, name, parent)
}

/** The cause with a stand-in for each failure, in its span. Interruptions and responses keep their meaning. */
export const sanitizeCause = (
  cause: AnyCause,
  diagnosis: Diagnosis | undefined,
  sanitizer: Sanitizer
): AnyCause => {
  const leaves = isSanitized(cause) ? [] : partsOf(cause)
  if (diagnosis === undefined && !leaves.some(isResponse)) return cause
  const standIns = (diagnosis ? standInsOf(diagnosis) : []).flatMap(({ channel, error, original }) => {
    const source = leaves.find((leaf) => originalOf(valueOf(leaf)) === original)
    const span = source && ownSpanOf(source, currentFiber())
    const shown = inSpan(error, span && sanitizeSpans(span, sanitizer))
    return channel === "interrupt" ? [] : channel === "failure" ? Cause.fail(shown) : Cause.die(shown)
  })
  const parts: ReadonlyArray<AnyCause> = [
    ...standIns,
    ...leaves.filter((leaf) => leaf._tag === "Interrupt"),
    ...leaves.filter(isResponse).map(({ defect }) => Cause.die(bareResponse(originalOf(defect))))
  ]
  const [first = Cause.empty, ...rest] = parts
  return markSanitized(rest.reduce<AnyCause>((left, right) => Cause.sequential(left, right), first))
}
