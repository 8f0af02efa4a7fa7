/** Reads another server's status and its details, whether gRPC or Connect carried them. */
import { base64Decode } from "@bufbuild/protobuf/wire"
import {
  classifyForeign,
  exceededLimit,
  headerOf,
  isDailyQuota,
  isTooLarge,
  parseInput,
  tooLarge
} from "../../foreign/index.ts"
import { kinds } from "../../model/index.ts"
import {
  builtinTag,
  isError,
  isRecord,
  maxInputBytes,
  orUndefined,
  peek,
  present,
  type Properties
} from "../../values/index.ts"
import {
  readSafely,
  type ReasonClass,
  type RemoteMembers,
  type RemoteProblem,
  toPointer,
  toRemoteProblem
} from "../remote/index.ts"
import { codeOfConnect } from "./connect.ts"
import { fromErrorInfo, jsonOrUndefined } from "./errorInfo.ts"
import { decode, type Message, type Name, typeName } from "./messages.ts"

const unknownCode = 2

/** The status code of a call that ended without one, as the specifications of gRPC and Connect give it. */
const byHttpStatus: ReadonlyMap<unknown, number> = new Map([
  [400, 13],
  [401, 16],
  [403, 7],
  [404, 12],
  ...[429, 502, 503, 504].map((status) => [status, 14] as const)
])

/** The HTTP status of HTTP/2 headers, or of a response. */
const httpStatusOf = (input: unknown): number | undefined => {
  const status = headerOf(input, ":status") ?? peek(input, "status")
  const isStatus =
    (typeof status === "number" || typeof status === "string") && /^[1-5]\d\d$/.test(String(status))
  return isStatus ? Number(status) : undefined
}

/** For an answer without a code, as a proxy gives in the server's place. */
const codeOfHttpStatus = (status: number | undefined): number => byHttpStatus.get(status) ?? unknownCode

/** Whether the error was raised on our side of the call, as by `fetch`. The number in a `DOMException`'s `code` is no status code. */
const isClientError = (input: unknown): input is Error =>
  isRecord(input) &&
  isError(input) &&
  (builtinTag(input) === "DOMException" || (typeof input.code !== "number" && !("metadata" in input)))

const codeOfClientError = (error: Error): number => {
  const { kind } = classifyForeign(error, [])
  if (kinds[kind].retryable) return kinds[kind].grpcCode
  return error.name === "AbortError" ? kinds.cancelled.grpcCode : unknownCode
}

/** A status as some transport gave it. Nothing in it is checked yet. */
interface RawStatus {
  readonly code: number | undefined
  readonly message: unknown
  /** Each should be `{ type, value }`, with the value in bytes or base64. */
  readonly details?: unknown
  readonly unreadable?: string | undefined
}

/** Bytes, or base64 with or without padding. */
const bytesIn = (value: unknown): Uint8Array | undefined => {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  return typeof value === "string" ? orUndefined(() => base64Decode(value)) : undefined
}

type Reader = (bytes: Uint8Array, known: ReadonlyArray<ReasonClass>) => RemoteMembers | undefined

const reader = <N extends Name>(
  name: N,
  read: (message: Message<N>, known: ReadonlyArray<ReasonClass>) => RemoteMembers
): readonly [string, Reader] => [
  typeName(name),
  (bytes, known) => {
    const message = decode(name, bytes)
    return message && read(message, known)
  }
]

/** A detail that `RemoteProblem` has no member for stays in `data`, under its type's name. */
const inData = (name: Name, message: object): RemoteMembers => ({
  data: { [typeName(name)]: JSON.parse(JSON.stringify(message, asJson)) as unknown }
})

/** As in the JSON form of protocol buffers, a 64-bit number is a text, and a field that was not set is left out. */
const asJson = (key: string, value: unknown): unknown => {
  const isUnset = value === "" || value === 0n || (Array.isArray(value) && value.length === 0)
  if (key === "$typeName" || (isUnset && !/^\d/.test(key))) return undefined
  return typeof value === "bigint" ? String(value) : value
}

const readers: ReadonlyMap<string, Reader> = new Map([
  reader("ErrorInfo", fromErrorInfo),
  reader("RetryInfo", ({ retryDelay }) => ({
    retryAfter: retryDelay && Number(retryDelay.seconds) * 1000 + Math.ceil(retryDelay.nanos / 1e6)
  })),
  reader("BadRequest", (request) => ({
    errors: request.fieldViolations.map(({ description, field, reason }) => ({
      pointer: toPointer(field),
      detail: description,
      code: reason.toLowerCase()
    })),
    ...(request.fieldViolations.some((each) => each.reason || each.localizedMessage) &&
      inData("BadRequest", request))
  })),
  reader("Help", (help) => ({
    help: help.links[0]?.url,
    ...(help.links.length > 1 && inData("Help", help))
  })),
  reader("RequestInfo", (info) => ({
    incident: info.requestId,
    ...(info.servingData && inData("RequestInfo", info))
  })),
  reader("QuotaFailure", (failure) => ({
    ...inData("QuotaFailure", failure),
    ...(isDailyQuota(failure) && { retryable: false })
  })),
  // A damaged report is not quoted either, since a report is only for a trusted peer.
  reader("DebugInfo", (info) =>
    info.detail.startsWith('{"faultline":')
      ? { report: jsonOrUndefined(info.detail) }
      : inData("DebugInfo", info)
  ),
  ...(["LocalizedMessage", "PreconditionFailure", "ResourceInfo"] as const).map((name) =>
    reader(name, (message) => inData(name, message))
  )
])

const readDetail = (type: string, value: unknown, known: ReadonlyArray<ReasonClass>): RemoteMembers => {
  const bytes = bytesIn(value)
  const read = readers.get(type) ?? (({ length }): RemoteMembers => ({ data: { [type]: `${length} bytes` } }))
  return (bytes && read(bytes, known)) ?? { unreadable: "one of its details is damaged" }
}

/** Reads a status. A damaged detail is skipped, and of two details with one type the first counts. */
const readStatus = (status: RawStatus, known: ReadonlyArray<ReasonClass>): RemoteProblem => {
  const { code: grpcCode, details, message, unreadable } = status
  const byType = new Map<string, unknown>()
  const listed: ReadonlyArray<unknown> = Array.isArray(details) ? details : []
  if (listed.length > maxInputBytes) return toRemoteProblem({ grpcCode, unreadable: tooLarge })
  const pairs = listed
    .filter(isRecord)
    .map(({ type, value }) => [type, isRecord(value) && !ArrayBuffer.isView(value) ? undefined : value])
  const exceeded = exceededLimit([message, pairs])
  if (exceeded !== undefined) return toRemoteProblem({ grpcCode, unreadable: exceeded })
  for (const [type, value] of pairs) {
    const name = typeof type === "string" ? type.slice(type.lastIndexOf("/") + 1) : undefined
    if (name !== undefined && !byType.has(name)) byType.set(name, value)
  }
  const parts = Array.from(byType, ([type, value]) => readDetail(type, value, known))
  const data = parts.flatMap((part) => (isRecord(part.data) ? Object.entries(part.data) : []))
  const members = parts.reduce<RemoteMembers>((all, part) => ({ ...all, ...present<RemoteMembers>(part) }), {
    detail: message,
    unreadable
  })
  return toRemoteProblem({
    ...members,
    grpcCode,
    // A failure without a text of its own is sent with its title as the message.
    detail: members.detail === members.title ? undefined : members.detail,
    retryable: members.retryable ?? (byType.has(typeName("RetryInfo")) || undefined),
    data: data.length > 0 ? Object.fromEntries(data) : undefined
  })
}

const noCode = "it has no Connect code"

/** Any server's error: a `ConnectError`, or a body or end-of-stream message as text, bytes or parsed JSON. */
export const readConnectError = (input: unknown, known: ReadonlyArray<ReasonClass>): RemoteProblem =>
  readSafely(() => {
    if (isClientError(input))
      return readStatus({ code: codeOfClientError(input), message: input.message, unreadable: noCode }, known)
    const body = parseInput(input)
    if ("fault" in body) return { unreadable: body.fault }
    const error = isRecord(body.json) && isRecord(body.json.error) ? body.json.error : body.json
    const { code, details, message, rawMessage } = (isRecord(error) ? error : {}) as Properties
    const given = codeOfConnect(code)
    // Without a valid code, the specification goes by the HTTP status, and without that the code is UNKNOWN.
    const status = {
      code: given ?? (isRecord(error) ? codeOfHttpStatus(httpStatusOf(input)) : undefined),
      message: rawMessage ?? message,
      details
    }
    return readStatus({ ...status, unreadable: given === undefined ? noCode : undefined }, known)
  })

const noStatus = "it has no gRPC status"

/** The specification forbids dropping a message whose escapes are broken, so those stay as they are. */
const percentDecode = (text: string): string =>
  text.replace(/(?:%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      Uint8Array.from(run.slice(1).split("%"), (hex) => Number.parseInt(hex, 16))
    )
  )

const numberIn = (code: unknown): number | undefined =>
  (typeof code === "string" || typeof code === "number") && /^\d{1,9}$/.test(String(code))
    ? Number(code)
    : undefined

/** Adds the encoded `google.rpc.Status`. It is ignored if its code differs from the transport's. */
const withDetails = (code: number | undefined, message: unknown, encoded: unknown): RawStatus => {
  const plain = (unreadable: string | undefined): RawStatus => ({ code, message, unreadable })
  if (encoded === undefined) return plain(code === undefined ? noStatus : undefined)
  const exceeded = exceededLimit(encoded)
  if (exceeded !== undefined) return plain(exceeded)
  const bytes = bytesIn(encoded)
  const status = bytes && decode("Status", bytes)
  if (status === undefined) return plain("its google.rpc.Status is damaged")
  if (code !== undefined && status.code !== code) return plain("its google.rpc.Status has another code")
  const details = status.details.map(({ typeUrl, value }) => ({ type: typeUrl, value }))
  return { code: status.code, message: status.message || message, details }
}

const statusIn = (input: unknown): RawStatus => {
  if (!isRecord(input) || ArrayBuffer.isView(input))
    return withDetails(undefined, undefined, input ?? undefined)
  const code = numberIn(headerOf(input, "grpc-status"))
  if (isClientError(input))
    return { code: codeOfClientError(input), message: input.message, unreadable: noStatus }
  if (code === undefined && ("code" in input || "message" in input)) {
    const message = typeof input.details === "string" ? input.details : input.message
    return withDetails(numberIn(input.code), message, headerOf(input.metadata, "grpc-status-details-bin"))
  }
  const message = headerOf(input, "grpc-message")
  if (typeof message === "string" && isTooLarge(message))
    return { code, message: undefined, unreadable: tooLarge }
  const text = typeof message === "string" ? percentDecode(message) : undefined
  const encoded = headerOf(input, "grpc-status-details-bin")
  if (code !== undefined || encoded !== undefined) return withDetails(code, text, encoded)
  const httpStatus = httpStatusOf(input)
  return {
    code: codeOfHttpStatus(httpStatus),
    message: text ?? (httpStatus && `HTTP ${httpStatus}`),
    unreadable: noStatus
  }
}

/** Any server's status: a grpc-js or Connect client's error, raw trailers, or an encoded `google.rpc.Status`. */
export const readGrpcError = (input: unknown, known: ReadonlyArray<ReasonClass>): RemoteProblem =>
  readSafely(() =>
    isRecord(input) && "rawMessage" in input
      ? readConnectError(input, known)
      : readStatus(statusIn(input), known)
  )
