/** Takes Effect 4's schemas apart and puts them together again, for the shared source. */
import type { Label } from "#core/labels"
import type { Violation } from "#core/model"
import type { Parts, Property } from "#shared/schema/shape"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { astWithLabels, labelWithin, resume, writtenLabel } from "../schema/labels.ts"
import { violationsOf } from "../schema/violations.ts"

export {
  classStruct as wrappedBy,
  declaredType,
  isClassAst,
  isOpaque
} from "../effect-internals/schemaAst.ts"
export { childrenOf, reasonClassIn } from "../schema/ast.ts"
export { astWithLabels, isNullish, labelWithin, marks, ownLabel } from "../schema/labels.ts"

type Node = SchemaAST.AST

export const schemaOf = (ast: Node): Schema.Codec<unknown> => Schema.make(ast)

/** Whether a value goes through a transformation that the node's own parts say nothing of. */
export const isTransformed = (ast: Node): boolean => ast.encoding !== undefined

export const encodedSide = (ast: Node): Node => {
  const encoded = ast.encoding?.at(-1)?.to
  return encoded === undefined ? ast : encodedSide(encoded)
}

/** On Effect 4, a node and its children describe the decoded value already. */
export const decodedSide = (ast: Node): Node => ast

/** Gives what a value travels as, and may throw. */
export const encoderOf = (ast: Node): ((value: unknown) => unknown) =>
  Schema.encodeUnknownSync(Schema.toCodecJson(schemaOf(ast)))

/** Takes each class in a value apart and builds it again. It runs no transformation of the user's. */
export const trimmerOf = (ast: Node): ((value: unknown) => unknown) => {
  const codec = Schema.toCodecIso(schemaOf(ast))
  return (value) => Schema.decodeUnknownSync(codec)(Schema.encodeUnknownSync(codec)(value))
}

const property = (name: PropertyKey, node: Node): Property => ({
  name: String(name),
  node,
  optional: SchemaAST.isOptional(node),
  label: writtenLabel(node)
})

export const propertiesOf = (fields: Schema.Struct.Fields): ReadonlyArray<Property> =>
  Object.entries(fields).map(([name, field]) => property(name, astWithLabels(field)))

export const partsOf = (ast: Node): Parts | undefined => {
  switch (ast._tag) {
    case "Objects": {
      const [index, ...more] = ast.indexSignatures
      const hasHiddenKeys =
        index !== undefined && (labelWithin(index.parameter) !== undefined || isTransformed(index.parameter))
      if (more.length > 0 || hasHiddenKeys) return undefined
      const named = ast.propertySignatures.filter(({ name }) => typeof name !== "symbol")
      return {
        _tag: "Struct",
        members: named.map(({ name, type }) => property(name, type)),
        rest: index?.type
      }
    }
    case "Arrays":
      return ast.rest.length > 1 ? undefined : { _tag: "List", elements: ast.elements, rest: ast.rest[0] }
    case "Union":
      return { _tag: "Choice", options: ast.types }
    case "Suspend":
      return { _tag: "Deferred", node: () => resume(ast) }
    default:
      return undefined
  }
}

/** The schema of one of a reason's visible fields. On Effect 4, the node holds all that the field needs. */
export const toField: (property: Property, label?: Label, declared?: unknown) => Schema.Top = ({
  node,
  optional
}) => (optional ? Schema.optionalKey(schemaOf(node)) : schemaOf(node))

export const assemble = (parts: Parts): Node => {
  switch (parts._tag) {
    case "Struct": {
      const struct = Schema.Struct(
        Object.fromEntries(parts.members.map((each) => [each.name, toField(each)]))
      )
      if (parts.rest === undefined) return struct.ast
      return Schema.StructWithRest(struct, [Schema.Record(Schema.String, schemaOf(parts.rest))]).ast
    }
    case "List": {
      const tuple = Schema.Tuple(parts.elements.map(schemaOf))
      return parts.rest === undefined ? tuple.ast : Schema.TupleWithRest(tuple, [schemaOf(parts.rest)]).ast
    }
    case "Choice":
      return Schema.Union(parts.options.map(schemaOf)).ast
    case "Deferred":
      return Schema.suspend(() => schemaOf(parts.node())).ast
  }
}

/** Fails with the violations if the schema cannot encode the value. */
export const tryEncoding = (ast: Node, value: unknown): Effect.Effect<unknown, ReadonlyArray<Violation>> =>
  Effect.mapError(Schema.encodeUnknownEffect(schemaOf(ast))(value), ({ issue }) => violationsOf(issue))
