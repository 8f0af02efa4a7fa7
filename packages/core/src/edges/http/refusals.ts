/** The reasons with which a server refuses a request before any handler runs. */

export const methodNotAllowed = {
  code: "http.method_not_allowed",
  kind: "invalid_argument",
  status: 405,
  title: "The method is not allowed"
} as const

export const contentTooLarge = {
  code: "http.content_too_large",
  kind: "invalid_argument",
  status: 413,
  title: "The request is too large"
} as const

export const unsupportedMediaType = {
  code: "http.unsupported_media_type",
  kind: "invalid_argument",
  status: 415,
  title: "The content type is not supported"
} as const

const tags = {
  400: "InvalidArgument",
  401: "Unauthenticated",
  403: "PermissionDenied",
  404: "NotFound",
  405: "MethodNotAllowed",
  409: "Conflict",
  413: "ContentTooLarge",
  415: "UnsupportedMediaType",
  422: "FailedPrecondition",
  429: "RateLimited"
} as const

export type RefusalTag = (typeof tags)[keyof typeof tags]

/** The tag of the reason for a status. RFC 9110 lets 400 stand for any other 4xx. */
export const refusalTag = (status: number): RefusalTag => tags[status as keyof typeof tags] ?? tags[400]

/** The `detail` of each fault that the server finds. */
export const details = {
  path: "The path is not valid",
  query: "The query is not valid",
  headers: "The headers are not valid",
  body: "The body is not valid",
  unreadable: "The request could not be read",
  interrupted: "The server interrupted the request"
} as const

/** The status for the reason that Effect's multipart parser gives; `undefined` if the fault is the server's. */
export const multipartStatus = (reason: unknown): 400 | 413 | undefined =>
  reason === "InternalError" ? undefined : reason === "Parse" ? 400 : 413
