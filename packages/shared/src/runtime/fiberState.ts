/** What Faultline remembers of one fiber. */
import type { Run } from "#core/context"
import type { AnySpan } from "#core/edges/telemetry"
import type { Data } from "#core/labels"
import type { Settings } from "#core/model"
import type { Work } from "#core/reason"
import { type AnyFiber, currentFiber } from "#port/effect"
import type { Build, Fork } from "./forks.ts"
import type { ExitedSpans } from "./holder.ts"
import type { Marker } from "./journal.ts"

/** Every installed copy of Faultline reads this, so a member must keep its meaning. */
class FiberState {
  /** The fiber that the others descend from. */
  readonly main: AnyFiber
  /**
   * `NodeRuntime.runMain` logs a program's failure in the main fiber, after `Governance.layer` has closed. So the
   * layer leaves its settings to that fiber, whose loggers then stay guarded. If the program has not failed, only
   * an entry with a defect is guarded, which may be a finalizer's.
   */
  closedLayer: { readonly settings: Settings; readonly hasFailed: boolean } | undefined
  run: Run | undefined
  /** What the fiber was doing when it was interrupted. */
  work: Work | undefined
  /** The work of its parent and grandparent. Effect 3 starts concurrent work from a fiber in between. */
  starters: readonly [Work, Work | undefined] | undefined
  /** The span that the fiber which interrupted it was in. */
  interruptorSpan: AnySpan | undefined
  /** The layer that it is building. */
  building: Build | undefined
  /** Set if a layer has forked it, or one of its ancestors. */
  fork: Fork | undefined
  /** The journal's latest marker on its stack. */
  marker: Marker | undefined
  exited: ExitedSpans | undefined
  /** The input of the request that it served last. Effect 3 logs a request after the fiber has left its unit. */
  lastInput: Data | undefined

  constructor(main: AnyFiber) {
    this.main = main
  }
}

const StateKey: unique symbol = Symbol.for("faultline/fiberState")

/** The state is behind a function, since a logger may print the fiber. */
type WithState = AnyFiber & { [StateKey]?: () => FiberState }

const newState = (fiber: AnyFiber): (() => FiberState) => {
  const state = new FiberState((currentFiber() as WithState | undefined)?.[StateKey]?.().main ?? fiber)
  return () => state
}

/**
 * The fiber hook calls this as each fiber starts, so all fibers get the same one property. With properties that
 * only some fibers have, V8 would run Effect's own loop more slowly.
 */
export const fiberState = (fiber: WithState): FiberState => (fiber[StateKey] ??= newState(fiber))()
