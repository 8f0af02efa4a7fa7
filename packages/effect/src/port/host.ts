import { type Host, instanceShapes } from "#core/model"
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Redactable from "effect/Redactable"
import * as Redacted from "effect/Redacted"
import { schemaError } from "../adapters/schema.ts"
import { shapeOfClass } from "../schema/shape.ts"
import { toThrown } from "./cause.ts"

/** What core asks of Effect: a value's failures, and how to read `Redacted` values and Effect's own errors. */
export const host: Host = {
  unwrap: (value) => {
    const cause = Exit.isExit(value) && Exit.isFailure(value) ? value.cause : value
    if (!Cause.isCause(cause)) return undefined
    const fiber = Fiber.getCurrent()
    return cause.reasons.map((reason) => toThrown(reason, fiber))
  },
  reveal: (redacted) => Redacted.value(redacted as Redacted.Redacted<unknown>),
  redact: Redactable.redact,
  shapeOf: /* @__PURE__ */ instanceShapes(shapeOfClass),
  adapters: [schemaError]
}
