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
import type * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Tracer from "effect/Tracer"
import { type AnyFiber, CurrentSettings } from "../internal/ambient.ts"
import { valueOf } from "../internal/cause.ts"
import { defaults } from "../internal/host.ts"
import { diagnoseCause, failuresOf, screenCause } from "./cause.ts"
import { knownIn } from "./screen.ts"
import { deliver } from "./sinks.ts"

const tracing: Tracing<Cause.Cause<unknown>> = {
  known: (settings) => knownIn(Fiber.getCurrent(), settings),
  deliver: (tracer, send) => deliver(tracer, "a tracer", Fiber.getCurrent(), send),
  failuresOf: (cause) =>
    failuresOf(cause).map((reason) => ({ value: valueOf(reason), isTyped: reason._tag === "Fail" })),
  diagnose: diagnoseCause,
  failure: (cause, diagnosis) => Exit.failCause(screenCause(cause, diagnosis)),
  success: Exit.void
}

const guardForeignTracer = /* @__PURE__ */ guarding<Tracer.Tracer>((tracer) => ({
  context: tracer.context,
  span: (options) => {
    const fiber = Fiber.getCurrent()
    const settings = fiber?.getRef(CurrentSettings) ?? defaults
    const around = knownIn(fiber, settings)
    const screen = new Sanitizer(settings, around, [])
    let span: Tracer.Span | undefined
    deliver(tracer, "a tracer", fiber, () => {
      const made = tracer.span({
        ...options,
        name: screen.text(options.name),
        links: sanitizeLinks(options.links, screen)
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

/** Spans that began outside the layer end with what fails inside it, so they are guarded from here on. */
export const adoptSpans = ({ cache }: AnyFiber, settings: Settings): void => {
  const { tracer } = cache
  if (tracer !== undefined && isGuarded(tracer)) guardAncestry(tracing, cache.span, tracer, settings)
}
