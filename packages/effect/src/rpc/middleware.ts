/** The middleware that logs a call's failure, and answers it by the policy. */
import type { Masked } from "#shared/Reason"
import type { RemoteError } from "#shared/remote/received"
import { inCall } from "#shared/rpc/call"
import { type Answering, governCall, type Options } from "#shared/rpc/middleware"
import { CurrentSettings } from "#shared/runtime/settings"
import { recordIncident } from "#shared/telemetry/incident"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import type * as Rpc from "effect/rpc/Rpc"
import type * as RpcGroup from "effect/rpc/RpcGroup"
import * as RpcMiddleware from "effect/rpc/RpcMiddleware"
import type * as Schema from "effect/Schema"
import * as Scope from "effect/Scope"
import type { Codec } from "../port/schema.ts"
import { secrecyOf } from "../schema/secrecy.ts"
import { wireSchema } from "./wireSchema.ts"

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

/** The server awaits a `Deferred` result outside all middleware, so it gets one that holds an answer. */
const relay = (result: unknown, answering: Answering): Effect.Effect<unknown> => {
  if (!Deferred.isDeferred(result)) return Effect.succeed(result)
  const answered = Deferred.makeUnsafe<unknown, unknown>()
  const fill = Deferred.into(answering(Deferred.await(result)), answered)
  return Effect.as(Effect.forkDetach(fill, { startImmediately: true }), answered)
}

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
          governCall(call, secrecyOf(call.rpc.payloadSchema.ast), options, settings, (answering) =>
            inCall(
              Effect.flatMap(answering(loggingFinalizers(handler)), (result) => relay(result, answering)),
              call.rpc._tag,
              call.requestId
            )
          ) as Effect.Effect<RpcMiddleware.SuccessValue>
    )
  )
