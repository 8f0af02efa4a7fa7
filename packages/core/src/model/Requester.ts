/**
 * Tells one request from another. A cache, a `Deferred` or a resolver hands the same failure to
 * several requests, and what one of them added to it must not show in the report of the next.
 */
import { isObject, orUndefined, peek, Stamp } from "../values/index.ts"
import type { Data } from "./Shape.ts"

/** As much of a span as tells requests apart. */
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

/** The facts that tell which request a fiber is working for. */
export interface Requester {
  readonly fiber: number
  readonly run: Run | undefined
  /** What the boundaries and `withContext` have added, outermost first. */
  readonly contexts: ReadonlyArray<Data>
  /** How many of the contexts the failure is still inside. It has passed out through the others. */
  readonly open: number
  readonly span: RequestSpan | undefined
  /**
   * The failure is known to have gone to another request too. From then on, a request gets its context only
   * if it provably is the same request.
   */
  isShared?: boolean | undefined
}

/** A requester that counts as another request, whatever it is compared with. */
export const stranger: Requester = { fiber: -1, run: undefined, contexts: [], open: 0, span: undefined }

/** The requester that entered each span, for fibers under `Governance.layer`. */
export class SpanEntry extends Stamp {
  readonly #requester: Requester

  constructor(span: RequestSpan, requester: Requester) {
    super(span)
    this.#requester = requester
  }

  static requesterOf(span: object): Requester | undefined {
    return #requester in span ? span.#requester : undefined
  }
}

const commonLength = (a: ReadonlyArray<Data>, b: ReadonlyArray<Data>): number => {
  if (a === b) return a.length
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return length
}

/** Whether the two give one name different values, such as two tenants. */
const disagree = (a: ReadonlyArray<Data>, b: ReadonlyArray<Data>): boolean =>
  a.some(({ value }) =>
    (orUndefined(() => Object.keys(value as object)) ?? []).some((name) =>
      b.some((other) => {
        const [own, theirs] = [peek(value, name), peek(other.value, name)]
        return own !== undefined && theirs !== undefined && !isObject(own) && own !== theirs
      })
    )
  )

export const outerSpan = (span: RequestSpan | undefined): RequestSpan | undefined =>
  span?.parent._tag === "Some" && span.parent.value._tag === "Span" ? span.parent.value : undefined

/**
 * Where the ancestors of two spans part: the outermost span on each side that does not hold the other. There
 * is none if one span holds the other.
 */
const partingOf = (a: RequestSpan, b: RequestSpan): readonly [RequestSpan, RequestSpan] | undefined => {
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

/** Whether the work was done in no span, or in another trace than the one that now has its failure. */
export const areApart = (owner: RequestSpan | undefined, viewer: RequestSpan): boolean => {
  const parting = owner && owner !== viewer ? partingOf(owner, viewer) : undefined
  return owner === undefined || (parting?.every((span) => outerSpan(span) === undefined) ?? false)
}

const isOtherWork = (owner: Requester, viewer: Requester): boolean => {
  const isBare = owner.open === 0 && viewer.open === 0
  const { run } = owner
  // Two runs are two requests, unless the first has ended without reaching a boundary. Its failure was then
  // its result, which the second run took over.
  if (isBare && run && viewer.run && run !== viewer.run && (run.hasAnswered || run.isRunning())) return true
  if (owner.span === undefined || viewer.span === undefined || owner.span === viewer.span) return false
  const [a, b] = partingOf(owner.span, viewer.span) ?? []
  if (a === undefined || b === undefined) return false
  // Two spans side by side are two requests if they are the same operation, or each starts a trace.
  if (a.name === b.name || (a.kind === "server" && b.kind === "server")) return true
  const areRoots = outerSpan(a) === undefined && outerSpan(b) === undefined
  return isBare && areRoots && SpanEntry.requesterOf(a)?.fiber !== SpanEntry.requesterOf(b)?.fiber
}

/** Whether a failure that `owner` last handled has come to another request. */
export const isOtherRequest = (owner: Requester, viewer: Requester): boolean => {
  if (viewer === stranger) return true
  const common = commonLength(owner.contexts, viewer.contexts)
  if (common < owner.contexts.length && common < viewer.contexts.length) {
    if (common < owner.open) return true
    if (disagree(owner.contexts.slice(common), viewer.contexts.slice(common))) return true
  }
  if (common > 0) return false
  if (isOtherWork(owner, viewer)) return true
  if (owner.isShared !== true || owner.fiber === viewer.fiber) return false
  return !(owner.span && viewer.span && partingOf(owner.span, viewer.span) === undefined)
}

/**
 * The requester after a failure has moved within one request, such as to a parent fiber. It keeps the
 * contexts and the span that identify the request.
 */
export const movedTo = (owner: Requester, viewer: Requester): Requester => {
  const isInside = commonLength(owner.contexts, viewer.contexts) === viewer.contexts.length
  const { contexts } = isInside ? owner : viewer
  const open = isInside ? Math.max(owner.open, viewer.open) : viewer.open
  const span = viewer.span ?? owner.span
  const isSame =
    owner.fiber === viewer.fiber && owner.contexts === contexts && owner.open === open && owner.span === span
  return isSame ? owner : { fiber: viewer.fiber, run: viewer.run ?? owner.run, contexts, open, span }
}

/** The requester of a failure that passes out through one of its contexts. */
export const leaving = (owner: Requester, context: Data): Requester => {
  const index = owner.contexts.lastIndexOf(context)
  return index < 0 || index >= owner.open ? owner : { ...owner, open: index }
}
