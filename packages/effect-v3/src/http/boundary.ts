/** The middleware that runs each request as a unit. */
import { type EndpointSecrecy, makeRouteTable, type Routes } from "#core/edges/http"
import { once } from "#core/values"
import { type Edge, Exchange } from "#shared/http/Exchange"
import { fiberState } from "#shared/runtime/fiberState"
import { CurrentSettings } from "#shared/runtime/settings"
import { tellSpan } from "#shared/telemetry/spans"
import type { HttpServerResponse } from "@effect/platform/HttpServerResponse"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { contextOf, currentSpan, getRef, onEffectExit, scopeOf, setScope, withFiber } from "../port/effect.ts"
import { makeMatcher, withSettings } from "../port/httpServer.ts"
import { guardStream } from "./answer.ts"

export interface Target {
  readonly method: string
  readonly path: string
}

/** For a router that has all its routes. The table is made when it is first asked. */
export const tableOf = (
  routes: Iterable<Target>,
  secrecyOf?: (route: Target) => EndpointSecrecy | undefined
): Routes => {
  const table = once(() => {
    const made = makeRouteTable(makeMatcher())
    for (const route of routes) made.note(route.method, route.path, secrecyOf?.(route))
    return made
  })
  return { methodsOf: (url) => table().methodsOf(url), match: (method, url) => table().match(method, url) }
}

export type App = Effect.Effect<HttpServerResponse, unknown>

export type OnFailure = (exchange: Exchange, cause: Cause.Cause<unknown>) => App

/** The middleware. A request starts under `initial`, and its route may belong to another boundary. */
export const around =
  (initial: () => Edge, onFailure: OnFailure) =>
  (app: App): App =>
    // Each step costs Effect 3 a good part of a quick request, so a success passes just these two frames.
    Effect.uninterruptibleMask((restore) =>
      withFiber((fiber) => {
        const [edge, outer, span] = [initial(), scopeOf(fiber), currentSpan(fiber)]
        const exchange = new Exchange(edge, contextOf(fiber), outer)
        fiberState(fiber).lastInput = exchange.input
        setScope(fiber, exchange.unit)
        const end = (): undefined => {
          tellSpan(span, exchange.input)
          exchange.unit.end()
          setScope(fiber, outer)
        }
        const ending = (answer: () => App): App => {
          const answering = Effect.suspend(answer)
          const hasSettings = exchange.edge.settings === edge.settings
          return onEffectExit(hasSettings ? answering : withSettings(answering, exchange.edge), end)
        }
        const answered = Effect.matchCauseEffect(restore(app), {
          onSuccess: (response) => {
            if (response.body._tag === "Stream") return ending(() => guardStream(exchange, response))
            end()
            return Effect.succeed(response)
          },
          onFailure: (cause) => ending(() => onFailure(exchange, cause))
        })
        return getRef(fiber, CurrentSettings) === edge.settings ? answered : withSettings(answered, edge)
      })
    )
