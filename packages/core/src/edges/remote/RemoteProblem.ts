/** Another service's answer about a failure, and how it becomes a root cause. */
import { CopyKey, type Instance, type Occurrence, occurrenceOf } from "../../context/index.ts"
import { ruleIn } from "../../foreign/index.ts"
import type { Violation } from "../../model/index.ts"
import {
  escapeControls,
  hide,
  isRecord,
  type JsonObject,
  nonEmptyText,
  orUndefined,
  present,
  stacklessError
} from "../../values/index.ts"

/**
 * Another service's answer about a failure, in any protocol. None of it is checked or trusted. You need it to
 * type the `remote` member of a `Remote.RemoteError` or of a received reason.
 */
export interface RemoteProblem {
  readonly code?: string
  /** A problem document's `type`. */
  readonly type?: string
  readonly title?: string
  readonly detail?: string
  readonly status?: number
  readonly grpcCode?: number
  readonly retryable?: boolean
  /** In milliseconds. */
  readonly retryAfter?: number
  readonly hints?: ReadonlyArray<string>
  readonly help?: string
  readonly data?: JsonObject
  /** The body's other members, where it has a `data` of its own. Otherwise they are in `data`. */
  readonly extensions?: JsonObject
  readonly errors?: ReadonlyArray<Violation>
  /** The other service's incident id. */
  readonly incident?: string
  /** The id by which the other service finds the request, from a header such as `X-Request-Id` or from the body. */
  readonly requestId?: string
  /** What was asked, such as `POST https://billing/charges`. */
  readonly request?: string
  /** What kept the body from being read as it was meant, such as "it is empty". */
  readonly unreadable?: string
  /** The snapshot that a service sends to a peer it trusts. It is not enumerable, so it is in no output until we trust it too. */
  readonly report?: unknown
}

/** The members of a `RemoteProblem` as they arrived, before their types are checked. */
export type RemoteMembers = { readonly [K in keyof RemoteProblem]?: unknown }

const nonNegative = (value: unknown): number | undefined =>
  typeof value === "number" && Number.isFinite(value) && value >= 0 ? value : undefined

export const isViolation = (value: unknown): value is Violation =>
  isRecord(value) && typeof value.pointer === "string" && typeof value.detail === "string"

/** JSON escapes only the first 32 control characters. This also escapes the others, and the marks that reorder text. */
function toJSON(this: RemoteProblem): unknown {
  const spell = (character: string): string =>
    escapeControls(character) === character ? character : `\\${escapeControls(character)}`
  return JSON.parse(JSON.stringify({ ...this }).replace(/[\u007f-\u009f\u061c\u2000-\u206f]/g, spell))
}

/** Keeps the members that have the right type, as RFC 9457 asks of a reader, and ignores the rest. */
export const toRemoteProblem = (members: RemoteMembers): RemoteProblem => {
  const { data, errors, extensions, hints, report, retryable } = members
  const remote = present<RemoteProblem>({
    code: nonEmptyText(members.code),
    type: nonEmptyText(members.type),
    title: nonEmptyText(members.title),
    detail: nonEmptyText(members.detail),
    status: nonNegative(members.status),
    grpcCode: nonNegative(members.grpcCode),
    retryable: typeof retryable === "boolean" ? retryable : undefined,
    retryAfter: nonNegative(members.retryAfter),
    hints: Array.isArray(hints) ? hints.filter((hint) => typeof hint === "string") : undefined,
    help: nonEmptyText(members.help),
    data: isRecord(data) ? (data as JsonObject) : undefined,
    extensions: isRecord(extensions) ? (extensions as JsonObject) : undefined,
    errors: Array.isArray(errors)
      ? errors
          .filter(isViolation)
          .map((each) => ({ pointer: each.pointer, detail: each.detail, ...ruleIn(each) }))
      : undefined,
    incident: nonEmptyText(members.incident),
    requestId: nonEmptyText(members.requestId),
    request: nonEmptyText(members.request),
    unreadable: nonEmptyText(members.unreadable)
  })
  Object.defineProperty(remote, "toJSON", { value: toJSON })
  return report === undefined ? remote : Object.defineProperty(remote, "report", { value: report })
}

/** The code of the reason that stands for any answer without a class of its own. */
export const remoteErrorCode = "remote.error"

/** Remote text as one line without control characters. Line breaks become spaces, so that the scrubber still sees where words end. */
export const oneLine = (text: string): string => escapeControls(text.replace(/\s+/g, " "))

/** The name that the service gave to the failure, if it gave one. */
const remoteNameOf = ({ code, type }: RemoteProblem): string | undefined =>
  code ?? (type === "about:blank" ? undefined : type)

const sentence = (remote: RemoteProblem): string => {
  const { detail, errors, grpcCode, incident, request, status, title, unreadable } = remote
  const number = status === undefined ? grpcCode !== undefined && `gRPC ${grpcCode}` : `HTTP ${status}`
  const head = [
    number,
    remoteNameOf(remote),
    request && `from ${request}`,
    incident && `(incident ${incident})`
  ]
  const violation = errors?.[0] && `${errors[0].pointer} ${errors[0].detail}`.trim()
  const parts = [head.filter(Boolean).join(" "), title, detail, violation]
  const text = [...new Set(parts)].filter(Boolean).join(": ") || "It said nothing that could be read"
  return oneLine(unreadable === undefined ? text : `${text} (the body: ${unreadable})`)
}

/** A copy of the reason, with these parts of its occurrence replaced. */
export const changeReason = <A>(reason: A, changes: Partial<Occurrence>): A =>
  (reason as Instance)[CopyKey]({ ...(occurrenceOf(reason) as Occurrence), ...changes }) as A

/**
 * The reason, with the server's answer as its root cause. That is a foreign error, so only operators see it,
 * scrubbed.
 */
export const withRemoteCause = <A>(reason: A, remote: RemoteProblem): A => {
  const cause = stacklessError(Error, sentence(remote))
  hide(cause, "name", "RemoteAnswer")
  hide(cause, "stack", `RemoteAnswer: ${cause.message}`)
  const identity = remoteNameOf(remote)
  // Fingerprints tell foreign errors of one name apart by their code.
  Object.assign(cause, {
    code: identity === undefined ? (remote.status ?? remote.grpcCode) : oneLine(identity)
  })
  return changeReason(reason, { source: { value: cause, channel: "failure" } })
}

/** The server's answer, for a received failure of any protocol; `undefined` for any other value. */
export const remoteProblemOf = (value: unknown): RemoteProblem | undefined => {
  const occurrence = occurrenceOf(value)
  const isReceived =
    occurrence?.definition.received === true || occurrence?.definition.code === remoteErrorCode
  // A relayed reason has an open shape, and its fields are the peer's own data, even one that is named `remote`.
  const remote = isReceived && occurrence.definition.shape().rest === undefined && occurrence.fields.remote
  return isRecord(remote) ? remote : undefined
}

/** Runs a reader over outside input. Input that makes it throw is reported as damaged. */
export const readSafely = (read: () => RemoteProblem): RemoteProblem =>
  orUndefined(read) ?? { unreadable: "it is damaged" }
