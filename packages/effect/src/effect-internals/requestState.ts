import { peek } from "#core/values"
import * as Context from "effect/Context"
import { typeIds } from "./typeIds.ts"

const RequestState = /* @__PURE__ */ Context.Service<unknown>(typeIds.httpRequestState)

/** The path as Effect's own request logger shows it, for a route with `redactedParams`. */
export const redactedPath = (context: Context.Context<never>): string | undefined => {
  const path = peek(Context.getOrUndefined(context, RequestState), "redactedPath")
  const [text, kinds] = [peek(path, "text"), peek(path, "kinds")]
  if (typeof text !== "string" || typeof kinds !== "string") return undefined
  return kinds.replace(/r+|[^r]+/g, (run, at: number) =>
    run.startsWith("r") ? "REDACTED" : text.slice(at, at + run.length)
  )
}
