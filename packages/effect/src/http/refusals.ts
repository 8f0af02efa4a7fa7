import type { Violation } from "#core/identity/Definition"
import * as Reason from "../Reason.ts"
import * as Reasons from "../Reasons.ts"

export class MethodNotAllowed extends Reason.TaggedError<MethodNotAllowed>()(
  "MethodNotAllowed",
  {},
  {
    code: "http.method_not_allowed",
    kind: "invalid_argument",
    status: 405,
    title: "The method is not allowed"
  }
) {}

export class ContentTooLarge extends Reason.TaggedError<ContentTooLarge>()(
  "ContentTooLarge",
  {},
  { code: "http.content_too_large", kind: "invalid_argument", status: 413, title: "The request is too large" }
) {}

export class UnsupportedMediaType extends Reason.TaggedError<UnsupportedMediaType>()(
  "UnsupportedMediaType",
  {},
  {
    code: "http.unsupported_media_type",
    kind: "invalid_argument",
    status: 415,
    title: "The content type is not supported"
  }
) {}

const byStatus: Readonly<Record<number, new () => Reason.Reason>> = {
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
export const refusalFor = (status: number): Reason.Reason =>
  new (byStatus[status] ?? Reasons.InvalidArgument)()

export const invalid = (
  detail: string | undefined,
  errors: ReadonlyArray<Violation>
): Reasons.InvalidArgument => new Reasons.InvalidArgument({ detail, errors })
