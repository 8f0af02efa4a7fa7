import { peek } from "#core/values"
import { refusalFor } from "#shared/http/refusals"
import { interruptedByServer, multipartRefusal, unreadable, withRefusals } from "#shared/http/serverErrors"
import type { Reason } from "#shared/Reason"
import * as HttpServerError from "@effect/platform/HttpServerError"
import * as Cause from "effect/Cause"
import * as FiberId from "effect/FiberId"
import * as HashSet from "effect/HashSet"
import { typeIds } from "../effect-internals/typeIds.ts"
import { valuesOf } from "../port/cause.ts"

/** Whether the server could not read a request. Its other reason, `Transport`, is no fault of the caller. */
export const isUnreadable = (error: unknown): boolean =>
  peek(error, HttpServerError.TypeId) !== undefined &&
  peek(error, "_tag") === "RequestError" &&
  peek(error, "reason") === "Decode"

/** The reason for one of Effect's own errors about a bad request. `miss` is the status when no route fits. */
export const refusalOf = (error: unknown, miss: () => number): Reason | undefined => {
  if (isUnreadable(error))
    return peek(peek(error, "cause"), "message") === "maxBytes exceeded" ? refusalFor(413) : unreadable()
  if (peek(error, HttpServerError.TypeId) !== undefined)
    return peek(error, "_tag") === "RouteNotFound" ? refusalFor(miss()) : undefined
  // On Node, the multipart parser finds a missing boundary before anything listens for its errors.
  if (
    peek(error, "code") === "ERR_UNHANDLED_ERROR" &&
    peek(peek(error, "context"), "_tag") === "InvalidBoundary"
  )
    return unreadable()
  return peek(error, typeIds.multipartError) === undefined
    ? undefined
    : multipartRefusal(peek(error, "reason"))
}

const isClientAbort = (interruptor: FiberId.FiberId): boolean =>
  HashSet.isSubset(FiberId.ids(HttpServerError.clientAbortFiberId), FiberId.ids(interruptor))

/** The cause with a reason for each value that `read` knows. */
export const identify = (
  cause: Cause.Cause<unknown>,
  read: (value: unknown) => Reason | undefined
): Cause.Cause<unknown> => {
  if (Cause.isInterruptedOnly(cause))
    return HashSet.some(Cause.interruptors(cause), isClientAbort) ? cause : interruptedByServer()
  return valuesOf(cause).some((value) => read(value) !== undefined) ? withRefusals(cause, read) : cause
}
