import { asText, peek } from "../../values/index.ts"
import type { RequestFacts } from "./request.ts"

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
