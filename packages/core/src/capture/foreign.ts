import { type Adapter, kinds, type Reading, type Role } from "../model/index.ts"
import { isError, isObject, peek, textAt } from "../values/index.ts"
import { builtIn } from "./adapters/builtIn.ts"
import { pastReason } from "./adapters/effect.ts"
import { usualProperties } from "./adapters/usualProperties.ts"
import { describeMembers } from "./describeMembers.ts"

/** A foreign value as operators may see it, before scrubbing and cutting. */
export interface Foreign extends Reading {
  readonly name: string
  readonly message: string
}

type Draft = { -readonly [K in keyof Reading]: Reading[K] }

/**
 * Each member comes from the first adapter that gives it, and secrets from all of them. So an adapter
 * that only names a kind does not bring back a message that a later one would have cleaned.
 */
const consult = (adapters: ReadonlyArray<Adapter>, error: object, draft: Draft): void => {
  for (const adapter of adapters) {
    try {
      const reading = adapter(error)
      if (!isObject(reading)) continue
      const { errors, kind, properties, secrets } = reading
      if (secrets !== undefined) draft.secrets = (draft.secrets ?? []).concat(secrets)
      draft.name ??= textAt(reading, "name")
      draft.message ??= textAt(reading, "message")
      if (isObject(properties)) draft.properties ??= { ...properties }
      if (kind !== undefined && Object.hasOwn(kinds, kind)) draft.kind ??= kind
      if (Array.isArray(errors)) draft.errors ??= errors
    } catch {
      // The next adapter, or the usual reading, still describes the error.
    }
  }
}

const looksLikeError = (value: unknown): boolean => {
  try {
    return isObject(value) && isError(value)
  } catch {
    return false
  }
}

/** A subclass that sets no name inherits "Error", and then its tag or its class says more. */
const nameOf = (value: object): string => {
  const tag = textAt(value, "_tag")
  // On anything but an error, `name` is data, such as a person's.
  if (!looksLikeError(value)) {
    const name = textAt(value, "message") && textAt(value, "name")
    return tag ?? name ?? `Thrown ${typeof value}`
  }
  const name = textAt(value, "name") ?? "Error"
  const type = textAt(peek(value, "constructor"), "name") ?? ""
  if (tag !== undefined && name.endsWith(`/${tag}`)) return tag
  return name === "Error" ? (tag ?? (type.length > 3 && type !== "Object" ? type : name)) : name
}

const messageOf = (value: object): string => {
  const message = textAt(value, "message")
  if (message !== undefined && /\S/.test(message.slice(0, 1024))) return message
  const code = textAt(value, "code")
  const total = membersOf(value, 0)?.total
  if (total === undefined) return code ?? describeMembers(value)
  return `${total} ${total === 1 ? "error" : "errors"}${code === undefined ? "" : ` (${code})`}`
}

/** Describes any thrown value. It never throws, never changes the value, and the message is never empty. */
export const describeForeign = (value: unknown, adapters: ReadonlyArray<Adapter>): Foreign => {
  if (!isObject(value)) {
    const text = String(value)
    const message = /\S/.test(text.slice(0, 1024)) ? text : "(blank)"
    return { name: `Thrown ${value === null ? "null" : typeof value}`, message }
  }
  const draft: Draft = {}
  consult(adapters, value, draft)
  consult(builtIn, value, draft)
  const { errors, kind, secrets } = draft
  const properties = draft.properties ?? usualProperties(value)
  return {
    name: draft.name ?? nameOf(value),
    message: draft.message ?? messageOf(value),
    properties: errors === undefined ? properties : { ...properties, errors },
    secrets,
    kind,
    errors
  }
}

const isSuppressed = (value: unknown): boolean => peek(value, "name") === "SuppressedError"

/**
 * The next link of a foreign error, or `undefined`. It runs once per link of very long chains, so it is cheap.
 * What a `SuppressedError` suppressed is the error that came first, which makes it the cause.
 */
export const causeOf = (value: unknown): unknown => {
  const cause = peek(value, "cause")
  if (cause !== undefined) return pastReason(value, cause)
  return isSuppressed(value) ? peek(value, "suppressed") : undefined
}

export interface Members {
  readonly role: Role
  /** At most `limit` of them. */
  readonly values: ReadonlyArray<unknown>
  readonly total: number
}

/** The other errors that a foreign error holds, such as the members of an `AggregateError`. It never throws. */
export const membersOf = (value: unknown, limit: number): Members | undefined => {
  try {
    if (isSuppressed(value))
      return { role: "finalizer", values: [peek(value, "error")].slice(0, limit), total: 1 }
    // `Effect.validate` and its like fail with a bare array of errors.
    const errors = Array.isArray(value) ? value : peek(value, "errors")
    if (!Array.isArray(errors)) return undefined
    // Validators list plain data under the same name, with the rejected values in it.
    const isAggregate = value instanceof AggregateError || peek(value, "name") === "AggregateError"
    if (!isAggregate && !looksLikeError(errors[0])) return undefined
    return { role: "parallel", values: errors.slice(0, limit), total: errors.length }
  } catch {
    return undefined
  }
}
