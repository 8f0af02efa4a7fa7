import { makeRouteTable, type MethodsOf } from "#core/http/routeTable"
import { FindMyWay, type HttpRouter, prefixPath } from "@effect/platform/HttpLayerRouter"
import * as Effect from "effect/Effect"

interface Route {
  readonly method: string
  readonly path: string
}

/** For a router that has all its routes. The table is made when a request first misses. */
export const methodsIn = (routes: Iterable<Route>): MethodsOf => {
  let methodsOf: MethodsOf | undefined
  const build = (): MethodsOf => {
    const table = makeRouteTable(FindMyWay.make<true>())
    for (const { method, path } of routes) table.note(method, path)
    return table.methodsOf
  }
  return (url) => (methodsOf ??= build())(url)
}

/** The same router, which passes on each route that is added through it. */
export const watchRoutes = (
  router: HttpRouter,
  note: (method: string, path: string) => void
): HttpRouter => ({
  ...router,
  prefixed: (prefix) =>
    watchRoutes(router.prefixed(prefix), (method, path) => note(method, prefixPath(path, prefix))),
  add: (method, path, handler, options) =>
    Effect.map(router.add(method, path, handler, options), () => note(method, path)),
  addAll: (routes) =>
    Effect.map(router.addAll(routes), () => routes.forEach(({ method, path }) => note(method, path)))
})
