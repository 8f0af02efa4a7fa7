import { Hooked } from "#shared/effect-internals/otherCopies"
import { overriding } from "#shared/effect-internals/overrides"
import { fiberState } from "#shared/runtime/fiberState"
import { isUnwatched, joinRun, watchSpan } from "#shared/runtime/holder"
import { CurrentSettings } from "#shared/runtime/settings"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as FiberRef from "effect/FiberRef"
import * as HashSet from "effect/HashSet"
import * as Logger from "effect/Logger"
import * as Option from "effect/Option"
import * as Tracer from "effect/Tracer"
import { infosOf } from "../port/cause.ts"
import { type AnyFiber, getRef, scopeOf } from "../port/effect.ts"
import { guardLoggers, guardServices, type Loggers, type Services } from "../telemetry/sinks.ts"

interface FiberPrototype {
  getFiberRef: (this: AnyFiber, ref: unknown) => unknown
  getLoggers: (this: AnyFiber) => Loggers
  [Hooked]?: true
}

const guardedAfterClosing = (loggers: Loggers, fiber: AnyFiber): Loggers => {
  const closed = fiberState(fiber).closedLayer
  if (closed === undefined) return loggers
  const currentContext = Context.add(fiber.currentContext, CurrentSettings, closed.settings)
  const guards = guardLoggers(loggers, overriding(fiber, { currentContext }))
  return HashSet.make(
    Logger.make((entry) => {
      for (const logger of closed.hasFailed || Cause.isDie(entry.cause) ? guards : loggers) logger.log(entry)
    })
  )
}

/**
 * Puts guards around a governed fiber's loggers and tracer at the moment that it reads them.
 *
 * A layer cannot do this by setting them: one that comes later would replace the guards, and
 * `Logger.remove` would not find a logger inside one. What the fiber holds stays as it is, and for a
 * fiber without `Governance.layer` the hooks change nothing.
 */
export const hookFibers = (fiber: AnyFiber): void => {
  const prototype = Object.getPrototypeOf(fiber) as FiberPrototype
  const { getFiberRef, getLoggers } = prototype
  // Without the methods there is nothing to hook, which the probe then finds.
  if (prototype[Hooked] === true || typeof getFiberRef !== "function" || typeof getLoggers !== "function")
    return
  prototype[Hooked] = true
  prototype.getLoggers = function (): Loggers {
    const loggers = getLoggers.call(this)
    return getRef(this, CurrentSettings) === undefined
      ? guardedAfterClosing(loggers, this)
      : guardLoggers(loggers, this)
  }
  prototype.getFiberRef = function (ref): unknown {
    const value = getFiberRef.call(this, ref)
    if (ref !== DefaultServices.currentServices) return value
    // The fiber's own copy of its context is out of date while it refreshes its caches.
    const context = getFiberRef.call(this, FiberRef.currentContext) as Context.Context<never>
    const settings = Context.get(context, CurrentSettings)
    if (settings === undefined) {
      fiberState(this)
      return value
    }
    const services = guardServices(value as Services, context, settings)
    joinRun(this)
    const span = Option.getOrUndefined(Context.getOption(context, Tracer.ParentSpan))
    if (isUnwatched(span)) watchSpan(span, this, scopeOf(this), infosOf)
    return services
  }
}

/** The guards go on when a fiber reads its sinks, so the hooks are all that it needs. */
export const secureFiber = (fiber: AnyFiber): boolean => Hooked in fiber
