/** What Effect's Node server leaves undone. On any other server, the member is absent. */
import { isObject, peek } from "#core/values"
import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"

/** The server passes over a response's `statusText`. */
export const setStatusText = (request: HttpServerRequest, statusMessage: string | undefined): void => {
  const response = statusMessage === undefined ? undefined : peek(request, "resolvedResponse")
  if (isObject(response)) Object.assign(response, { statusMessage })
}
