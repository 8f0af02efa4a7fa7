import { type Declaration as CoreDeclaration, declare } from "#core/model"
import { installReason, instanceFactory } from "#core/reason"
import { hide } from "#core/values"
import { type DurationInput, toMillis } from "#port/effect"
import { makeErrorClass, shapeOfFields } from "#port/schema"
import type * as Schema from "effect/Schema"
import { currentSettings, settingsFor } from "../runtime/settings.ts"

export type Declaration = CoreDeclaration<DurationInput>

/** The class behind `Reason.TaggedError`. Each caller gives it the type that it has. */
export const makeReasonClass = (
  identifier: string | undefined,
  tag: string,
  fields: Schema.Struct.Fields,
  declaration: Declaration
): unknown => {
  const definition = declare(tag, declaration, toMillis, () => shapeOfFields(fields))
  const { code, kind, masked } = definition
  const Class = makeErrorClass(identifier, definition, fields, (target, values) =>
    construct(target, values, currentSettings())
  )
  Object.assign(Class, { code, kind, masked })
  installReason(Class, definition, Object.keys(fields), settingsFor)
  hide(Class.prototype, "~faultline/Reason", "~faultline/Reason")
  const construct = instanceFactory(Class.prototype, definition)
  return Class
}
