import type { Host } from "#core/model"
import { valueHost } from "#shared/schema/shape"
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Runtime from "effect/Runtime"
import { effectError, schemaClass, schemaError } from "../adapters.ts"
import { originalOf } from "../effect-internals/spans.ts"
import { leavesOf, toReported } from "./cause.ts"
import { currentFiber } from "./effect.ts"

const causeIn = (value: unknown): Cause.Cause<unknown> | undefined => {
  if (!Object.is(originalOf(value), value)) return Cause.fail(value)
  if (Runtime.isFiberFailure(value)) return value[Runtime.FiberFailureCauseId]
  if (Exit.isExit(value)) return Exit.isFailure(value) ? value.cause : undefined
  return Cause.isCause(value) ? value : undefined
}

/** What core asks of Effect: a value's failures, and how to read `Redacted` values and Effect's own errors. */
export const host: Host = {
  ...valueHost,
  unwrap: (value) => {
    const cause = causeIn(value)
    const fiber = currentFiber()
    return cause && leavesOf(cause).map((placed) => toReported(placed, fiber))
  },
  adapters: [schemaError, effectError, schemaClass]
}
