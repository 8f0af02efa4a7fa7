/** Effect's Schema, as far as declaring, labelling and reading a reason needs it. */
import type { Fields } from "#core/model"
import type { Annotations } from "#shared/http/published"
import * as Schema from "effect/Schema"

export type {
  $Array as ArraySchema,
  Codec,
  declare as Unchecked,
  Top as AnyField,
  Top as AnySchema
} from "effect/Schema"
export { Duration as DurationSchema } from "effect/Schema"
export { makeErrorClass } from "../schema/errorClass.ts"

/** The type of a tagged Schema class whose instances inherit from `Base`, and whose constructor takes a `cause`. */
export type ErrorClass<Self, Tag extends string, Fields extends Schema.Struct.Fields, Base> = Schema.Class<
  Self,
  Schema.TaggedStruct<Tag, Fields> & { readonly "~type.make.in": { readonly cause?: unknown } },
  Base
>

export { annotateLabel, restrictAst } from "../schema/labels.ts"

/** The method through which every changed copy of a schema is made. */
export const rebuildMethod = "rebuild"

/** Decodes what `visibleFields` gives from the JSON that it travels as. */
export const fromJsonStruct = (fields: Schema.Struct.Fields): Schema.Codec<Fields, unknown> =>
  Schema.toCodecJson(Schema.Struct(fields)) as never

// What the schema of a problem document is built from.

export { optionalKey, Union as union } from "effect/Schema"

/** A struct that may have more members. RFC 9457 lets members be added, and `Fault.attach` adds to `data`. */
export const openStruct = (fields: Schema.Struct.Fields, annotations?: Annotations): Schema.Top => {
  const open = Schema.StructWithRest(Schema.Struct(fields), [Schema.Record(Schema.String, Schema.Json)])
  return annotations ? (open as Schema.Top).annotate({ ...annotations }) : open
}

export const encodedJson = (schema: Schema.Top): Schema.Top => Schema.toEncoded(Schema.toCodecJson(schema))

export const text = (annotations?: Annotations): Schema.Top =>
  annotations ? Schema.String.annotate({ ...annotations }) : Schema.String

// What the type `Visible` reads of a schema's type.

export type TypeOf<S> = S extends { readonly Type: infer Type } ? Type : never

export type Optional = { readonly "~type.optionality": "optional" }

/** The members of a union that are not nullish. */
export type Present<Members> = Exclude<Members, Schema.Null | Schema.Undefined>

export type WrappedBy<S> = S extends { readonly schema: infer Inner } ? Inner : never

export type PartsOf<S> = S extends { readonly fields: infer Fields extends Schema.Struct.Fields }
  ? { readonly fields: Fields }
  : S extends { readonly schema: infer Inner extends Schema.Constraint }
    ? { readonly inner: Inner; readonly or: never }
    : S extends { readonly members: ReadonlyArray<infer Member> }
      ? { readonly member: Member }
      : S extends { readonly elements: infer Elements extends ReadonlyArray<unknown> }
        ? { readonly elements: Elements }
        : S extends { readonly key: unknown; readonly value: infer Value; readonly ast: { _tag: "Objects" } }
          ? { readonly record: TypeOf<S>; readonly value: Value }
          : S extends { readonly value: infer Item; readonly ast: { _tag: "Arrays" } }
            ? { readonly item: Item }
            : { readonly whole: TypeOf<S> }
