/** The requests of Effect's HTTP server. */
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as Context from "effect/Context"

export type { HttpServerRequest }

export const requestIn = (context: Context.Context<never>): HttpServerRequest =>
  Context.unsafeGet(context, HttpServerRequest)

/** Effect 3 has no redacted path parameters. */
export const redactedPath = (
  _context: Context.Context<never>,
  _route: object | undefined
): string | undefined => undefined
