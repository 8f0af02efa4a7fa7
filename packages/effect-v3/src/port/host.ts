import { type Host, instanceShapes } from "#core/model"
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as FiberRefs from "effect/FiberRefs"
import * as Inspectable from "effect/Inspectable"
import * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import { effectError } from "../adapters/effect.ts"
import { schemaClass, schemaError } from "../adapters/schema.ts"
import { originalOf } from "../effect-internals/spanProxy.ts"
import { shapeOfClass } from "../schema/shape.ts"
import { leavesOf, placedThrown } from "./cause.ts"
import { currentFiber } from "./effect.ts"

const causeIn = (value: unknown): Cause.Cause<unknown> | undefined => {
  if (!Object.is(originalOf(value), value)) return Cause.fail(value)
  if (Runtime.isFiberFailure(value)) return value[Runtime.FiberFailureCauseId]
  if (Exit.isExit(value)) return Exit.isFailure(value) ? value.cause : undefined
  return Cause.isCause(value) ? value : undefined
}

/** What core asks of Effect: a value's failures, and how to read `Redacted` values and Effect's own errors. */
export const host: Host = {
  unwrap: (value) => {
    const cause = causeIn(value)
    const fiber = currentFiber()
    return cause && leavesOf(cause).map((placed) => placedThrown(placed, fiber))
  },
  reveal: (redacted) => Redacted.value(redacted as Redacted.Redacted<unknown>),
  // `Inspectable.redact` does nothing outside a logger.
  redact: (value) =>
    Inspectable.isRedactable(value)
      ? value[Inspectable.symbolRedactable](currentFiber()?.getFiberRefs() ?? FiberRefs.empty())
      : value,
  shapeOf: /* @__PURE__ */ instanceShapes(shapeOfClass),
  adapters: [schemaError, effectError, schemaClass]
}
