import type * as Reason from "#shared/Reason"
import type { Decoded } from "#shared/rpc/Decoded"
import type * as Effect from "effect/Effect"
import type * as Queue from "effect/Queue"
import type * as Rpc from "effect/rpc/Rpc"
import * as RpcClient from "effect/rpc/RpcClient"
import type { RpcClientError } from "effect/rpc/RpcClientError"
import type * as RpcGroup from "effect/rpc/RpcGroup"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"

/** `Own` holds the failures that arise on the client, which may be reasons too. */
type Arriving<E, Own> = E extends Decoded<infer A> ? A : E extends Reason.Reason ? Extract<E, Own> : E

type Narrowed<Result, Own, AsQueue> =
  Result extends Effect.Effect<infer A, infer E, infer R>
    ? [AsQueue, A] extends [true, Queue.Dequeue<infer Item, infer Ending>]
      ? Effect.Effect<Queue.Dequeue<Item, Arriving<Ending, Own>>, E, R>
      : Effect.Effect<A, Arriving<E, Own>, R>
    : Result extends Stream.Stream<infer A, infer E, infer R>
      ? Stream.Stream<A, Arriving<E, Own>, R>
      : never

type ClientError<R> = R extends { readonly middlewares: ReadonlySet<{ readonly "~ClientError": infer E }> }
  ? E
  : never

/** A client whose calls fail with the listed reasons as they arrive, a `RemoteError`, or an `RpcClientError`. */
export type Client<Rpcs extends Rpc.Any> = {
  readonly [R in Rpcs as R["_tag"]]: <const AsQueue extends boolean = false, const Discard = false>(
    input: Rpc.PayloadConstructor<R>,
    options?: RpcClient.RpcClient.Options<R, AsQueue, Discard>
  ) => Narrowed<RpcClient.RpcClient.Result<R, RpcClientError, AsQueue, Discard>, ClientError<R>, AsQueue>
}

/**
 * `RpcClient.make` with exact error types: each reason has `remote`, and masked reasons are gone.
 *
 * ```ts
 * const orders = yield* RpcBoundary.client(Orders)
 * ```
 */
export const client = <Rpcs extends Rpc.Any>(
  group: RpcGroup.RpcGroup<Rpcs>,
  options?: Omit<NonNullable<Parameters<typeof RpcClient.make>[1]>, "flatten">
): Effect.Effect<Client<Rpcs>, never, RpcClient.Protocol | Rpc.MiddlewareClient<Rpcs> | Scope.Scope> =>
  // Only the type changes: the schemas decode to the client's side already.
  RpcClient.make(group, options) as never
