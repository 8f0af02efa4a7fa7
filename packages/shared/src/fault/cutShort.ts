/** Keeps what an interrupted fiber was doing, for the report of the timeout that interrupted it. */
import {
  append,
  emptyTrail,
  entriesOf,
  noCauses,
  type Note,
  seenBy,
  type Thrown,
  type Trail
} from "#core/context"
import { ancestry } from "#core/edges/telemetry"
import { type Step, Work } from "#core/reason"
import { isObject, once, processWide } from "#core/values"
import { hasInterruptsOnly } from "#port/cause"
import {
  type AnyFiber,
  currentSpan,
  fiberId,
  getRef,
  nowMillis,
  onEffectExit,
  onStreamExit,
  withFiber
} from "#port/effect"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Stream from "effect/Stream"
import { fiberState } from "../runtime/fiberState.ts"
import { holderIn } from "../runtime/holder.ts"
import { CurrentSettings, settingsOf } from "../runtime/settings.ts"
import type { EffectOrStream } from "./onFailure.ts"

const workOf = (fiber: AnyFiber): Work => (fiberState(fiber).work ??= new Work(fiberId(fiber)))

/** The fiber hook calls this for each governed fiber that another one starts. */
export const noteStart = (fiber: AnyFiber, starter: AnyFiber): void => {
  fiberState(fiber).starters = [workOf(starter), fiberState(starter).starters?.[0]]
}

/** The interruption hook calls this. A timeout always interrupts a fiber that its own fiber has started. */
export const noteInterrupt = (fiber: AnyFiber, isBy: (id: number) => boolean): void => {
  const { starters } = fiberState(fiber)
  if (starters === undefined) return fiberState(fiber).work?.interrupt()
  const work = workOf(fiber)
  work.interrupt()
  starters.find((starter) => starter !== undefined && isBy(starter.fiber))?.stopped(work)
}

const timeouts = /* @__PURE__ */ processWide("timeouts", () => new WeakMap<object, () => Trail | undefined>())

/** Gives one of Effect's timeout errors the work that its fiber has just interrupted, when it is first raised. */
export const linkTimeout = (error: object, fiber: AnyFiber): void => {
  if (timeouts.has(error)) return
  const work = fiberState(fiber).work?.takeStopped()
  const [holder, { frames }] = [holderIn(fiber), settingsOf(fiber).limits]
  work?.show()
  const trail = (): Trail | undefined => {
    const branches = work?.asBranches(holder, frames) ?? []
    return branches.length === 0
      ? undefined
      : branches.reduce((rest, branch) => append(rest, branch, frames), seenBy(holder))
  }
  timeouts.set(error, once(trail))
}

/** The context with which a timeout error starts: a branch for the work that it cut short. */
export const cutShortBy = (error: unknown): Trail | undefined =>
  isObject(error) ? timeouts.get(error)?.() : undefined

/** Keeps the step of an interrupted fiber. If no timeout takes the work, its unit lists it as an earlier failure. */
export const keepStep = (step: Step, fiber: AnyFiber | undefined): void => {
  if (fiber === undefined) return
  const [work, span, holder] = [workOf(fiber), currentSpan(fiber), holderIn(fiber)]
  const isFirst = work.keep(step, { time: nowMillis(fiber), spans: () => ancestry(span, []), holder })
  if (!isFirst || getRef(fiber, CurrentSettings)?.journal !== true) return
  const read: Note["read"] = (viewer, { limits }) => {
    if (work.isShown) return undefined
    const thrown = work.describe({ value: undefined, channel: "interrupt" }, viewer, limits.frames)
    return entriesOf(thrown.trail ?? emptyTrail).some(({ _tag }) => _tag === "Frame") ? thrown : undefined
  }
  holder.scope?.unit.journal.add({ key: work, value: undefined, holder, causes: noCauses, read })
}

const note = (exit: Exit.Exit<unknown, unknown>, step: Step): Effect.Effect<void> | undefined =>
  exit._tag === "Success" || !hasInterruptsOnly(exit.cause)
    ? undefined
    : withFiber((fiber) => Effect.sync(() => keepStep(step, fiber)))

/**
 * If the effect or stream is interrupted, this saves the step, so that the report of a timeout around it has
 * its context.
 */
export const onInterruption = <Self extends EffectOrStream>(self: Self, step: Step): Self => {
  // A finalizer that cannot fail changes no type.
  return (
    Effect.isEffect(self)
      ? onEffectExit(self, (exit) => note(exit, step))
      : onStreamExit(
          self as Stream.Stream<unknown, unknown, unknown>,
          (exit) => note(exit, step) ?? Effect.void
        )
  ) as Self
}

/** An interruption of this very fiber, with what the fiber was doing. Any other failure stays as it is. */
export const withOwnWork = (thrown: Thrown, fiber: AnyFiber | undefined): Thrown => {
  const work = fiber && thrown.channel === "interrupt" ? fiberState(fiber).work : undefined
  if (fiber === undefined || work === undefined) return thrown
  work.show()
  return work.describe(thrown, holderIn(fiber), settingsOf(fiber).limits.frames)
}
