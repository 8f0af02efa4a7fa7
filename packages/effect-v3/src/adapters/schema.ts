import type { Adapter } from "#core/capture/Adapter"
import { readViolations } from "#core/capture/violations"
import { issueOf, violationsOf } from "../internal/violations.ts"

/**
 * A `ParseError` or a bare issue, whose own message quotes the value. It has no kind: the value
 * may as well be a row of our own database as a caller's input.
 */
export const schemaError: Adapter = (error) => {
  const issue = issueOf(error)
  return issue && readViolations("ParseError", violationsOf(issue))
}
