/** Sanitizes whatever is put into a span, before the tracer gets it. */
import { occurrenceOf, type Report, stateOf } from "#core/context"
import {
  type AnySpan,
  clientErrorType,
  labelledAttributes,
  parentOf,
  Sanitizer,
  type Span,
  type SpanLink
} from "#core/edges/telemetry"
import { diagnose } from "#core/expose"
import type { Data } from "#core/labels"
import type { Settings } from "#core/model"
import { makeSlot, maxNesting, processWide } from "#core/values"
import { type CausePart, valueOf } from "#port/cause"
import { currentFiber } from "#port/effect"
import { diagnoseCause, failuresOf, sanitizeCause } from "#port/standIns"
import type * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import { overrideSpan, renameSpan, type SpanMethods } from "../effect-internals/overrides.ts"
import { deliver, knownIn } from "./guards.ts"

/** How many failed spans may wait, and for how long. A retry loop under one long span makes them without end. */
const maxHeld = 256
const maxHoldMillis = 1_000

/** Ends a held span. `later` has the failures raised since then, whose secrets are scrubbed from the span's error too. */
type Finish = (later: ReadonlyArray<unknown>) => void

/**
 * The failed spans directly inside one span, not yet handed to the tracer. A foreign message may quote
 * a value that gets its label only in a later reason, so these spans wait until that reason is known.
 */
class HeldSpans {
  readonly settings: Settings
  #all: Array<Finish> = []
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(settings: Settings) {
    this.settings = settings
  }

  add(finish: Finish): void {
    if (this.#all.length >= maxHeld) this.release([])
    this.#all.push(finish)
    holding.add(this)
    this.#timer ??= setTimeout(() => this.release([]), maxHoldMillis)
  }

  /** Removes the held spans and returns them. The caller must end them. */
  take(): ReadonlyArray<Finish> {
    const all = this.#all
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#all = []
    holding.delete(this)
    return all
  }

  release(later: ReadonlyArray<unknown>): void {
    for (const finish of this.take()) finish(later)
  }
}

/** Every `HeldSpans` that is not empty, so that a layer which closes can release them. */
const holding = /* @__PURE__ */ processWide("heldSpans", () => new Set<HeldSpans>())

/** Hands the tracer the spans that were held under one layer. Its exporter may close next. */
export const releaseHeldSpans = (settings: Settings): void => {
  for (const held of holding) if (held.settings === settings) held.release([])
}

interface Guard {
  /** The incident that a boundary opened inside the span. */
  incident?: Report | undefined
  /** The input of the unit that ran inside the span. */
  input?: Data | undefined
  held?: HeldSpans | undefined
  isEnded?: boolean | undefined
}

const guards = /* @__PURE__ */ makeSlot<Guard>()

/** Whether a failure may hold foreign text. A reason without a source holds only its own labelled fields. */
const holdsForeignText = (part: CausePart): boolean => {
  const occurrence = occurrenceOf(valueOf(part))
  return occurrence === undefined || occurrence.source !== undefined
}

const isTyped = (part: CausePart): boolean => part._tag === "Fail"

const sanitizeExit = (
  span: Span,
  cause: Cause.Cause<unknown>,
  sanitizer: Sanitizer
): Exit.Exit<void, unknown> => {
  const failures = failuresOf(cause)
  // A boundary replaces a failure with the protocol's own error. The span then shows the incident, which says more.
  const isAnswer =
    failures.length > 0 &&
    failures.every((part) => isTyped(part) && occurrenceOf(valueOf(part)) === undefined)
  const report = isAnswer ? guards.get(span)?.incident : undefined
  const diagnosis = report
    ? diagnose(report, stateOf(report).settings.limits.record)
    : diagnoseCause(cause, sanitizer)
  if (diagnosis !== undefined) {
    const { answer, incident, problem } = diagnosis.exposure
    if (!span.attributes.has("error.type")) {
      span.attribute(
        "error.type",
        span.kind === "client" ? clientErrorType(diagnosis.exposure) : problem.code
      )
      // Only a tracer's spans get this attribute, so reports leave it out.
      labelledAttributes.set(span, new Map(labelledAttributes.get(span)).set("error.type", undefined))
    }
    if (incident !== undefined) span.attribute("faultline.incident", incident)
    // In OpenTelemetry, a 4xx is not an error of the server span. The status that was really sent counts
    // before the problem's own.
    const status = span.attributes.get("http.response.status_code") ?? (answer ?? problem).status
    // After a 2xx, the failure has broken a response that was under way. A typed failure may stand for a redirect.
    const lowest = failures.every(isTyped) ? 300 : 400
    if (span.kind === "server" && typeof status === "number" && status >= lowest && status < 500)
      return Exit.void
  }
  return Exit.failCause(sanitizeCause(cause, diagnosis, sanitizer))
}

/** Whether a server answered an incident with a 5xx, or would have if its 2xx had not been sent already. */
const hasFailed = (sent: number, report: Report): boolean =>
  sent >= 500 ||
  (sent < 300 &&
    stateOf(report).incident?.boundary === "http" &&
    diagnose(report).exposure.problem.status >= 500)

export const sanitizeLinks = <Link extends SpanLink>(
  links: ReadonlyArray<Link>,
  sanitizer: Sanitizer
): Array<Link> => links.map((link) => ({ ...link, attributes: sanitizer.values(link.attributes) }))

const toTracer = (tracer: object, send: () => void): void => deliver(tracer, "a tracer", currentFiber(), send)

/**
 * Replaces the four methods that put data into a span with sanitizing ones. The span keeps its class and
 * identity, since tracers know their own spans by those.
 */
const guardSpan = (span: Span, tracer: object, settings: Settings, around: ReadonlyArray<Data>): void => {
  const { addLinks, attribute, end, event } = span as SpanMethods
  const labelled = new Map<string, unknown>()
  const known = (): ReadonlyArray<Data> => [
    ...around,
    ...(guard.input === undefined ? [] : [guard.input]),
    ...(labelled.size === 0 ? [] : [{ shape: settings.spanAttributes, value: Object.fromEntries(labelled) }]),
    ...knownIn(currentFiber(), settings)
  ]
  const sanitizerOf = (parts: ReadonlyArray<unknown>): Sanitizer => new Sanitizer(settings, known(), parts)
  const send = (f: () => void): void => toTracer(tracer, f)
  const guard: Guard = {}
  guards.fill(span, guard)
  const guardedAttribute: Span["attribute"] = (key, value) =>
    send(() => {
      const sanitizer = sanitizerOf([value])
      const shown = sanitizer.named(key, value)
      if (shown !== value || labelled.has(key)) labelledAttributes.set(span, labelled.set(key, value))
      attribute.call(span, sanitizer.name(key), shown)
    })
  const guardedEvent: Span["event"] = (name, time, attributes) =>
    send(() => {
      const sanitizer = sanitizerOf(Object.values(attributes ?? {}))
      event.call(span, sanitizer.text(name), time, attributes && sanitizer.values(attributes))
    })
  const guardedLinks: Span["addLinks"] = (links) =>
    send(() =>
      addLinks.call(span, sanitizeLinks(links, sanitizerOf(links.map(({ attributes }) => attributes))))
    )
  const guardedEnd: Span["end"] = (time, given) => {
    if (guard.isEnded === true) return
    guard.isEnded = true
    const isServerError =
      given._tag === "Success" &&
      guard.incident !== undefined &&
      span.kind === "server" &&
      hasFailed(Number(span.attributes.get("http.response.status_code")), guard.incident)
    // Effect ends a server span as a success, even if an incident was answered with a 5xx.
    const exit = isServerError
      ? Exit.fail(new Error("The server answered with an error"))
      : (given as Exit.Exit<unknown, unknown>)
    const inner = guard.held?.take() ?? []
    if (exit._tag === "Success") {
      for (const finish of inner) finish([])
      return send(() => end.call(span, time, exit))
    }
    const { cause } = exit
    const data = known()
    const own: Finish = (later) =>
      send(() =>
        end.call(span, time, sanitizeExit(span, cause, new Sanitizer(settings, data, [cause, ...later])))
      )
    const parent = parentOf(span)
    const outer = parent && guards.get(parent)
    if (outer !== undefined && outer.isEnded !== true && failuresOf(cause).some(holdsForeignText)) {
      for (const finish of [...inner, own]) (outer.held ??= new HeldSpans(settings)).add(finish)
    } else {
      for (const finish of inner) finish([cause])
      own([])
    }
  }
  overrideSpan(span, {
    attribute: guardedAttribute,
    event: guardedEvent,
    addLinks: guardedLinks,
    end: guardedEnd
  })
}

/** The span that `start` gets from the tracer, with a guard on it; `undefined` if the tracer throws. */
export const startGuarded = <S extends Span>(
  tracer: object,
  settings: Settings,
  start: (sanitizer: Sanitizer, around: ReadonlyArray<Data>) => S
): S | undefined => {
  const around = knownIn(currentFiber(), settings)
  let span: S | undefined
  toTracer(tracer, () => {
    const made = start(new Sanitizer(settings, around, []), around)
    guardSpan(made, tracer, settings, around)
    span = made
  })
  return span
}

/** A span that began outside the layer can end with a failure from inside it, so it is guarded from here on. */
export const guardAncestry = (innermost: AnySpan | undefined, tracer: object, settings: Settings): void => {
  for (let span = innermost; span?._tag === "Span" && guards.get(span) === undefined; span = parentOf(span)) {
    const adopted = span
    toTracer(tracer, () => {
      guardSpan(adopted, tracer, settings, [])
      renameSpan(adopted, new Sanitizer(settings, [], []).name(adopted.name))
      for (const [key, value] of Array.from(adopted.attributes)) adopted.attribute(key, value)
    })
  }
}

const quotesRequest = /^(?:url\.(?:full|path|query)$|http\.request\.header\.)/

/**
 * A server span starts before its unit, when the request's secrets are not known yet. This gives it the unit's input,
 * and sets the attributes that quote the request again, so that they are scrubbed.
 */
export const tellSpan = (current: AnySpan | undefined, input: Data, hops: number = maxNesting): void => {
  const guard = current && guards.get(current)
  if (current?._tag !== "Span" || guard === undefined || guard.isEnded === true) return
  if (current.kind !== "server" && hops > 0) return tellSpan(parentOf(current), input, hops - 1)
  guard.input = input
  for (const [key, value] of Array.from(current.attributes))
    if (quotesRequest.test(key)) current.attribute(key, value)
}

/** Names the incident on the current span, and lets the server span around it end with it. */
export const markSpans = (report: Report, code: string, current: AnySpan | undefined): void => {
  let span = current
  if (span?._tag !== "Span" || span.status._tag === "Ended") return
  const { incident } = stateOf(report)
  // A dead letter is one item's failure, and the span around it may well succeed.
  const failsSpan = incident?.boundary !== "pipeline"
  if (failsSpan) {
    span.attribute("error.type", code)
    span.attribute("faultline.incident", incident?.id)
  }
  guards.get(span)?.held?.release([report])
  if (!failsSpan) return
  for (let hop = 0; hop < maxNesting && span?._tag === "Span"; hop++) {
    const guard = guards.get(span)
    if (guard === undefined) return
    if (hop === 0 || span.kind === "server") guard.incident = report
    span = span.kind === "server" ? undefined : parentOf(span)
  }
}
