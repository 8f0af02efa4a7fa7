import * as Effect from "effect/Effect"
import * as FindMyWay from "effect/http/FindMyWay"
import * as HttpRouter from "effect/http/HttpRouter"

/** Effect's router does not say which methods a path has, so `Allow` needs a table of its own. */
export interface RouteTable {
  /** The same router, noting each route that is added through it. */
  readonly router: HttpRouter.HttpRouter
  readonly methodsOf: (url: string) => ReadonlyArray<string>
}

export const watchRoutes = (root: HttpRouter.HttpRouter): RouteTable => {
  const table = FindMyWay.make<true>()
  const methods = new Set<string>()

  const note = (method: string, path: string): void => {
    if (method === "*") return
    methods.add(method)
    try {
      table.on(method, (path || "/") as FindMyWay.PathInput, true)
    } catch {
      // Two paths that only the router's own configuration tells apart.
    }
  }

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

  return {
    router: watch(root, (path) => path),
    methodsOf: (url) => {
      const found = [...methods].filter((method) => table.find(method, url) !== undefined)
      return (found.includes("GET") && !found.includes("HEAD") ? [...found, "HEAD"] : found).sort()
    }
  }
}
