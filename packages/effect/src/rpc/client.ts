import type * as Effect from "effect/Effect"
import type * as Rpc from "effect/rpc/Rpc"
import * as RpcClient from "effect/rpc/RpcClient"
import type { RpcClientError } from "effect/rpc/RpcClientError"
import type * as RpcGroup from "effect/rpc/RpcGroup"
import type { AnyService } from "effect/rpc/RpcMiddleware"
import type * as RpcSchema from "effect/rpc/RpcSchema"
import type * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import type * as Reason from "../Reason.ts"
import type { Decoded } from "./errors.ts"

type Arriving<E> = E extends Decoded<infer A> ? A : E extends Reason.Reason ? never : E

type ClientSchema<S extends Schema.Constraint> = Schema.Codec<
  Arriving<S["Type"]>,
  unknown,
  S["DecodingServices"]
>

type ClientMiddleware<M> = M extends { readonly error: infer S extends Schema.Top }
  ? Omit<M, "error"> & { readonly error: ClientSchema<S> }
  : never

/** The rpc with only the client's side of each error schema. */
type ForClient<R> =
  R extends Rpc.Rpc<infer Tag, infer Payload, infer Success, infer Error, infer Middleware, infer Requires>
    ? Rpc.Rpc<
        Tag,
        Payload,
        [Success] extends [RpcSchema.Stream<infer A, infer E>]
          ? RpcSchema.Stream<A, ClientSchema<E>>
          : Success,
        ClientSchema<Error>,
        Extract<ClientMiddleware<Middleware>, AnyService>,
        Requires
      >
    : never

/** A client whose calls fail with the listed reasons as they arrive, a `RemoteError`, or an `RpcClientError`. */
export type Client<Rpcs extends Rpc.Any> = RpcClient.RpcClient<ForClient<Rpcs>, RpcClientError>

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
