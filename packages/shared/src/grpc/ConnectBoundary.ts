/** Turns any failure into a Connect error response, and any server's Connect error into a failure. */
import { type ConnectProjection as Projection, formatConnect, readConnectError } from "#core/edges/grpc"
import * as Effect from "effect/Effect"
import type * as Reason from "../Reason.ts"
import { receive, type Received, type RemoteError } from "../remote/received.ts"
import * as GrpcBoundary from "./GrpcBoundary.ts"

export type { Projection }

/**
 * Logs the failure under a new incident id, and gives the response of a unary call. A handler of
 * @connectrpc/connect needs `GrpcBoundary.project` instead, since that library writes the response.
 *
 * ```ts
 * const { status, headers, body } = yield* ConnectBoundary.project(cause, { domain: "orders.example.com" })
 * ```
 */
export const project = (failure: unknown, options: GrpcBoundary.Options): Effect.Effect<Projection> =>
  Effect.map(GrpcBoundary.project(failure, options), formatConnect)

/**
 * Reads a `ConnectError`, or a response's body as text, bytes or parsed JSON.
 *
 * ```ts
 * Effect.tryPromise({ try: () => client.pay(order), catch: (error) => ConnectBoundary.read(error, [CardDeclined]) })
 * ```
 */
export const read = <C extends Reason.AnyClass = never>(
  error: unknown,
  known: ReadonlyArray<C> = []
): Received<C> | RemoteError =>
  receive(
    known,
    readConnectError(
      error,
      known.map(({ code }) => code)
    )
  )
