/** Turns any failure into a JSON-RPC 2.0 error object, and any server's error object into a failure. */
import { formatJsonRpc, type JsonRpcError as Projection, readJsonRpcError } from "#core/edges/rpc"
import * as Effect from "effect/Effect"
import type * as Reason from "../Reason.ts"
import { receive, type Received, type RemoteError } from "../remote/received.ts"
import { bindOperatorView } from "../runtime/bindOperatorView.ts"
import { project as projectRpc, type ProjectOptions } from "./project.ts"

bindOperatorView()

export type { Projection }

/**
 * Logs the failure under a new incident id, and gives the `error` member of the response. Use it in a
 * JSON-RPC 2.0 server.
 *
 * ```ts
 * const response = { jsonrpc: "2.0", id: 1, error: yield* JsonRpcBoundary.project(cause) }
 * ```
 */
export const project = (failure: unknown, options?: ProjectOptions): Effect.Effect<Projection> =>
  Effect.map(projectRpc(failure, options), formatJsonRpc)

/**
 * Reads a JSON-RPC error as one of the known reasons, or else as a `Remote.RemoteError`. Use it in a client.
 * It takes an error object, a whole response, or the exception that a client library made of one.
 *
 * ```ts
 * Effect.tryPromise({ try: callBilling, catch: (error) => JsonRpcBoundary.read(error, [CardDeclined]) })
 * ```
 */
export const read = <C extends Reason.AnyClass = never>(
  error: unknown,
  known: ReadonlyArray<C> = []
): Received<C> | RemoteError => receive(known, readJsonRpcError(error))
