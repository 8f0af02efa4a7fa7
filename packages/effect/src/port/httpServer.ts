/** The requests of Effect's HTTP server. */
import * as Context from "effect/Context"
import { HttpServerRequest } from "effect/http/HttpServerRequest"

export { redactedPath } from "../effect-internals/requestState.ts"

export type { HttpServerRequest }

export const requestIn = (context: Context.Context<never>): HttpServerRequest =>
  Context.getUnsafe(context, HttpServerRequest)
