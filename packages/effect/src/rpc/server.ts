import { noSuchMethod, unencodable } from "#core/edges/rpc"
import { peek } from "#core/values"
import * as Reasons from "#shared/Reasons"
import { errorFor } from "#shared/rpc/answer"
import { inCall } from "#shared/rpc/call"
import { anyFormat, checkOutermost, ifSerializable, inRefusedCall, type Trial } from "#shared/rpc/server"
import { CurrentSettings } from "#shared/runtime/settings"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Rpc from "effect/rpc/Rpc"
import type * as RpcGroup from "effect/rpc/RpcGroup"
import type { RequestEncoded, ResponseExitEncoded } from "effect/rpc/RpcMessage"
import { type CodecFor, RpcSerialization } from "effect/rpc/RpcSerialization"
import * as RpcServer from "effect/rpc/RpcServer"
import * as Schema from "effect/Schema"
import type { ParseOptions } from "effect/SchemaAST"
import * as SchemaGetter from "effect/SchemaGetter"
import {
  CurrentCall,
  parseOptionsOf,
  Unanswered,
  unansweredIn,
  withSafeHandlers
} from "../effect-internals/olderRpcServer.ts"
import { Passed, toAnswer } from "../port/rpc.ts"
import { secrecyOf } from "../schema/secrecy.ts"
import { violationsOf } from "../schema/violations.ts"
import { Middleware } from "./middleware.ts"
import { isAnswer } from "./wireSchema.ts"

type Protocol = RpcServer.Protocol["Service"]

/** The services of an rpc's schemas are in the layer's requirements, so the effects here need not name them. */
type Codec<A = unknown> = Schema.Codec<unknown, A>

const answer = (failure: unknown): Effect.Effect<Exit.Exit<never, unknown>> =>
  Effect.map(errorFor(failure, "public", []), (error) => Exit.fail(toAnswer(error, [])))

const isAnswered = ({ reasons }: Cause.Cause<unknown>): boolean =>
  reasons.every(
    (reason) =>
      reason._tag === "Interrupt" ||
      (reason._tag === "Fail" && (isAnswer(reason.error) || reason.annotations.has(Passed.key)))
  )

/**
 * The server encodes everything that it sends through `codecFor`, so no failure gets around this. A value that
 * does not encode becomes a defect, which the server then sends here too. Payloads arrive decoded.
 */
const guarded =
  (codecFor: CodecFor, defectSchemas: ReadonlySet<unknown>): CodecFor =>
  (schema) => {
    const encode = Schema.encodeUnknownEffect(codecFor(schema) as Codec)
    const send = (value: unknown, options: ParseOptions): Effect.Effect<unknown> =>
      Effect.catchEager(encode(value, options), ({ issue }) => Effect.die(unencodable(violationsOf(issue))))
    const sendFailure = (cause: Cause.Cause<unknown>, options: ParseOptions): Effect.Effect<unknown> =>
      CurrentCall.use((call) =>
        call === undefined ? answer(cause) : inCall(answer(cause), call.request.tag, call.request.id)
      ).pipe(Effect.flatMap((exit) => send(exit, options)))
    const sendDefect = (defect: unknown, options: ParseOptions): Effect.Effect<unknown> =>
      CurrentCall.use((call) =>
        call === undefined ? send(defect, options) : Effect.succeed(new Unanswered(call, defect))
      )
    return Schema.Unknown.pipe(
      Schema.decodeTo(Schema.Unknown, {
        decode: SchemaGetter.passthrough(),
        encode: SchemaGetter.transformEffect((value: unknown, options) => {
          if (defectSchemas.has(schema)) return sendDefect(value, options)
          return Exit.isExit(value) && Exit.isFailure(value) && !isAnswered(value.cause)
            ? sendFailure(value.cause, options)
            : send(value, options)
        })
      })
    )
  }

const unknownRpc = Rpc.make("unknown").middleware(Middleware)

/** Answers a request that cannot start, which the server would do with a defect that it does not log. */
const refuse = (
  protocol: Protocol,
  clientId: number,
  request: RequestEncoded,
  rpc: Rpc.Any,
  failure: unknown
): Effect.Effect<void> => {
  const secrecy = secrecyOf((rpc as Rpc.AnyWithProps).payloadSchema.ast)
  return Effect.flatMap(inRefusedCall(answer(failure), request, secrecy), (answered) => {
    if (request.isNotification === true) return Effect.void
    const { defect, error } = Rpc.exitSchema(rpc)
    const schema =
      peek(request, "discard") === true ? Schema.Exit(Schema.Void, error, defect) : Rpc.exitSchema(rpc)
    const codec = protocol.codecFor(schema) as Codec<ResponseExitEncoded["exit"]>
    return Effect.flatMap(Effect.orDie(Schema.encodeUnknownEffect(codec)(answered)), (exit) =>
      protocol.send(clientId, { _tag: "Exit", requestId: request.id, exit })
    )
  })
}

const governed = (
  protocol: Protocol,
  rpcs: ReadonlyArray<Rpc.AnyWithProps>,
  isCallNamed: () => boolean,
  trial: Trial
): Protocol => {
  const known = new Map(
    rpcs.map((rpc) => {
      const codec = protocol.codecFor(rpc.payloadSchema) as Codec
      return [rpc._tag, { rpc, decode: Schema.decodeUnknownEffect(codec, parseOptionsOf(rpc)) }]
    })
  )
  const invalid = (cause: Cause.Cause<Schema.SchemaError>): Cause.Cause<unknown> =>
    Cause.map(cause, ({ issue }) => new Reasons.InvalidArgument({ errors: violationsOf(issue) }))
  const encodeDefect = Schema.encodeUnknownEffect(protocol.codecFor(Schema.Defect()) as Codec)
  return {
    ...protocol,
    codecFor: guarded(protocol.codecFor, new Set(rpcs.map((rpc) => rpc.defectSchema))),
    send: (clientId, response, transferables) => {
      if (response._tag === "Defect")
        return errorFor(Cause.die(response.defect), "public", []).pipe(
          Effect.flatMap((error) => Effect.orDie(encodeDefect(error))),
          Effect.flatMap((defect) => protocol.send(clientId, { _tag: "Defect", defect }))
        )
      const { call, defect } = unansweredIn(response) ?? {}
      return call === undefined
        ? ifSerializable(trial, response, () => protocol.send(clientId, response, transferables))
        : refuse(protocol, clientId, call.request, call.rpc, Cause.die(defect))
    },
    run: (write) =>
      Effect.contextWith((services: Context.Context<never>) =>
        protocol.run((clientId, request) => {
          if (request._tag !== "Request") return write(clientId, request)
          const { decode, rpc = unknownRpc } = known.get(request.tag) ?? {}
          const onFailure = (failure: unknown): Effect.Effect<void> =>
            Effect.provideContext(refuse(protocol, clientId, request, rpc, failure), services)
          if (decode === undefined) return onFailure(new Reasons.Unimplemented({ detail: noSuchMethod }))
          const decoded = Effect.suspend(() => decode(request.payload))
          return Effect.matchCauseEffect(Effect.provideContext(decoded, services), {
            onSuccess: (payload) => {
              const start = write(clientId, { ...request, payload })
              return isCallNamed()
                ? start
                : Effect.provideService(start, CurrentCall, { rpc: rpc as Rpc.AnyWithProps, request })
            },
            onFailure: (cause) => onFailure(invalid(cause))
          })
        })
      )
  }
}

type Needs<Rpcs extends Rpc.Any> = Rpc.ToHandler<Rpcs> | Rpc.Middleware<Rpcs> | Rpc.ServicesServer<Rpcs>

/** The options of `RpcBoundary.layerServer`. You need it to build them apart from the call. */
export type ServerOptions = Omit<
  NonNullable<Parameters<typeof RpcServer.layer>[1]>,
  "disableFatalDefects" | "onInvalidRequest"
>

/**
 * Serves a group, and also answers what no middleware sees: a payload that does not decode, an unknown tag,
 * and a result that does not encode or serialize. Use it in place of `RpcServer.layer`. It dies at start-up unless
 * `RpcBoundary.Middleware` is outermost on every rpc.
 *
 * ```ts
 * RpcBoundary.layerServer(OrderRpcs).pipe(Layer.provide([OrderHandlers, RpcBoundary.layer()]))
 * ```
 */
export const layerServer = <Rpcs extends Rpc.Any>(
  group: RpcGroup.RpcGroup<Rpcs>,
  options?: ServerOptions
): Layer.Layer<never, never, RpcServer.Protocol | Needs<Rpcs>> =>
  Layer.effectDiscard(
    Effect.flatMap(
      Effect.all([RpcServer.Protocol, CurrentSettings, Effect.serviceOption(RpcSerialization)]),
      ([protocol, settings, format]) => {
        // Every rpc has these members; `Rpc.Any` only leaves them out of its type.
        const rpcs = [...group.requests.values()] as unknown as ReadonlyArray<Rpc.AnyWithProps>
        checkOutermost(rpcs, Middleware.key)
        // Only later releases call `onRequest`. Once one has, requests skip the slower `CurrentCall`.
        let isCallNamed = false
        const onRequest = <A, E, R>(
          effect: Effect.Effect<A, E, R>,
          request: { readonly tag: unknown; readonly id: unknown }
        ): Effect.Effect<A, E, R> => {
          isCallNamed = true
          return inCall(effect, request.tag, request.id)
        }
        // A call runs in its handler's context. A policy that only the server was given must still apply.
        const policy = settings === undefined ? Context.empty() : Context.make(CurrentSettings, settings)
        // Only JSON formats use this codec. Where values are cloned to a worker, nothing is serialized.
        const fallback = protocol.codecFor === Schema.toCodecJson ? JSON.stringify : anyFormat
        const trial = format._tag === "Some" ? format.value.makeUnsafe().encode : fallback
        return RpcServer.make(group, { ...options, disableFatalDefects: true, onRequest }).pipe(
          Effect.provideService(
            RpcServer.Protocol,
            governed(protocol, rpcs, () => isCallNamed, protocol.supportsTransferables ? undefined : trial)
          ),
          Effect.updateContext((services: Context.Context<Needs<Rpcs>>) =>
            withSafeHandlers(services, rpcs, policy)
          ),
          Effect.forkScoped
        )
      }
    )
  )
