import type { Settings } from "#core/settings/Settings"
import { Screen } from "#core/telemetry/Screen"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Tracer from "effect/Tracer"
import { type AnyFiber, CurrentSettings } from "../internal/ambient.ts"
import { defaults } from "../internal/host.ts"
import { knownIn } from "./screen.ts"
import { deliver, guarding, isGuarded } from "./sinks.ts"
import { guardSpan, isGuardedSpan, screenLinks } from "./span.ts"

const guardForeignTracer = /* @__PURE__ */ guarding<Tracer.Tracer>((tracer) => ({
  context: tracer.context,
  span: (options) => {
    const fiber = Fiber.getCurrent()
    const settings = fiber?.getRef(CurrentSettings) ?? defaults
    const around = knownIn(fiber, settings)
    const screen = new Screen(settings, around, [])
    let span: Tracer.Span | undefined
    deliver(tracer, "a tracer", fiber, () => {
      const made = tracer.span({
        ...options,
        name: screen.text(options.name),
        links: screenLinks(options.links, screen)
      })
      guardSpan(made, tracer, settings, around)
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
  if (tracer === undefined || !isGuarded(tracer)) return
  for (
    let span = cache.span;
    span?._tag === "Span" && !isGuardedSpan(span);
    span = Option.getOrUndefined(span.parent)
  ) {
    const adopted = span
    deliver(tracer, "a tracer", undefined, () => {
      guardSpan(adopted, tracer, settings, [])
      for (const [key, value] of Array.from(adopted.attributes)) adopted.attribute(key, value)
    })
  }
}
