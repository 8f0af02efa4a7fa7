import { isObject, peek } from "#core/values"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as HttpRouter from "effect/http/HttpRouter"
import { typeIds } from "./typeIds.ts"

const RequestState = /* @__PURE__ */ Context.Service<unknown>(typeIds.httpRequestState)

/** The first releases of Effect 4 have no such option, and drop it. */
const canRedact = (): boolean =>
  peek(HttpRouter.route("GET", "/", Effect.never, { redactedParams: [""] } as {}), "redactedParams") !==
  undefined

const asEffectShowsIt = (path: unknown): string | undefined => {
  const [text, kinds] = [peek(path, "text"), peek(path, "kinds")]
  if (typeof text !== "string" || typeof kinds !== "string" || kinds.length !== text.length) return undefined
  const shown = kinds.replace(/r+|[^r]+/g, (run, at: number) =>
    run.startsWith("r") ? "REDACTED" : text.slice(at, at + run.length)
  )
  return kinds.includes("r") ? shown : undefined
}

/**
 * The path as Effect's own request logger shows it, for a route with `redactedParams`. If Effect's private
 * state cannot be read, the route's pattern stands in, and the path of an unknown route is withheld.
 */
export const redactedPath = (
  context: Context.Context<never>,
  matched: object | undefined
): string | undefined => {
  const state = Context.getOrUndefined(context, RequestState)
  const path = peek(state, "redactedPath")
  const shown = asEffectShowsIt(path)
  if (shown !== undefined) return shown
  const current = Fiber.getCurrent()?.context ?? context
  const route = matched ?? Context.getOrUndefined(current, HttpRouter.RouteContext)?.route
  const hasSecret = path !== undefined || Number(peek(peek(route, "redactedParams"), "length")) > 0
  if (route !== undefined) return hasSecret ? String(peek(route, "path")) : undefined
  const isReadable = isObject(state) && "redactedPath" in state
  return hasSecret || (!isReadable && canRedact()) ? "/REDACTED" : undefined
}
