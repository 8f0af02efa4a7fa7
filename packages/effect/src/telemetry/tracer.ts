import {
  guardAncestry,
  guarding,
  guardSpan,
  isGuarded,
  sanitizeLinks,
  Sanitizer,
  type Tracing
} from "#core/edges/telemetry"
import type { Settings } from "#core/model"
import { CurrentSettings } from "#shared/runtime/references"
import { defaults } from "#shared/runtime/settings"
import { deliver, knownIn } from "#shared/telemetry/sanitizer"
import type * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Tracer from "effect/Tracer"
import { valueOf } from "../port/cause.ts"
import type { AnyFiber } from "../port/effect.ts"
import { diagnoseCause, failuresOf, sanitizeCause } from "./cause.ts"

const tracing: Tracing<Cause.Cause<unknown>> = {
  known: (settings) => knownIn(Fiber.getCurrent(), settings),
  deliver: (tracer, send) => deliver(tracer, "a tracer", Fiber.getCurrent(), send),
  failuresOf: (cause) =>
    failuresOf(cause).map((reason) => ({ value: valueOf(reason), isTyped: reason._tag === "Fail" })),
  diagnose: diagnoseCause,
  failure: (cause, diagnosis, sanitizer) => Exit.failCause(sanitizeCause(cause, diagnosis, sanitizer)),
  success: Exit.void,
  serverError: () => Exit.fail(new Error("The server answered with an error"))
}

const guardForeignTracer = /* @__PURE__ */ guarding<Tracer.Tracer>((tracer) => ({
  context: tracer.context,
  span: (options) => {
    const fiber = Fiber.getCurrent()
    const settings = fiber?.getRef(CurrentSettings) ?? defaults
    const around = knownIn(fiber, settings)
    const sanitizer = new Sanitizer(settings, around, [])
    let span: Tracer.Span | undefined
    deliver(tracer, "a tracer", fiber, () => {
      const made = tracer.span({
        ...options,
        name: sanitizer.text(options.name),
        links: sanitizeLinks(options.links, sanitizer)
      })
      guardSpan(tracing, made, tracer, settings, around)
      span = made
    })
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
