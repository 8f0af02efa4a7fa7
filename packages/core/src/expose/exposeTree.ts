import { labelledByName } from "../labels/index.ts"
import {
  type ExposedChain,
  type ExposedData,
  type ExposedEarlier,
  type ExposedLink,
  type Exposure,
  type Omitted,
  storedChains
} from "../model/index.ts"
import type { Chain, Link, Tree } from "../report/index.ts"
import { isSecretName } from "../scrub/index.ts"
import {
  type Draft,
  isObject,
  type JsonObject,
  keepEnds,
  maxNesting,
  pointerKeys,
  present
} from "../values/index.ts"
import { exposeData } from "./exposeData.ts"
import {
  exposeContext,
  exposeLink,
  isLocated,
  type LinkContext,
  omissions,
  operatorName,
  operatorText,
  tagged
} from "./exposeLink.ts"
import type { View } from "./Reader.ts"

const isPresent = (values: JsonObject, pointer: string): boolean =>
  pointerKeys(pointer)
    .slice(1)
    .reduce<unknown>(
      (value, key) => (isObject(value) && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined),
      values
    ) !== undefined

/** The labels or seals of the values that are still there. */
const remaining = <A>(
  byPointer: Readonly<Record<string, A>> | undefined,
  values: JsonObject
): Record<string, A> | undefined => {
  const entries = Object.entries(byPointer ?? {}).filter(([pointer]) => isPresent(values, pointer))
  return entries.length === 0 ? undefined : Object.fromEntries(entries)
}

/** Stored values were safe for operators already. They pass this report's scrubber and limits once more. */
const exposeStoredData = (data: ExposedData | undefined, view: View): ExposedData | undefined => {
  // The process that stored a value knew its label. If it kept one under a name such as "token", so do we.
  const secretNames = Object.keys(data?.values ?? {}).filter(
    (name) => name.length <= 64 && isSecretName(name)
  )
  const shape = labelledByName(Object.fromEntries(secretNames.map((name) => [name, "internal"])))
  const values = data && exposeData({ shape, value: data.values }, view)?.values
  if (data === undefined || values === undefined) return undefined
  const labels = remaining(data.labels, values)
  const sealed = remaining(data.sealed, values)
  view.budget -= JSON.stringify([labels, sealed]).length
  return present<ExposedData>({ values, labels, sealed })
}

const add = (a: number | undefined, b: number | undefined): number => (a ?? 0) + (b ?? 0)

/** A link that another process exposed, within this view's limits, with any context that this process added. Its branches are left to the caller. */
const exposeStoredLink = (link: ExposedLink, added: LinkContext | undefined, view: View): ExposedLink => {
  const limit = view.limits.frames
  const data = (each: ExposedData | undefined): ExposedData | undefined => exposeStoredData(each, view)
  const text = (each: string | undefined): string | undefined => each && operatorText(view, each, 1024)
  const lines = (stack: ReadonlyArray<string> | undefined): Array<string> | undefined =>
    stack?.slice(0, limit).map((line) => operatorText(view, line, 1024))
  const frames = keepEnds(link.frames ?? [], limit)
  const attached = keepEnds(link.attached ?? [], limit)
  const attachments = keepEnds(link.attachments ?? [], limit)
  const spans = keepEnds(link.spans ?? [], limit)
  const before: Omitted = link.omitted ?? {}
  view.budget -= 128
  return present<ExposedLink>({
    name: operatorName(view, link.name),
    message: operatorText(view, link.message),
    code: text(link.code),
    kind: link.kind,
    recovered: link.recovered,
    convertedFrom: lines(link.convertedFrom),
    service: text(link.service),
    time: text(link.time),
    fields: data(link.fields),
    frames: [
      ...(added?.frames ?? []),
      ...frames.kept.map((frame) =>
        present<typeof frame>({
          action: operatorName(view, frame.action),
          fields: data(frame.fields),
          location: text(frame.location),
          stack: lines(frame.stack)
        })
      )
    ],
    attached: [...attached.kept.flatMap((each) => data(each) ?? []), ...(added?.attached ?? [])],
    attachments: [
      ...attachments.kept.map((each) =>
        present<typeof each>({ name: operatorName(view, each.name), data: data(each.data) })
      ),
      ...(added?.attachments ?? [])
    ],
    spans: [
      ...(added?.spans ?? []),
      ...spans.kept.map((span) =>
        present<typeof span>({
          name: operatorName(view, span.name),
          traceId: span.traceId?.slice(0, 64),
          spanId: span.spanId?.slice(0, 64),
          attributes: data(span.attributes)
        })
      )
    ],
    stack: lines(link.stack),
    location: text(link.location),
    omitted: omissions({
      links: before.links,
      frames: add(before.frames, added?.omitted.frames) + frames.omitted,
      attachments:
        add(before.attachments, added?.omitted.attachments) + attached.omitted + attachments.omitted,
      spans: add(before.spans, added?.omitted.spans) + spans.omitted,
      stack: add(before.stack, Math.max(0, (link.stack?.length ?? 0) - limit)),
      branches: before.branches
    })
  })
}

/** A link that is not read yet. The limits apply alike to links of this process and to stored ones. */
interface PendingLink {
  readonly expose: () => ExposedLink
  readonly original: unknown
  readonly omittedBefore: number
  readonly branches: ReadonlyArray<PendingChain>
  readonly omittedBranches: number
}

/** A chain whose links are not read yet. */
interface PendingChain extends Pick<Chain, "channel" | "role"> {
  readonly count?: number | undefined
  readonly links: () => ReadonlyArray<PendingLink>
}

const storedLink = (link: ExposedLink, view: View): PendingLink => ({
  expose: () => exposeStoredLink(link, undefined, view),
  original: undefined,
  omittedBefore: link.omitted?.links ?? 0,
  branches: (link.branches ?? []).map((branch) => storedChain(branch, view)),
  omittedBranches: link.omitted?.branches ?? 0
})

const storedChain = ({ channel, count, links, role }: ExposedChain, view: View): PendingChain => ({
  channel,
  count,
  role: role ?? "parallel",
  links: () => links.map((link) => storedLink(link, view))
})

const pendingLinks = (
  link: Link,
  source: Link | undefined,
  decides: boolean,
  hasLocatedCause: boolean,
  view: View
): ReadonlyArray<PendingLink> => {
  const { omittedBefore, omittedBranches, original, stored } = link
  const context = (): ReturnType<typeof exposeContext> => exposeContext(link, source, !decides, view)
  const branches = link.branches.map((branch) => pendingChain(branch, false, view))
  if (stored === undefined) {
    const expose = (): ExposedLink => exposeLink(link, context(), hasLocatedCause, view)
    return [{ expose, original, omittedBefore, branches, omittedBranches }]
  }
  // A stored report goes on where this chain ends, and its other failures branch off there.
  const [main, ...others] = storedChains(stored)
  return (main?.links ?? []).map((each, index) => {
    const pending = storedLink(each, view)
    if (index > 0) return pending
    const service = each.service ?? stored.service?.name
    const first = {
      ...each,
      ...(service && { service }),
      ...(stored.context && { attached: [...(each.attached ?? []), stored.context] })
    }
    return {
      expose: () => exposeStoredLink(first, context(), view),
      original,
      omittedBefore,
      branches: [...pending.branches, ...others.map((other) => storedChain(other, view)), ...branches],
      omittedBranches: pending.omittedBranches + omittedBranches + (stored.omittedFailures ?? 0)
    }
  })
}

const pendingChain = ({ channel, links, role }: Chain, decides: boolean, view: View): PendingChain => ({
  channel,
  role,
  // A stored reason brings each of its branches back as a stored report.
  count: links[0]?.stored?.failures?.[0]?.count,
  links: () => {
    const located = links.findLastIndex((link) => isLocated(link, view.settings))
    return links.flatMap((link, index) =>
      pendingLinks(link, links[index + 1], decides, index < located, view)
    )
  }
})

/** An attempt as text, without what always differs: its number, its times and the ids of its spans. */
const attemptText = ({ channel, links }: ExposedChain): string =>
  JSON.stringify([
    channel,
    links.map(({ attached, spans, stack, ...link }, index) => [
      { ...link, time: undefined },
      // The first try runs under other callers than those after a wait.
      stack?.[0],
      attached?.map((data) => (index === 0 ? { ...data, values: { ...data.values, attempt: 0 } } : data)),
      spans?.map(({ attributes, name }) => [name, attributes])
    ])
  ])

/** Attempts in a row that read the same become the first of them, with a count. */
const foldAttempts = (branches: ReadonlyArray<ExposedChain>): ReadonlyArray<ExposedChain> => {
  const folded: Array<ExposedChain> = []
  let before: string | undefined
  for (const branch of branches) {
    const text = branch.role === "attempt" ? attemptText(branch) : undefined
    const first = text !== undefined && text === before ? folded.pop() : undefined
    folded.push(first === undefined ? branch : { ...first, count: (first.count ?? 1) + (branch.count ?? 1) })
    before = text
  }
  return folded
}

export interface ExposedTree {
  readonly failures: ReadonlyArray<ExposedChain>
  readonly omittedFailures: number
  /** The error behind each exposed link. */
  readonly originals: ReadonlyMap<ExposedLink, unknown>
}

/** The operator's view of a tree. It stops early once the view's budget is spent; the result is then of no use. */
export const exposeTree = (tree: Tree, view: View): ExposedTree => {
  const originals = new Map<ExposedLink, unknown>()
  const top = tree.failures.slice(0, view.limits.failures)
  let room = view.limits.failures - (top.length === 1 ? 0 : top.length)

  const exposeChain = (chain: PendingChain, nesting: number): ExposedChain => {
    const { channel, count, role } = chain
    const all = view.budget > 0 ? chain.links() : []
    const { gap, kept, omitted } = keepEnds(all, view.limits.links)
    const inGap = all.slice(gap, gap + omitted).reduce((sum, pending) => sum + pending.omittedBefore, omitted)
    const links = kept.map((pending, index) => {
      const link = pending.expose()
      const shown = nesting < maxNesting ? pending.branches.slice(0, Math.max(0, room)) : []
      room -= shown.length
      const result = present<ExposedLink>({
        ...link,
        branches: foldAttempts(shown.map((branch) => exposeChain(branch, nesting + 1))),
        omitted: omissions({
          ...link.omitted,
          links: pending.omittedBefore + (index === gap ? inGap : 0),
          branches: pending.omittedBranches + pending.branches.length - shown.length
        })
      })
      originals.set(result, pending.original)
      return result
    })
    return { channel, ...(role && { role }), ...(count !== undefined && { count }), links }
  }

  const failures = top.map((chain, index) => exposeChain(pendingChain(chain, index === 0, view), 0))
  return { failures, omittedFailures: tree.omittedFailures + tree.failures.length - top.length, originals }
}

const briefLink = (link: Link, view: View): ExposedLink => {
  const { code, kind, location, message, name, recovered } = exposeLink(link, { omitted: {} }, true, view)
  const frames = keepEnds(tagged(link.entries, "Frame").reverse(), Math.min(view.limits.frames, 4)).kept
  const actions = frames.map(({ action }) => ({ action: operatorName(view, action) }))
  return present<ExposedLink>({ name, message, code, kind, recovered, frames: actions, location })
}

/** The unit's other failures, each as its outermost error and its root cause. Under tight limits, the latest stay. */
export const exposeEarlier = (
  tree: Tree,
  view: View
): Draft<Pick<Exposure, "earlier" | "omittedEarlier">> => {
  const cut = Math.max(0, tree.earlier.length - view.limits.items)
  const brief = { ...view, limits: { ...view.limits, string: Math.min(view.limits.string, 512) } }
  const earlier = tree.earlier.slice(cut).map(({ chain: { channel, links }, count }) =>
    present<ExposedEarlier>({
      channel,
      links: keepEnds(links, 2).kept.map((link) => briefLink(link, brief)),
      count: count > 1 ? count : undefined
    })
  )
  const omitted = tree.earlier.slice(0, cut).reduce((sum, { count }) => sum + count, tree.omittedEarlier)
  return { earlier, omittedEarlier: omitted || undefined }
}
