import { noSuchMethod, unencodable } from "#core/edges/rpc"
import type { Secrecy } from "#core/report"
import { overriding } from "#shared/effect-internals/overrides"
import * as Reasons from "#shared/Reasons"
import { errorFor } from "#shared/rpc/answer"
import { inCall } from "#shared/rpc/call"
import {
  anyFormat,
  checkOutermost,
  dyingOnThrow,
  ifSerializable,
  inRefusedCall,
  type Trial
} from "#shared/rpc/server"
import { CurrentSettings } from "#shared/runtime/settings"
import type * as Rpc from "@effect/rpc/Rpc"
import * as RpcGroup from "@effect/rpc/RpcGroup"
import type { FromServerEncoded } from "@effect/rpc/RpcMessage"
import * as RpcSchema from "@effect/rpc/RpcSchema"
import { RpcSerialization } from "@effect/rpc/RpcSerialization"
import * as RpcServer from "@effect/rpc/RpcServer"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import { serviceUnder } from "../effect-internals/context.ts"
import { secrecyOf } from "../schema/secrecy.ts"
import { violationsOf } from "../schema/violations.ts"
import { Middleware } from "./middleware.ts"

type Protocol = RpcServer.Protocol["Type"]
type Handler = Rpc.Handler<string>

/** The services of an rpc's schemas are in the layer's requirements, so the effects here need not name them. */
const plain = (schema: Pick<Schema.Schema.All, "ast">): Schema.Schema<unknown> => Schema.make(schema.ast)

/** A value that does not encode becomes a defect that says where, in place of Effect's text that quotes it. */
const withoutQuotedValue = (schema: Schema.Schema.Any): Schema.Schema<unknown> => {
  const encode = ParseResult.encodeUnknown(plain(schema))
  return Schema.transformOrFail(Schema.Unknown, Schema.Unknown, {
    decode: ParseResult.succeed,
    encode: (value) =>
      ParseResult.orElse(encode(value), (issue) => Effect.die(unencodable(violationsOf(issue))))
  })
}

/** The rpc as the server gets it: its payload arrives decoded, and a defect reaches the protocol as it was raised. */
const guarded = (rpc: Rpc.AnyWithProps): Rpc.Any =>
  overriding(rpc as unknown as Rpc.Any, {
    declaredPayload: rpc.payloadSchema,
    payloadSchema: Schema.Unknown,
    defectSchema: Schema.Unknown,
    successSchema: Option.match(RpcSchema.getStreamSchemas(rpc.successSchema.ast), {
      onNone: () => withoutQuotedValue(rpc.successSchema),
      onSome: ({ failure, success }) => RpcSchema.Stream({ failure, success: withoutQuotedValue(success) })
    })
  })

const answer = (requestId: string, failure: unknown): Effect.Effect<FromServerEncoded> =>
  Effect.map(errorFor(failure, "public", []), (error) => ({
    _tag: "Exit",
    requestId,
    exit: { _tag: "Failure", cause: { _tag: "Fail", error } }
  }))

/** The middleware has answered every failure of a call, so a defect that comes here is the server's own. */
const sanitized = (response: FromServerEncoded): Effect.Effect<FromServerEncoded> => {
  if (response._tag === "Defect")
    return Effect.map(errorFor(Cause.die(response.defect), "public", []), (defect) => ({
      _tag: "Defect",
      defect
    }))
  return response._tag === "Exit" && response.exit._tag === "Failure" && response.exit.cause._tag === "Die"
    ? answer(response.requestId, Cause.die(response.exit.cause.defect))
    : Effect.succeed(response)
}

const governed = (protocol: Protocol, decoders: ReadonlyMap<string, Decoder>, trial: Trial): Protocol => ({
  ...protocol,
  send: (clientId, response, transferables) =>
    Effect.flatMap(sanitized(response), (safe) =>
      ifSerializable(trial, safe, () => protocol.send(clientId, safe, transferables))
    ),
  run: (write) =>
    Effect.flatMap(Effect.runtime<never>(), (runtime) =>
      protocol.run((clientId, request) => {
        if (request._tag !== "Request") return write(clientId, request)
        const { decode, secrecy } = decoders.get(request.tag) ?? unknownRpc
        const refuse = (cause: Cause.Cause<unknown>): Effect.Effect<void> =>
          Effect.flatMap(
            Effect.provide(inRefusedCall(answer(request.id, cause), request, secrecy), runtime),
            (response) => protocol.send(clientId, response)
          )
        return Effect.matchCauseEffect(decode(request.payload), {
          onSuccess: (payload) => inCall(write(clientId, { ...request, payload }), request.tag, request.id),
          onFailure: refuse
        })
      })
    )
})

interface Decoder {
  readonly decode: (payload: unknown) => Effect.Effect<unknown, unknown>
  readonly secrecy: Secrecy
}

const unknownRpc: Decoder = {
  decode: () => Effect.fail(new Reasons.Unimplemented({ detail: noSuchMethod })),
  secrecy: () => ({})
}

const decoderOf = (rpc: Rpc.AnyWithProps, { context }: Handler): Decoder => {
  const decode = ParseResult.decodeUnknown(plain(rpc.payloadSchema))
  return {
    secrecy: secrecyOf(rpc.payloadSchema.ast),
    decode: (payload) =>
      Effect.suspend(() => decode(payload)).pipe(
        Effect.mapError((issue) => new Reasons.InvalidArgument({ errors: violationsOf(issue) })),
        Effect.provide(context)
      )
  }
}

/** The options of `RpcBoundary.layerServer`. You need it to build them apart from the call. */
export type ServerOptions = Omit<NonNullable<Parameters<typeof RpcServer.layer>[1]>, "disableFatalDefects">

/**
 * Serves a group, and also answers what no middleware sees: a payload that does not decode, an unknown tag, a
 * handler that throws, and a result that does not encode. Use it in place of `RpcServer.layer`. It dies at
 * start-up unless `RpcBoundary.Middleware` is outermost on every rpc.
 *
 * ```ts
 * RpcBoundary.layerServer(OrderRpcs).pipe(Layer.provide([OrderHandlers, RpcBoundary.layer()]))
 * ```
 */
export const layerServer = <Rpcs extends Rpc.Any>(
  group: RpcGroup.RpcGroup<Rpcs>,
  options?: ServerOptions
): Layer.Layer<
  never,
  never,
  RpcServer.Protocol | Rpc.ToHandler<Rpcs> | Rpc.Context<Rpcs> | Rpc.Middleware<Rpcs>
> =>
  Layer.unwrapEffect(
    Effect.contextWith((context: Context.Context<RpcServer.Protocol>) => {
      // Every rpc has these members; `Rpc.Any` only leaves them out of its type.
      const rpcs = [...group.requests.values()] as unknown as ReadonlyArray<Rpc.AnyWithProps>
      checkOutermost(rpcs, Middleware.key)
      // A call runs in its handler's context. A policy that only the server was given must still apply.
      const policy = Context.make(CurrentSettings, Context.get(context, CurrentSettings))
      const services = new Map<string, unknown>()
      const decoders = new Map<string, Decoder>()
      for (const rpc of rpcs) {
        const entry = serviceUnder(context, rpc.key) as Handler | undefined
        if (entry === undefined) continue
        // A throw from a handler would fail each of the client's calls.
        const handler = dyingOnThrow(entry.handler)
        services.set(rpc.key, { ...entry, handler, context: Context.merge(policy, entry.context) })
        decoders.set(rpc._tag, decoderOf(rpc, entry))
      }
      const protocol = Context.get(context, RpcServer.Protocol)
      const format = Context.getOption(context, RpcSerialization)
      const trial = format._tag === "Some" ? format.value.unsafeMake().encode : anyFormat
      // Where values are cloned to a worker, nothing is serialized.
      services.set(
        RpcServer.Protocol.key,
        governed(protocol, decoders, protocol.supportsTransferables ? undefined : trial)
      )
      const served = RpcGroup.make(...rpcs.map(guarded)) as unknown as typeof group
      return Layer.provide(
        RpcServer.layer(served, { ...options, disableFatalDefects: true }),
        Layer.succeedContext(Context.unsafeMake<never>(services))
      )
    })
  )
