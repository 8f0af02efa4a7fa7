import {
  type Format,
  type MethodsOf,
  requestContext,
  type RequestIdOptions,
  type Responder
} from "#core/edges/http"
import { type Audience, type Data, labelled, type Settings, type Struct } from "#core/model"
import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as Effect from "effect/Effect"
import { CurrentSettings, type Grant } from "../internal/ambient.ts"

/** What one boundary was built with. */
export interface Edge extends RequestIdOptions {
  readonly respond: Responder
  readonly audience: ((request: HttpServerRequest) => Effect.Effect<Audience>) | undefined
  readonly settings: Settings | undefined
  readonly format: Format | undefined
  readonly methodsOf: MethodsOf | undefined
}

/** A policy that was provided to the routes alone is not in a request's context, and must still apply. */
export const withSettings = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  { settings }: Edge
): Effect.Effect<A, E, R> =>
  settings === undefined ? self : Effect.provideService(self, CurrentSettings, settings)

/** One request at a boundary. It is both the grant and the request context, and reads nothing until a failure asks. */
export class Exchange implements Grant, Data {
  audience: Audience | undefined = undefined
  edge: Edge
  readonly request: HttpServerRequest
  #data: Data | undefined

  constructor(edge: Edge, request: HttpServerRequest) {
    this.edge = edge
    this.request = request
  }

  get shape(): Struct {
    return labelled({}, "internal").shape
  }

  get value(): unknown {
    const { headers, method, url } = this.request
    return (this.#data ??= requestContext({ method, url, header: (name) => headers[name] }, this.edge)).value
  }
}
