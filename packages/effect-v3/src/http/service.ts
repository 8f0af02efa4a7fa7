import type { Format } from "#core/edges/http"
import { formatHttp, type HttpProjection } from "#core/format"
import type * as Context from "effect/Context"
import { type Reference, reference } from "../internal/ambient.ts"
import type { Exposure } from "../Report.ts"

export interface Service {
  /** It receives only what the audience may know, so a replacement cannot leak. If it fails, the standard format answers. */
  readonly format: (exposure: Exposure) => HttpProjection
}

/** The service that shapes the response. Provide your own to replace it. */
export const HttpBoundary: Reference<Service> = reference("faultline/HttpBoundary", (): Service => ({
  format: (exposure) => formatHttp(exposure, {})
}))

/** The application's own format, if it has replaced the service. */
export const customFormat = (context: Context.Context<never>): Format | undefined => {
  const service = context.unsafeMap.get(HttpBoundary.key) as Service | undefined
  return service && ((exposure) => service.format(exposure))
}
