import type { Definition, Fields } from "#core/model"
import type * as Schema from "effect/Schema"

export type Constructor = new (input?: Fields, options?: Schema.MakeOptions) => object

/** Makes the Schema class under a reason class. Each major's port has one. */
export type MakeErrorClass = (
  identifier: string | undefined,
  definition: Definition,
  fields: Schema.Struct.Fields,
  wire: (() => { readonly fields: Schema.Struct.Fields }) | undefined,
  construct: (target: Function, fields: Fields, cause: unknown) => object
) => Constructor
