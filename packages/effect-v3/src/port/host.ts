/** What core asks of Effect 3. Its errors, and those of its platform, are read by their symbols, so nothing has to be imported. */
import {
  describeMembers,
  exchange,
  judgeResponse,
  kindsByCode,
  platform,
  readViolations
} from "#core/foreign"
import { isSealed } from "#core/labels"
import type { Adapter, Host, Reading } from "#core/model"
import { maxIssues, maxNodes, peek, textAt } from "#core/values"
import { valueHost } from "#shared/schema/shape"
import * as Cause from "effect/Cause"
import type * as ConfigError from "effect/ConfigError"
import * as Exit from "effect/Exit"
import type * as ParseResult from "effect/ParseResult"
import * as Runtime from "effect/Runtime"
import { originalOf } from "../effect-internals/spans.ts"
import { typeIds } from "../effect-internals/typeIds.ts"
import { labelWithin, ownLabel } from "../schema/labels.ts"
import { issueOf, violationsOf } from "../schema/violations.ts"
import { leavesOf, toReported } from "./cause.ts"
import { currentFiber } from "./effect.ts"

const kindOfClient = kindsByCode({
  unavailable: "Transport",
  upstream: "Decode EmptyBody",
  internal: "Encode InvalidUrl"
})

const httpClient = (error: object): Reading => {
  const reason = textAt(error, "reason")
  return {
    ...exchange(error, error, reason),
    ...judgeResponse(error, kindOfClient(reason))
  }
}

const httpServer = (error: object): Reading => {
  const [tag, reason] = [textAt(error, "_tag"), textAt(error, "reason")]
  const request = peek(error, "request")
  if (request === undefined) return {}
  const methodAndUrl = `${textAt(request, "method")} ${textAt(request, "url")}`
  const isCallers = tag === "RequestError" && reason === "Decode"
  return {
    ...exchange(error, { methodAndUrl, request }, reason),
    kind: tag === "RouteNotFound" ? "not_found" : isCallers ? "invalid_argument" : "internal"
  }
}

const configFaults = {
  MissingData: "is missing",
  InvalidData: "is not valid",
  SourceUnavailable: "could not be read",
  Unsupported: "is not supported"
}

/** Reads a `ConfigError`. Its message quotes the value, so only the names of the settings are kept. */
const config = (error: object): Reading => {
  const faults = new Set<string>()
  const pending = [error as ConfigError.ConfigError]
  for (const each of pending) {
    if (each._op !== "And" && each._op !== "Or")
      faults.add(`${each.path.join("_")} ${configFaults[each._op]}`)
    else if (pending.length < maxIssues) pending.push(each.left, each.right)
  }
  return {
    name: "ConfigError",
    message: `The configuration could not be read: ${[...faults].join(", ")}`,
    kind: "config"
  }
}

const readers: ReadonlyArray<readonly [symbol, (error: object) => Reading | undefined]> = [
  [typeIds.httpClientError, httpClient],
  [typeIds.httpServerError, httpServer],
  [
    typeIds.platformError,
    (error) => platform(error, error, textAt(error, "reason") ?? textAt(error, "_tag"))
  ],
  [
    typeIds.httpBodyError,
    (error) => ({
      message: "The body could not be encoded",
      properties: { reason: textAt(peek(error, "reason"), "_tag") }
    })
  ],
  [typeIds.configError, config],
  [
    typeIds.timeout,
    (error) => ({ message: textAt(error, "message") ?? "The operation timed out", kind: "timeout" })
  ],
  [
    typeIds.noSuchElement,
    (error) => ({ message: textAt(error, "message") ?? "A value was expected, and there was none" })
  ],
  [typeIds.exceededCapacity, () => ({ kind: "resource_exhausted" })]
]

const effectError: Adapter = (error) => {
  // The message of this error of HttpApi is that of a `ParseError`, which quotes the request.
  if (peek(error, "_tag") === "HttpApiDecodeError")
    return { message: "The request does not match its schema", kind: "invalid_argument" }
  return readers.find(([id]) => peek(error, id) === id)?.[1](error)
}

/** The values that an issue quotes although their schema calls them confidential. An error that wraps it may repeat its message. */
const confidentialInput = (root: ParseResult.ParseIssue): ReadonlyArray<unknown> => {
  const values: Array<unknown> = []
  const issues = [root]
  for (const issue of issues) {
    if (issues.length > maxNodes) return [root.actual]
    if (issue._tag === "Composite") for (const inner of [issue.issues].flat()) issues.push(inner)
    else if ("issue" in issue) issues.push(issue.issue)
    if (!("ast" in issue) || issue._tag === "Missing") continue
    // Only the last issue on a path prints its value, and it prints all of it.
    const label = issue._tag === "Type" ? labelWithin(issue.ast) : ownLabel(issue.ast)
    if (isSealed(label)) values.push(issue.actual)
  }
  return values
}

/**
 * A `ParseError` or a bare issue, whose own message quotes the value. It has no kind: the value
 * may as well be a row of our own database as a caller's input.
 */
const schemaError: Adapter = (error) => {
  const issue = issueOf(error)
  return issue && { ...readViolations("ParseError", violationsOf(issue)), secrets: confidentialInput(issue) }
}

/** A `Schema.TaggedError` without a message of its own prints every field as one. It is read as if it had none. */
const schemaClass: Adapter = (error) => {
  const fields = peek(peek(error, "constructor"), "fields")
  if (peek(fields, "_tag") === undefined || peek(fields, "message") !== undefined) return undefined
  const message = textAt(error, "message")
  return message?.startsWith("{ ") && message.endsWith(" }")
    ? { message: textAt(error, "code") ?? describeMembers(error) }
    : undefined
}

const causeIn = (value: unknown): Cause.Cause<unknown> | undefined => {
  if (!Object.is(originalOf(value), value)) return Cause.fail(value)
  if (Runtime.isFiberFailure(value)) return value[Runtime.FiberFailureCauseId]
  if (Exit.isExit(value)) return Exit.isFailure(value) ? value.cause : undefined
  return Cause.isCause(value) ? value : undefined
}

/** Gives a value's failures, and reads `Redacted` values and Effect's own errors. */
export const host: Host = {
  ...valueHost,
  unwrap: (value) => {
    const cause = causeIn(value)
    const fiber = currentFiber()
    return cause && leavesOf(cause).map((placed) => toReported(placed, fiber))
  },
  adapters: [schemaError, effectError, schemaClass]
}
