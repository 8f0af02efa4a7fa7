import {
  concat,
  emptyTrail,
  entriesOf,
  type Entry,
  type Holder,
  isOfOtherUnit,
  knownAt,
  type Occurrence,
  outsider,
  type ReportState,
  reportStateOf,
  seenBy,
  type SpanInfo,
  type Thrown,
  type Trail
} from "../context/index.ts"
import {
  type Consulted,
  describeLabelled,
  isConfidentialIn,
  type LabelledForeign,
  membersOf
} from "../foreign/index.ts"
import { labelled } from "../labels/index.ts"
import type { Channel, Exposure, Role, Settings } from "../model/index.ts"
import { maxNesting, stackLines } from "../values/index.ts"
import { type CauseStep, type Fuel, makeFuel, onlyMember, walkCauses } from "./causes.ts"
import { dataOfTrail, KnownSecrets, spansOf } from "./knownSecrets.ts"

/** One error in a chain, with its context. It is a reason, a stored report or a foreign value. */
export interface Link {
  readonly original: unknown
  readonly channel: Channel
  readonly occurrence: Occurrence | undefined
  readonly stored: Exposure | undefined
  readonly foreign: LabelledForeign | undefined
  readonly trail: Trail
  readonly entries: ReadonlyArray<Entry>
  readonly spans: ReadonlyArray<SpanInfo>
  /** Read through `stackOf`, since formatting a stack is costly and not every use of a tree needs it. */
  stack: ReadonlyArray<string> | undefined
  readonly branches: Array<Chain>
  omittedBranches: number
  omittedBefore: number
  /** Whether the journal recovered this link. The link above does not hold it as its cause. */
  readonly isRecovered: boolean
}

export const stackOf = (link: Link): ReadonlyArray<string> =>
  (link.stack ??= stackLines(link.occurrence === undefined ? link.original : link.occurrence.stack))

/** One failure, from its outermost error to its root cause. */
export interface Chain {
  readonly channel: Channel
  readonly role: Role | undefined
  readonly links: ReadonlyArray<Link>
}

/** A report's failures, within the limits, with their labels and with nothing scrubbed. */
export interface Tree {
  /** The failure that decides comes first. */
  readonly failures: ReadonlyArray<Chain>
  readonly omittedFailures: number
  readonly earlier: ReadonlyArray<{ readonly chain: Chain; readonly count: number }>
  readonly omittedEarlier: number
  readonly secrets: ReadonlySet<string>
}

const interrupted: LabelledForeign = {
  name: "Interrupted",
  message: "The operation was interrupted",
  fields: labelled({}, "internal")
}

/** A link as the walk finds it, with the context that the report's unit may see. */
interface Step extends CauseStep {
  readonly trail: Trail
  /** Whether a link above this one came from another unit. */
  readonly isInShared: boolean
}

/** The viewer of the next link down. Outside any unit, that is the place where the link above it arose. */
const viewerBelow = (trail: Trail, viewer: Holder | undefined): Holder | undefined => {
  if (isOfOtherUnit(trail)) return outsider
  const here = viewer ?? trail.holder
  return here?.scope === undefined ? (trail.origin?.holder ?? here) : here
}

/** A branch whose chain is not built yet. */
interface Pending {
  readonly isShared: boolean
  readonly parent: Link
  readonly thrown: Thrown
  readonly nesting: number
}

class Builder {
  readonly secrets: KnownSecrets
  readonly pending: Array<Pending> = []
  readonly #settings: Settings
  readonly #fuel: Fuel = makeFuel()
  readonly #consulted: Consulted = new Map()
  readonly #expanded = new Set<unknown>()
  readonly #raised: ReadonlyArray<Thrown>

  constructor(settings: Settings, raised: ReadonlyArray<Thrown>) {
    this.#settings = settings
    this.#raised = raised
    this.secrets = new KnownSecrets(settings)
  }

  chain(thrown: Thrown, nesting: number, isShared = false): Chain {
    const settings = this.#settings
    const tailSize = Math.floor(settings.limits.links / 2)
    const headSize = settings.limits.links - tailSize
    const steps: Array<Step> = []
    // The last links are kept in a ring buffer, so a chain of any length holds a bounded number of them.
    const ring: Array<Step> = []
    let overflow = 0
    const { frames } = settings.limits
    for (const data of thrown.recovered?.known ?? []) this.secrets.addData(data)
    let viewer = isShared ? outsider : undefined
    for (const found of walkCauses(thrown, settings, this.#fuel, this.#raised)) {
      const own = concat(found.occurrence?.trail ?? emptyTrail, found.thrown.trail, frames)
      const trail = own === emptyTrail ? own : concat(own, seenBy(viewer), frames)
      const step = { ...found, trail, isInShared: viewer === outsider }
      viewer = viewerBelow(trail, viewer)
      if (steps.length < headSize) steps.push(step)
      else {
        const evicted = ring[overflow % tailSize]
        // A link that is left out may still know a secret that the root cause quotes.
        if (evicted !== undefined)
          this.secrets.addLink(evicted.occurrence, dataOfTrail(evicted.trail, settings))
        ring[overflow++ % tailSize] = step
      }
    }
    const oldest = overflow > tailSize ? overflow % tailSize : 0
    const listed = new Set<Entry>()
    const links = [...steps, ...ring.slice(oldest), ...ring.slice(0, oldest)].map((step) =>
      this.#link(step, nesting, listed)
    )
    const afterGap = links[headSize]
    if (afterGap !== undefined) afterGap.omittedBefore += overflow - ring.length
    return { channel: thrown.channel, role: thrown.role, links }
  }

  /** `listed` has the entries of the links above. On Effect 4, `mapError` hands a cause's entries on to the new error. */
  #link(step: Step, nesting: number, listed: Set<Entry>): Link {
    const settings = this.#settings
    const { occurrence, thrown, trail } = step
    const stored = occurrence === undefined ? reportStateOf(thrown.value)?.stored : undefined
    const isForeign = occurrence === undefined && stored === undefined
    const foreign = !isForeign
      ? undefined
      : thrown.channel === "interrupt"
        ? interrupted
        : describeLabelled(thrown.value, settings, this.#consulted)
    const entries = entriesOf(trail).filter((entry) => !listed.has(entry))
    for (const entry of entries) listed.add(entry)
    const spans = spansOf(trail)
    const omittedBranches = trail.dropped?.Related ?? 0
    const link: Link = {
      original: thrown.value,
      channel: thrown.channel,
      occurrence,
      stored,
      foreign,
      trail,
      entries,
      spans,
      stack: undefined,
      branches: [],
      omittedBranches,
      omittedBefore: step.omittedBefore,
      isRecovered: step.isRecovered
    }

    this.secrets.addLink(occurrence, dataOfTrail(trail, settings, entries, spans))
    if (foreign !== undefined) this.secrets.addForeign(thrown.value, foreign)

    for (const sibling of step.siblings)
      this.#branch(link, { ...sibling, role: sibling.role ?? "parallel" }, nesting, step.isInShared)
    for (const entry of entries)
      if (entry._tag === "Related") this.#branch(link, entry.thrown, nesting, false)
    if (isForeign) this.#members(link, nesting, step.isInShared || isOfOtherUnit(trail))
    return link
  }

  #members(link: Link, nesting: number, isShared: boolean): void {
    const members = membersOf(link.original, this.#settings.limits.failures)
    if (members === undefined || onlyMember(link.original) !== undefined) return
    if (isConfidentialIn(link.original, members.values[0], this.#settings)) return
    // An aggregate that holds itself lists its members once.
    const values = this.#expanded.has(link.original) ? [] : members.values
    this.#expanded.add(link.original)
    link.omittedBranches += members.total - values.length
    for (const value of values)
      this.#branch(link, { value, channel: "failure", role: members.role }, nesting, isShared)
  }

  #branch(parent: Link, thrown: Thrown, nesting: number, isShared: boolean): void {
    if (nesting >= maxNesting || this.pending.length >= this.#settings.limits.failures)
      parent.omittedBranches++
    else this.pending.push({ parent, thrown, nesting: nesting + 1, isShared })
  }
}

/** Captures a report's failures, breadth first, so that the limit drops the most remote ones. */
export const buildTree = (state: ReportState, deciding: Thrown): Tree => {
  const { failures, known = [], scope, settings } = state
  const builder = new Builder(settings, failures)
  for (const data of [...knownAt(scope), ...known]) builder.secrets.addData(data)
  const others = failures.filter((thrown) => thrown !== deciding)
  const chains = [deciding, ...others.slice(0, settings.limits.failures - 1)].map((thrown) =>
    builder.chain(thrown, 0)
  )
  // `limits.failures` counts parallel failures, so a failure that stands alone uses none of it.
  let room = settings.limits.failures - chains.length + (chains.length === 1 ? 1 : 0)
  for (const { isShared, nesting, parent, thrown } of builder.pending) {
    if (room-- > 0) parent.branches.push(builder.chain(thrown, nesting, isShared))
    else parent.omittedBranches++
  }
  const earlier = (state.earlier?.failures ?? []).map(({ count, thrown }) => ({
    chain: builder.chain(thrown, maxNesting),
    count
  }))
  return {
    failures: chains,
    earlier,
    omittedEarlier: state.earlier?.omitted ?? 0,
    omittedFailures: others.length + 1 - chains.length,
    secrets: builder.secrets.values
  }
}
