/** The reasons with which a server refuses a bad request. Effect's own error is kept as the source. */
import type { Violation } from "#core/model"
import { remap, wrap } from "#core/reason"
import type * as Cause from "effect/Cause"
import type * as Effect from "effect/Effect"
import { asFailure, onFailure, stepCause } from "../fault/onFailure.ts"
import type { AnyClass, Reason } from "../Reason.ts"
import { makeReasonClass } from "../reason/reasonClass.ts"
import * as Reasons from "../Reasons.ts"

type Refusal = AnyClass & (new () => Reason)

const refusal = (tag: string, code: string, status: number, title: string): Refusal =>
  makeReasonClass(undefined, tag, {}, { code, kind: "invalid_argument", status, title }) as Refusal

export const MethodNotAllowed: Refusal = refusal(
  "MethodNotAllowed",
  "http.method_not_allowed",
  405,
  "The method is not allowed"
)
export const ContentTooLarge: Refusal = refusal(
  "ContentTooLarge",
  "http.content_too_large",
  413,
  "The request is too large"
)
export const UnsupportedMediaType: Refusal = refusal(
  "UnsupportedMediaType",
  "http.unsupported_media_type",
  415,
  "The content type is not supported"
)

const byStatus: Readonly<Record<number, new () => Reason>> = {
  401: Reasons.Unauthenticated,
  403: Reasons.PermissionDenied,
  404: Reasons.NotFound,
  405: MethodNotAllowed,
  409: Reasons.Conflict,
  413: ContentTooLarge,
  415: UnsupportedMediaType,
  422: Reasons.FailedPrecondition,
  429: Reasons.RateLimited
}

/** The reason for a server's own refusal of a request. RFC 9110 lets 400 stand for any other 4xx. */
export const refusalFor = (status: number): Reason => new (byStatus[status] ?? Reasons.InvalidArgument)()

/** The `detail` for each part of a request that can break its schema. */
export const details = {
  path: "The path is not valid",
  query: "The query is not valid",
  headers: "The headers are not valid",
  body: "The body is not valid"
} as const

export const invalid = (
  detail: string | undefined,
  errors: ReadonlyArray<Violation>
): Reasons.InvalidArgument => new Reasons.InvalidArgument({ detail, errors })

export const unreadable = (): Reason => invalid("The request could not be read", [])

/** The reason for what the multipart parser has refused, unless that is no fault of the caller. */
export const multipartRefusal = (why: unknown): Reason | undefined =>
  why === "InternalError" ? undefined : why === "Parse" ? unreadable() : refusalFor(413)

/** The failure for a request that the server interrupted. The caller did not cancel it, and may try again. */
export const interruptedByServer = (cause: Cause.Cause<unknown>): Cause.Cause<unknown> =>
  asFailure(cause, () => new Reasons.Unavailable({ detail: "The server interrupted the request" }))

/** Wraps each error in the reason that `read` gives for it, if any. `HttpApi` raises some as defects, so those count too. */
export const withRefusals = (
  cause: Cause.Cause<unknown>,
  read: (value: unknown) => Reason | undefined
): Cause.Cause<unknown> =>
  stepCause(cause, (thrown, place) => {
    const reason = read(thrown.value)
    return reason === undefined ? thrown : remap({ ...thrown, channel: "failure" }, () => reason, wrap, place)
  })

/** Turns each failure in which `issueOf` finds an issue into a 400. The caller states the error type. */
export const refuseInvalid = <A, R, Issue>(
  decoding: Effect.Effect<A, unknown, R>,
  issueOf: (error: unknown) => Issue | undefined,
  violationsOf: (issue: Issue) => ReadonlyArray<Violation>
): Effect.Effect<A, never, R> =>
  onFailure(decoding, (thrown, place) => {
    const issue = thrown.channel === "failure" ? issueOf(thrown.value) : undefined
    return issue === undefined
      ? thrown
      : remap(thrown, () => invalid(undefined, violationsOf(issue)), wrap, place)
  }) as Effect.Effect<A, never, R>
