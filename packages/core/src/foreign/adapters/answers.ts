/** Chooses a kind for another service's refusal, and reads those of gRPC, SMTP and thrown bodies. */
import { type Kind, kinds } from "../../model/index.ts"
import { isError, isRecord, peek, pick, textAt } from "../../values/index.ts"
import { type ErrorBody, headerOf, readErrorBody, readErrorHeaders } from "../input/errorResponse.ts"
import { type BuiltIn, type BuiltInReading, kindsByCode } from "./BuiltIn.ts"
import { familyOfCode, familyOfText } from "./families.ts"
import { emailAddress, unquote } from "./quotations.ts"

/** 52x are Cloudflare's, for an origin that is down or slow, and 529 is Anthropic's, for overload. */
const kindOfKnownStatus = kindsByCode({ unavailable: "429 502 503 521 523 529", timeout: "408 504 522 524" })

const kindOfStatus = (status: unknown): Kind => kindOfKnownStatus(status) ?? "upstream"

const kindOfGrpcCode = kindsByCode({ unavailable: "14", timeout: "4", resource_exhausted: "8" })

/** The codes of no family that mean something other than their status. AWS throttles with a 400. */
const kindOfCode = kindsByCode({
  unavailable: [
    "ProvisionedThroughputExceededException LimitExceededException RequestLimitExceeded BandwidthLimitExceeded",
    "PriorRequestNotComplete TransactionInProgressException TransactionConflictException",
    "lock_timeout idempotency_key_in_use"
  ].join(" "),
  timeout: "RequestTimeout RequestTimeoutException DEADLINE_EXCEEDED timeout_error",
  resource_exhausted: "billing_hard_limit_reached billing_not_active billing_error"
})

export interface Answer extends ErrorBody {
  readonly status?: number | undefined
  readonly grpcCode?: number | undefined
  /** The client would try again by its own rule. */
  readonly isTransient?: boolean | undefined
}

/** gRPC has one code for throttling, a used-up quota and a message that is too large. */
const saysThrottled =
  /rate.?limit|too many (?:requests|concurrent)|throttl|slow down|overload|per.?(?:second|minute)/i

const kindOfTransport = ({ grpcCode, status, text = "" }: Answer): Kind =>
  grpcCode === 8 && saysThrottled.test(text.slice(0, 1024))
    ? "unavailable"
    : (kindOfGrpcCode(grpcCode) ?? kindOfStatus(status))

/** Only a 5xx is an outage by its text, though some services throttle with a 403. A quota that soon refills is not used up. */
const kindOfText = ({ retryAfter, status = 0, text = "" }: Answer): Kind | undefined => {
  const family = retryAfter === undefined ? familyOfText(text) : undefined
  if (family?.kind === "resource_exhausted")
    return saysThrottled.test(text.slice(0, 1024)) ? undefined : family.kind
  return status >= 500 || (status === 403 && family?.isLimit === true) ? family?.kind : undefined
}

/**
 * Chooses the kind. The service's advice on retrying counts first, then its error code, then a wait that it
 * asks for, its wording, the client's own rule, and last its status. The refusal is of our own request, so the
 * kind never blames our caller.
 */
export const judgeAnswer = (answer: Answer): BuiltInReading & { readonly kind: Kind } => {
  const { code, isTransient = false, retryAfter } = answer
  const byCode = kindOfCode(code) ?? familyOfCode(code)?.kind ?? kindOfText(answer)
  const kind = byCode ?? kindOfTransport(answer)
  const isKindRetryable = kinds[kind].retryable
  const retryable =
    answer.retryable ??
    (isKindRetryable || (byCode === undefined && (isTransient || retryAfter !== undefined)))
  if (retryable) return { kind: isKindRetryable ? kind : "unavailable", retryAfter }
  return {
    kind: isKindRetryable ? "upstream" : kind,
    isFinal: answer.retryable === false || byCode !== undefined
  }
}

/**
 * The `RetryInfo` inside an encoded `google.rpc.Status`, read as Latin-1: the end of its type's name,
 * two nested lengths, and then the seconds and the nanoseconds as varints. Finding it so keeps a
 * library for protocol buffers out of every program that classifies an error.
 */
// oxlint-disable-next-line no-control-regex -- the tags of a protocol buffer are control characters
const retryInfo = /\/google\.rpc\.RetryInfo\x12[^]\n([^])/

const varint = (bytes: string): number =>
  bytes.split("").reduceRight((value, byte) => value * 128 + (byte.charCodeAt(0) & 127), 0)

// oxlint-disable-next-line no-control-regex -- as above
const duration = /^(?:\x08([\x80-\xff]{0,4}[\0-\x7f]))?(?:\x10([\x80-\xff]{0,4}[\0-\x7f]))?$/

const delayIn = (status: unknown): number | undefined => {
  if (!ArrayBuffer.isView(status)) return undefined
  const text = String.fromCharCode(...(status as Uint8Array).subarray(0, 16 * 1024))
  const info = retryInfo.exec(text)
  if (info === null) return undefined
  const start = info.index + info[0].length
  const parts = duration.exec(text.slice(start, start + varint(info[1] ?? "")))
  return parts === null ? undefined : varint(parts[1] ?? "") * 1000 + Math.ceil(varint(parts[2] ?? "") / 1e6)
}

const bytesOf = (status: unknown): unknown =>
  typeof status === "string" ? Uint8Array.from(atob(status), (byte) => byte.charCodeAt(0)) : status

/** The error of a grpc-js or Connect client. */
export const grpcError: BuiltIn = (error) => {
  const [grpcCode, metadata] = [peek(error, "code"), peek(error, "metadata")]
  const text = peek(error, "rawMessage") ?? peek(error, "details")
  if (typeof grpcCode !== "number" || grpcCode < 1 || grpcCode > 16 || typeof text !== "string" || !metadata)
    return undefined
  const { requestId, retryAfter } = readErrorHeaders(metadata)
  const delay = retryAfter ?? delayIn(bytesOf(headerOf(metadata, "grpc-status-details-bin")))
  // Google's clients decode the `ErrorInfo` into the error's own members.
  const reason = textAt(error, "reason")
  return {
    ...judgeAnswer({ grpcCode, code: reason, text, retryAfter: delay }),
    properties: { remoteCode: reason, requestId }
  }
}

/** The errors of nodemailer. A mail server names the recipient in its refusal, and its 4xx means "try later". */
export const smtpError: BuiltIn = (error) => {
  const [code, status] = [textAt(error, "code"), peek(error, "responseCode")]
  const command = code?.startsWith("E") ? textAt(error, "command") : undefined
  if (command === undefined || (typeof status !== "number" && !["CONN", "API"].includes(command)))
    return undefined
  const kindOfAnswer = typeof status !== "number" ? undefined : status < 500 ? "unavailable" : "upstream"
  return {
    ...unquote(textAt(error, "message") ?? "", [emailAddress]),
    properties: pick(error, ["responseCode", "command"]),
    kind: code === "EAUTH" && kindOfAnswer !== "unavailable" ? "config" : kindOfAnswer
  }
}

/** A service's parsed error body that was thrown as it is, such as OAuth's `{ error: "invalid_grant" }`. */
export const thrownBody: BuiltIn = (body) => {
  const error = peek(body, "error")
  const hasError = typeof error === "string" || (isRecord(error) && !isError(error))
  if (!hasError || isError(body) || peek(body, "_tag") !== undefined) return undefined
  const { code, requestId, text } = readErrorBody(body)
  return { message: textAt(body, "message") ?? text ?? code, properties: { code, requestId } }
}
