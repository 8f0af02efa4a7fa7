import type { Adapter, Kind, Reading } from "../../model/index.ts"
import { isAiReason, peek, pick, textAt } from "../../values/index.ts"
import { readErrorHeaders, waitOf } from "../input/errorResponse.ts"
import { judgeAnswer } from "./answers.ts"
import { type BuiltInReading, kindsByCode } from "./BuiltIn.ts"
import { inRefusal } from "./http.ts"
import { readCommand } from "./node.ts"
import { credentialsIn, unquote, unquoteUrl } from "./quotations.ts"
import type { WrapperTag } from "./wrappers.ts"

const kindOfSql = kindsByCode({
  already_exists: "UniqueViolation",
  unavailable: "ConnectionError DeadlockError SerializationError",
  timeout: "LockTimeoutError StatementTimeoutError",
  config: "AuthenticationError AuthorizationError"
})

const kindOfClient = kindsByCode({
  unavailable: "TransportError",
  upstream: "DecodeError EmptyBodyError",
  internal: "EncodeError InvalidUrlError"
})

const kindOfServer = kindsByCode({ invalid_argument: "RequestParseError", not_found: "RouteNotFound" })

/** Reads a wrapper together with its `reason`, whose tag is given, so that the two make one link. */
export type Read = (error: object, reason: unknown, tag: string | undefined) => Reading | undefined

const sql: Read = (_, reason, tag) => ({
  properties: { reason: tag, ...pick(reason, ["operation", "constraint"]) },
  kind: kindOfSql(tag)
})

export const platform: Read = (error, reason, tag) => {
  const { pathOrDescriptor: path, ...known } = pick(reason, ["module", "method", "pathOrDescriptor"])
  // Node's own error says more, such as that the disk is full.
  const hasErrno = peek(peek(error, "cause"), "syscall") !== undefined
  const kind =
    tag === "BadArgument" ? "internal" : tag === "TimedOut" ? "timeout" : hasErrno ? undefined : "io"
  if ((known.module !== "ChildProcess" && known.module !== "Command") || typeof path !== "string")
    return { properties: { reason: tag, ...known, path }, kind }
  const { secrets, shown } = readCommand(path)
  const message = textAt(error, "message")?.replaceAll(path, () => shown)
  return { message, properties: { reason: tag, ...known, command: shown }, secrets, kind }
}

/** `methodAndUrl` is Effect's own rendering, which leaves out what the application marked as redacted. */
export const exchange = (error: object, reason: unknown, tag: string | undefined): Reading => {
  const line = textAt(reason, "methodAndUrl") ?? ""
  const request = peek(reason, "request")
  // A "?" before an "@" may be inside a password, which the scrubber has to see whole.
  const shown = /:\/\/[^/]*[?#][^/]*@/.test(line.slice(0, 2048)) ? line : unquoteUrl(line).message
  return {
    message: textAt(error, "message")?.replace(line, () => shown),
    properties: {
      reason: tag,
      ...pick(request, ["method"]),
      url: shown.slice(shown.indexOf(" ") + 1),
      ...pick(peek(reason, "response"), ["status"])
    },
    secrets: credentialsIn(peek(request, "headers"))
  }
}

/**
 * Whether and when to retry, by the response on an HTTP client's error. `kind` is given where the status is
 * not what failed.
 */
export const judgeResponse = (holder: unknown, kind: Kind | undefined): BuiltInReading => {
  if (kind !== undefined) return { kind }
  const response = peek(holder, "response")
  const status = Number(peek(response, "status"))
  return judgeAnswer({ ...readErrorHeaders(peek(response, "headers"), status), status })
}

const httpClient: Read = (error, reason, tag) => ({
  ...exchange(error, reason, tag),
  ...judgeResponse(reason, kindOfClient(tag))
})

const httpServer: Read = (error, reason, tag) => ({
  ...exchange(error, reason, tag),
  kind: kindOfServer(tag) ?? "internal"
})

const httpApiSchema: Read = (error) => {
  const part = textAt(error, "kind") ?? ""
  const isOurs = part === "Body" || part === "ResponseHeaders"
  return {
    message: `The ${isOurs ? "response" : "request"} does not match its schema`,
    properties: { part },
    kind: isOurs ? "internal" : "invalid_argument"
  }
}

/** A model's bad output is `upstream`, although Effect calls it retryable: it is no outage. */
const kindOfAi = kindsByCode({
  unavailable: "RateLimitError InternalProviderError TransportError",
  resource_exhausted: "QuotaExhaustedError",
  internal: [
    "EncodeError InvalidUrlError UnsupportedSchemaError InvalidUserInputError",
    "InvalidToolResultError ToolResultEncodingError ToolConfigurationError ToolkitRequiredError"
  ].join(" ")
})

/** The `reason` of an `AiError`, which is that error's next link. */
const aiReason: Read = (error) => {
  const response = peek(peek(error, "http"), "response")
  const { requestId, retryAfter } = readErrorHeaders(peek(response, "headers"))
  return {
    ...unquote(textAt(error, "message") ?? "", inRefusal),
    properties: { ...pick(response, ["status"]), requestId },
    kind: kindOfAi(peek(error, "reason") ?? peek(error, "_tag")) ?? "upstream",
    retryAfter: waitOf(error) ?? retryAfter
  }
}

/** By the close codes of WebSocket: the peer goes away, is cut off, restarts or is overloaded, or it refuses. */
const kindOfClose = kindsByCode({
  unavailable: "1001 1006 1012 1013 1014",
  upstream: "1002 1003 1007 1008 1009 1010 1011"
})

const socketClose: Read = (error) => ({ kind: kindOfClose(peek(error, "code")) })

/** Even a clean close is a lost connection, if a call still waits for its answer. */
const rpcClient: Read = (_, reason, tag) => {
  if (tag === "SocketCloseError" && peek(reason, "code") === 1000) return { kind: "unavailable" }
  const isUnreadable = tag === "RpcClientDefect" && /response|decoding/.test(textAt(reason, "message") ?? "")
  return isUnreadable ? { kind: "upstream" } : undefined
}

const orElse = (error: object, message: string): string => textAt(error, "message") ?? message

const wrappers = new Map<unknown, Read>(
  Object.entries({
    SqlError: sql,
    PlatformError: platform,
    HttpClientError: httpClient,
    HttpServerError: httpServer,
    HttpBodyError: (_, __, tag) => ({ message: "The body could not be encoded", properties: { reason: tag } })
  } satisfies Record<WrapperTag, Read>)
)

/** Whether a `ConfigError` is the application's. Unlike Effect's, it has `pipe`, and no `SchemaError` as its cause. */
const isOwnConfigError = (error: object): boolean =>
  peek(error, "pipe") !== undefined && peek(peek(error, "cause"), "_tag") !== "SchemaError"

const others = new Map<unknown, Read>([
  ["HttpApiSchemaError", httpApiSchema],
  ["RpcClientError", rpcClient],
  ["SocketCloseError", socketClose],
  // Effect 3 has the close code on this one.
  ["SocketError", socketClose],
  // Its own message repeats its cause, with any value that the cause quotes.
  [
    "ConfigError",
    (error) => ({
      message:
        peek(error, "cause") === undefined || isOwnConfigError(error)
          ? undefined
          : "The configuration could not be read",
      kind: "config"
    })
  ],
  ["TimeoutError", (error) => ({ message: orElse(error, "The operation timed out") })],
  ["NoSuchElementError", (error) => ({ message: orElse(error, "A value was expected, and there was none") })],
  ["ExceededCapacityError", () => ({ kind: "resource_exhausted" })]
])

/** Effect's own errors, known by their tags so that nothing has to be imported. */
export const effectError: Adapter = (error) => {
  const own = textAt(error, "_tag")
  if (own === undefined) return undefined
  const reason = peek(error, "reason")
  const tag = textAt(reason, "_tag")
  if (isAiReason(error)) return aiReason(error, reason, tag)
  // An `RpcClientError` holds the reason of an HTTP client's error without its wrapper.
  if ((own === "StatusCodeError" || kindOfClient(own) !== undefined) && "methodAndUrl" in error)
    return httpClient(error, error, own)
  return (others.get(own) ?? (tag === undefined ? undefined : wrappers.get(own)))?.(error, reason, tag)
}
