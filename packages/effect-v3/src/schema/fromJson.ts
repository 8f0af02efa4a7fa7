import { memoize } from "#core/values"
import * as Duration from "effect/Duration"
import { identity } from "effect/Function"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { withMembers } from "../effect-internals/astNodes.ts"
import { declaredType } from "./wireType.ts"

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

const member = <A extends { readonly type: SchemaAST.AST }>(each: A): A =>
  withMembers(each, { type: fromJson(each.type) } as Partial<A>)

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
    case "TypeLiteral":
      return withMembers(ast, {
        propertySignatures: ast.propertySignatures.map(member),
        indexSignatures: ast.indexSignatures.map(member)
      })
    case "TupleType":
      return withMembers(ast, { elements: ast.elements.map(member), rest: ast.rest.map(member) })
    case "Union":
      return SchemaAST.Union.make(ast.types.map(fromJson), ast.annotations)
    case "Suspend":
      return new SchemaAST.Suspend(() => fromJson(ast.f()), ast.annotations)
    case "Refinement":
      return withMembers(ast, { from: fromJson(ast.from) })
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
      return ast
  }
}

/** The schema that decodes a value from the JSON that it travels as. Effect 3 has no such thing of its own. */
export const fromJson: (ast: SchemaAST.AST) => SchemaAST.AST = /* @__PURE__ */ memoize(derive)
