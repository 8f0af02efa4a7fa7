/** Keys that Effect does not export, or whose module should not be loaded for the key alone. */
export const typeIds: Readonly<
  Record<
    | "cliValidationError"
    | "configError"
    | "exceededCapacity"
    | "httpBodyError"
    | "httpClientError"
    | "httpClientResponse"
    | "httpServerError"
    | "httpServerResponse"
    | "multipartError"
    | "noSuchElement"
    | "platformError"
    | "timeout",
    symbol
  >
> = {
  cliValidationError: Symbol.for("@effect/cli/ValidationError"),
  configError: Symbol.for("effect/ConfigError"),
  exceededCapacity: Symbol.for("effect/Cause/errors/ExceededCapacityException"),
  httpBodyError: Symbol.for("@effect/platform/HttpBody/HttpBodyError"),
  httpClientError: Symbol.for("@effect/platform/HttpClientError"),
  httpClientResponse: Symbol.for("@effect/platform/HttpClientResponse"),
  httpServerError: Symbol.for("@effect/platform/HttpServerError"),
  httpServerResponse: Symbol.for("@effect/platform/HttpServerResponse"),
  multipartError: Symbol.for("@effect/platform/Multipart/MultipartError"),
  noSuchElement: Symbol.for("effect/Cause/errors/NoSuchElement"),
  platformError: Symbol.for("@effect/platform/Error"),
  timeout: Symbol.for("effect/Cause/errors/Timeout")
}
