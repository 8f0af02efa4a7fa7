import type * as Duration from "effect/Duration"
import * as Encoding from "effect/Encoding"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"
import { declaredType } from "./wireType.ts"

/** Effect 3 has no JSON encoding for its `FromSelf` schemas. These are Effect 4's, where `toJSON` gives another. */
const asInEffect4: Readonly<Record<string, (value: never) => unknown>> = {
  Duration: ({ value }: Duration.Duration) =>
    value._tag === "Infinity"
      ? { _tag: "Infinity" }
      : { _tag: value._tag, value: value._tag === "Millis" ? value.millis : String(value.nanos) },
  Option: (option: Option.Option<unknown>) =>
    Option.isSome(option) ? { _tag: "Some", value: option.value } : { _tag: "None" },
  Uint8Array: Encoding.encodeBase64
}

const innermost = (ast: SchemaAST.AST): SchemaAST.AST =>
  ast._tag === "Refinement" || ast._tag === "Transformation" ? innermost(ast.from) : ast

/** Gives what a value travels as, and may throw. */
export const encoderOf = (ast: SchemaAST.AST): ((value: unknown) => unknown) => {
  const encode = Schema.encodeUnknownSync(Schema.make(ast))
  const finish = asInEffect4[declaredType(innermost(ast)) ?? ""]
  // The schema has checked that the value is of the type that the table names.
  return finish === undefined ? (value) => encode(value) : (value) => finish(encode(value) as never)
}
