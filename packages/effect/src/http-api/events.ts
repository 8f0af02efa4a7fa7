import { peek } from "#core/values"
import type { Exchange } from "#shared/http/Exchange"
import { requireProbes } from "#shared/runtime/probes"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type { HttpServerResponse } from "effect/http/HttpServerResponse"
import * as Stream from "effect/Stream"
import { failureEventHead, failureEventProbe } from "../effect-internals/httpApi.ts"
import { problemOf, withStream } from "../http/answer.ts"
import type { AnyFiber } from "../port/effect.ts"
import { DeclaredKey, eventsIn, held, placeholder } from "./eventSchema.ts"

const headBytes = /* @__PURE__ */ new TextEncoder().encode(failureEventHead)

/** Effect's encoder keeps a defect's name and message, and no stack. */
const toDefect = (encoded: unknown): unknown => {
  const [name, message] = [peek(encoded, "name"), peek(encoded, "message")]
  if (typeof message !== "string") return encoded
  const cause = peek(encoded, "cause")
  return Object.assign(new Error(message, cause === undefined ? {} : { cause }), { name, stack: undefined })
}

/** The failure behind a failure event; `undefined` if it holds only errors that have a schema of their own. */
const causeIn = (event: Uint8Array, errors: ReadonlyArray<unknown>): Cause.Cause<unknown> | undefined => {
  const entries = JSON.parse(
    new TextDecoder().decode(event).slice(failureEventHead.length)
  ) as ReadonlyArray<unknown>
  const defects = entries
    .filter((entry) => peek(entry, "_tag") === "Die")
    .map((entry) => toDefect(peek(entry, "defect")))
  const reasons = [...errors.map(Cause.makeFailReason), ...defects.map(Cause.makeDieReason)]
  if (reasons.length === 0) return undefined
  const declared = entries
    .map((entry) => peek(entry, "error"))
    .filter((error) => error !== undefined && peek(error, "code") !== placeholder.code)
  return Cause.fromReasons([...reasons, ...declared.map(Cause.makeFailReason)])
}

type Guard = (response: HttpServerResponse, exchange: Exchange, fiber: AnyFiber) => HttpServerResponse

/**
 * `HttpApi` ends a failed event stream with an event that holds each defect's message, and has no hook
 * before it does. The guard puts the problem document in that event's place, and logs the failure.
 */
export const guardEvents = (endpoint: HttpApiEndpoint.Top): Guard | undefined => {
  if (![...endpoint.success].some(eventsIn)) return undefined
  requireProbes([failureEventProbe])
  const tagged = [...endpoint.success].flatMap((schema) => eventsIn(schema)?.[DeclaredKey]?.tagged ?? [])
  return (response, exchange, { context }) => {
    const { body } = response
    if (body._tag !== "Stream") return response
    const errors: Array<unknown> = []
    held.set(exchange, errors)
    exchange.tagged = tagged
    const guarded = Stream.mapEffect(body.stream, (event) => {
      const cause = headBytes.every((byte, index) => event[index] === byte)
        ? causeIn(event, errors)
        : undefined
      if (cause === undefined) return Effect.succeed(event)
      return Effect.map(Effect.provideContext(problemOf(exchange, cause), context), ({ body }) =>
        new TextEncoder().encode(`${failureEventHead}[{"_tag":"Fail","error":${JSON.stringify(body)}}]\n\n`)
      )
    })
    return withStream(response, body, guarded)
  }
}
