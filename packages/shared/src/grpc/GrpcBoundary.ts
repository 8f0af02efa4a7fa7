/** Turns any failure into a `google.rpc.Status`, and any server's status into a failure. */
import {
  formatGrpc,
  type GrpcProjection as Projection,
  localize,
  type LocalizeOptions,
  readGrpcError
} from "#core/edges/grpc"
import * as Effect from "effect/Effect"
import type * as Reason from "../Reason.ts"
import { receive, type Received, type RemoteError } from "../remote/received.ts"
import { format, type ProjectOptions } from "../rpc/project.ts"
import { bindOperatorView } from "../runtime/bindOperatorView.ts"
import { recordAndExpose } from "../telemetry/incident.ts"

bindOperatorView()

export type { Projection }

/** The options of `GrpcBoundary.project`. You need it to share them between handlers. */
export interface Options extends ProjectOptions, LocalizeOptions {
  /** The name under which your codes are unique, such as `"orders.example.com"`. */
  readonly domain: string
}

/**
 * Logs the failure under a new incident id, and gives its gRPC status, which always fits in trailers. Use it
 * in a handler of grpc-js or of Connect's library.
 *
 * ```ts
 * const { code, message, status } = yield* GrpcBoundary.project(cause, { domain: "orders.example.com" })
 * ```
 */
export const project = (failure: unknown, options: Options): Effect.Effect<Projection> =>
  Effect.flatMap(recordAndExpose(failure, "grpc", options.audience ?? "public"), (exposure) =>
    Effect.map(format(exposure), (answer) =>
      formatGrpc(answer, options.domain, localize(answer, exposure.problem, options))
    )
  )

/**
 * Reads a gRPC error as one of the known reasons, or else as a `Remote.RemoteError`. Use it in a client. It
 * takes a grpc-js or Connect client's error, raw trailers, or an encoded `google.rpc.Status`.
 *
 * ```ts
 * Effect.tryPromise({ try: callBilling, catch: (error) => GrpcBoundary.read(error, [CardDeclined]) })
 * ```
 */
export const read = <C extends Reason.AnyClass = never>(
  error: unknown,
  known: ReadonlyArray<C> = []
): Received<C> | RemoteError => receive(known, readGrpcError(error, known))
