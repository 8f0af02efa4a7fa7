/** Turns any failure into a Connect error response, and any server's Connect error into a failure. */
import { type ConnectProjection as Projection, formatConnect, readConnectError } from "#core/edges/grpc"
import * as Effect from "effect/Effect"
import type * as Reason from "../Reason.ts"
import { receive, type Received, type RemoteError } from "../remote/received.ts"
import { bindOperatorView } from "../runtime/bindOperatorView.ts"
import * as GrpcBoundary from "./GrpcBoundary.ts"

bindOperatorView()

export type { Projection }

/**
 * Logs the failure under a new incident id, and gives the HTTP response of a unary Connect call. Use it when
 * you write that response yourself.
 *
 * ```ts
 * const { status, headers, body } = yield* ConnectBoundary.project(cause, { domain: "orders.example.com" })
 * ```
 *
 * @see `GrpcBoundary.project` for a handler of Connect's own library, which writes the response.
 */
export const project = (failure: unknown, options: GrpcBoundary.Options): Effect.Effect<Projection> =>
  Effect.map(GrpcBoundary.project(failure, options), formatConnect)

/**
 * Reads a Connect error as one of the known reasons, or else as a `Remote.RemoteError`. Use it in a client.
 * It takes a `ConnectError`, or a response's body as text, bytes or parsed JSON.
 *
 * ```ts
 * Effect.tryPromise({ try: callBilling, catch: (error) => ConnectBoundary.read(error, [CardDeclined]) })
 * ```
 */
export const read = <C extends Reason.AnyClass = never>(
  error: unknown,
  known: ReadonlyArray<C> = []
): Received<C> | RemoteError => receive(known, readConnectError(error, known))
