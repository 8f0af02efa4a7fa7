/** Two things that Effect's Node server leaves undone. On any other server, these members are absent. */
import { isObject, peek } from "#core/values"
import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"

/** The server would end a failed stream as if it were whole. */
export const abortConnection = ({ source }: HttpServerRequest): void => {
  const socket = peek(source, "socket")
  const destroy = peek(socket, "destroy")
  if (typeof destroy === "function") destroy.call(socket)
}

/** The server passes over a response's `statusText`. */
export const setStatusText = (request: HttpServerRequest, statusMessage: string | undefined): void => {
  const response = statusMessage === undefined ? undefined : peek(request, "resolvedResponse")
  if (isObject(response)) Object.assign(response, { statusMessage })
}
