/** The JSON that a value travels as. Effect 3 has no such encoding, so this one matches that of Effect 4. */
import { memoize } from "#core/values"
import { withMembers } from "#shared/effect-internals/overrides"
import * as Duration from "effect/Duration"
import * as Encoding from "effect/Encoding"
import { identity } from "effect/Function"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { declaredType } from "../effect-internals/schemaAst.ts"
import { mapChildren } from "./labels.ts"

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

export const encodedSide = (ast: SchemaAST.AST): SchemaAST.AST =>
  ast._tag === "Refinement" || ast._tag === "Transformation" ? encodedSide(ast.from) : ast

/** Gives what a value travels as, and may throw. */
export const encoderOf = (ast: SchemaAST.AST): ((value: unknown) => unknown) => {
  const encode = Schema.encodeUnknownSync(Schema.make(ast))
  const finish = asInEffect4[declaredType(encodedSide(ast)) ?? ""]
  // The schema has checked that the value is of the type that the table names.
  return finish === undefined ? (value) => encode(value) : (value) => finish(encode(value) as never)
}

type Any = Schema.Schema.Any

/** `Unknown` itself is described with an `$id`, which a document may hold only once. */
export const anyJson: Schema.Schema<unknown> = Schema.Unknown.annotations({
  jsonSchema: { type: ["object", "array", "string", "number", "boolean", "null"] }
})

const duration = Schema.transform(
  Schema.Union(
    Schema.TaggedStruct("Millis", { value: Schema.NonNegative }),
    Schema.TaggedStruct("Nanos", { value: Schema.NonNegativeBigInt }),
    Schema.TaggedStruct("Infinity", {})
  ),
  Schema.DurationFromSelf,
  {
    strict: false,
    decode: (sent) => (sent._tag === "Infinity" ? Duration.infinity : Duration.decode(sent.value)),
    encode: identity
  }
)

/** How the values of the `FromSelf` schemas travel. */
const readers: Readonly<Record<string, (first: Any, second: Any) => Any>> = {
  Date: () => Schema.DateFromString,
  DateTimeUtc: () => Schema.DateTimeUtc,
  Duration: () => duration,
  Option: Schema.Option,
  ReadonlyMap: (key, value) => Schema.ReadonlyMap({ key, value }),
  ReadonlySet: Schema.ReadonlySet,
  Uint8Array: () => Schema.Uint8ArrayFromBase64,
  URL: () => Schema.URL
}

/** A struct's members travel under the names that they have in code. */
const underOwnNames = (ast: SchemaAST.Transformation, from: SchemaAST.AST): SchemaAST.AST => {
  if (ast.transformation._tag !== "TypeLiteralTransformation" || from._tag !== "TypeLiteral")
    return withMembers(ast, { from })
  const changes = ast.transformation.propertySignatureTransformations
  const propertySignatures = from.propertySignatures.map((each) =>
    withMembers(each, { name: changes.find((change) => change.from === each.name)?.to ?? each.name })
  )
  return withMembers(ast, {
    from: withMembers(from, { propertySignatures }),
    transformation: new SchemaAST.TypeLiteralTransformation(
      changes.map((each) => withMembers(each, { from: each.to }))
    )
  })
}

const derive = (ast: SchemaAST.AST): SchemaAST.AST => {
  switch (ast._tag) {
    case "Transformation":
      return underOwnNames(ast, fromJson(ast.from))
    case "UnknownKeyword":
    case "AnyKeyword":
      return anyJson.annotations(ast.annotations).ast
    case "BigIntKeyword":
      return Schema.BigInt.annotations(ast.annotations).ast
    case "Declaration": {
      const [first = Schema.Unknown, second = Schema.Unknown] = ast.typeParameters.map((each) =>
        Schema.make(fromJson(each))
      )
      const reader = readers[declaredType(ast) ?? ""]?.(first, second) ?? anyJson
      return new SchemaAST.Transformation(reader.ast, SchemaAST.typeAST(ast), SchemaAST.composeTransformation)
    }
    default:
      return mapChildren(ast, fromJson)
  }
}

/** The schema that decodes a value from the JSON that it travels as. Effect 3 has no such thing of its own. */
export const fromJson: (ast: SchemaAST.AST) => SchemaAST.AST = /* @__PURE__ */ memoize(derive)
