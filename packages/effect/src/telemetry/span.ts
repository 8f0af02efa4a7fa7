import type { Data } from "#core/label/Shape"
import { diagnose } from "#core/policy/expose"
import { occurrenceOf } from "#core/reason/Occurrence"
import { type Report, stateOf } from "#core/report/Report"
import type { Settings } from "#core/settings/Settings"
import { labelOfAttribute, Screen } from "#core/telemetry/Screen"
import { type Finish, Waiting } from "#core/telemetry/Waiting"
import type * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import type * as Tracer from "effect/Tracer"
import type { AnyFiber } from "../internal/ambient.ts"
import { labelledAttributes } from "../internal/spans.ts"
import { diagnoseCause, failuresOf, screenCause } from "./cause.ts"
import { knownIn, valueOf } from "./screen.ts"
import { deliver } from "./sinks.ts"

interface Guard {
  /** The incident that a boundary opened inside the span. */
  incident?: Report | undefined
  waiting?: Waiting | undefined
  isEnded?: boolean | undefined
}

const guards = new WeakMap<Tracer.AnySpan, Guard>()

export const isGuardedSpan = (span: Tracer.Span): boolean => guards.has(span)

/** A reason with no source says only what its declaration has labelled. */
const holdsForeignText = (reason: Cause.Reason<unknown>): boolean => {
  const occurrence = occurrenceOf(valueOf(reason))
  return occurrence === undefined || occurrence.source !== undefined
}

/** A boundary answers with an error of the protocol's own, which says less than its incident does. */
const isAnswer = (reason: Cause.Reason<unknown>): boolean =>
  reason._tag === "Fail" && occurrenceOf(reason.error) === undefined

const screenExit = (
  span: Tracer.Span,
  cause: Cause.Cause<unknown>,
  screen: Screen
): Exit.Exit<unknown, unknown> => {
  const failures = failuresOf(cause)
  const report = failures.length > 0 && failures.every(isAnswer) ? guards.get(span)?.incident : undefined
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

export const screenLinks = (links: ReadonlyArray<Tracer.SpanLink>, screen: Screen): Array<Tracer.SpanLink> =>
  links.map((link) => ({ ...link, attributes: screen.values(link.attributes) }))

/** The span keeps its class and identity, by which tracers know their own. Only its four ways in change. */
export const guardSpan = (
  span: Tracer.Span,
  tracer: object,
  settings: Settings,
  around: ReadonlyArray<Data>
): void => {
  const { addLinks, attribute, end, event } = span as Methods
  const labelled = new Map<string, unknown>()
  const known = (): ReadonlyArray<Data> => [
    ...around,
    ...(labelled.size === 0 ? [] : [{ shape: settings.spanAttributes, value: Object.fromEntries(labelled) }]),
    ...knownIn(Fiber.getCurrent(), settings)
  ]
  const screenOf = (parts: ReadonlyArray<unknown>): Screen => new Screen(settings, known(), parts)
  const send = (f: () => void): void => deliver(tracer, "a tracer", Fiber.getCurrent(), f)
  const guard: Guard = {}
  guards.set(span, guard)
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
  span.end = (time, exit) => {
    if (guard.isEnded === true) return
    guard.isEnded = true
    const inner = guard.waiting?.take() ?? []
    if (Exit.isSuccess(exit)) {
      for (const finish of inner) finish([])
      return send(() => end.call(span, time, exit))
    }
    const { cause } = exit
    const data = known()
    const own: Finish = (later) =>
      send(() => end.call(span, time, screenExit(span, cause, new Screen(settings, data, [cause, ...later]))))
    const parent = Option.getOrUndefined(span.parent)
    const outer = parent && guards.get(parent)
    if (outer !== undefined && outer.isEnded !== true && failuresOf(cause).some(holdsForeignText)) {
      for (const finish of [...inner, own]) (outer.waiting ??= new Waiting()).add(finish)
    } else {
      for (const finish of inner) finish([cause])
      own([])
    }
  }
}

type Methods = { readonly [K in "addLinks" | "attribute" | "end" | "event"]: Tracer.Span[K] }

/** How far above a boundary its server span is looked for. */
const maxHops = 16

/** Names the incident on the current span, and lets the server span around it end with it. */
export const markSpans = (report: Report, code: string, { cache }: AnyFiber): void => {
  let { span } = cache
  if (span?._tag !== "Span" || span.status._tag === "Ended") return
  span.attribute("error.type", code)
  span.attribute("faultline.incident", stateOf(report).incident?.id)
  guards.get(span)?.waiting?.release([report])
  for (let hop = 0; hop < maxHops && span?._tag === "Span"; hop++) {
    const guard = guards.get(span)
    if (guard === undefined) return
    if (hop === 0 || span.kind === "server") guard.incident = report
    span = span.kind === "server" ? undefined : Option.getOrUndefined(span.parent)
  }
}
