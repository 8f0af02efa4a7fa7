/** Follows the fibers that a layer forks, and whether another fiber receives their failures. */
import { processWide } from "#core/values"
import type { CausePart } from "#port/cause"
import type { AnyFiber } from "#port/effect"
import { fiberState } from "./fiberState.ts"

/** The building of one layer. */
export interface Build {
  /** The fibers that were forked for it, at any depth. It is `undefined` once the build has ended. */
  forks: Array<Fork> | undefined
  /** Called when one of them is about to end with a failure. */
  readonly onEnding: (fiber: AnyFiber, fork: Fork) => void
}

export interface Fork {
  readonly build: Build | undefined
  /** The fiber that forked it, unless that is the one that builds the layer. It is dropped if it ends within the build. */
  owner: AnyFiber | undefined
  isEnding: boolean
}

/** What a worker forks after the build belongs to that worker. */
const ofWorker: Fork = { build: undefined, owner: undefined, isEnding: false }

/** The fiber hook calls this for each governed fiber that another one starts. */
export const noteFork = (fiber: AnyFiber, starter: AnyFiber): void => {
  const [own, outer] = [fiberState(starter).building, fiberState(starter).fork]
  if (own === undefined && outer === undefined) return
  const build = own ?? outer?.build
  const fork = build?.forks ? { build, owner: own ? undefined : starter, isEnding: false } : ofWorker
  build?.forks?.push(fork)
  fiberState(fiber).fork = fork
}

/** The failures that forks have raised. One is `true` once another fiber has raised it too, as a queue's reader does. */
const handedOn = /* @__PURE__ */ processWide("handedOn", () => new WeakMap<CausePart, boolean>())

export const isHandedOn = (part: CausePart): boolean => handedOn.get(part) === true

/** The journal calls this for each failure. `isLast` says that no handler is left for it. */
export const noteForkFailure = (fiber: AnyFiber, part: CausePart, isLast: boolean): void => {
  const fork = fiberState(fiber).building ? undefined : fiberState(fiber).fork
  if (fork === undefined && handedOn.has(part)) handedOn.set(part, true)
  if (fork?.build === undefined) return
  if (!handedOn.has(part)) handedOn.set(part, false)
  if (!isLast || fork.isEnding) return
  fork.isEnding = true
  fork.build.onEnding(fiber, fork)
}
