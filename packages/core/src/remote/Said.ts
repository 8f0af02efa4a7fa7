import { isObject } from "../capture/brands.ts"
import type { Violation } from "../identity/Definition.ts"
import type { JsonObject } from "../policy/Exposure.ts"
import { present } from "../policy/present.ts"

/** What another service said about a failure, in any protocol. None of it is checked or trusted. */
export interface Said {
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
  readonly errors?: ReadonlyArray<Violation>
  /** The other service's incident id. */
  readonly incident?: string
  /** The snapshot that a service sends to a peer it trusts. It is not enumerable, so it is in no output until we trust it too. */
  readonly report?: unknown
}

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  isObject(value) && !Array.isArray(value)

const text = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined

const number = (value: unknown): number | undefined =>
  typeof value === "number" && Number.isFinite(value) && value >= 0 ? value : undefined

const isViolation = (value: unknown): value is Violation =>
  isRecord(value) && typeof value.pointer === "string" && typeof value.detail === "string"

/** Keeps the members that have the right type, as RFC 9457 asks of a reader, and ignores the rest. */
export const toSaid = (members: { readonly [K in keyof Said]?: unknown }): Said => {
  const { data, errors, hints, report, retryable } = members
  const said = present<Said>({
    code: text(members.code),
    type: text(members.type),
    title: text(members.title),
    detail: text(members.detail),
    status: number(members.status),
    grpcCode: number(members.grpcCode),
    retryable: typeof retryable === "boolean" ? retryable : undefined,
    retryAfter: number(members.retryAfter),
    hints: Array.isArray(hints) ? hints.filter((hint) => typeof hint === "string") : undefined,
    help: text(members.help),
    data: isRecord(data) ? (data as JsonObject) : undefined,
    errors: Array.isArray(errors)
      ? errors.filter(isViolation).map(({ detail, pointer }) => ({ pointer, detail }))
      : undefined,
    incident: text(members.incident)
  })
  return report === undefined ? said : Object.defineProperty(said, "report", { value: report })
}

/** A parsed problem document. `known` holds what the transport said, such as the status, and wins. */
export const saidInProblem = (document: unknown, known: Pick<Said, "status" | "retryAfter"> = {}): Said => {
  const members = isRecord(document) ? document : {}
  const instance = text(members.instance)
  return toSaid({
    ...members,
    grpcCode: undefined,
    retryAfter: undefined,
    incident: instance?.replace(/^urn:uuid:/, ""),
    ...known
  })
}
