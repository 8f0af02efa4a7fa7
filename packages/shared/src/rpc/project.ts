import { formatRpc, type RpcProjection as Projection } from "#core/format"
import { catchDefect, type Reference, reference } from "#port/effect"
import * as Effect from "effect/Effect"
import type { Exposure } from "../Report.ts"
import type { Audience } from "../Sensitivity.ts"
import { recordAndExpose } from "../telemetry/incident.ts"

export type { Projection }

export interface Service {
  /** It receives only what the audience may know, so a replacement cannot leak. */
  readonly format: (exposure: Exposure) => Projection
}

export interface ProjectOptions {
  /** The default is `public`. `operator` adds the whole report, for a peer that you trust. */
  readonly audience?: Audience | undefined
}

/** The service that shapes the answer of every RPC protocol. Provide your own to replace it. */
export const RpcBoundary: Reference<Service> = reference("faultline/RpcBoundary", (): Service => ({
  format: formatRpc
}))

/** A replacement that throws must not cost the caller its answer. */
export const format = (exposure: Exposure): Effect.Effect<Projection> =>
  catchDefect(
    Effect.map(RpcBoundary, (boundary) => boundary.format(exposure)),
    () => Effect.succeed(formatRpc(exposure))
  )

/**
 * Logs the failure under a new incident id, and gives its answer in a shape that suits any protocol.
 *
 * ```ts
 * const { code, title, data, incident } = yield* RpcBoundary.project(cause)
 * ```
 */
export const project = (failure: unknown, options?: ProjectOptions): Effect.Effect<Projection> =>
  Effect.flatMap(recordAndExpose(failure, "rpc", options?.audience ?? "public"), format)
