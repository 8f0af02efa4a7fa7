import { makeRouteTable, type MethodsOf } from "#core/edges/http"
import { makeMatcher } from "../port/httpRouter.ts"

interface Target {
  readonly method: string
  readonly path: string
}

/** For a router that has all its routes. The table is made when a request first misses. */
export const methodsIn = (routes: Iterable<Target>): MethodsOf => {
  let methodsOf: MethodsOf | undefined
  const build = (): MethodsOf => {
    const table = makeRouteTable(makeMatcher())
    for (const { method, path } of routes) table.note(method, path)
    return table.methodsOf
  }
  return (url) => (methodsOf ??= build())(url)
}
