import { details, multipartStatus } from "#core/edges/http"
import { remap, wrap } from "#core/reason"
import { peek } from "#core/values"
import { stepCause } from "#shared/fault/onFailure"
import { invalid, refusalFor } from "#shared/http/refusals"
import type { Reason } from "#shared/Reason"
import * as Reasons from "#shared/Reasons"
import * as HttpServerError from "@effect/platform/HttpServerError"
import * as Cause from "effect/Cause"
import * as FiberId from "effect/FiberId"
import * as HashSet from "effect/HashSet"
import { typeIds } from "../effect-internals/typeIds.ts"
import { valuesOf } from "../port/cause.ts"

const unreadable = (): Reason => invalid(details.unreadable, [])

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
  const status =
    peek(error, typeIds.multipartError) === undefined ? undefined : multipartStatus(peek(error, "reason"))
  return status === 400 ? unreadable() : status && refusalFor(status)
}

const isClientAbort = (interruptor: FiberId.FiberId): boolean =>
  HashSet.isSubset(FiberId.ids(HttpServerError.clientAbortFiberId), FiberId.ids(interruptor))

/**
 * Gives each value that `read` knows its reason, with the original as source. `HttpApi` raises some as
 * defects, so the channel does not count.
 */
export const identify = (
  cause: Cause.Cause<unknown>,
  read: (value: unknown) => Reason | undefined
): Cause.Cause<unknown> => {
  if (Cause.isInterruptedOnly(cause)) {
    // A caller that is still there did not cancel anything, and may try another instance.
    return HashSet.some(Cause.interruptors(cause), isClientAbort)
      ? cause
      : Cause.fail(new Reasons.Unavailable({ detail: details.interrupted }))
  }
  if (!valuesOf(cause).some((value) => read(value) !== undefined)) return cause
  return stepCause(cause, (thrown, place) => {
    const reason = read(thrown.value)
    return reason === undefined ? thrown : remap({ ...thrown, channel: "failure" }, () => reason, wrap, place)
  })
}
