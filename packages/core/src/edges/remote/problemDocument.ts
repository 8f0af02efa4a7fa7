/** Reads the JSON body of an HTTP error: a problem document of RFC 9457, or any service's own format. */
import { type ErrorBody, googleDetail, readErrorBody, ruleIn } from "../../foreign/index.ts"
import type { Violation } from "../../model/index.ts"
import { isObject, isRecord, peek, pointerSegment, present, textAt } from "../../values/index.ts"
import { isViolation, type RemoteProblem, toRemoteProblem } from "./RemoteProblem.ts"

type Members = Readonly<Record<string, unknown>>

const listOf = (value: unknown): ReadonlyArray<unknown> => (Array.isArray(value) ? value : [])

// oxlint-disable-next-line no-control-regex -- a JSON string holds no control character
const pathStep = /\[("(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-f]{4})*")\]|[^.[\]]+/g

/** The pointer for any server's field path. Only its start is read, so that many violations stay cheap. */
export const toPointer = (path: string): string =>
  Array.from(path.slice(0, 2048).matchAll(pathStep), ([key, quoted]) =>
    pointerSegment(quoted === undefined ? key : String(JSON.parse(quoted)))
  ).join("")

/** A place is a pointer (RFC 9457, JSON:API), a list of keys (FastAPI, GraphQL) or a field's path (Google, GitHub). */
const pointerOf = (item: unknown): string | undefined => {
  const pointer = peek(item, "pointer") ?? peek(peek(item, "source"), "pointer")
  const keys = peek(item, "loc") ?? peek(item, "path")
  const field = textAt(item, "field") ?? textAt(peek(item, "source"), "parameter")
  if (typeof pointer === "string") return pointer
  if (!Array.isArray(keys)) return field && toPointer(field)
  return keys
    .map((key) => pointerSegment(typeof key === "number" || typeof key === "string" ? key : ""))
    .join("")
}

const violationOf = (item: unknown): Violation | [] => {
  const pointer = pointerOf(item)
  const detail = ["detail", "msg", "message", "description", "title", "code"]
    .map((name) => peek(item, name))
    .find((text) => typeof text === "string")
  return pointer === undefined || detail === undefined
    ? []
    : { pointer, detail, ...(isViolation(item) && ruleIn(item)) }
}

/** ASP.NET, Laravel and Rails list the texts under each field's name. */
const violationsByField = (errors: Members): ReadonlyArray<Violation> =>
  Object.entries(errors).flatMap(([field, texts]) => {
    const pointer = toPointer(field.replace(/^\$/, ""))
    return listOf(texts).flatMap((detail) => (typeof detail === "string" ? { pointer, detail } : []))
  })

const violationsIn = (document: Members): ReadonlyArray<Violation> => {
  const { detail, errors } = document
  if (isRecord(errors)) return violationsByField(errors)
  return listOf(errors ?? peek(googleDetail(document, "BadRequest"), "fieldViolations") ?? detail).flatMap(
    violationOf
  )
}

/** Whether a `Violation` holds all of an item. Its `code` and `params` count as held only in Faultline's own document. */
const isBareViolation = (item: unknown, { code, retryable }: Members): boolean =>
  isViolation(item) &&
  Object.keys(item).length ===
    2 + (isText(code) && typeof retryable === "boolean" ? Object.keys(ruleIn(item)).length : 0)

const isText = (value: unknown): boolean => typeof value === "string"

/** An `instance` that is an id. Many servers put the request's path there. */
const isIncident = (value: unknown): value is string => typeof value === "string" && !value.includes("/")

const isSnapshot = (value: unknown): boolean => isRecord(value) && "faultline" in value

/** RFC 9457 has a reader ignore a member of the wrong type. An object or list with content is kept as an extension. */
const isFlat = (value: unknown): boolean => !isObject(value) || Object.keys(value).length === 0

/** Whether a `RemoteProblem` holds all that a document's member says. Every other member is an extension. */
const isHeld: Readonly<Record<string, (value: unknown, document: Members) => boolean>> = {
  type: isFlat,
  title: isFlat,
  detail: isFlat,
  instance: (value) => (isText(value) ? isIncident(value) : isFlat(value)),
  status: (value) => (typeof value === "string" ? /^\d*$/.test(value) : isFlat(value)),
  code: isText,
  help: isText,
  retryable: (value) => typeof value === "boolean",
  hints: (value) => Array.isArray(value) && value.every(isText),
  errors: (value, document) => Array.isArray(value) && value.every((item) => isBareViolation(item, document)),
  data: isRecord,
  // A report is never kept as an extension, since it is read only from a trusted peer.
  report: isSnapshot
}

const extensionsOf = (document: Members): Members | undefined => {
  const entries = Object.entries(document).filter(
    ([name, value]) => !Object.hasOwn(isHeld, name) || (value !== null && !isHeld[name]?.(value, document))
  )
  return entries.length === 0 ? undefined : Object.fromEntries(entries)
}

/** The facts from the status line and the headers. */
export interface Transport extends ErrorBody {
  readonly status?: number | undefined
  readonly request?: string | undefined
  readonly unreadable?: string | undefined
}

/**
 * A parsed body. The transport's status and wait win over the body's. If the document has no `data` member,
 * the result's `data` holds its unknown members.
 */
export const readProblemDocument = (document: unknown, transport: Transport = {}): RemoteProblem => {
  const members = isRecord(document) ? document : Array.isArray(document) ? { body: document } : {}
  const { code, data, help, hints, instance, report, status, title, type } = members
  const body = readErrorBody(document)
  const extensions = extensionsOf(members)
  const errors = violationsIn(members)
  const isStatus = body.code === String(transport.status ?? status)
  // A problem document is known by its `type`, and not by the code of one of its violations.
  const isTyped = typeof type === "string" && (type === body.code || /[:/]/.test(type))
  const isRepeated = body.text === title || ((isTyped || isText(title)) && body.text === errors[0]?.detail)
  return toRemoteProblem({
    status,
    ...present<Transport>({ requestId: body.requestId, retryAfter: body.retryAfter }),
    ...present<Transport>(transport),
    code: isText(code) ? code : isTyped || isStatus ? transport.code : (body.code ?? transport.code),
    type,
    title,
    detail: textAt(members, "detail") ?? (isRepeated ? undefined : body.text),
    retryable: body.retryable ?? transport.retryable,
    hints,
    help,
    data: isRecord(data) ? data : extensions,
    extensions: isRecord(data) ? extensions : undefined,
    errors,
    incident: isIncident(instance) ? instance.replace(/^urn:uuid:/, "") : undefined,
    report: isSnapshot(report) ? report : undefined
  })
}
