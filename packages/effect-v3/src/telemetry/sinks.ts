/** The guards around loggers and tracers. */
import { Sanitizer } from "#core/edges/telemetry"
import type { Settings } from "#core/model"
import { ambientSettings } from "#shared/runtime/settings"
import { deliver, guarding, sanitizerIn } from "#shared/telemetry/guards"
import { guardAncestry, sanitizeLinks, startGuarded } from "#shared/telemetry/spans"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as HashMap from "effect/HashMap"
import * as HashSet from "effect/HashSet"
import * as List from "effect/List"
import * as Logger from "effect/Logger"
import * as LogSpan from "effect/LogSpan"
import * as Option from "effect/Option"
import * as Tracer from "effect/Tracer"
import type { AnyFiber } from "../port/effect.ts"
import { diagnoseCause, sanitizeCause } from "../port/standIns.ts"

type Entry = Logger.Logger.Options<unknown>

export type Loggers = HashSet.HashSet<Logger.Logger<unknown, unknown>>

const sanitizeEntry = (entry: Entry, fiber: AnyFiber): Entry => {
  const { cause, message } = entry
  const given = Object.fromEntries(entry.annotations)
  const sanitizer = sanitizerIn(fiber, [
    Cause.isEmptyType(cause) ? undefined : cause,
    ...(Array.isArray(message) ? message : [message]),
    ...Object.values(given)
  ])
  const shown = sanitizer.values(given)
  const annotations = shown === given ? entry.annotations : HashMap.fromIterable(Object.entries(shown))
  const labels = List.map(entry.spans, ({ label, startTime }) =>
    LogSpan.make(sanitizer.name(label), startTime)
  )
  const spans = List.isNil(entry.spans) ? entry.spans : labels
  const replaced = <A>(
    refs: FiberRefs.FiberRefs,
    fiberRef: FiberRef.FiberRef<A>,
    value: A
  ): FiberRefs.FiberRefs =>
    FiberRefs.getOrDefault(refs, fiberRef) === value
      ? refs
      : FiberRefs.updateAs(refs, { fiberId: fiber.id(), fiberRef, value })
  return {
    ...entry,
    annotations,
    cause: sanitizeCause(cause, diagnoseCause(cause, sanitizer, true), sanitizer),
    message: Array.isArray(message) ? message.map((part) => sanitizer.value(part)) : sanitizer.value(message),
    spans,
    // A logger may read both from the fiber's references too.
    context: replaced(
      replaced(entry.context, FiberRef.currentLogAnnotations, annotations),
      FiberRef.currentLogSpan,
      spans
    )
  }
}

/** One logger that sanitizes an entry once, and hands it to each of the fiber's own. */
export const guardLoggers = (loggers: Loggers, fiber: AnyFiber): Loggers =>
  HashSet.make(
    Logger.make((entry) => {
      let sanitized: Entry | undefined
      for (const logger of loggers)
        deliver(logger, "a logger", fiber, () => logger.log((sanitized ??= sanitizeEntry(entry, fiber))))
    })
  )

export type Services = Context.Context<DefaultServices.DefaultServices>

export const nativeTracer = (): Tracer.Tracer => Context.get(DefaultServices.liveServices, Tracer.Tracer)

const guardTracer = /* @__PURE__ */ guarding<Tracer.Tracer>((tracer) =>
  Tracer.make({
    context: tracer.context.bind(tracer),
    span: (...given) => {
      const settings = ambientSettings()
      // The guard can outlast the layer, in services that a governed fiber has saved and put back.
      if (settings === undefined) return tracer.span(...given)
      const [name, parent, context, links, time, kind, options] = given
      const span = startGuarded(tracer, settings, (sanitizer, around) => {
        const shown = sanitizeLinks(links, sanitizer)
        // Effect sets each attribute on the span afterwards, through the guard. These are for samplers.
        const attributes =
          options?.attributes &&
          new Sanitizer(settings, around, Object.values(options.attributes)).values(options.attributes)
        return tracer.span(sanitizer.name(name), parent, context, shown, time, kind, {
          ...options,
          attributes,
          links: shown
        })
      })
      return span ?? nativeTracer().span(...given)
    }
  })
)

const guardedCopies = new WeakMap<Services, Services>()

/** The services of a governed fiber, with a guard around the tracer and around the spans that are open already. */
export const guardServices = (
  services: Services,
  context: Context.Context<never>,
  settings: Settings
): Services => {
  const tracer = Context.get(services, Tracer.Tracer)
  // Effect's own tracer exports nothing, so it needs no guard.
  if (tracer === nativeTracer()) return services
  const guard = guardTracer(tracer)
  guardAncestry(Option.getOrUndefined(Context.getOption(context, Tracer.ParentSpan)), tracer, settings)
  if (guard === tracer) return services
  if (!guardedCopies.has(services)) guardedCopies.set(services, Context.add(services, Tracer.Tracer, guard))
  return guardedCopies.get(services) as Services
}
