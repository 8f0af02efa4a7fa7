import { Site } from "#core/edges/http"
import { memoize } from "#core/values"
import { withFiber } from "#port/effect"
import { makeMatcher, prefixPath, route, type Route, type Router, underSettings } from "#port/httpServer"
import * as Effect from "effect/Effect"
import { CurrentSettings } from "../runtime/settings.ts"
import { type Edge, exchangeOf } from "./Exchange.ts"

const siteFor: (key: object) => Site<Edge> = /* @__PURE__ */ memoize(() => new Site<Edge>(makeMatcher()))

/** A prefixed or watched router is a copy, which shares this method with its original. */
export const siteOf = ({ addGlobalMiddleware }: Router): Site<Edge> => siteFor(addGlobalMiddleware)

/** The route's handler, which first hands the request to this boundary and its policy. */
const handlerUnder = (route: Route, edge: Edge): Route["handler"] =>
  withFiber((fiber) => {
    const exchange = exchangeOf(fiber)
    if (exchange !== undefined) {
      exchange.edge = edge
      exchange.route = route
    }
    return underSettings(route.handler, fiber, edge)
  })

/** The same router. Each route that is added through it counts for `Allow`, and is answered by this boundary. */
export const watchRoutes = (router: Router, edge: Edge, prefix = (path: string): string => path): Router => {
  const site = siteOf(router)
  const addAll = (routes: ReadonlyArray<Route>): Effect.Effect<void> =>
    Effect.flatMap(CurrentSettings, (settings) => {
      const own = site.claim(edge, settings)
      for (const { method, path } of routes) site.table.note(method, prefix(path))
      const claimed = routes.map((each): Route => ({ ...each, handler: handlerUnder(each, own) }))
      // The routes are the same, and so is what they require.
      return router.addAll(claimed) as Effect.Effect<void>
    })
  return {
    ...router,
    prefixed: (inner) => watchRoutes(router.prefixed(inner), edge, (path) => prefix(prefixPath(path, inner))),
    add: (method, path, handler, options) => addAll([route(method, path, handler, options)]),
    addAll
  }
}
