/** Effect's Schema, as far as declaring, labelling and reading a reason needs it. */
import type { Fields } from "#core/model"
import type { Annotations } from "#shared/http/published"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { anyJson } from "../schema/json.ts"

export type { Array$ as ArraySchema, Schema as Codec, Schema as Unchecked } from "effect/Schema"
export { DurationFromSelf as DurationSchema } from "effect/Schema"
export { makeErrorClass } from "../schema/errorClass.ts"

export type AnyField = Schema.Struct.Field

export type AnySchema = Schema.Schema.Any

type Tagged<Tag extends string, Fields> = { readonly _tag: Schema.tag<Tag> } & Fields

/** The type of a tagged Schema class whose instances inherit from `Base`, and whose constructor takes a `cause`. */
export interface ErrorClass<
  Self,
  Tag extends string,
  Fields extends Schema.Struct.Fields,
  Base
> extends Schema.Class<
  Self,
  Tagged<Tag, Fields>,
  Schema.Struct.Encoded<Tagged<Tag, Fields>>,
  Schema.Struct.Context<Fields>,
  Schema.Struct.Constructor<Fields> & { readonly cause?: unknown },
  {},
  Base
> {
  readonly _tag: Tag
}

export { annotateLabel, restrictAst } from "../schema/labels.ts"

/** The method through which every changed copy of a schema is made. */
export const rebuildMethod = "annotations"

/** Decodes what `visibleFields` gives from the JSON that it travels as. Each field reads JSON already. */
export const fromJsonStruct = (fields: Schema.Struct.Fields): Schema.Schema<Fields, unknown> =>
  Schema.Struct(fields) as never

// What the schema of a problem document is built from.

export { encodedBoundSchema as encodedJson } from "effect/Schema"

export const optionalKey = (schema: AnySchema): AnyField => Schema.optionalWith(schema, { exact: true })

export const union = (members: ReadonlyArray<AnySchema>): AnySchema => Schema.Union(...members)

/** A struct that may have more members. RFC 9457 lets members be added, and `Fault.attach` adds to `data`. */
export const openStruct = (fields: Schema.Struct.Fields, annotations?: Annotations): AnySchema => {
  const open: AnySchema = Schema.Struct(fields, { key: Schema.String, value: anyJson })
  return annotations ? open.annotations({ ...annotations }) : open
}

export const text = ({ format, ...annotations }: Annotations = {}): AnySchema =>
  Schema.make(new SchemaAST.StringKeyword()).annotations({
    ...annotations,
    ...(format !== undefined && { jsonSchema: { type: "string", format } })
  })

// What the type `Visible` reads of a schema's type.

export type TypeOf<S> = Schema.Schema.Type<S>

export type Optional = { readonly _TypeToken: "?:" }

/** The members of a union that are not nullish. */
export type Present<Members> = Members extends unknown
  ? [TypeOf<Members>] extends [null | undefined]
    ? never
    : Members
  : never

export type WrappedBy<S> =
  | (S extends { readonly from: infer From } ? From : never)
  | (S extends { readonly to: infer To } ? To : never)

export type PartsOf<S> = S extends { readonly to: unknown }
  ? { readonly whole: TypeOf<S> }
  : S extends { readonly from: infer From }
    ? [NonNullable<TypeOf<S>>] extends [TypeOf<From>]
      ? { readonly inner: From; readonly or: Extract<TypeOf<S>, undefined> }
      : { readonly whole: TypeOf<S> }
    : S extends { readonly key: unknown; readonly value: infer Value; readonly records: unknown }
      ? { readonly record: TypeOf<S>; readonly value: Value }
      : S extends { readonly fields: infer Fields }
        ? { readonly fields: Fields }
        : S extends { readonly members: ReadonlyArray<infer Member> }
          ? { readonly member: Member }
          : S extends { readonly value: infer Item; readonly rest: unknown }
            ? { readonly item: Item }
            : S extends { readonly elements: infer Elements extends ReadonlyArray<unknown> }
              ? { readonly elements: Elements }
              : { readonly whole: TypeOf<S> }
