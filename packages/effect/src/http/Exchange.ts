import {
  type Format,
  makeResponder,
  requestContext,
  type RequestIdOptions,
  type Responder
} from "#core/edges/http"
import { type Audience, type Data, labelled, type Settings, type Struct } from "#core/model"
import { peek } from "#core/values"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import { HttpServerRequest } from "effect/http/HttpServerRequest"
import {
  type AnyFiber,
  CurrentContext,
  CurrentGrant,
  CurrentSettings,
  type Grant
} from "../internal/ambient.ts"

/** What one `HttpBoundary.layer` was built with. */
export interface Edge extends RequestIdOptions {
  readonly respond: Responder
  readonly format?: Format | undefined
  readonly audience?: ((request: HttpServerRequest) => Effect.Effect<Audience>) | undefined
  readonly settings?: Settings | undefined
  readonly methodsOf?: ((url: string) => ReadonlyArray<string>) | undefined
}

export const defaultEdge: Edge = { respond: /* @__PURE__ */ makeResponder({}) }

const shape = /* @__PURE__ */ labelled({}, "internal").shape

const RequestState = /* @__PURE__ */ Context.Service<unknown>("effect/http/HttpEffect/CurrentRequestState")

/** The path as Effect's own request logger shows it, for a route with `redactedParams`. */
const redactedPath = (context: Context.Context<never>): string | undefined => {
  const path = peek(Context.getOrUndefined(context, RequestState), "redactedPath")
  const [text, kinds] = [peek(path, "text"), peek(path, "kinds")]
  if (typeof text !== "string" || typeof kinds !== "string") return undefined
  return kinds.replace(/r+|[^r]+/g, (run, at: number) =>
    run.startsWith("r") ? "REDACTED" : text.slice(at, at + run.length)
  )
}

/**
 * One request at a boundary. It is both the grant and the request context, and reads nothing until
 * a failure asks, so a request that succeeds pays for one object.
 */
export class Exchange implements Grant, Data {
  audience: Audience | undefined = undefined
  edge: Edge
  readonly #context: Context.Context<never>
  #value: unknown

  constructor(edge: Edge, context: Context.Context<never>) {
    this.edge = edge
    this.#context = context
  }

  get request(): HttpServerRequest {
    return Context.getUnsafe(this.#context, HttpServerRequest)
  }

  get shape(): Struct {
    return shape
  }

  get value(): unknown {
    const { headers, method, url } = this.request
    return (this.#value ??= requestContext(
      { method, url: redactedPath(this.#context) ?? url, header: (name) => headers[name] },
      this.edge
    ).value)
  }
}

export const exchangeOf = (fiber: AnyFiber): Exchange | undefined => {
  const grant = fiber.getRef(CurrentGrant)
  return grant instanceof Exchange ? grant : undefined
}

/** A policy that was provided to the routes alone is not in a request's context, and must still apply. */
export const applySettings = (fiber: AnyFiber, { settings }: Edge): void => {
  if (settings !== undefined && fiber.getRef(CurrentSettings) !== settings)
    fiber.setContext(Context.add(fiber.context, CurrentSettings, settings))
}

/** Starts an exchange. As with the router's own services, the server restores the context when the request ends. */
export const enter = (fiber: AnyFiber, edge: Edge): Exchange => {
  const exchange = new Exchange(edge, fiber.context)
  const outer = fiber.getRef(CurrentContext)
  const granted = Context.add(fiber.context, CurrentGrant, exchange)
  fiber.setContext(
    Context.add(granted, CurrentContext, outer.length === 0 ? [exchange] : [...outer, exchange])
  )
  return exchange
}
