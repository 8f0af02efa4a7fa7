/** The two middlewares that answer an endpoint's failures, also those of an event stream. */
import { errorKeyOf as keyOfError, type UnitScope } from "#core/context"
import type { EndpointSecrecy } from "#core/edges/http"
import { makeSlot, orUndefined, peek } from "#core/values"
import { requireProbes } from "#shared/effect-internals/probes"
import { defaultEdge, type Exchange, exchangeOf, watchBody, withApiKeys } from "#shared/http/Exchange"
import { passListed } from "#shared/http/project"
import { refusalFor } from "#shared/http/refusals"
import { raisedIn, withNotedCauses } from "#shared/runtime/journal"
import { provideScope, scopeOf } from "#shared/runtime/unit"
import { ifEncodable } from "#shared/schema/encodable"
import { recordIncident, recordListed } from "#shared/telemetry/incident"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import { hasBody } from "effect/http/HttpMethod"
import { isRespondable } from "effect/http/HttpServerRespondable"
import { type HttpServerResponse, setHeader } from "effect/http/HttpServerResponse"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { failureEventHead, failureEventProbe, isRefusal } from "../effect-internals/httpApi.ts"
import { typeIds } from "../effect-internals/typeIds.ts"
import { answer, enter, guardStream, learnParams, problemOf, withStream } from "../http/answer.ts"
import { soleFailure, valueOf } from "../port/cause.ts"
import type { AnyFiber } from "../port/effect.ts"
import { requestIn } from "../port/httpServer.ts"
import { secrecyOf } from "../schema/secrecy.ts"
import {
  DeclaredKey,
  encodedErrors,
  eventsIn,
  innerKey,
  type Key,
  noteServing,
  outerKey,
  placeholder
} from "./endpoints.ts"
import { ListedTagged, servedAmong } from "./listed.ts"
import { isProblemSchema } from "./problemSchema.ts"
import { decodeForAllViolations } from "./violations.ts"

const headBytes = /* @__PURE__ */ new TextEncoder().encode(failureEventHead)

/** Effect's encoder keeps a defect's name and message, and no stack. */
const toDefect = (encoded: unknown): unknown => {
  const [name, message] = [peek(encoded, "name"), peek(encoded, "message")]
  if (typeof message !== "string") return encoded
  const cause = peek(encoded, "cause")
  return Object.assign(new Error(message, cause === undefined ? {} : { cause }), { name, stack: undefined })
}

const encodeDefect = /* @__PURE__ */ Schema.encodeUnknownSync(
  /* @__PURE__ */ Schema.toCodecJson(Schema.Defect())
)

/**
 * The failure behind a failure event. Each part comes from the journal if that has it, with its context and stack.
 * `errors` are those that the event has a placeholder for.
 */
const causeIn = (
  event: Uint8Array,
  errors: Array<unknown>,
  raised: Array<Cause.Reason<unknown>>,
  isListed: (error: unknown) => boolean
): Cause.Cause<unknown> => {
  const take = (tag: "Die" | "Fail", is: (value: unknown) => boolean): Cause.Reason<unknown> | undefined => {
    const index = raised.findLastIndex((part) => part._tag === tag && orUndefined(() => is(valueOf(part))))
    return index < 0 ? undefined : raised.splice(index, 1)[0]
  }
  const entries = JSON.parse(
    new TextDecoder().decode(event).slice(failureEventHead.length)
  ) as ReadonlyArray<unknown>
  const reasons = entries.flatMap((entry) => {
    const [tag, defect, encoded] = [peek(entry, "_tag"), peek(entry, "defect"), peek(entry, "error")]
    if (tag === "Die") {
      const isSame = (value: unknown): boolean =>
        JSON.stringify(encodeDefect(value)) === JSON.stringify(defect)
      return take(tag, isSame) ?? Cause.makeDieReason(toDefect(defect))
    }
    if (tag !== "Fail") return []
    if (peek(encoded, "code") !== placeholder.code)
      return take(tag, isListed) ?? Cause.makeFailReason(encoded)
    const error = errors.shift()
    return take(tag, (value) => value === error) ?? Cause.makeFailReason(error)
  })
  return Cause.fromReasons(reasons)
}

type Guard = (response: HttpServerResponse, exchange: Exchange, fiber: AnyFiber) => HttpServerResponse

/**
 * `HttpApi` ends a failed event stream with an event that holds each defect's message, and has no hook
 * before it does. The guard puts the problem document in that event's place, and logs the failure.
 */
const guardEvents = (endpoint: HttpApiEndpoint.Top): Guard | undefined => {
  if (![...endpoint.success].some(eventsIn)) return undefined
  requireProbes([failureEventProbe])
  const declared = [...endpoint.success].flatMap((schema) => eventsIn(schema)?.[DeclaredKey] ?? [])
  const tagged = declared.flatMap((each) => each.tagged)
  const listedAs = servedAmong(declared.flatMap(({ others }) => others))
  return (response, exchange, { context }) => {
    const { body } = response
    if (body._tag !== "Stream") return response
    const errors: Array<unknown> = []
    encodedErrors.set(exchange, errors)
    exchange.tagged = tagged
    const guarded = Stream.mapEffect(body.stream, (event) => {
      if (!headBytes.every((byte, index) => event[index] === byte)) return Effect.succeed(event)
      const hasUnlisted = errors.length > 0
      const cause = causeIn(event, errors, raisedIn(exchange.unit), (error) => listedAs(error) !== undefined)
      if (cause.reasons.length === 0) return Effect.succeed(event)
      if (!hasUnlisted && !Cause.hasDies(cause)) {
        const status = listedAs(Cause.squash(cause))?.status ?? 500
        const recorded =
          cause.reasons.length === 1 ? recordListed(cause, status, "http") : recordIncident(cause, "http")
        return Effect.as(Effect.provideContext(recorded, context), event)
      }
      return Effect.map(Effect.provideContext(problemOf(exchange, cause), context), ({ body }) =>
        new TextEncoder().encode(`${failureEventHead}[{"_tag":"Fail","error":${JSON.stringify(body)}}]\n\n`)
      )
    })
    return withStream(response, body, guarded)
  }
}

type App = Effect.Effect<HttpServerResponse, unknown>
type Middleware = (app: App, options: { readonly endpoint: HttpApiEndpoint.Top }) => App

/** A reference has a default, so no group needs a layer for it. */
const keyOf = (key: string, middleware: Middleware): Key =>
  Object.assign(Context.Reference(key, { defaultValue: () => middleware }), {
    error: new Set<Schema.Top>()
  }) as unknown as Key

interface InnerFailure {
  readonly cause: Cause.Cause<unknown>
  readonly scope: UnitScope
}

const innerFailures = /* @__PURE__ */ makeSlot<InnerFailure>()

/**
 * Effect's security middleware hands on a handler's first error alone, without its annotations. This
 * one sits just inside it, and keeps the whole cause and the context that the middleware has added.
 */
export const Inner: Key = keyOf(innerKey, (app) =>
  Effect.catchCause(app, (cause) =>
    Effect.withFiber((fiber) => {
      const exchange = exchangeOf(fiber)
      if (exchange !== undefined)
        innerFailures.fill(exchange, { cause, scope: scopeOf(fiber) ?? exchange.unit })
      return Effect.failCause(cause)
    })
  )
)

/** What stays the same when Effect wraps an error, or when a reason is copied to take on context. */
const errorKeyOf = (reason: Cause.Reason<unknown>): unknown => {
  const value = valueOf(reason)
  const error = peek(value, typeIds.httpApiHandlerError) === undefined ? value : peek(value, "error")
  return keyOfError(error)
}

/** The cause as the handler raised it, with what came later. If a middleware replaced it, the replacement stands. */
const restore = (cause: Cause.Cause<unknown>, inner: Cause.Cause<unknown>): Cause.Cause<unknown> => {
  const raised = new Set(inner.reasons.map(errorKeyOf))
  const later = cause.reasons.filter((reason) => !raised.has(errorKeyOf(reason)))
  return later.length === cause.reasons.length ? cause : Cause.fromReasons([...inner.reasons, ...later])
}

const secrecyOfEndpoint = (endpoint: HttpApiEndpoint.Top): EndpointSecrecy => {
  const of = (...schemas: ReadonlyArray<Schema.Top | undefined>): EndpointSecrecy["body"] & {} =>
    schemas.flatMap((schema) => (schema === undefined ? [] : [secrecyOf(schema.ast)]))
  const body = of(...[...endpoint.payload.values()].flatMap(({ schemas }) => schemas))
  // Without a body, the payload is in the query.
  const query = [...of(endpoint.query), ...(hasBody(endpoint.method) ? [] : body)]
  return withApiKeys(
    { path: of(endpoint.params), header: of(endpoint.headers), query, body },
    endpoint.middlewares
  )
}

/** Answers before `HttpApi` would report the raw cause, keep one of its errors, and encode that by its schema. */
export const Outer: Key = keyOf(outerKey, (app, { endpoint }) => {
  const declared = [endpoint, ...(endpoint.middlewares as ReadonlySet<Key>)].flatMap(({ error }) => [
    ...error
  ])
  const secrecy = secrecyOfEndpoint(endpoint)
  const listedOf = servedAmong(declared.filter((schema) => !isProblemSchema(schema)))
  const guard = guardEvents(endpoint)
  const hasPayload = endpoint.payload.size > 0
  noteServing(endpoint)

  const isSecured = (endpoint.middlewares as ReadonlySet<Key>).has(Inner)

  const onFailure = (exchange: Exchange, raised: Cause.Cause<unknown>, fiber: AnyFiber): App => {
    const inner = innerFailures.get(exchange)
    const restored = inner === undefined ? raised : restore(raised, inner.cause)
    const cause = isSecured ? withNotedCauses(restored, fiber) : restored
    const inScope = (self: App): App => (inner === undefined ? self : provideScope(self, inner.scope))
    const listed =
      cause.reasons.length === 1 && Cause.hasFails(cause) ? listedOf(soleFailure(cause)) : undefined
    if (listed !== undefined) {
      const pass = passListed(cause, listed)
      // If it does not encode, Effect asks such an error for its own response.
      if (isRespondable(listed.error)) return inScope(pass)
      return inScope(ifEncodable(listed, cause, pass, (all) => answer(exchange, all)))
    }
    exchange.tagged = Context.get(endpoint.annotations, ListedTagged)
    const completed = decodeForAllViolations(cause, endpoint)
    const answered =
      completed === undefined
        ? answer(exchange, cause)
        : Effect.flatMap(completed, (all) => answer(exchange, all))
    return inScope(answered)
  }

  const refuse = (exchange: Exchange, { headers, status }: HttpServerResponse): App =>
    Effect.map(answer(exchange, Cause.fail(refusalFor(status))), (problem) =>
      headers.connection === undefined ? problem : setHeader(problem, "connection", headers.connection)
    )

  return Effect.withFiber((fiber) => {
    const outer = exchangeOf(fiber)
    const exchange = outer ?? enter(fiber, defaultEdge)
    learnParams(fiber, exchange)
    exchange.learn({ endpoint: secrecy })
    if (hasPayload) watchBody(exchange, requestIn(fiber.context))
    return Effect.matchCauseEffect(app, {
      onFailure: (cause) => onFailure(exchange, cause, fiber),
      onSuccess: (raw) => {
        if (hasPayload && isRefusal(raw)) return refuse(exchange, raw)
        const response = guard === undefined ? raw : guard(raw, exchange, fiber)
        return Effect.succeed(outer === undefined ? guardStream(response, fiber) : response)
      }
    })
  })
})
