import { details } from "#core/edges/http"
import { peek } from "#core/values"
import { invalid, refusalFor } from "#shared/http/refusals"
import { interruptedByServer, multipartRefusal, unreadable, withRefusals } from "#shared/http/serverErrors"
import type { Reason } from "#shared/Reason"
import * as Cause from "effect/Cause"
import { ClientAbort } from "effect/http/HttpServerError"
import type * as SchemaIssue from "effect/SchemaIssue"
import { typeIds } from "../effect-internals/typeIds.ts"
import { valueOf } from "../port/cause.ts"
import { violationsOf } from "../schema/violations.ts"

/** The status for a request that found no route. */
export type Miss = () => number

/** What `HttpApi` decodes of a request. Its other slots are the response, whose faults are ours. */
const requestParts: ReadonlyMap<unknown, string> = new Map([
  ["Params", details.path],
  ["Query", details.query],
  ["Headers", details.headers],
  ["Payload", details.body]
])

type Reader = (error: unknown, miss: Miss) => Reason | undefined

/** By Effect's type ids, so that a router does not load `HttpApi` or the multipart parser for their sake. */
const readers: ReadonlyArray<readonly [typeId: string, read: Reader]> = [
  [
    typeIds.httpServerError,
    (error, miss) => {
      const reason = peek(error, "reason")
      const tag = peek(reason, "_tag")
      if (tag === "RouteNotFound") return refusalFor(miss())
      if (tag !== "RequestParseError") return undefined
      // Early releases of Effect 4 say so only in the cause's message.
      const isTooLarge =
        peek(reason, "reason") === "BodyTooLarge" ||
        peek(peek(reason, "cause"), "message") === "maxBytes exceeded"
      return isTooLarge ? refusalFor(413) : unreadable()
    }
  ],
  [typeIds.multipartError, (error) => multipartRefusal(peek(peek(error, "reason"), "_tag"))],
  [typeIds.httpApiPayloadTooLarge, () => refusalFor(413)],
  [
    typeIds.httpApiSchemaError,
    (error) => {
      const detail = requestParts.get(peek(error, "kind"))
      const issue = peek(peek(error, "cause"), "issue") as SchemaIssue.Issue
      return detail === undefined ? undefined : invalid(detail, violationsOf(issue))
    }
  ]
]

const readerOf = (error: unknown): Reader | undefined =>
  readers.find(([typeId]) => peek(error, typeId) === typeId)?.[1]

/** The cause with a reason for each of Effect's own errors about a bad request. */
export const identify = (cause: Cause.Cause<unknown>, miss: Miss): Cause.Cause<unknown> => {
  if (Cause.hasInterruptsOnly(cause))
    return cause.reasons.some((reason) => reason.annotations.has(ClientAbort.key))
      ? cause
      : interruptedByServer()
  if (!cause.reasons.some((reason) => readerOf(valueOf(reason)) !== undefined)) return cause
  return withRefusals(cause, (value) => readerOf(value)?.(value, miss))
}
