/** What a boundary knows of one HTTP request. */
import { type Grant, Unit, type UnitScope } from "#core/context"
import {
  type EndpointSecrecy,
  type Format,
  makeResponder,
  type Params,
  requestContext,
  type RequestIdOptions,
  type Responder,
  type Routes,
  secretsOfRequest
} from "#core/edges/http"
import { type Audience, type Data, labelled, type Struct } from "#core/labels"
import type { Settings } from "#core/model"
import { Input, type Secrecy, wholeSecret } from "#core/report"
import { peek } from "#core/values"
import type { AnyFiber } from "#port/effect"
import { type HttpServerRequest, redactedPath, requestIn } from "#port/httpServer"
import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import { onBodyRead } from "../effect-internals/overrides.ts"
import type * as Reason from "../Reason.ts"
import { currentSettings } from "../runtime/settings.ts"
import { scopeOf } from "../runtime/unit.ts"

/** The options of one HTTP boundary, ready for use. */
export interface Edge extends RequestIdOptions {
  readonly respond: Responder
  readonly format?: Format | undefined
  readonly audience?: ((request: HttpServerRequest) => Effect.Effect<Audience>) | undefined
  readonly settings?: Settings | undefined
  readonly routes?: Routes | undefined
}

/** The parts of a request's input that become known only on the way to the handler. */
interface Learned {
  readonly params?: Params | undefined
  readonly endpoint?: EndpointSecrecy | undefined
  readonly body?: unknown
}

/** A reason that an endpoint lists, and that keeps its tagged body. */
export interface Tagged {
  readonly type: Reason.AnyClass
  /** The status that Effect gives the error where it is listed. */
  readonly status: number
}

const none: ReadonlyArray<Tagged> = []

export const defaultEdge: Edge = { respond: /* @__PURE__ */ makeResponder({}) }

const shape = /* @__PURE__ */ labelled({}, "internal").shape

/**
 * The HTTP side of a request's unit. It holds the audience that `Governance.grant` sets, and gives the unit's
 * first context values: the method, the path and the request id. It reads them only when they are shown.
 */
export class Exchange implements Grant, Data {
  audience: Audience | undefined = undefined
  readonly unit: Unit
  edge: Edge
  /** The route that the request has reached, if it was added through a boundary. */
  route: object | undefined = undefined
  /** The reasons that may be answered in the tagged form, once the request has failed. */
  tagged: ReadonlyArray<Tagged> = none
  readonly input: Input = new Input(() => this.#secrets())
  #learned: Learned = { params: undefined, endpoint: undefined, body: undefined }
  readonly #context: Context.Context<never>
  #value: unknown

  constructor(edge: Edge, context: Context.Context<never>, outer: UnitScope | undefined) {
    this.unit = new Unit(outer, [this], this)
    this.edge = edge
    this.#context = context
    this.unit.know(this.input)
  }

  learn(more: Learned): void {
    const before = this.#learned
    const { params = before.params, endpoint = before.endpoint, body = before.body } = more
    this.#learned = { params, endpoint, body }
    this.input.refresh()
  }

  #secrets(): ReadonlySet<string> {
    const { headers, method, url } = this.request
    const route = this.edge.routes?.match(method, url)
    const { body, endpoint = route?.handler ?? {}, params = route?.params } = this.#learned
    return secretsOfRequest({ url, headers, params, body }, endpoint, this.edge.settings ?? currentSettings())
  }

  get request(): HttpServerRequest {
    return requestIn(this.#context)
  }

  get shape(): Struct {
    return shape
  }

  get value(): unknown {
    const { headers, method, url } = this.request
    return (this.#value ??= requestContext(
      { method, url: redactedPath(this.#context, this.route) ?? url, header: (name) => headers[name] },
      this.edge
    ).value)
  }
}

export const exchangeOf = (fiber: AnyFiber): Exchange | undefined => {
  const grant = scopeOf(fiber)?.unit.grant
  return grant instanceof Exchange ? grant : undefined
}

/** Adds the API keys that these middlewares' security schemes read, since each arrives as a `Redacted`. */
export const withApiKeys = (parts: EndpointSecrecy, middlewares: Iterable<unknown>): EndpointSecrecy => {
  const all = { ...parts }
  for (const scheme of [...middlewares].flatMap((each) => Object.values(peek(each, "security") ?? {}))) {
    if (peek(scheme, "_tag") !== "ApiKey") continue
    const { in: place, key } = scheme as { readonly in: "cookie" | "header" | "query"; readonly key: string }
    const secrecy: Secrecy = () => ({
      members: [[place === "header" ? key.toLowerCase() : key, wholeSecret]]
    })
    all[place] = [...(all[place] ?? []), secrecy]
  }
  return all
}

/**
 * Tells the unit the body when the server reads it. Reading it here would come before authentication and the
 * size limits.
 */
export const watchBody = (exchange: Exchange, request: HttpServerRequest): void => {
  const isMultipart = request.headers["content-type"]?.toLowerCase().startsWith("multipart/")
  onBodyRead(request, isMultipart ? "multipart" : "text", (body) => exchange.learn({ body }))
}
