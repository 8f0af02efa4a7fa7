/** Puts the guards on each governed fiber, by a patch of the fiber prototype. */
import { Hooked } from "#shared/effect-internals/otherCopies"
import { fiberState } from "#shared/runtime/fiberState"
import { isUnwatched, joinRun, watchSpan } from "#shared/runtime/holder"
import { CurrentSettings } from "#shared/runtime/settings"
import * as Context from "effect/Context"
import * as ErrorReporter from "effect/ErrorReporter"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import { infosOf } from "../port/cause.ts"
import { type AnyFiber, scopeOf } from "../port/effect.ts"
import { guardReporters } from "../telemetry/reporters.ts"
import { adoptSpans, guardLoggers, guardTracer } from "../telemetry/sinks.ts"
import { rememberSpan } from "./stackFrames.ts"

type AnyContext = Context.Context<never>

interface FiberPrototype {
  setContext: (this: AnyFiber, context: AnyContext) => void
  [Hooked]?: true
}

/** A runtime starts every fiber from one context, so its guarded copy is kept. */
const guardedCopies = new WeakMap<AnyContext, AnyContext>()

/** The fiber's context with guards around its sinks; `undefined` if it has them already, as most do. */
const guarded = (fiber: AnyFiber): AnyContext | undefined => {
  const { cache, context } = fiber
  const loggers = fiber.getRef(References.CurrentLoggers)
  const reporters = fiber.getRef(ErrorReporter.CurrentErrorReporters)
  const safeLoggers = guardLoggers(loggers)
  const safeReporters = guardReporters(reporters)
  const safeTracer = cache.tracer && guardTracer(cache.tracer)
  if (safeLoggers === loggers && safeReporters === reporters && safeTracer === cache.tracer) return undefined
  let copy = guardedCopies.get(context)
  if (copy !== undefined) return copy
  copy = context
  if (safeLoggers !== loggers) copy = Context.add(copy, References.CurrentLoggers, safeLoggers)
  if (safeReporters !== reporters)
    copy = Context.add(copy, ErrorReporter.CurrentErrorReporters, safeReporters)
  if (safeTracer && safeTracer !== cache.tracer) copy = Context.add(copy, Tracer.Tracer, safeTracer)
  guardedCopies.set(context, copy)
  return copy
}

/**
 * Lets governance see each context that a fiber takes on, and put guards around its sinks.
 *
 * A layer cannot do this by providing services: a tracer or logger layer that comes later replaces
 * them, and one that came earlier in the same merge would be replaced. `setContext` is the one public
 * method that every order passes through. Without the layer, it changes only a main fiber whose layer has closed.
 */
export const hookFibers = (fiber: AnyFiber): void => {
  const prototype = Object.getPrototypeOf(fiber) as FiberPrototype
  const { setContext } = prototype
  // Without the method there is nothing to hook, which the probe then finds.
  if (prototype[Hooked] === true || typeof setContext !== "function") return
  prototype[Hooked] = true

  prototype.setContext = function (context): void {
    setContext.call(this, context)
    const settings = this.getRef(CurrentSettings)
    if (settings === undefined) {
      if (fiberState(this).closedLayer === undefined) return
      const loggers = guardLoggers(this.getRef(References.CurrentLoggers))
      return setContext.call(this, Context.add(context, References.CurrentLoggers, loggers))
    }
    const copy = guarded(this)
    if (copy !== undefined) setContext.call(this, copy)
    joinRun(this)
    const { span } = this.cache
    if (span === undefined) return
    rememberSpan(this)
    adoptSpans(this, settings)
    if (isUnwatched(span)) watchSpan(span, this, scopeOf(this), infosOf)
  }
}

/** The fiber takes on its context again. One of another copy of Effect did that before the hook was there. */
export const secureFiber = (fiber: AnyFiber): boolean => {
  if (Hooked in fiber) fiber.setContext(fiber.context)
  return guarded(fiber) === undefined
}
