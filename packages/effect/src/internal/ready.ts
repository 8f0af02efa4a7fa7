import { type Kind, kinds, readyDeclaration } from "#core/model"
import * as Schema from "effect/Schema"
import type * as Reason from "../Reason.ts"
import { type Labelled, Public } from "../Sensitivity.ts"
import { makeReasonClass } from "./reasonClass.ts"

type Field<S extends Schema.Top> = Schema.optional<S> & Labelled<"public">

const field = <S extends Schema.Top>(schema: S): Field<S> => Public(Schema.optional(schema))

/** The fields of the ready reasons. Each travels as the problem's member of the same name. */
export type Plain = { readonly detail: Field<Schema.String> }
export type Retryable = Plain & { readonly retryAfter: Field<Schema.Duration> }
export type Invalid = Plain & {
  readonly errors: Field<
    Schema.$Array<Schema.Struct<{ readonly pointer: Schema.String; readonly detail: Schema.String }>>
  >
}

type FieldsOf<K extends Kind> = K extends "invalid_argument"
  ? Invalid
  : K extends "rate_limited" | "unavailable" | "timeout"
    ? Retryable
    : Plain

const fieldsOf = (kind: Kind): Schema.Struct.Fields => ({
  detail: field(Schema.String),
  ...(kinds[kind].retryable && { retryAfter: field(Schema.Duration) }),
  ...(kind === "invalid_argument" && {
    errors: field(Schema.Array(Schema.Struct({ pointer: Schema.String, detail: Schema.String })))
  })
})

/** The base class of a kind's ready reason. Its code is the kind's name. */
export const ready =
  <Self>() =>
  <Tag extends string, K extends Kind>(tag: Tag, kind: K): Reason.Class<Self, Tag, FieldsOf<K>, K, K> =>
    makeReasonClass(undefined, tag, fieldsOf(kind), readyDeclaration(kind, fieldsOf(kind))) as Reason.Class<
      Self,
      Tag,
      FieldsOf<K>,
      K,
      K
    >
