/** The fallback for code that runs in no unit: its runs and spans tell one request from another. */
import { Stamp } from "../values/index.ts"
import type { Holder } from "./Holder.ts"

/** The members of a span by which one request is told from another. */
export interface RequestSpan {
  readonly _tag: "Span"
  readonly name: string
  readonly kind: string
  readonly parent:
    | { readonly _tag: "Some"; readonly value: RequestSpan | { readonly _tag: "ExternalSpan" } }
    | { readonly _tag: "None" }
}

/** One call of `Effect.runPromise` or its like, with all the fibers that it starts. */
export interface Run {
  readonly isRunning: () => boolean
  /** One of its failures has reached a boundary, so it served a request. */
  hasAnswered: boolean
}

export interface RunPlace {
  readonly fiber: number
  readonly run: Run | undefined
  readonly span: RequestSpan | undefined
  /** The failure is known to have gone to another request too, so only the same fiber or span counts as its own. */
  isShared?: boolean | undefined
}

/** The holder that entered each span, for fibers under `Governance.layer`. */
export class SpanEntry extends Stamp {
  readonly #holder: Holder

  constructor(span: RequestSpan, holder: Holder) {
    super(span)
    this.#holder = holder
  }

  static of(span: object): Holder | undefined {
    return #holder in span ? span.#holder : undefined
  }
}

export const outerSpan = (span: RequestSpan | undefined): RequestSpan | undefined =>
  span?.parent._tag === "Some" && span.parent.value._tag === "Span" ? span.parent.value : undefined

/** The outermost ancestor of each span that is no ancestor of the other. There is none if one span holds the other. */
const siblingsAbove = (
  a: RequestSpan | undefined,
  b: RequestSpan | undefined
): readonly [RequestSpan, RequestSpan] | undefined => {
  if (a === undefined || b === undefined || a === b) return undefined
  // Both sides climb in step, so the cost is their distance and not their depth.
  const below = [new Map<RequestSpan, RequestSpan | undefined>(), new Map()] as const
  const at: [RequestSpan | undefined, RequestSpan | undefined] = [a, b]
  const last: typeof at = [undefined, undefined]
  while (at[0] !== undefined || at[1] !== undefined) {
    for (const side of [0, 1] as const) {
      const span = at[side]
      if (span === undefined) continue
      const other = side === 0 ? 1 : 0
      if (below[other].has(span)) {
        last[other] = below[other].get(span) as RequestSpan | undefined
        return last[0] && last[1] && [last[0], last[1]]
      }
      below[side].set(span, last[side])
      last[side] = span
      at[side] = outerSpan(span)
    }
  }
  return last as [RequestSpan, RequestSpan]
}

const areRoots = (spans: ReadonlyArray<RequestSpan>): boolean =>
  spans.every((span) => outerSpan(span) === undefined)

/** Whether the work was done in no span, or in another trace than the one that now has its failure. */
export const isInOtherTrace = (work: RequestSpan | undefined, viewer: RequestSpan): boolean => {
  const siblings = siblingsAbove(work, viewer)
  return work === undefined || (siblings !== undefined && areRoots(siblings))
}

/** Two spans side by side are two requests if they are the same operation. */
export const areOtherSpans = (holder: RunPlace, viewer: RunPlace): boolean => {
  const [a, b] = siblingsAbove(holder.span, viewer.span) ?? []
  return (
    a !== undefined && b !== undefined && (a.name === b.name || (a.kind === "server" && b.kind === "server"))
  )
}

/** Whether a failure has come to another request, for a viewer in no unit. */
export const areOtherRuns = (holder: RunPlace, viewer: RunPlace): boolean => {
  const { run } = holder
  // A run that has ended without reaching a boundary had the failure as its result, which the next run took over.
  if (run && viewer.run && run !== viewer.run && (run.hasAnswered || run.isRunning())) return true
  if (areOtherSpans(holder, viewer)) return true
  const siblings = siblingsAbove(holder.span, viewer.span)
  if (siblings && areRoots(siblings) && SpanEntry.of(siblings[0])?.fiber !== SpanEntry.of(siblings[1])?.fiber)
    return true
  if (holder.isShared !== true || holder.fiber === viewer.fiber) return false
  return holder.span === undefined || viewer.span === undefined || siblings !== undefined
}
