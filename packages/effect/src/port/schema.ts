/** Effect's Schema, as far as declaring a reason and labelling its fields needs it. */
import type * as Schema from "effect/Schema"

export type { $Array as ArraySchema, Codec, Top as AnyField, Top as AnySchema } from "effect/Schema"
export { Duration as DurationSchema } from "effect/Schema"
export { makeErrorClass } from "../schema/errorClass.ts"
export { shapeOfFields } from "../schema/shape.ts"
export type { Visible } from "../schema/visible.ts"

/** The type of a tagged Schema class whose instances inherit from `Base`. */
export type ErrorClass<Self, Tag extends string, Fields extends Schema.Struct.Fields, Base> = Schema.Class<
  Self,
  Schema.TaggedStruct<Tag, Fields>,
  Base
>
