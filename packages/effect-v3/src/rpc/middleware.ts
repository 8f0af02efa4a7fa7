import { bareReason } from "#core/edges/rpc"
import { labelled, type Settings } from "#core/model"
import { isInstance } from "#core/values"
import * as RpcMiddleware from "@effect/rpc/RpcMiddleware"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import type * as Schema from "effect/Schema"
import { CurrentContext, CurrentGrant, CurrentSettings, type Grant } from "../internal/ambient.ts"
import type { RemoteError } from "../remote/received.ts"
import type { Audience } from "../Sensitivity.ts"
import { listingOf, toAnswer, wireSchema } from "./errors.ts"
import { project } from "./project.ts"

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
 * Logs each call's failure once, and answers it through the policy. Add it last, so that it is outermost.
 *
 * ```ts
 * const Orders = RpcGroup.make(Pay, Watch).middleware(Auth).middleware(RpcBoundary.Middleware)
 * ```
 */
export class Middleware extends Base {}

/** The rpc, payload, headers and client of one call. */
export type Call = Parameters<RpcMiddleware.RpcMiddleware<never, never>>[0]

export interface Options {
  /**
   * Who the caller is, by your own check. It runs only when a call has failed without a
   * `Governance.grant`. If it fails or takes over two seconds, the caller is `public`.
   */
  readonly audience?: ((call: Call) => Audience | Effect.Effect<Audience, unknown>) | undefined
}

/** A call's context comes from its handler and its request. A policy that only a layer was given must still apply. */
export const orSettings = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  settings: Settings | undefined
): Effect.Effect<A, E, R> =>
  settings === undefined
    ? self
    : Effect.mapInputContext(self, (context: Context.Context<R>) =>
        Context.add(context, CurrentSettings, Context.unsafeGet(context, CurrentSettings) ?? settings)
      )

/** Names the call in every report made inside the effect. The id is the client's, and only the server sees it. */
export const inCall = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  rpc: unknown,
  id?: unknown
): Effect.Effect<A, E, R> =>
  Effect.mapInputContext(self, (context: Context.Context<R>) =>
    Context.add(context, CurrentContext, [
      ...Context.unsafeGet(context, CurrentContext),
      labelled(id === undefined ? { rpc } : { rpc, rpcRequestId: id }, "internal")
    ])
  )

const answer = (
  cause: Cause.Cause<unknown>,
  { rpc }: Call,
  audience: Audience
): Effect.Effect<never, unknown> => {
  const { bare, known } = listingOf(rpc)
  // A client that expects the class itself would never get it, so the mistake is reported beside the failure.
  const isMisdeclared = [...Cause.failures(cause)].some((error) =>
    bare.some((type) => isInstance(error, type))
  )
  const failure = isMisdeclared ? Cause.sequential(cause, Cause.die(bareReason(rpc._tag))) : cause
  return Effect.flatMap(project(failure, { audience }), (projection) =>
    Effect.fail(toAnswer(projection, known))
  )
}

/** Uninterruptible around the handler, so that a finalizer that dies after the client has left is still logged. */
const govern = <A>(
  handler: Effect.Effect<A, unknown>,
  call: Call,
  options: Options
): Effect.Effect<A, unknown> =>
  Effect.uninterruptibleMask((restore) => {
    const grant: Grant = { audience: undefined }
    const audience = Effect.suspend(() => {
      const found = grant.audience ?? options.audience?.(call) ?? "public"
      return Effect.isEffect(found) ? restore(Effect.timeout(found, "2 seconds")) : Effect.succeed(found)
    })
    const answered = Effect.catchAllCause(restore(handler), (cause) =>
      Cause.isInterruptedOnly(cause)
        ? Effect.failCause(cause)
        : Effect.flatMap(Effect.exit(audience), (exit) =>
            answer(cause, call, Exit.isSuccess(exit) ? exit.value : "public")
          )
    )
    return inCall(Effect.provideService(answered, CurrentGrant, grant), call.rpc._tag)
  })

/**
 * The server's side of `Middleware`. A client needs no layer.
 *
 * ```ts
 * RpcBoundary.layer({ audience: ({ headers }) => (isPeer(headers.authorization) ? "operator" : "public") })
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
          orSettings(govern(next, call, options), settings) as Effect.Effect<RpcMiddleware.SuccessValue>
    )
  )
