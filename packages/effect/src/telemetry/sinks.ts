/** The guards around loggers and tracers. */
import type { Settings } from "#core/model"
import { makeSlot, memoize } from "#core/values"
import { replaceMethod } from "#shared/effect-internals/overrides"
import { fiberState } from "#shared/runtime/fiberState"
import { CurrentSettings, currentSettings } from "#shared/runtime/settings"
import { deliver, guarding, isGuarded, sanitizerIn } from "#shared/telemetry/guards"
import { guardAncestry, sanitizeLinks, startGuarded } from "#shared/telemetry/spans"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Logger from "effect/Logger"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import { sanitizeFiber, withReferences } from "../effect-internals/fiberView.ts"
import type { AnyFiber } from "../port/effect.ts"
import { diagnoseCause, sanitizeCause } from "../port/standIns.ts"

interface Logged {
  readonly fiber: AnyFiber
  readonly cause: Cause.Cause<unknown>
}

/** The entry if it is governed. That of a main fiber gets the settings of the layer that has closed. */
const governed = <Options extends Logged>(options: Options): Options | undefined => {
  const { cause, fiber } = options
  if (fiber.getRef(CurrentSettings) !== undefined) return options
  const closed = fiberState(fiber).closedLayer
  if (closed === undefined || !(closed.hasFailed || Cause.hasDies(cause))) return undefined
  return { ...options, fiber: withReferences(fiber, Context.make(CurrentSettings, closed.settings)) }
}

/**
 * Guards each logger or reporter in a set, by replacing its one method. The sink keeps its identity, so it can be
 * found in the set and removed. For a fiber without `Governance.layer`, the method does what it did.
 */
export const guardingEach = <Key extends string, Options extends Logged>(
  key: Key,
  what: string,
  sanitize: (options: Options) => Options | undefined
): (<Sink extends Record<Key, (options: Options) => unknown>>(
  sinks: ReadonlySet<Sink>
) => ReadonlySet<Sink>) => {
  type Sink = Record<Key, (options: Options) => unknown>
  const guardMethod = guarding<(options: Options) => unknown>(
    (send) =>
      function (this: Sink, given) {
        const options = governed(given)
        if (options === undefined) return send.call(this, given)
        let output: unknown
        deliver(this, what, options.fiber, () => {
          const shown = sanitize(options)
          return (output = shown && send.call(this, shown))
        })
        return output
      }
  )
  const guard = memoize((sink: Sink): Sink => replaceMethod(sink, key, guardMethod(sink[key])))
  const guardSet = guarding<ReadonlySet<Sink>>((sinks) => new Set([...sinks].map(guard)))
  let latest: ReadonlySet<Sink> | undefined
  // An empty or guarded set is returned as it is, so its context stays the same.
  return (sinks) =>
    sinks === latest || sinks.size === 0 ? sinks : ((latest = guardSet(sinks)) as typeof sinks)
}

type Entry = Logger.Options<unknown>

const sanitizeEntry = (entry: Entry): Entry => {
  const { cause, fiber, message } = entry
  const annotations = Object.values(fiber.getRef(References.CurrentLogAnnotations))
  const parts: ReadonlyArray<unknown> = Array.isArray(message) ? message : [message]
  const hasCause = cause.reasons.length > 0
  const all = annotations.length === 0 ? parts : [...parts, ...annotations]
  const sanitizer = sanitizerIn(fiber, hasCause ? [cause, ...all] : all)
  return {
    ...entry,
    cause: hasCause ? sanitizeCause(cause, diagnoseCause(cause, sanitizer, true), sanitizer) : cause,
    message: Array.isArray(message) ? parts.map((part) => sanitizer.value(part)) : sanitizer.value(message),
    fiber: sanitizeFiber(fiber, sanitizer)
  }
}

/** Effect gives every logger of one entry the same `Date`, which lets them share the work. */
const sanitized = /* @__PURE__ */ makeSlot<{ readonly before: Entry; readonly after: Entry }>()

const isSameEntry = (a: Entry, b: Entry): boolean =>
  a.message === b.message && a.cause === b.cause && a.fiber === b.fiber && a.logLevel === b.logLevel

const sanitizeOnce = (entry: Entry): Entry => {
  const first = sanitized.get(entry.date)
  if (first !== undefined && isSameEntry(first.before, entry)) return first.after
  // A logger may hand its entry on to another that is guarded too.
  if (first !== undefined && isSameEntry(first.after, entry)) return entry
  const after = sanitizeEntry(entry)
  sanitized.fill(entry.date, { before: entry, after })
  return after
}

export const guardLoggers: (
  loggers: ReadonlySet<Logger.Logger<unknown, unknown>>
) => ReadonlySet<Logger.Logger<unknown, unknown>> = /* @__PURE__ */ guardingEach(
  "log",
  "a logger",
  sanitizeOnce
)

const guardForeignTracer = /* @__PURE__ */ guarding<Tracer.Tracer>((tracer) => ({
  context: tracer.context,
  span: (options) => {
    const span = startGuarded(tracer, currentSettings(), (sanitizer) =>
      tracer.span({
        ...options,
        name: sanitizer.name(options.name),
        links: sanitizeLinks(options.links, sanitizer)
      })
    )
    return span ?? Tracer.nativeTracer.span(options)
  }
}))

/** Effect's own tracer exports nothing, and its HTTP server takes a faster path when it finds that very one. */
export const guardTracer = (tracer: Tracer.Tracer): Tracer.Tracer =>
  tracer === Tracer.nativeTracer ? tracer : guardForeignTracer(tracer)

/** A span that began outside the layer can end with a failure from inside it, so it is guarded from here on. */
export const adoptSpans = ({ cache }: AnyFiber, settings: Settings): void => {
  const { tracer } = cache
  if (tracer !== undefined && isGuarded(tracer)) guardAncestry(cache.span, tracer, settings)
}
