/** Turns any failure into an RFC 9457 problem response. */
import { formatHttp, type HttpProjection } from "#core/format/http"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { settle } from "../internal/incident.ts"
import type { Exposure } from "../Report.ts"
import type { Audience } from "../Sensitivity.ts"

export type Projection = HttpProjection

export interface Service {
  /** It receives only what the audience may know, so a replacement cannot leak. */
  readonly format: (exposure: Exposure) => Projection
}

/** The service that shapes the response. Provide your own to replace it. */
export const HttpBoundary: Context.Reference<Service> = Context.Reference<Service>("faultline/HttpBoundary", {
  defaultValue: () => ({ format: (exposure) => formatHttp(exposure, {}) })
})

/** Logs the failure under a new incident id, and gives its response. The default audience is `public`. */
export const project = (
  failure: unknown,
  options?: { readonly audience?: Audience | undefined }
): Effect.Effect<Projection> =>
  Effect.flatMap(settle(failure, "http", options?.audience ?? "public"), (exposure) =>
    HttpBoundary.useSync((boundary) => boundary.format(exposure))
  )
