import { causeOf } from "../capture/index.ts"
import {
  concat,
  type Data,
  emptyTrail,
  entriesOf,
  type Entry,
  occurrenceOf,
  type Origin,
  type Thrown
} from "../model/index.ts"
import { textAt } from "../values/index.ts"
import { addContext } from "./link.ts"
import type { Step } from "./steps.ts"

// A timeout interrupts a fiber and drops its exit, and with it the context of what was under way.
// So an interrupted fiber leaves its context here for a moment, and the timeout's failure collects it.

/** A fiber, and the request that it works for. */
export interface Worker {
  readonly id: number
  /** An object that a boundary makes for each request, if there is a boundary. */
  readonly request: object | undefined
  /** The values of `Governance.withContext`, outermost first. */
  readonly context: ReadonlyArray<Data>
}

interface Interruption extends Worker {
  /** The fibers that interrupted it. */
  readonly by: ReadonlyArray<number>
  readonly origin: Origin
  /** Innermost first. They run only if a failure collects them. */
  readonly steps: Array<Step>
  readonly time: number
  /** The failure whose report took this context. No other failure gets it. */
  collector?: unknown
}

/** The time that finalizers may take between an interruption and the failure that follows it. */
const keptMillis = 2_000
const maxKept = 1_024
const maxSteps = 256

/** By the fiber's id, the oldest first. */
const recent = new Map<number, Interruption>()

const forgetOld = (now: number): void => {
  for (const [id, { time }] of recent) {
    if (recent.size <= maxKept && now - time <= keptMillis) return
    recent.delete(id)
  }
}

/** Notes the step that a `Fault` function would have applied, had the fiber failed and not been interrupted. */
export const noteInterruption = (
  worker: Worker,
  by: ReadonlyArray<number>,
  origin: Origin,
  step: Step
): void => {
  const time = Date.now()
  forgetOld(time)
  const earlier = recent.get(worker.id) ?? { by, origin, steps: [] as Array<Step> }
  if (earlier.steps.length < maxSteps) earlier.steps.push(step)
  recent.delete(worker.id)
  recent.set(worker.id, { ...earlier, ...worker, time })
}

const timeoutName = /time(?:d[ _-]?)?out|deadline/i

const isTimeout = ({ channel, value }: Thrown): boolean =>
  channel !== "interrupt" &&
  (occurrenceOf(value)?.definition.kind === "timeout" ||
    timeoutName.test((textAt(value, "_tag") ?? textAt(value, "name") ?? "").slice(0, 128)))

const isCutShort = (entry: Entry): boolean => entry._tag === "Related" && entry.thrown.channel === "interrupt"

const entriesAt = ({ trail, value }: Thrown, frames: number): ReadonlyArray<Entry> =>
  entriesOf(concat(occurrenceOf(value)?.trail ?? emptyTrail, trail, frames))

/** How many links are searched for a timeout. `mapError` often makes it the cause of another error. */
const maxLinks = 4

/** The outermost timeout of a chain, unless a link down to it already has the work that was cut short. */
const timeoutIn = (outermost: Thrown, frames: number): Thrown | undefined => {
  const links: Array<Thrown> = []
  let link: Thrown | undefined = outermost
  while (link?.value !== undefined && links.push(link) <= maxLinks) {
    if (isTimeout(link))
      return links.some((each) => entriesAt(each, frames).some(isCutShort)) ? undefined : link
    const occurrence = occurrenceOf(link.value)
    link = occurrence === undefined ? { value: causeOf(link.value), channel: "failure" } : occurrence.source
  }
  return undefined
}

/** One fiber may serve many requests in turn, so the work must have had the very context that the failure had. */
const hasContext = ({ context }: Interruption, expected: ReadonlyArray<Data>): boolean =>
  context.length === expected.length && context.every((data, index) => data === expected[index])

/** Takes the work of the fibers that `id` interrupted out of `pool`, as branches. */
const branchesUnder = (id: number, pool: Set<Interruption>, frames: number): Array<Entry> =>
  [...pool]
    .filter(({ by }) => by.includes(id))
    .flatMap((each) => (pool.has(each) ? branchOf(each, pool, frames) : []))

const replay = (
  thrown: Thrown,
  interruption: Interruption,
  pool: Set<Interruption>,
  frames: number
): Thrown => {
  pool.delete(interruption)
  const place = { origin: interruption.origin, frames }
  const start = addContext(thrown, branchesUnder(interruption.id, pool, frames), place)
  return interruption.steps.reduce((each, step) => [step(each, place)].flat()[0] ?? each, start)
}

const branchOf = (interruption: Interruption, pool: Set<Interruption>, frames: number): Entry => ({
  _tag: "Related",
  thrown: replay({ value: undefined, channel: "interrupt", role: "attempt" }, interruption, pool, frames)
})

/**
 * A timeout with the work that it cut short as a branch, or an interruption with the context of its own
 * fiber. Any other failure stays as it is. With `isPreview`, as for a log line, a later failure can still take
 * the work.
 */
export const withWorkCutShort = (
  thrown: Thrown,
  workerOf: () => Worker,
  frames: number,
  isPreview = false
): Thrown => {
  if (recent.size === 0) return thrown
  const timeout = thrown.channel === "interrupt" ? thrown : timeoutIn(thrown, frames)
  if (timeout === undefined) return thrown
  forgetOld(Date.now())
  const worker = workerOf()
  // The copies that add context to a reason share its fields.
  const collector = occurrenceOf(timeout.value)?.fields ?? timeout.value
  const pool = new Set(
    [...recent.values()].filter((each) => worker.request === undefined || each.request === worker.request)
  )
  if (thrown.channel === "interrupt") {
    const own = recent.get(worker.id)
    return own !== undefined && pool.has(own) ? replay(thrown, own, pool, frames) : thrown
  }
  const entries = entriesAt(thrown, frames)
  const left = entries.flatMap((entry) => (entry._tag === "Scope" ? entry.data : [])).reverse()
  const context = [...worker.context, ...left]
  for (const each of pool) if ((each.collector ?? collector) !== collector) pool.delete(each)
  // A timeout interrupts one fiber. So of the fibers that one fiber interrupted, only the latest counts.
  const latest = new Map<number | undefined, Interruption>()
  const ids = new Set([...pool].map(({ id }) => id))
  for (const each of pool) {
    const isOutermost = !each.by.some((id) => ids.has(id))
    if (
      isOutermost &&
      hasContext(each, context) &&
      (worker.request !== undefined || each.by.includes(worker.id))
    )
      latest.set(each.by[0], each)
  }
  if (latest.size === 0) return thrown
  const before = [...pool]
  const branches = [...latest.values()].map((each) => branchOf(each, pool, frames))
  for (const each of before) if (!pool.has(each) && !isPreview) each.collector = collector
  return addContext(thrown, branches, { origin: thrown.trail?.origin ?? { spans: () => [] }, frames })
}
