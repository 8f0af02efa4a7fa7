import type { Adapter } from "#core/capture/Adapter"
import { peek } from "#core/capture/brands"
import * as SchemaIssue from "effect/SchemaIssue"
import { violationsOf } from "../internal/violations.ts"

/**
 * A `SchemaError` or a bare issue, whose own message may quote the value. It has no kind: the value
 * may as well be a row of our own database as a caller's input.
 */
export const schemaError: Adapter = (error) => {
  const issue = peek(error, "_tag") === "SchemaError" ? peek(error, "issue") : error
  if (!SchemaIssue.isIssue(issue)) return undefined
  const errors = violationsOf(issue)
  const first = errors[0] ?? { pointer: "", detail: "Expected a valid value" }
  const place = first.pointer === "" ? "" : ` at ${first.pointer}`
  const more = errors.length > 1 ? `, and ${errors.length - 1} more` : ""
  return { name: "SchemaError", message: first.detail + place + more, errors }
}
