/** Where a foreign error keeps the errors inside it. Nothing here throws. */
import { reportStateOf } from "../context/index.ts"
import type { Role } from "../model/index.ts"
import {
  isCause,
  isError,
  isObject,
  keysOf,
  orUndefined,
  passes,
  peek,
  storedValue,
  textAt
} from "../values/index.ts"
import { isEffectWrapper, isPrismaDriverError, pastReason } from "./adapters/wrappers.ts"

export const looksLikeError = (value: unknown): boolean => passes(value, isError)

const isErrorOrCause = (value: unknown): boolean => looksLikeError(value) || passes(value, isCause)

/** The names under which libraries keep a cause, in order of preference. Some are hidden or are getters. */
const causeNames = "originalError original parent driverError error detail lastError".split(" ")

/** The first error that a value holds under one of those names, or else in any of its own members. */
const errorInside = (value: object): unknown => {
  const isOther = (member: unknown): boolean => member !== value && isErrorOrCause(member)
  for (const name of causeNames) {
    const member = peek(value, name)
    if (isOther(member)) return member
  }
  // A getter under any other name may do anything, so it is not run.
  for (const key of orUndefined(() => keysOf(value)) ?? []) {
    const member = storedValue(value, key)
    if (isOther(member)) return member
  }
  return [peek(peek(value, "meta"), "driverAdapterError")].find(isOther)
}

/**
 * Whether an object is plain data, such as a response or a request's options, and not an error. One that
 * cannot be read counts as an error. Effect's RPC client gives its tagged "Request" as a cause, payload and all.
 */
const isData = (value: unknown): value is object =>
  passes(value, (object) => !isError(object) && !isCause(object)) &&
  textAt(value, "message") === undefined &&
  (peek(value, "_tag") === undefined || peek(value, "_tag") === "Request") &&
  reportStateOf(value) === undefined &&
  membersOf(value, 0) === undefined

/**
 * What an error has under `cause`, if that is plain data. It describes the error, and does not become a link
 * of the chain.
 */
export const dataUnderCause = (error: object): object | undefined => {
  const cause = peek(error, "cause")
  return typeof cause !== "function" && isData(cause) && !isPrismaDriverError(error) ? cause : undefined
}

const isSuppressed = (value: unknown): boolean => peek(value, "name") === "SuppressedError"

/**
 * The next link of a foreign error, or `undefined`. It runs once per link of very long chains, so it is cheap.
 * What a `SuppressedError` suppressed is the error that came first, which makes it the cause.
 */
export const causeOf = (value: unknown): unknown => {
  if (!isObject(value) || isPrismaDriverError(value)) return undefined
  const given = peek(value, "cause")
  const isWrapper = isEffectWrapper(value)
  const cause = isWrapper ? pastReason(value, given) : given
  if (isData(cause)) return errorInside(cause) ?? (isWrapper ? undefined : errorInside(value))
  if (isWrapper || (cause !== undefined && cause !== null)) return cause
  return isSuppressed(value) ? peek(value, "suppressed") : errorInside(value)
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
    // Yup has only texts in `errors`, and its errors in `inner`.
    const inner = peek(value, "inner")
    const errors = Array.isArray(value)
      ? value
      : looksLikeError(peek(inner, 0))
        ? inner
        : peek(value, "errors")
    if (!Array.isArray(errors)) return undefined
    // Validators list plain data under the same name, with the rejected values in it.
    const isAggregate = value instanceof AggregateError || peek(value, "name") === "AggregateError"
    if (!isAggregate && !looksLikeError(errors[0])) return undefined
    return { role: "parallel", values: errors.slice(0, limit), total: errors.length }
  } catch {
    return undefined
  }
}
