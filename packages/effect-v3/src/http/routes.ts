import { makeRouteTable, type MethodsOf, Site } from "#core/edges/http"
import { type Edge, Exchange } from "#shared/http/Exchange"
import { CurrentGrant, CurrentSettings } from "#shared/runtime/references"
import * as HttpLayerRouter from "@effect/platform/HttpLayerRouter"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { withSettings } from "./boundary.ts"

type Router = HttpLayerRouter.HttpRouter
type Route = HttpLayerRouter.Route<unknown, unknown>

interface Target {
  readonly method: string
  readonly path: string
}

/** For a router that has all its routes. The table is made when a request first misses. */
export const methodsIn = (routes: Iterable<Target>): MethodsOf => {
  let methodsOf: MethodsOf | undefined
  const build = (): MethodsOf => {
    const table = makeRouteTable(HttpLayerRouter.FindMyWay.make<true>())
    for (const { method, path } of routes) table.note(method, path)
    return table.methodsOf
  }
  return (url) => (methodsOf ??= build())(url)
}

const sites = new WeakMap<object, Site<Edge>>()

/** A prefixed or watched router is a copy, which shares this method with its original. */
export const siteOf = ({ addGlobalMiddleware: key }: Router): Site<Edge> => {
  const site = sites.get(key) ?? new Site<Edge>(HttpLayerRouter.FindMyWay.make<true>())
  sites.set(key, site)
  return site
}

const claimed = (route: Route, edge: Edge): Route => ({
  ...route,
  handler: Effect.contextWithEffect((context: Context.Context<never>) => {
    const grant = Context.get(context, CurrentGrant)
    if (grant instanceof Exchange) grant.edge = edge
    return Context.get(context, CurrentSettings) === edge.settings
      ? route.handler
      : withSettings(route.handler, edge)
  })
})

/** The same router. Each route that is added through it counts for `Allow`, and is answered by this boundary. */
export const watchRoutes = (router: Router, edge: Edge, prefix = (path: string): string => path): Router => {
  const site = siteOf(router)
  // The routes are the same, and so is what they require.
  const addAll = (routes: ReadonlyArray<Route>): Effect.Effect<void> =>
    Effect.contextWithEffect((context: Context.Context<never>) => {
      const own = site.claim(edge, Context.get(context, CurrentSettings))
      routes.forEach(({ method, path }) => site.table.note(method, prefix(path)))
      return router.addAll(routes.map((route) => claimed(route, own))) as Effect.Effect<void>
    })
  return {
    ...router,
    prefixed: (inner) =>
      watchRoutes(router.prefixed(inner), edge, (path) => prefix(HttpLayerRouter.prefixPath(path, inner))),
    add: (method, path, handler, options) => addAll([HttpLayerRouter.route(method, path, handler, options)]),
    addAll
  }
}
