import * as Context from "effect/Context"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import * as ErrorReporter from "effect/ErrorReporter"
import { guardLoggers } from "../telemetry/loggers.ts"
import { guardReporters } from "../telemetry/reporters.ts"
import { adoptSpans, guardTracer } from "../telemetry/tracer.ts"
import { type AnyFiber, CurrentSettings } from "./ambient.ts"
import { rememberSpan } from "./spans.ts"

const Hooked: unique symbol = Symbol.for("faultline/fiberHook")

type AnyContext = Context.Context<never>

interface FiberPrototype {
  setContext: (this: AnyFiber, context: AnyContext) => void
  [Hooked]?: true
}

/** A runtime starts every fiber from one context, so its guarded twin is kept. */
const twins = new WeakMap<AnyContext, AnyContext>()

/** The fiber's context with guards around its sinks; `undefined` if it has them already, as most do. */
const guarded = (fiber: AnyFiber): AnyContext | undefined => {
  const { cache, context } = fiber
  const loggers = fiber.getRef(References.CurrentLoggers)
  const reporters = fiber.getRef(ErrorReporter.CurrentErrorReporters)
  const safeLoggers = guardLoggers(loggers)
  const safeReporters = guardReporters(reporters)
  const safeTracer = cache.tracer && guardTracer(cache.tracer)
  if (safeLoggers === loggers && safeReporters === reporters && safeTracer === cache.tracer) return undefined
  let twin = twins.get(context)
  if (twin !== undefined) return twin
  twin = context
  if (safeLoggers !== loggers) twin = Context.add(twin, References.CurrentLoggers, safeLoggers)
  if (safeReporters !== reporters)
    twin = Context.add(twin, ErrorReporter.CurrentErrorReporters, safeReporters)
  if (safeTracer && safeTracer !== cache.tracer) twin = Context.add(twin, Tracer.Tracer, safeTracer)
  twins.set(context, twin)
  return twin
}

/**
 * Lets governance see each context that a fiber takes on, and put guards around its sinks.
 *
 * A layer cannot do this by providing services: a tracer or logger layer that comes later replaces
 * them, and one that came earlier in the same merge would be replaced. `setContext` is the one public
 * method that every order passes through. For a fiber without `Governance.layer` the hook does nothing.
 */
export const hookFibers = (fiber: AnyFiber): void => {
  const prototype = Object.getPrototypeOf(fiber) as FiberPrototype
  if (prototype[Hooked] === true) return
  prototype[Hooked] = true
  const { setContext } = prototype
  prototype.setContext = function (context): void {
    setContext.call(this, context)
    const settings = this.getRef(CurrentSettings)
    if (settings === undefined) return
    const twin = guarded(this)
    if (twin !== undefined) setContext.call(this, twin)
    rememberSpan(this)
    adoptSpans(this, settings)
  }
}
