/** The middleware that logs a call's failure, and answers it by the policy. */
import { bareReason } from "#core/edges/rpc"
import { memoize } from "#core/values"
import { causeToSend, firstServing, servedByEffect } from "#shared/http/listed"
import * as Reason from "#shared/Reason"
import { isTaggedClass } from "#shared/reason/taggedAnswer"
import type { RemoteError } from "#shared/remote/received"
import { bodyOfListed, errorFor, type Listed, receiveError } from "#shared/rpc/answer"
import { governCall, inCall, type Options, withDefaultSettings } from "#shared/rpc/call"
import { CurrentSettings } from "#shared/runtime/settings"
import type { Audience } from "#shared/Sensitivity"
import { recordIncident } from "#shared/telemetry/incident"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as ErrorReporter from "effect/ErrorReporter"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import type * as Rpc from "effect/rpc/Rpc"
import { exitSchema } from "effect/rpc/Rpc"
import * as RpcMiddleware from "effect/rpc/RpcMiddleware"
import { RpcSerialization } from "effect/rpc/RpcSerialization"
import * as Schema from "effect/Schema"
import * as Scope from "effect/Scope"
import { parseOptionsOf } from "../effect-internals/olderRpcServer.ts"
import { annotatedStatus, isPlain } from "../http-api/listed.ts"
import { soleFailure } from "../port/cause.ts"
import { listOn, membersOf, reasonClassIn } from "../schema/ast.ts"
import { ifEncodable } from "../schema/encodable.ts"
import { secrecyOf } from "../schema/secrecy.ts"
import { shapeOf } from "#shared/schema/shape"
import { answers, wireSchema } from "./wireSchema.ts"

export interface Listing {
  readonly known: ReadonlyArray<Reason.AnyClass>
  /** Those of them that are tagged, and are error schemas themselves. */
  readonly tagged: ReadonlyArray<Reason.AnyClass>
  /** Whether the rpc names the reason's class itself as an error schema, which no client could then decode. */
  readonly isBare: (reason: Reason.Reason) => boolean
  readonly plain: ReadonlyArray<Listed>
}

/** On the failure of a call: it is a listed error that has been logged, and the server may send it. */
export const Passed: Context.Key<true, true> = /* @__PURE__ */ Context.Service<true>(
  "faultline/RpcBoundary/Passed"
)

/** A schema that takes any value or any error lists none, so what it would send stays masked. */
const plainOf = (schema: Schema.Codec<unknown>, rpc: Rpc.Any): ReadonlyArray<Listed> => {
  const is = Schema.is(schema)
  if (!isPlain(schema) || is(new Error("unlisted"))) return []
  const codec = Schema.toCodecJson(schema)
  return [
    {
      ast: codec.ast,
      serve: servedByEffect(schema, () => shapeOf(schema.ast)),
      status: annotatedStatus(schema.ast),
      encode: Schema.encodeUnknownSync(codec),
      decode: Schema.decodeUnknownSync(codec, parseOptionsOf(rpc as Rpc.AnyWithProps))
    }
  ]
}

/** The reasons of an rpc, its stream and its middleware. */
const listingOf: (rpc: Rpc.Any) => Listing = /* @__PURE__ */ memoize((rpc) => {
  const members = membersOf((exitSchema(rpc).error as Schema.Top).ast)
  const known = members.flatMap((ast) => listOn(ast) ?? [])
  const tagged = members.map(reasonClassIn).filter(isTaggedClass)
  const classes = members.filter(
    (ast) => ast._tag === "Declaration" && listOn(ast) === undefined && !isTaggedClass(reasonClassIn(ast))
  )
  const guards = classes.map((ast) => Schema.is(Schema.make<Schema.Top>(ast)))
  const plain = members.flatMap((ast) => plainOf(Schema.make(ast), rpc))
  return { known: [...known, ...tagged], tagged, plain, isBare: (reason) => guards.some((is) => is(reason)) }
})

const asInstance = (classes: ReadonlyArray<Reason.AnyClass>, error: object): Reason.Reason | undefined => {
  if (classes.length === 0) return undefined
  const codec = Schema.toCodecJson(
    Schema.Union(classes as unknown as ReadonlyArray<Schema.Codec<Reason.Reason>>)
  )
  return Option.getOrUndefined(Schema.decodeUnknownOption(codec)(error))
}

/**
 * The failure as the client will have it, so that a client without serialization gets no more than any other.
 * The classes in `own` encode their answers themselves, which leaves no room for the incident id.
 */
export const toAnswer = (
  error: object,
  known: ReadonlyArray<Reason.AnyClass>,
  own: ReadonlyArray<Reason.AnyClass> = []
): Reason.Reason => {
  const answer = asInstance(own, error) ?? receiveError(known, error)
  answers.set(answer, error)
  // The real failure is reported already, and the server reports whatever a call fails with.
  return Object.defineProperty(answer, ErrorReporter.ignore, { value: true })
}

// Handlers must not fail with this schema's decoded type. So its type is `never`, and clients get the real
// one from `clientError`.
type Answers = Schema.Codec<never, Schema.Json>

const Base: RpcMiddleware.ServiceClass<
  Middleware,
  "faultline/RpcMiddleware",
  never,
  Answers,
  RemoteError,
  never,
  false
> = RpcMiddleware.Service<Middleware, { clientError: RemoteError }>()("faultline/RpcMiddleware", {
  error: wireSchema() as Answers
})

/**
 * Logs each call's failure once, and answers by the policy. Use it on every group, as the last middleware.
 *
 * ```ts
 * const OrderRpcs = RpcGroup.make(Rpc.make("Pay")).middleware(RpcBoundary.Middleware)
 * ```
 */
export class Middleware extends Base {}

/** One call's rpc, payload, headers and client. You need it for the `audience` of `RpcBoundary.layer`. */
export type Call = Parameters<RpcMiddleware.Any>[1]

/** A client that expects the class itself would never get it, so the mistake is reported beside the failure. */
const refuseBare = (cause: Cause.Cause<unknown>, { rpc }: Call): Cause.Cause<unknown> => {
  const { isBare } = listingOf(rpc)
  const isMisdeclared = cause.reasons.some(
    (reason) => reason._tag === "Fail" && Reason.is(reason.error) && isBare(reason.error)
  )
  return isMisdeclared ? Cause.combine(cause, Cause.die(bareReason(rpc._tag))) : cause
}

const answer = (
  cause: Cause.Cause<unknown>,
  call: Call,
  audience: Audience,
  { sendListed }: Options
): Effect.Effect<never, unknown> =>
  Effect.flatMap(Effect.serviceOption(RpcSerialization), (serialization) => {
    const { known, plain, tagged } = listingOf(call.rpc)
    // A binary format records which of the error schemas wrote the value, and the client reads it with that
    // one alone.
    const isBinary =
      serialization._tag === "Some" && serialization.value.contentType.includes("schema-binary")
    const error = sendListed === true ? soleFailure(cause) : undefined
    const listed = error === undefined ? undefined : firstServing(plain, error)
    const masked = (all: Cause.Cause<unknown>): Effect.Effect<never, unknown> =>
      Effect.flatMap(errorFor(refuseBare(all, call), audience, known), (error) =>
        Effect.fail(toAnswer(error, known, isBinary ? tagged : []))
      )
    if (listed === undefined) return masked(cause)
    const pass = Effect.flatMap(bodyOfListed(cause, listed), (body) =>
      // A client without serialization gets the very value that the call fails with.
      body === undefined || isBinary || serialization._tag === "None"
        ? Effect.failCause(Cause.annotate(causeToSend(cause, listed), Context.make(Passed, true)))
        : Effect.fail(toAnswer(body, []))
    )
    return isBinary || serialization._tag === "None" ? pass : ifEncodable(listed, cause, pass, masked)
  })

/** The server closes a call's scope after it has answered, and drops a failure there. */
const loggingFinalizers = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Scope.Scope> =>
  Effect.contextWith((context: Context.Context<Scope.Scope>) => {
    const scope = Scope.makeUnsafe()
    const close = (exit: Exit.Exit<unknown, unknown>): Effect.Effect<unknown> =>
      Effect.catchCause(Scope.close(scope, exit), (cause) =>
        Cause.hasInterruptsOnly(cause)
          ? Effect.void
          : Effect.provideContext(recordIncident(cause, "rpc"), context)
      )
    return Effect.andThen(
      Scope.addFinalizerExit(Context.get(context, Scope.Scope), close),
      Scope.provide(self, scope)
    )
  })

const govern = (
  handler: Effect.Effect<unknown, unknown>,
  call: Call,
  options: Options
): Effect.Effect<unknown, unknown, Scope.Scope> =>
  governCall(call, secrecyOf(call.rpc.payloadSchema.ast), options, answer, (answering) => {
    // The server awaits a `Deferred` result outside all middleware, so it gets one that holds an answer.
    const relay = (result: Deferred.Deferred<unknown, unknown>): Effect.Effect<unknown> => {
      const answered = Deferred.makeUnsafe<unknown, unknown>()
      const fill = Deferred.into(answering(Deferred.await(result)), answered)
      return Effect.as(Effect.forkDetach(fill, { startImmediately: true }), answered)
    }
    const governed = Effect.flatMap(answering(loggingFinalizers(handler)), (result) =>
      Deferred.isDeferred(result) ? relay(result) : Effect.succeed(result)
    )
    return inCall(governed, call.rpc._tag, call.requestId)
  })

/**
 * Implements `RpcBoundary.Middleware`. Use it on the server. A client needs no layer.
 *
 * ```ts
 * RpcBoundary.layer({ audience: ({ headers }) => (isOurService(headers) ? "operator" : "public") })
 * ```
 */
export const layer = (options: Options = {}): Layer.Layer<Middleware> =>
  Layer.effect(
    Middleware,
    Effect.map(
      CurrentSettings,
      // The result passes through, and every failure is one that the middleware's schema encodes.
      (settings): (typeof Middleware)["Service"] =>
        (handler, call) =>
          withDefaultSettings(
            govern(handler, call, options),
            settings
          ) as Effect.Effect<RpcMiddleware.SuccessValue>
    )
  )
