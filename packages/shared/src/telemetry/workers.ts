/** Records the failure of a fiber that a layer has forked, if nothing else receives it. */
import { failureIn, partsOf } from "#port/cause"
import { type AnyFiber, getRef, isRunning, onEffectExit, withFiber, yieldNow } from "#port/effect"
import { forkOutsideRequest } from "#port/telemetry"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import { hookLayers, onUnawaitedExit } from "../effect-internals/layerForks.ts"
import { fiberState } from "../runtime/fiberState.ts"
import { type Build, type Fork, isHandedOn } from "../runtime/forks.ts"
import { takeOverRun } from "../runtime/holder.ts"
import { CurrentSettings } from "../runtime/settings.ts"
import { recordIncident } from "./incident.ts"

/** Records a fork's failure if nothing receives it. It first waits for the layer and for the fibers that the failure woke. */
const recordUnlessReceived = (fiber: AnyFiber, fork: Fork, built: Deferred.Deferred<void>): void =>
  onUnawaitedExit(fiber, (exit, isTaken) => {
    if (exit._tag === "Success") return
    const isLost = (): boolean =>
      fork.owner === undefined &&
      !isTaken() &&
      partsOf(exit.cause).some((part) => failureIn(part) !== undefined && !isHandedOn(part))
    const record = withFiber((recorder) => {
      takeOverRun(recorder, fiber)
      return isLost() ? Effect.asVoid(recordIncident(exit.cause, "background")) : Effect.void
    })
    forkOutsideRequest(fiber, Effect.all([Deferred.await(built), yieldNow, yieldNow, record]))
  })

/** A fiber that has ended within the build, such as one of `Effect.forEach`, forked its workers for the layer. */
const endBuild = (build: Build): void => {
  for (const fork of build.forks ?? [])
    if (fork.owner && (fiberState(fork.owner).fork?.isEnding === true || !isRunning(fork.owner)))
      fork.owner = undefined
  build.forks = undefined
}

/** From now on, follows the forks of each layer that a governed fiber builds. */
export const watchWorkers = (): void =>
  hookLayers((building) =>
    withFiber((fiber) => {
      if (getRef(fiber, CurrentSettings)?.journal !== true) return building
      return Effect.flatMap(Deferred.make<void>(), (built) => {
        const build: Build = {
          forks: [],
          onEnding: (ending, fork) => recordUnlessReceived(ending, fork, built)
        }
        const state = fiberState(fiber)
        const outer = state.building
        state.building = build
        return onEffectExit(building, () => {
          state.building = outer
          endBuild(build)
          return Effect.asVoid(Deferred.succeed(built, undefined))
        })
      })
    })
  )
