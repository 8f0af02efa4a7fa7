import { overriding } from "#shared/effect-internals/overrides"
import type * as Reason from "#shared/Reason"
import type { Decoded } from "#shared/rpc/errors"
import type * as Cause from "effect/Cause"
import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type * as Headers from "effect/http/Headers"
import type * as Queue from "effect/Queue"
import type * as Rpc from "effect/rpc/Rpc"
import * as RpcClient from "effect/rpc/RpcClient"
import type { RpcClientError } from "effect/rpc/RpcClientError"
import type * as RpcGroup from "effect/rpc/RpcGroup"
import type * as RpcSchema from "effect/rpc/RpcSchema"
import type { Codec, Constraint, Json, Never } from "effect/Schema"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import type { Replayed } from "../schema/ast.ts"
import { arrivals, wireSchema } from "./wireSchema.ts"

/** `Own` holds the failures that arise on the client, which may be reasons too. */
type Arriving<E, Own> = E extends Decoded<infer A> ? A : E extends Reason.Reason ? Extract<E, Own> : E

// Effect exports the types of a call's options and result only in its later releases, so they are spelled out here.
type CallOptions<R, AsQueue, Discard> = {
  readonly headers?: Headers.Input | undefined
  readonly context?: Context.Context<never> | undefined
} & (Rpc.Success<R> extends Stream.Stream<unknown, unknown, unknown>
  ? { readonly asQueue?: AsQueue | undefined; readonly streamBufferSize?: number | undefined }
  : { readonly discard?: Discard | undefined })

/** A call's result, given the failures that any call can have (`Always`), and what encoding and decoding need. */
type Outcome<Success, Listed, Always, Own, Services, AsQueue, Discard> = [Success] extends [
  RpcSchema.Stream<infer Item, infer Ending>
]
  ? AsQueue extends true
    ? Effect.Effect<
        Queue.Dequeue<Item["Type"], Arriving<Ending["Type"] | Listed | Always, Own> | Cause.Done>,
        never,
        Services | Scope.Scope
      >
    : Stream.Stream<Item["Type"], Arriving<Ending["Type"] | Listed | Always, Own>, Services>
  : Effect.Effect<
      Discard extends true ? void : (Success & { readonly Type: unknown })["Type"],
      Arriving<(Discard extends true ? never : Listed) | Always, Own>,
      Services
    >

/** The reasons of a `ReasonCodec`, which is JSON on the wire as `RpcBoundary.errors` is, and has no client's side. */
type Stored<E, Encoded> = [Json, Extract<E, Decoded<unknown>>] extends [Encoded, never]
  ? E extends Reason.Reason
    ? Decoded<Replayed<E>>
    : never
  : never

type Result<R, AsQueue, Discard> =
  R extends Rpc.Rpc<infer _Tag, infer Payload, infer Success, infer Error, infer Middleware, infer _Requires>
    ? Outcome<
        Success,
        Error["Type"] | Stored<Error["Type"], Error["Encoded"]>,
        RpcClientError | Middleware["error"]["Type"] | Middleware["~ClientError"],
        Middleware["~ClientError"],
        Payload["EncodingServices"] | (Success | Error | Middleware["error"])["DecodingServices"],
        AsQueue,
        Discard
      >
    : never

/** What `RpcBoundary.client` gives. You need it to put the client in a service. */
export type Client<Rpcs extends Rpc.Any> = {
  readonly [R in Rpcs as R["_tag"]]: <const AsQueue extends boolean = false, const Discard = false>(
    input: Rpc.PayloadConstructor<R>,
    options?: CallOptions<R, AsQueue, Discard>
  ) => Result<R, AsQueue, Discard>
}

/**
 * Makes a client whose errors are typed as they arrive. Use it in place of `RpcClient.make`. A call fails
 * with a listed reason that is not masked, a `RemoteError`, or an `RpcClientError`.
 *
 * ```ts
 * const client = yield* RpcBoundary.client(OrderRpcs)
 * ```
 */
export const client = <Rpcs extends Rpc.Any>(
  group: RpcGroup.RpcGroup<Rpcs>,
  options?: Omit<NonNullable<Parameters<typeof RpcClient.make>[1]>, "flatten">
): Effect.Effect<Client<Rpcs>, never, RpcClient.Protocol | Rpc.MiddlewareClient<Rpcs> | Scope.Scope> =>
  // Only the type changes: the schemas decode to the client's side already.
  RpcClient.make(group, options) as never

type Errors<S extends Constraint> = Codec<
  Arriving<S["Type"] | Stored<S["Type"], S["Encoded"]>, never>,
  unknown,
  S["DecodingServices"]
>

/** The rpc as its caller meets it, with the failures of its middleware among its own. */
export type Called<R> =
  R extends Rpc.Rpc<infer Tag, infer Payload, infer Success, infer Error, infer Middleware, infer Requires>
    ? Rpc.Rpc<
        Tag,
        Payload,
        [Success] extends [RpcSchema.Stream<infer Item, infer Ending>]
          ? RpcSchema.Stream<Item, Errors<Ending>>
          : Success,
        Errors<Error | Middleware["error"]>,
        Middleware & { readonly error: Never },
        Requires
      >
    : never

/**
 * The group as its clients see it, with errors that are typed as they arrive. Use it wherever Effect makes the client,
 * as `AtomRpc` does. `Hydration` can then carry a failed query from a server to a page.
 *
 * ```ts
 * const ForClients = RpcBoundary.contract(OrderRpcs)
 * ```
 */
export const contract = <Rpcs extends Rpc.Any>(
  group: RpcGroup.RpcGroup<Rpcs>
): RpcGroup.RpcGroup<Called<Rpcs>> => {
  const error = wireSchema(undefined, undefined, arrivals)
  const requests = [
    ...(group.requests as ReadonlyMap<string, unknown> as ReadonlyMap<string, Rpc.AnyWithProps>)
  ].map(([tag, rpc]) => {
    const middlewares = [...rpc.middlewares].map((each) =>
      each.key === "faultline/RpcMiddleware" ? overriding(each, { error }) : each
    )
    return [tag, overriding(rpc, { middlewares: new Set(middlewares) })] as const
  })
  return overriding(group, { requests: new Map(requests) }) as never
}
