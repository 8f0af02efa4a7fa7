import { readProblemDocument } from "#core/edges/remote"
import { peek } from "#core/values"
import { type Exchange, exchangeOf } from "#shared/http/Exchange"
import { listTagged } from "#shared/http/tagged"
import type * as Reason from "#shared/Reason"
import { receive } from "#shared/remote/received"
import { requireProbes } from "#shared/runtime/probes"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type { HttpServerResponse } from "effect/http/HttpServerResponse"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as Stream from "effect/Stream"
import { failureEventHead, failureEventProbe, withMembers } from "../effect-internals/httpApi.ts"
import { problemOf, withStream } from "../http/answer.ts"
import type { AnyFiber } from "../port/effect.ts"
import { isAnyOf, split, type Split } from "./listed.ts"

const DeclaredKey: unique symbol = Symbol.for("faultline/HttpApiBoundary/Declared")

type Events = Schema.Top & { readonly error: Schema.Top; readonly [DeclaredKey]?: Split }

/** The server-sent events that a success schema declares, with or without headers around them. */
const eventsIn = (schema: Schema.Top): Events | undefined =>
  [schema, peek(schema, "schema")].find((each): each is Events => peek(each, "_tag") === "StreamSse")

/** The errors that Effect's encoder met in a request's event stream, in place of which it wrote `placeholder`. */
const held = new WeakMap<Exchange, Array<unknown>>()

const placeholder = { type: "about:blank", code: "", status: 500 }

const Document = Schema.StructWithRest(
  Schema.Struct({ type: Schema.String, code: Schema.String, status: Schema.Int }),
  [Schema.Record(Schema.String, Schema.Json)]
).annotate({ description: "An RFC 9457 problem document." })

const errorSchema = ({ others, reasons, tagged }: Split): Schema.Top => {
  const isDeclared = isAnyOf(others)
  const problem = Schema.decodeTo(
    Schema.declare((error): error is Reason.Reason => !isDeclared(error)),
    {
      decode: SchemaGetter.transform((body: unknown): Reason.Reason =>
        receive(reasons, readProblemDocument(body))
      ),
      encode: SchemaGetter.transformEffect((error: unknown) =>
        Effect.withFiber((fiber) => {
          const exchange = exchangeOf(fiber)
          if (exchange !== undefined) held.get(exchange)?.push(error)
          return Effect.succeed<typeof Document.Type>(placeholder)
        })
      )
    }
  )(Document)
  return Schema.Union([problem, ...tagged.map(({ type }) => type as unknown as Schema.Top), ...others])
}

/** A success schema whose event stream, if it has one, fails with a problem document. */
export const governEvents = (schema: Schema.Top, where: string): Schema.Top => {
  const events = eventsIn(schema)
  if (events === undefined || events[DeclaredKey] !== undefined) return schema
  const declared = split(events.error.ast._tag === "Never" ? [] : [events.error], where)
  const governed = withMembers(events, { error: errorSchema(declared), [DeclaredKey]: declared })
  return events === schema ? governed : withMembers(schema, { schema: governed })
}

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
    listTagged(exchange, tagged)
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
