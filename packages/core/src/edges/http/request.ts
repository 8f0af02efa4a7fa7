/** What a boundary reads of a request: its method, path and id. */
import { type Data, labelled } from "../../labels/index.ts"
import { newId } from "../../report/index.ts"
import { asText, peek } from "../../values/index.ts"

/** What a boundary reads of a request. All of it is the caller's own text. */
export interface RequestFacts {
  readonly method: string | undefined
  /** A path with its query, or an absolute URL. */
  readonly url: string | undefined
  readonly header: (name: string) => string | undefined
}

export interface RequestIdOptions {
  /**
   * The header that a request id comes in; the default is `x-request-id`. With `false` the boundary
   * sets none, and leaves `requestId` to `Governance.withContext`.
   */
  readonly requestIdHeader?: string | false | undefined
}

const idPattern = /^[\w.:=+/@-]{1,128}$/

/** An incoming id is kept only if it looks like one. Else the request gets a new id. */
const requestIdOf = (request: RequestFacts, header: string): string => {
  const sent = request.header(header.toLowerCase())
  return sent !== undefined && idPattern.test(sent) ? sent : newId()
}

/** A URL's path alone. The query often holds tokens, and an absolute URL may hold credentials. */
export const pathOf = (url: string): string =>
  url.replace(/[?#].*/s, "").replace(/^[a-z][a-z\d+.-]*:\/\/[^/]*/i, "") || "/"

/** The request-scoped context of a failure, for operators. */
export const requestContext = (request: RequestFacts, options: RequestIdOptions): Data => {
  const { method, url } = request
  const { requestIdHeader = "x-request-id" } = options
  return labelled(
    {
      ...(method !== undefined && { method }),
      ...(url !== undefined && { path: pathOf(url) }),
      ...(requestIdHeader !== false && { requestId: requestIdOf(request, requestIdHeader) })
    },
    "internal"
  )
}

/** A web `Request`, or the request of Node, Express or Fastify. */
export interface Incoming {
  readonly method?: string | undefined
  readonly url?: string | undefined
  readonly headers:
    | { readonly get: (name: string) => string | null }
    | Readonly<Record<string, string | ReadonlyArray<string> | undefined>>
}

export const factsOf = (request: Incoming): RequestFacts => ({
  method: asText(peek(request, "method")),
  // Express takes a router's mount path off `url`.
  url: asText(peek(request, "originalUrl")) ?? asText(peek(request, "url")),
  header: (name) => {
    const headers = peek(request, "headers")
    const get = peek(headers, "get")
    const value: unknown = typeof get === "function" ? get.call(headers, name) : peek(headers, name)
    return Array.isArray(value) ? value.join(", ") : asText(value)
  }
})
