import type { Data } from "#core/label/Shape"
import { diagnose } from "#core/policy/expose"
import { occurrenceOf } from "#core/reason/Occurrence"
import { type Report, stateOf } from "#core/report/Report"
import type { Settings } from "#core/settings/Settings"
import { labelOfAttribute, Screen } from "#core/telemetry/Screen"
import type * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Tracer from "effect/Tracer"
import { type AnyFiber, CurrentSettings } from "../internal/ambient.ts"
import { defaults } from "../internal/host.ts"
import { labelledAttributes } from "../internal/spans.ts"
import { diagnoseCause, failuresOf, screenCause } from "./cause.ts"
import { knownIn } from "./screen.ts"
import { deliver, guarding, isGuarded } from "./sinks.ts"

/** The incident that a boundary opened inside each guarded span, if any. */
const incidents = new WeakMap<Tracer.Span, Report | undefined>()

/** A boundary answers with an error of the protocol's own, which says less than its incident does. */
const isAnswer = (reason: Cause.Reason<unknown>): boolean =>
  reason._tag === "Fail" && occurrenceOf(reason.error) === undefined

const screenExit = (
  span: Tracer.Span,
  cause: Cause.Cause<unknown>,
  screen: Screen
): Exit.Exit<unknown, unknown> => {
  const failures = failuresOf(cause)
  const report = failures.length > 0 && failures.every(isAnswer) ? incidents.get(span) : undefined
  const diagnosis = report
    ? diagnose(report, stateOf(report).settings.limits.record)
    : diagnoseCause(cause, screen)
  if (diagnosis !== undefined) {
    const { answer, incident, problem } = diagnosis.exposure
    if (!span.attributes.has("error.type")) span.attribute("error.type", problem.code)
    if (incident !== undefined) span.attribute("faultline.incident", incident)
    // To OpenTelemetry, a server that refuses a request has done its job. What it sent beats what it should have.
    const status = span.attributes.get("http.response.status_code") ?? (answer ?? problem).status
    if (span.kind === "server" && typeof status === "number" && status < 500) return Exit.void
  }
  return Exit.failCause(screenCause(cause, diagnosis))
}

const screenLinks = (links: ReadonlyArray<Tracer.SpanLink>, screen: Screen): Array<Tracer.SpanLink> =>
  links.map((link) => ({ ...link, attributes: screen.values(link.attributes) }))

/** The span keeps its class and identity, by which tracers know their own. Only its four ways in change. */
const guardSpan = (
  span: Tracer.Span,
  tracer: object,
  settings: Settings,
  around: ReadonlyArray<Data>
): void => {
  const { addLinks, attribute, end, event } = span as Methods
  const labelled = new Map<string, unknown>()
  const screenOf = (parts: ReadonlyArray<unknown>): Screen => {
    const own =
      labelled.size === 0 ? [] : [{ shape: settings.spanAttributes, value: Object.fromEntries(labelled) }]
    return new Screen(settings, [...around, ...own, ...knownIn(Fiber.getCurrent(), settings)], parts)
  }
  const send = (f: () => void): void => deliver(tracer, "a tracer", Fiber.getCurrent(), f)
  incidents.set(span, undefined)
  span.attribute = (key, value) =>
    send(() => {
      if (labelOfAttribute(settings, key) !== undefined)
        labelledAttributes.set(span, labelled.set(key, value))
      attribute.call(span, key, screenOf([value]).named(key, value))
    })
  span.event = (name, time, attributes) =>
    send(() => {
      const screen = screenOf(Object.values(attributes ?? {}))
      event.call(span, screen.text(name), time, attributes && screen.values(attributes))
    })
  span.addLinks = (links) => send(() => addLinks.call(span, screenLinks(links, screenOf([]))))
  span.end = (time, exit) =>
    send(() => {
      end.call(span, time, Exit.isFailure(exit) ? screenExit(span, exit.cause, screenOf([exit.cause])) : exit)
    })
}

type Methods = { readonly [K in "addLinks" | "attribute" | "end" | "event"]: Tracer.Span[K] }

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
    span?._tag === "Span" && !incidents.has(span);
    span = Option.getOrUndefined(span.parent)
  ) {
    const adopted = span
    incidents.set(adopted, undefined)
    deliver(tracer, "a tracer", undefined, () => {
      guardSpan(adopted, tracer, settings, [])
      for (const [key, value] of Array.from(adopted.attributes)) adopted.attribute(key, value)
    })
  }
}

/** How far above a boundary its server span is looked for. */
const maxHops = 16

/** Names the incident on the current span, and lets the server span around it end with it. */
export const markSpans = (report: Report, code: string, { cache }: AnyFiber): void => {
  let { span } = cache
  if (span?._tag !== "Span" || span.status._tag === "Ended") return
  span.attribute("error.type", code)
  span.attribute("faultline.incident", stateOf(report).incident?.id)
  for (let hop = 0; hop < maxHops && span?._tag === "Span" && incidents.has(span); hop++) {
    if (hop === 0 || span.kind === "server") incidents.set(span, report)
    span = span.kind === "server" ? undefined : Option.getOrUndefined(span.parent)
  }
}
