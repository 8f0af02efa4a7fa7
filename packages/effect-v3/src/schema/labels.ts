/** Labels as annotations on Effect 3's schemas. */
import { type Label, labelAnnotation, labelIn, meet, restrictionWithin } from "#core/model"
import type * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"

type Annotated = { readonly annotations: SchemaAST.Annotations }

/** Annotating drops the identifier, which names the schema in OpenAPI. */
const marksFor = ({ annotations }: Annotated, label: Label): SchemaAST.Annotations => {
  const identifier = annotations[SchemaAST.IdentifierAnnotationId]
  return {
    [labelAnnotation(label)]: true,
    ...(identifier !== undefined && { [SchemaAST.IdentifierAnnotationId]: identifier })
  }
}

/**
 * `typeSchema` and `encodedSchema` keep one side of a node and drop its annotations, so a restriction
 * goes on the sides too. `copy` is what annotating has just made, and nothing else holds it yet.
 */
const markSides = <Node extends SchemaAST.AST | Schema.PropertySignature.AST>(
  copy: Node,
  label: Label
): Node => {
  const mark = (ast: SchemaAST.AST): SchemaAST.AST =>
    markSides(SchemaAST.annotations(ast, marksFor(ast, label)), label)
  const node: SchemaAST.AST | Schema.PropertySignature.AST = copy
  if (node._tag === "Refinement") Object.assign(node, { from: mark(node.from) })
  else if (node._tag === "Transformation") Object.assign(node, { from: mark(node.from), to: mark(node.to) })
  else if (node._tag === "PropertySignatureDeclaration") Object.assign(node, { type: mark(node.type) })
  else if (node._tag === "PropertySignatureTransformation") {
    const from = Object.assign(Object.create(Object.getPrototypeOf(node.from) as object) as object, node.from)
    Object.assign(node, { from: Object.assign(from, { type: mark(node.from.type) }) })
    Object.assign(node.to, { type: mark(node.to.type) })
  }
  return copy
}

export const withLabel = <S extends Schema.Struct.Field>(schema: S, label: Label): S => {
  const { ast } = schema
  // Every schema and property signature gives its own kind back, which the union of them does not say.
  const annotate = schema.annotations as (annotations: SchemaAST.Annotations) => S
  const labelled = annotate.call(
    schema,
    marksFor(ast._tag === "PropertySignatureTransformation" ? ast.to : ast, label)
  )
  if (label !== "public" && labelled.ast !== ast) markSides(labelled.ast, label)
  return labelled
}

export const isNullish = (ast: SchemaAST.AST): boolean =>
  ast._tag === "UndefinedKeyword" || (ast._tag === "Literal" && ast.literal === null)

const sidesOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  ast._tag === "Refinement" ? [ast.from] : ast._tag === "Transformation" ? [ast.from, ast.to] : []

/** The labels on the schema itself. Refining or transforming it leaves them on a side. */
export const ownLabel = (ast: SchemaAST.AST): Label | undefined => {
  // `NullOr(Public(x))` means what `Public(NullOr(x))` does.
  const present = ast._tag === "Union" ? ast.types.filter((type) => !isNullish(type)) : []
  return (present.length === 1 ? present : sidesOf(ast)).map(ownLabel).reduce(meet, labelIn(ast.annotations))
}

/** A member of a struct or a tuple has annotations of its own, beside those of its type. */
export const labelOfMember = (member: SchemaAST.Type): Label | undefined =>
  meet(labelIn(member.annotations), ownLabel(member.type))

const membersIn = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.Type> =>
  ast._tag === "TypeLiteral"
    ? ast.propertySignatures
    : ast._tag === "TupleType"
      ? [...ast.elements, ...ast.rest]
      : []

export const childrenOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> => {
  const members = membersIn(ast).map(({ type }) => type)
  if (ast._tag === "TypeLiteral")
    return [...members, ...ast.indexSignatures.flatMap((is) => [is.parameter, is.type])]
  if (ast._tag === "Union") return ast.types
  if (ast._tag === "Declaration") return ast.typeParameters
  if (ast._tag === "Suspend") return [ast.f()]
  if (ast._tag === "TemplateLiteral") return ast.spans.map(({ type }) => type)
  return [...members, ...sidesOf(ast)]
}

export const labelWithin = (root: SchemaAST.AST): Label | undefined =>
  restrictionWithin(
    root,
    (ast) => [ast, ...membersIn(ast)].map(({ annotations }) => labelIn(annotations)).reduce(meet),
    childrenOf
  )
