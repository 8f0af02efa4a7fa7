/** What core asks of Effect 4. */
import { readViolations } from "#core/foreign"
import type { Adapter, Host } from "#core/model"
import { peek } from "#core/values"
import { valueHost } from "#shared/schema/shape"
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as SchemaIssue from "effect/SchemaIssue"
import { configError } from "../schema/configError.ts"
import { violationsOf } from "../schema/violations.ts"
import { toReported } from "./cause.ts"

/**
 * A `SchemaError` or a bare issue, whose own message may quote the value. It has no kind: the value
 * may as well be a row of our own database as a caller's input.
 */
export const schemaError: Adapter = (error) => {
  const issue = peek(error, "_tag") === "SchemaError" ? peek(error, "issue") : error
  return SchemaIssue.isIssue(issue) ? readViolations("SchemaError", violationsOf(issue)) : undefined
}

/** Gives a value's failures, and reads `Redacted` values and Effect's own errors. */
export const host: Host = {
  ...valueHost,
  unwrap: (value) => {
    const cause = Exit.isExit(value) && Exit.isFailure(value) ? value.cause : value
    if (!Cause.isCause(cause)) return undefined
    const fiber = Fiber.getCurrent()
    return cause.reasons.map((reason) => toReported(reason, fiber))
  },
  adapters: [schemaError, configError]
}
