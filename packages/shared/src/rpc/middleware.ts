/** What `RpcBoundary.Middleware` does: it runs a call as a unit, logs its failure, and answers by the policy. */
import { stateOf } from "#core/context"
import { bareReason } from "#core/edges/rpc"
import type { Audience } from "#core/labels"
import type { Settings } from "#core/model"
import type { Secrecy } from "#core/report"
import { isObject, isPlainData, orUndefined } from "#core/values"
import { followedBy, partsOf, soleFailure } from "#port/cause"
import { currentFiber, currentSpan } from "#port/effect"
import { asPassed, type Call, listingOf, RpcSerialization, toAnswer } from "#port/rpc"
import type { Codec } from "#port/schema"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { AST } from "effect/SchemaAST"
import { causeToSend, type Sent, type Serve } from "../http/listed.ts"
import * as Reason from "../Reason.ts"
import { CurrentSettings } from "../runtime/settings.ts"
import { inNewUnit } from "../runtime/unit.ts"
import { ifEncodable } from "../schema/encodable.ts"
import { recordListed } from "../telemetry/incident.ts"
import { tellSpan } from "../telemetry/spans.ts"
import { errorFor } from "./answer.ts"
import { answerFailures, inputOf } from "./call.ts"

/** The options of `RpcBoundary.layer`. You need it to build them apart from the call. */
export interface Options {
  /**
   * Who the caller is, by your own check. It runs only when a call has failed without a
   * `Governance.grant`. If it fails or takes over two seconds, the caller is `public`.
   */
  readonly audience?: ((call: Call) => Audience | Effect.Effect<Audience, unknown>) | undefined
  /**
   * Sends a plain error that an rpc lists by its own schema, with all its fields, so that existing clients go on
   * decoding it. By default it is masked, like every error that is no reason. Either way it is logged.
   */
  readonly sendListed?: boolean | undefined
}

/** The schema of a plain error that an rpc lists. */
export interface Listed {
  readonly schema: Codec<unknown>
  /** The schema that the server encodes it by. */
  readonly ast: AST
  /** The HTTP status that its schema is annotated with. */
  readonly status: number | undefined
  readonly encode: (error: unknown) => unknown
  readonly decode: (body: unknown) => unknown
}

/** The errors of an rpc, its stream and its middleware. */
export interface Listing {
  readonly known: ReadonlyArray<Reason.AnyClass>
  readonly serve: Serve<Listed>
  /** Whether the rpc names the reason's class itself as an error schema, which no client could then decode. */
  readonly isBare: (reason: Reason.Reason) => boolean
  /** What the call fails with, so that the server sends this JSON. */
  readonly answerOf: (error: object, isBinary: boolean) => Reason.Reason
}

/** RPC has no status. An error that names none is one that the caller expects, like a failed precondition. */
const expected = 422

/** The error's body with the id, if a client would decode that to the same error. It may throw. */
const withIncident = ({ decode, encode, error }: Listed & Sent, incident: unknown): object | undefined => {
  const body = encode(error)
  if (!isObject(body) || Array.isArray(body) || !isPlainData(body) || "incident" in body) return undefined
  const marked = { ...body, incident }
  return JSON.stringify(encode(decode(marked))) === JSON.stringify(body) ? marked : undefined
}

/** Logs a listed plain error, and fails with it. In JSON, its body gets the incident id if it has room for one. */
const passListed = (
  cause: Cause.Cause<unknown>,
  listed: Listed & Sent,
  isJson: boolean
): Effect.Effect<never, unknown> =>
  Effect.flatMap(recordListed(cause, listed.status ?? expected, "rpc"), (report) => {
    const body = isJson ? orUndefined(() => withIncident(listed, stateOf(report).incident?.id)) : undefined
    return body === undefined
      ? Effect.failCause(asPassed(causeToSend(cause, listed)))
      : Effect.fail(toAnswer(body, []))
  })

const answer = (
  cause: Cause.Cause<unknown>,
  { rpc }: Call,
  audience: Audience,
  { sendListed }: Options
): Effect.Effect<never, unknown> =>
  Effect.flatMap(Effect.serviceOption(RpcSerialization), (format) => {
    const { answerOf, isBare, known, serve } = listingOf(rpc)
    const isBinary = format._tag === "Some" && format.value.contentType.includes("schema-binary")
    const byPolicy = (all: Cause.Cause<unknown>): Effect.Effect<never, unknown> =>
      Effect.flatMap(errorFor(all, audience, known), (error) => Effect.fail(answerOf(error, isBinary)))
    const sole = sendListed === true ? soleFailure(cause) : undefined
    const listed = sole === undefined ? undefined : serve(sole)
    // A client without serialization gets the very value that the call fails with. A binary format records which
    // of the error schemas wrote the value, and the client reads it with that one alone.
    if (listed !== undefined)
      return format._tag === "None" || isBinary
        ? passListed(cause, listed, false)
        : ifEncodable(listed, cause, passListed(cause, listed, true), byPolicy)
    // A client that expects the class itself would never get it, so the mistake is reported beside the failure.
    const isMisdeclared = partsOf(cause).some(
      (part) => part._tag === "Fail" && Reason.is(part.error) && isBare(part.error)
    )
    return byPolicy(isMisdeclared ? followedBy(cause, Cause.die(bareReason(rpc._tag))) : cause)
  })

export type Answering = <A, R>(self: Effect.Effect<A, unknown, R>) => Effect.Effect<A, unknown, R>

/**
 * Runs one call as a unit. `run` wraps whatever can fail in `answering`. The `settings` of the boundary's layer apply
 * if the call's context, which comes from its handler and its request, has none.
 */
export const governCall = <A, R>(
  call: Call,
  payload: Secrecy,
  options: Options,
  settings: Settings | undefined,
  run: (answering: Answering) => Effect.Effect<A, unknown, R>
): Effect.Effect<A, unknown, R> => {
  const governed = inNewUnit(
    (unit) => {
      const [fiber, input] = [currentFiber(), inputOf(call.payload, payload, call.headers)]
      unit.know(input)
      tellSpan(fiber && currentSpan(fiber), input, 0)
      return run((self) =>
        answerFailures(
          self,
          () => unit.grant?.audience ?? options.audience?.(call),
          (cause, audience) => answer(cause, call, audience, options)
        )
      )
    },
    [],
    "own"
  )
  return settings === undefined
    ? governed
    : Effect.updateService(governed, CurrentSettings, (own) => own ?? settings)
}
