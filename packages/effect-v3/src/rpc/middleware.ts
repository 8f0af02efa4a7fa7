/** The middleware that logs a call's failure, and answers it by the policy. */
import type { Secrecy } from "#core/report"
import type { Masked } from "#shared/Reason"
import type { RemoteError } from "#shared/remote/received"
import { inCall } from "#shared/rpc/call"
import { governCall, type Options } from "#shared/rpc/middleware"
import { CurrentSettings } from "#shared/runtime/settings"
import type * as Rpc from "@effect/rpc/Rpc"
import type * as RpcGroup from "@effect/rpc/RpcGroup"
import * as RpcMiddleware from "@effect/rpc/RpcMiddleware"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Schema from "effect/Schema"
import { wireSchema } from "../port/rpc.ts"
import type { Codec } from "../port/schema.ts"
import { secrecyOf } from "../schema/secrecy.ts"

interface Declared {
  readonly wrap: true
  readonly failure: Schema.Schema<RemoteError, unknown>
}

const Base: RpcMiddleware.TagClass<Middleware, "faultline/RpcMiddleware", Declared> =
  RpcMiddleware.Tag<Middleware>()(
    "faultline/RpcMiddleware",
    // Without a list, the schema decodes to nothing else.
    { wrap: true, failure: wireSchema() as unknown } as Declared
  )

/**
 * Logs each call's failure once, and answers by the policy. Use it on every group, as the last middleware.
 *
 * ```ts
 * const OrderRpcs = RpcGroup.make(Rpc.make("Pay")).middleware(RpcBoundary.Middleware)
 * ```
 */
export class Middleware extends Base {}

/** One call's rpc, payload, headers and client. You need it for the `audience` of `RpcBoundary.layer`. */
export type Call = Parameters<RpcMiddleware.RpcMiddleware<never, never>>[0]

/**
 * Adds `RpcBoundary.Middleware` to a group, and lets its handlers fail with a masked reason that is not listed. Use it as
 * the group's last step.
 *
 * ```ts
 * const OrderRpcs = RpcBoundary.govern(RpcGroup.make(Rpc.make("Pay")))
 * ```
 */
export const govern = <Rpcs extends Rpc.Any>(
  group: RpcGroup.RpcGroup<Rpcs>
): RpcGroup.RpcGroup<Rpc.AddError<Rpc.AddMiddleware<Rpcs, typeof Middleware>, Codec<Masked, never>>> =>
  group.middleware(Middleware) as never

/** `layerServer` decodes payloads itself, and serves a copy of the rpc that keeps the schema as `declaredPayload`. */
const payloadSecrecy = (rpc: Call["rpc"] & { readonly declaredPayload?: Schema.Schema.Any }): Secrecy =>
  secrecyOf((rpc.declaredPayload ?? rpc.payloadSchema).ast)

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
      // Every failure is one that the middleware's schema encodes.
      (settings): (typeof Middleware)["Service"] =>
        ({ next, ...call }) =>
          governCall(call, payloadSecrecy(call.rpc), options, settings, (answering) =>
            inCall(answering(next), call.rpc._tag)
          ) as Effect.Effect<RpcMiddleware.SuccessValue>
    )
  )
