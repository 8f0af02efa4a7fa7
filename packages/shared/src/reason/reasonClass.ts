/** Makes the class that `Reason.TaggedError` returns. */
import type { Holder } from "#core/context"
import { type Declaration as CoreDeclaration, declare, type Definition, type Fields } from "#core/model"
import { declareTaggedWire, installReason, instanceFactory } from "#core/reason"
import { hide } from "#core/values"
import { currentFiber, type DurationInput, toMillis } from "#port/effect"
import { fromJsonStruct, makeErrorClass } from "#port/schema"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type { Reason } from "../Reason.ts"
import { holderIn } from "../runtime/holder.ts"
import { currentSettings, settingsFor } from "../runtime/settings.ts"
import { shapeOfFields } from "../schema/shape.ts"
import { visibleFields } from "../schema/visible.ts"

/** A reason whose type says whether it is masked. The member exists only for the compiler. */
export interface Instance<IsMasked> extends Reason {
  readonly "~faultline/masked": IsMasked
}

export type Constructor = new (input?: Fields, options?: Schema.MakeOptions) => object

/** Makes the Schema class under a reason class. Each major's port has one. */
export type MakeErrorClass = (
  identifier: string | undefined,
  definition: Definition,
  fields: Schema.Struct.Fields,
  wire: (() => { readonly fields: Schema.Struct.Fields }) | undefined,
  construct: (target: Function, fields: Fields, cause: unknown) => object
) => Constructor

/** Reads fields from their JSON encoding; `undefined` if they do not fit. */
export const decoder = (fields: Schema.Struct.Fields): ((data: unknown) => Fields | undefined) => {
  const decode = Schema.decodeUnknownOption(fromJsonStruct(fields))
  return (data) => Option.getOrUndefined(decode(data))
}

export type Declaration = CoreDeclaration<DurationInput>

/** A Public `message` field is the text that callers get, unless the options give another. */
const withMessageField = (declaration: Declaration, fields: Schema.Struct.Fields): Declaration =>
  "message" in fields && declaration !== undefined && declaration.message === undefined
    ? { ...declaration, message: ({ message }) => message as string | undefined }
    : declaration

const currentHolder = (): Holder | undefined => {
  const fiber = currentFiber()
  return fiber && holderIn(fiber)
}

/** The result is untyped, because each caller casts it to its own class type. */
export const makeReasonClass = (
  identifier: string | undefined,
  tag: string,
  fields: Schema.Struct.Fields,
  declaration: Declaration
): unknown => {
  const definition = declare(tag, withMessageField(declaration, fields), toMillis, () =>
    shapeOfFields(fields)
  )
  const { code, kind, masked } = definition
  const wire =
    definition.wire === "tagged"
      ? declareTaggedWire(definition, fields, { decoder, visibleFields })
      : undefined
  const Class = makeErrorClass(identifier, definition, fields, wire, (target, values, cause) =>
    construct(target, values, cause, currentSettings())
  )
  Object.assign(Class, { code, kind, masked })
  installReason(Class, definition, Object.keys(fields), settingsFor)
  hide(Class.prototype, "~faultline/Reason", "~faultline/Reason")
  const construct = instanceFactory(Class.prototype, definition, currentHolder)
  return Class
}
