import { makeSlot } from "#core/values"
import { CurrentContext, CurrentSettings } from "#shared/runtime/references"
import { joinRun, watchSpan } from "#shared/runtime/requester"
import { Hooked } from "#shared/runtime/otherCopies"
import * as Context from "effect/Context"
import * as ErrorReporter from "effect/ErrorReporter"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import { sightingsOf } from "../port/cause.ts"
import type { AnyFiber } from "../port/effect.ts"
import { guardLoggers } from "../telemetry/loggers.ts"
import { guardReporters } from "../telemetry/reporters.ts"
import { adoptSpans, guardTracer } from "../telemetry/tracer.ts"
import { rememberSpan } from "./spanFrames.ts"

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

/** The governed contexts that need nothing more. A fiber goes back to one whenever it leaves a span or a service, and a fork starts with one. */
const checked = /* @__PURE__ */ makeSlot<true>()

/**
 * Lets governance see each context that a fiber takes on, and put guards around its sinks.
 *
 * A layer cannot do this by providing services: a tracer or logger layer that comes later replaces
 * them, and one that came earlier in the same merge would be replaced. `setContext` is the one public
 * method that every order passes through. For a fiber without `Governance.layer` the hook does nothing.
 */
export const hookFibers = (fiber: AnyFiber): void => {
  const prototype = Object.getPrototypeOf(fiber) as FiberPrototype
  const { setContext } = prototype
  // Without the method there is nothing to hook, which the probe then finds.
  if (prototype[Hooked] === true || typeof setContext !== "function") return
  prototype[Hooked] = true
  prototype.setContext = function (context): void {
    setContext.call(this, context)
    if (checked.get(context) === true) return joinRun(this)
    const settings = this.getRef(CurrentSettings)
    if (settings === undefined) return
    const copy = guarded(this)
    if (copy !== undefined) setContext.call(this, copy)
    joinRun(this)
    if (this.cache.span !== undefined) {
      rememberSpan(this)
      adoptSpans(this, settings)
      watchSpan(this.cache.span, this, this.getRef(CurrentContext), sightingsOf)
    }
    checked.fill(copy ?? context, true)
  }
}

/** A fiber of another copy of Effect took on its context before the hook was there, so it takes it on again. */
export const secureFiber = (fiber: AnyFiber): boolean => {
  if (Hooked in fiber) fiber.setContext(fiber.context)
  return guarded(fiber) === undefined
}
