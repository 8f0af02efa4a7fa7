import { makeRouteTable, type MethodsOf } from "#core/http/routeTable"
import * as Effect from "effect/Effect"
import * as FindMyWay from "effect/http/FindMyWay"
import * as HttpRouter from "effect/http/HttpRouter"

export interface Watched {
  /** The same router, noting each route that is added through it. */
  readonly router: HttpRouter.HttpRouter
  readonly methodsOf: MethodsOf
}

export const watchRoutes = (root: HttpRouter.HttpRouter): Watched => {
  const { methodsOf, note } = makeRouteTable(FindMyWay.make<true>())

  const watch = (router: HttpRouter.HttpRouter, prefix: (path: string) => string): HttpRouter.HttpRouter => ({
    ...router,
    prefixed: (inner) => watch(router.prefixed(inner), (path) => prefix(HttpRouter.prefixPath(path, inner))),
    add: (method, path, handler, options) =>
      Effect.map(router.add(method, path, handler, options), () => note(method, prefix(path))),
    addAll: (routes) =>
      Effect.map(router.addAll(routes), () =>
        routes.forEach(({ method, path }) => note(method, prefix(path)))
      )
  })

  return { router: watch(root, (path) => path), methodsOf }
}
