import {
  type Format,
  makeResponder,
  type MethodsOf,
  requestContext,
  type RequestIdOptions,
  type Responder
} from "#core/edges/http"
import { type Audience, type Data, labelled, type Settings, type Struct } from "#core/model"
import { type AnyFiber, getRef } from "#port/effect"
import { type HttpServerRequest, redactedPath, requestIn } from "#port/httpServer"
import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type * as Reason from "../Reason.ts"
import { CurrentGrant, type Grant } from "../runtime/references.ts"

/** The options of one HTTP boundary, ready for use. */
export interface Edge extends RequestIdOptions {
  readonly respond: Responder
  readonly format?: Format | undefined
  readonly audience?: ((request: HttpServerRequest) => Effect.Effect<Audience>) | undefined
  readonly settings?: Settings | undefined
  readonly methodsOf?: MethodsOf | undefined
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
 * The state of one request at a boundary. It holds the audience from `Governance.grant`, and serves as the
 * request's context. It reads the request only after a failure, so a success allocates just this object.
 */
export class Exchange implements Grant, Data {
  audience: Audience | undefined = undefined
  edge: Edge
  /** The route that the request has reached, if it was added through a boundary. */
  route: object | undefined = undefined
  /** The reasons that may be answered in the tagged form, once the request has failed. */
  tagged: ReadonlyArray<Tagged> = none
  readonly #context: Context.Context<never>
  #value: unknown

  constructor(edge: Edge, context: Context.Context<never>) {
    this.edge = edge
    this.#context = context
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
  const grant = getRef(fiber, CurrentGrant)
  return grant instanceof Exchange ? grant : undefined
}
