import { guardAncestry, guarding, isGuarded, sanitizeLinks } from "#core/edges/telemetry"
import type { Settings } from "#core/model"
import { currentSettings } from "#shared/runtime/settings"
import { makeTracing, startGuarded } from "#shared/telemetry/tracing"
import * as Exit from "effect/Exit"
import * as Tracer from "effect/Tracer"
import { valueOf } from "../port/cause.ts"
import type { AnyFiber } from "../port/effect.ts"
import { diagnoseCause, failuresOf, sanitizeCause } from "./cause.ts"

const tracing = /* @__PURE__ */ makeTracing({
  failuresOf: (cause) =>
    failuresOf(cause).map((reason) => ({ value: valueOf(reason), isTyped: reason._tag === "Fail" })),
  diagnose: diagnoseCause,
  failure: (cause, diagnosis, sanitizer) => Exit.failCause(sanitizeCause(cause, diagnosis, sanitizer)),
  serverError: () => Exit.fail(new Error("The server answered with an error"))
})

const guardForeignTracer = /* @__PURE__ */ guarding<Tracer.Tracer>((tracer) => ({
  context: tracer.context,
  span: (options) => {
    const span = startGuarded(tracing, tracer, currentSettings(), (sanitizer) =>
      tracer.span({
        ...options,
        name: sanitizer.text(options.name),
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
  if (tracer !== undefined && isGuarded(tracer)) guardAncestry(tracing, cache.span, tracer, settings)
}
