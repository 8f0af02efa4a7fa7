import { Site } from "#core/edges/http"
import { type Edge, exchangeOf } from "#shared/http/Exchange"
import { CurrentSettings } from "#shared/runtime/references"
import * as Effect from "effect/Effect"
import * as FindMyWay from "effect/http/FindMyWay"
import * as HttpRouter from "effect/http/HttpRouter"
import { applySettings } from "./enter.ts"

type Router = HttpRouter.HttpRouter
type Route = HttpRouter.Route<unknown, unknown>

const sites = new WeakMap<object, Site<Edge>>()

/** A prefixed or watched router is a copy, which shares this method with its original. */
export const siteOf = ({ addGlobalMiddleware: key }: Router): Site<Edge> => {
  const site = sites.get(key) ?? new Site<Edge>(FindMyWay.make<true>())
  sites.set(key, site)
  return site
}

const claimed = (route: Route, edge: Edge): Route => ({
  ...route,
  handler: Effect.withFiber((fiber) => {
    const exchange = exchangeOf(fiber)
    if (exchange !== undefined) {
      exchange.edge = edge
      exchange.route = route
    }
    applySettings(fiber, edge)
    return route.handler
  })
})

/** The same router. Each route that is added through it counts for `Allow`, and is answered by this boundary. */
export const watchRoutes = (router: Router, edge: Edge, prefix = (path: string): string => path): Router => {
  const site = siteOf(router)
  // The routes are the same, and so is what they require.
  const addAll = (routes: ReadonlyArray<Route>): Effect.Effect<void> =>
    Effect.flatMap(CurrentSettings, (settings) => {
      const own = site.claim(edge, settings)
      for (const { method, path } of routes) site.table.note(method, prefix(path))
      return router.addAll(routes.map((route) => claimed(route, own))) as Effect.Effect<void>
    })
  return {
    ...router,
    prefixed: (inner) =>
      watchRoutes(router.prefixed(inner), edge, (path) => prefix(HttpRouter.prefixPath(path, inner))),
    add: (method, path, handler, options) => addAll([HttpRouter.route(method, path, handler, options)]),
    addAll
  }
}
