/** What `HttpApi` does without a public way to see or change it. */
import type { HttpServerResponse } from "effect/http/HttpServerResponse"

/** The same object with some members replaced. Effect's endpoints, keys and schemas have no public way to do so. */
export const withMembers = <A extends object>(base: A, members: object): A =>
  Object.create(base, Object.getOwnPropertyDescriptors(members)) as A

/** `HttpApi` answers two faults of a request by itself, and one of them by echoing a header. */
export const isRefusal = ({ body, headers, status }: HttpServerResponse): boolean =>
  status === 415
    ? body._tag === "Uint8Array" &&
      new TextDecoder().decode(body.body).startsWith("Unsupported content-type: ")
    : status === 413 && body._tag === "Empty" && headers.connection === "close"

/** How the event starts with which `HttpApi` ends a failed event stream. */
export const failureEventHead = "event: effect/http-api/stream/failure\ndata: "
