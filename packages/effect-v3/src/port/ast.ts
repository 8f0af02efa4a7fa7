/** Takes Effect 3's schemas apart and puts them together again, for the shared source. */
import { type Label, labelAnnotation, labelIn, meet } from "#core/labels"
import type { Violation } from "#core/model"
import { lazily, memoize, peek } from "#core/values"
import type * as Reason from "#shared/Reason"
import type { Parts, Property } from "#shared/schema/shape"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { declaredType } from "../effect-internals/schemaAst.ts"
import { encoderOf, fromJson } from "../schema/json.ts"
import { annotateLabel, labelOfMember, labelWithin, mapChildren, withAnnotations } from "../schema/labels.ts"
import { violationsOf } from "../schema/violations.ts"

export { typeAST as decodedSide } from "effect/SchemaAST"
export { encodedSide } from "../schema/json.ts"
export { childrenOf, isNullish, labelWithin, marks, ownLabel } from "../schema/labels.ts"
export { declaredType, encoderOf }

type Node = SchemaAST.AST

export const schemaOf = (ast: Node): Schema.Schema<unknown> => Schema.make(ast)

/** On Effect 3, no combinator leaves a label out of the AST. */
export const astWithLabels = ({ ast }: Schema.Schema<unknown>): Node => ast

/** On Effect 3, a transformation is a node of its own, so no other node hides one. */
export const isTransformed: (ast: Node) => boolean = () => false

/** A union or an annotated copy keeps only the AST of a reason class. This annotation leads back to the class. */
export const reasonAnnotation: unique symbol = Symbol.for("faultline/reason")

/** The reason class that the schema is, also after `annotations`. */
export const reasonClassIn = (ast: Node): Reason.AnyClass | undefined =>
  ast.annotations[reasonAnnotation] as Reason.AnyClass | undefined

export const unionMembers = (ast: Node): ReadonlyArray<Node> =>
  ast._tag === "Union" ? ast.types.flatMap(unionMembers) : ast._tag === "NeverKeyword" ? [] : [ast]

export const isClassAst = (ast: Node): boolean =>
  ast._tag === "Declaration" && SchemaAST.SurrogateAnnotationId in ast.annotations

/** A class passes its instances as they are. In this schema it reads their members, and its encoder builds an instance of them. */
const rebuilding: (ast: Node) => Node = /* @__PURE__ */ memoize((ast) => {
  const mapped = mapChildren(ast, (child) => rebuilding(child))
  if (mapped._tag !== "Declaration" || !isClassAst(mapped)) return mapped
  const { annotations, decodeUnknown, encodeUnknown, typeParameters } = mapped
  const rebuild: typeof decodeUnknown = (struct) => (input, options, self) =>
    ParseResult.flatMap(decodeUnknown(struct)(input, options, self), () =>
      ParseResult.flatMap(ParseResult.decodeUnknown(Schema.make(struct))(input), (members) =>
        encodeUnknown(struct)(members, options, self)
      )
    )
  return new SchemaAST.Declaration(typeParameters, rebuild, encodeUnknown, annotations)
})

/** Takes each class in a value apart and builds it again. */
export const trimmerOf = (ast: Node): ((value: unknown) => unknown) =>
  Schema.decodeUnknownSync(schemaOf(rebuilding(ast)))

/** The struct of a `Schema.Class`, whose encoding leaves its members where they are. */
export const classStruct = (ast: Node): Node | undefined =>
  ast._tag === "Transformation" && isClassAst(ast.to) ? ast.from : undefined

/** The schema that a refinement or a class has the parts of. */
export const wrappedBy = (ast: Node): Node | undefined =>
  ast._tag === "Refinement" ? ast.from : classStruct(ast)

export const isRedactedAst = (ast: Node): boolean =>
  declaredType(ast._tag === "Transformation" ? ast.to : ast) === "Redacted"

/** Whether no label makes the values visible to a caller. */
export const isOpaque = (ast: Node): boolean => {
  const type = peek(ast.annotations[Schema.InstanceOfSchemaId], "constructor")
  return (
    type === Error ||
    peek(type, "prototype") instanceof Error ||
    isRedactedAst(ast) ||
    peek(ast, "transformation") === peek(Schema.Defect.ast, "transformation")
  )
}

const property = (
  to: SchemaAST.PropertySignature,
  from: SchemaAST.PropertySignature = to,
  change?: SchemaAST.PropertySignatureTransformation
): Property => ({
  name: String(to.name),
  node: from.type,
  optional: from.isOptional,
  label: meet(labelOfMember(to), labelOfMember(from)),
  decoded: change && {
    node: to.type,
    encode: lazily(() => {
      const [inner, outer] = [Schema.encodeUnknownSync(schemaOf(to.type)), encoderOf(from.type)]
      return (value) => Option.getOrUndefined(Option.map(change.encode(Option.some(inner(value))), outer))
    })
  }
})

export interface Layout {
  readonly properties: ReadonlyArray<Property>
  readonly indexes: ReadonlyArray<SchemaAST.IndexSignature>
}

const isNamed = ({ name }: SchemaAST.PropertySignature): boolean => typeof name !== "symbol"

/** The members of a struct. One default or renamed key makes it a transformation, whose two sides are paired here. */
export const layoutOf = (ast: Node): Layout | undefined => {
  if (ast._tag === "TypeLiteral") {
    const properties = ast.propertySignatures.filter(isNamed).map((each) => property(each))
    return { properties, indexes: ast.indexSignatures }
  }
  if (ast._tag !== "Transformation") return undefined
  const { from, to, transformation } = ast
  if (transformation._tag !== "TypeLiteralTransformation") return undefined
  if (from._tag !== "TypeLiteral" || to._tag !== "TypeLiteral") return undefined
  const properties = to.propertySignatures.filter(isNamed).map((each) => {
    const change = transformation.propertySignatureTransformations.find(({ to }) => to === each.name)
    return property(
      each,
      from.propertySignatures.find(({ name }) => name === (change?.from ?? each.name)),
      change
    )
  })
  return { properties, indexes: from.indexSignatures }
}

export const propertiesOf = (fields: Schema.Struct.Fields): ReadonlyArray<Property> =>
  layoutOf(Schema.Struct(fields).ast)?.properties ?? []

/** A tuple's element has annotations of its own, beside those of its type. */
const typeOfElement = ({ annotations, type }: SchemaAST.Type): Node => {
  const label = labelIn(annotations)
  return label === undefined ? type : withAnnotations(type, { [labelAnnotation(label)]: true })
}

export const partsOf = (ast: Node): Parts | undefined => {
  if (ast._tag === "Suspend") return { _tag: "Deferred", node: ast.f }
  if (ast._tag === "Union") return { _tag: "Choice", options: ast.types }
  if (ast._tag === "TupleType" && ast.rest.length <= 1)
    return { _tag: "List", elements: ast.elements.map(typeOfElement), rest: ast.rest.map(typeOfElement)[0] }
  const layout = layoutOf(ast)
  if (layout === undefined) return undefined
  const [index, ...more] = layout.indexes
  const hasHiddenKeys = index !== undefined && labelWithin(index.parameter) !== undefined
  return more.length > 0 || hasHiddenKeys
    ? undefined
    : { _tag: "Struct", members: layout.properties, rest: index?.type }
}

export const assemble = (parts: Parts): Node => {
  if (parts._tag === "Choice") return SchemaAST.Union.make(parts.options)
  if (parts._tag === "Deferred") return new SchemaAST.Suspend(parts.node)
  const rest = parts.rest === undefined ? [] : [parts.rest]
  return parts._tag === "List"
    ? new SchemaAST.TupleType(
        parts.elements.map((node) => new SchemaAST.OptionalType(node, false)),
        rest.map((node) => new SchemaAST.Type(node)),
        true
      )
    : new SchemaAST.TypeLiteral(
        parts.members.map(
          ({ name, node, optional }) => new SchemaAST.PropertySignature(name, node, optional, true)
        ),
        rest.map((node) => new SchemaAST.IndexSignature(SchemaAST.stringKeyword, node, true))
      )
}

/** The schema of one of a reason's visible fields. A whole Public one keeps what its declaration does on decoding, such as making an `Option`. */
export const toField = (
  { node, optional }: Property,
  label: Label,
  declared: Schema.Struct.Field | undefined
): Schema.Struct.Field => {
  const schema = schemaOf(fromJson(node))
  const ast = declared?.ast
  if (label !== "public" || ast?._tag !== "PropertySignatureTransformation" || ast.from.type !== node)
    return annotateLabel(optional ? Schema.optionalWith(schema, { exact: true }) : schema, label)
  const from = new Schema.FromPropertySignature(schema.ast, optional, true, {})
  const signature = new Schema.PropertySignatureTransformation(from, ast.to, ast.decode, ast.encode)
  return annotateLabel(Schema.makePropertySignature(signature), label)
}

/** Fails with the violations if the schema cannot encode the value. */
export const tryEncoding = (ast: Node, value: unknown): Effect.Effect<unknown, ReadonlyArray<Violation>> =>
  Effect.mapError(ParseResult.encodeUnknown(schemaOf(ast))(value), violationsOf)
