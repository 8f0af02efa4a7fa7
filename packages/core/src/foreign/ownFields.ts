/** Shows the fields of the application's own tagged errors, under their labels. */
import {
  childShape,
  type Data,
  labelled,
  meet,
  restrict,
  strictestLabel,
  type Struct
} from "../labels/index.ts"
import type { Settings } from "../model/index.ts"
import {
  hasEffectTypeId,
  isInstance,
  isObject,
  isPlainObject,
  maxNodes,
  orUndefined,
  peek,
  pick,
  present,
  type Properties,
  put,
  storedValue,
  textAt
} from "../values/index.ts"
import { effectError } from "./adapters/effect.ts"
import { unquoteUrl } from "./adapters/quotations.ts"
import { looksLikeError, membersOf } from "./causes.ts"
import { copyWith, errorForGetter, isConfidentialIn } from "./confidentialFields.ts"
import { type Consulted, describeForeign, type Foreign, isDeclaredWithEffect } from "./describe.ts"
import { readErrorHeaders } from "./input/errorResponse.ts"

const isRequest = (value: unknown): value is object =>
  textAt(value, "method") !== undefined &&
  textAt(value, "url") !== undefined &&
  isObject(peek(value, "headers"))

/** Effect's requests leave out of their JSON the parts of a URL that the application marked as redacted. */
const urlOf = (value: object): string | undefined => {
  const toJSON = peek(value, "toJSON")
  const url = textAt(typeof toJSON === "function" ? orUndefined(() => toJSON.call(value)) : value, "url")
  return url && unquoteUrl(url).message
}

const describeRequest = (request: object): Properties =>
  present<Properties>({ method: textAt(request, "method")?.toUpperCase(), url: urlOf(request) })

/**
 * Summarizes an HTTP request or response that an application keeps in a field. The query, the headers and the body
 * that were sent are left out, as they are from a client's own error. Any other value stays as it is.
 */
const withoutSentData = (value: unknown): unknown => {
  if (!isObject(value)) return value
  if (isRequest(value)) return describeRequest(value)
  const status = peek(value, "status") ?? peek(value, "statusCode")
  const headers = peek(value, "headers")
  if (typeof status !== "number" || !isObject(headers)) return value
  const request = [peek(value, "config"), peek(value, "request")].find(isRequest)
  if (request === undefined && textAt(value, "url") === undefined) return value
  const body = peek(value, "body")
  return present<Properties>({
    ...(request === undefined ? { url: urlOf(value) } : describeRequest(request)),
    status,
    ...pick(value, ["statusText"]),
    requestId: readErrorHeaders(headers, status).requestId,
    // A body that is still a stream has nothing to show.
    data: peek(value, "data") ?? (peek(body, "getReader") === undefined ? body : undefined)
  })
}

/** Applies `withoutSentData` at every level of plain data. Data without a request or a response is not copied. */
const withoutNestedSentData = (root: unknown, { host, limits }: Settings): unknown => {
  let left = maxNodes
  const shown = (value: unknown, depth: number): unknown => {
    if (!isObject(value) || looksLikeError(value) || host.shapeOf?.(value) !== undefined) return value
    const summary = withoutSentData(value)
    if (summary !== value || depth > limits.depth || !(Array.isArray(value) || isPlainObject(value)))
      return summary
    const changes: Properties = {}
    for (const key of Object.keys(Array.isArray(value) ? value.slice(0, limits.items) : value)) {
      if (left-- <= 0) break
      const held = storedValue(value, key)
      const next = orUndefined(() => shown(held, depth + 1)) ?? held
      if (!Object.is(next, held)) put(changes, key, next)
    }
    return copyWith(value, changes)
  }
  return orUndefined(() => shown(root, 0)) ?? root
}

/** Whether labels say what is shown of a field. A summary of it would lose them. */
const hasLabels = (error: object, key: string, { host }: Settings): boolean => {
  const [declared, field] = [host.shapeOf?.(error), peek(error, key)]
  if (!isObject(field)) return false
  return (host.shapeOf?.(field) ?? (declared && strictestLabel(childShape(declared, key)))) !== undefined
}

/** Whether the report shows this member in its own way, or it is Effect's bookkeeping. */
const isNoField = (error: object, key: string, { name }: Foreign): boolean => {
  if (key === "name") return peek(error, key) === name
  if (key === "message") return !isObject(peek(error, key))
  return (
    key === "_tag" || key === "cause" || key.startsWith("~") || (key === "stack" && looksLikeError(error))
  )
}

/**
 * Whether an adapter rewrites this error. That adapter then decides what is safe to show, and the fields are
 * not listed.
 */
const isRewritten = ({ readings = [] }: Foreign, { adapters, host }: Settings): boolean =>
  readings.some(([adapter, { errors, kind, message, properties }]) => {
    // A tag alone proves nothing: applications have a `TimeoutError` and a `ConfigError` too.
    if (adapter === effectError) return properties !== undefined
    const given = properties ?? errors ?? (host.adapters.includes(adapter) ? kind : message)
    return adapters.includes(adapter) && given !== undefined
  })

/** The fields of a tagged error of the application's own or of a plain object, without its cause. It may throw. */
const ownFieldsOf = (value: unknown, foreign: Foreign, settings: Settings): Properties | undefined => {
  const { adopt, hideTaggedErrorFields } = settings
  if (hideTaggedErrorFields || !isObject(value)) return undefined
  if (Array.isArray(value))
    return foreign.isAdapted || membersOf(value, 0)
      ? undefined
      : { items: withoutNestedSentData(value, settings) }
  // An adapter knows a library's answer, and a plain copy of an error may be any library's.
  const isData =
    isPlainObject(value) && !foreign.isAdapted && !looksLikeError(value) && withoutSentData(value) === value
  if (!isData && !isDeclaredWithEffect(value)) return undefined
  if (isRewritten(foreign, settings) || hasEffectTypeId(value)) return undefined
  // For an adopted class, the function given to `Reason.adopt` chooses the fields and their labels.
  if (adopt.some(({ type }) => isInstance(value, type))) return undefined
  const { cause } = foreign
  const members = membersOf(value, 0) === undefined ? undefined : peek(value, "errors")
  const fields: Properties = {}
  for (const key of Object.keys(value)) {
    if (isNoField(value, key, foreign)) continue
    const field = peek(value, key)
    const isLink = isObject(field) && (field === cause || field === members)
    if (!isLink || isConfidentialIn(value, field, settings))
      put(fields, key, hasLabels(value, key, settings) ? field : withoutNestedSentData(field, settings))
  }
  if (cause === peek(value, "cause") && isConfidentialIn(value, cause, settings)) fields.cause = cause
  return fields
}

/** The message that an error without one gets: a list of its fields, from `describeMembers` or from Effect 3's Schema. */
const listsFields = /^(?:\(no message\) |\w* ?)\{(?: "?[\w$]+"?: |\}$)/

/** A foreign value with the labels of what it shows. */
export interface LabelledForeign extends Foreign {
  /** Its properties, and the fields of a tagged error of the application's own. */
  readonly fields: Data
}

/**
 * Describes any thrown value, with labels. The fields of the application's own tagged errors are
 * Internal, like a reason's unlabelled fields, unless their schema gives them another label.
 */
export const describeLabelled = (
  value: unknown,
  settings: Settings,
  consulted?: Consulted
): LabelledForeign => {
  const foreign = describeForeign(value, settings.adapters, consulted)
  const own = orUndefined(() => ownFieldsOf(value, foreign, settings))
  const properties = { ...own, ...foreign.properties }
  const declared = isObject(value) ? settings.host.shapeOf?.(value) : undefined
  const { shape } = labelled(properties, meet("internal", declared?.label))
  const copy = own && orUndefined(() => errorForGetter(value as object, settings))
  const { message } = copy === undefined ? foreign : describeForeign(copy, settings.adapters)
  // Its own message may repeat that of a confidential cause.
  const cause = declared && foreign.cause
  const quoted = isConfidentialIn(value, cause, settings) && describeForeign(cause, settings.adapters)
  return {
    ...foreign,
    ...(quoted && { secrets: [...(foreign.secrets ?? []), quoted.message] }),
    message:
      own !== undefined && isDeclaredWithEffect(value as object) && listsFields.test(message.slice(0, 256))
        ? "(no message)"
        : message,
    fields: {
      shape: restrict(shape, declared && { ...declared, label: undefined }) as Struct,
      value: properties
    }
  }
}
