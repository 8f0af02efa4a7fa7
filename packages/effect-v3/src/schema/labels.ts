/** Labels as annotations on Effect 3's schemas. */
import {
  type Label,
  labelAnnotation,
  labelIn,
  makeMarks,
  type Marks,
  meet,
  restrictionWithin
} from "#core/labels"
import { withMembers } from "#shared/effect-internals/overrides"
import type * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { replaceSides } from "../effect-internals/schemaAst.ts"

type Node = SchemaAST.AST

/** A copy of the node with `f` applied to each child. A suspended child is mapped when it is first read. */
export const mapChildren = (ast: Node, f: (child: Node) => Node): Node => {
  const typed = <A extends { readonly type: Node }>(members: ReadonlyArray<A>): Array<A> =>
    members.map((member) => withMembers(member, { type: f(member.type) } as Partial<A>))
  switch (ast._tag) {
    case "TypeLiteral":
      return withMembers(ast, {
        propertySignatures: typed(ast.propertySignatures),
        indexSignatures: typed(ast.indexSignatures).map((each) =>
          withMembers(each, { parameter: f(each.parameter) as SchemaAST.Parameter })
        )
      })
    case "TupleType":
      return withMembers(ast, { elements: typed(ast.elements), rest: typed(ast.rest) })
    case "Union":
      return withMembers(ast, { types: ast.types.map((type) => f(type)) as unknown as typeof ast.types })
    case "Declaration":
      return withMembers(ast, { typeParameters: ast.typeParameters.map((parameter) => f(parameter)) })
    case "Refinement":
      return withMembers(ast, { from: f(ast.from) })
    case "Transformation":
      return withMembers(ast, { from: f(ast.from), to: f(ast.to) })
    case "Suspend":
      return new SchemaAST.Suspend(() => f(ast.f()), ast.annotations)
    default:
      return ast
  }
}

type Annotated = { readonly annotations: SchemaAST.Annotations }

/** Annotating drops the identifier, which names the schema in OpenAPI. */
const annotationsFor = ({ annotations }: Annotated, label: Label): SchemaAST.Annotations => {
  const identifier = annotations[SchemaAST.IdentifierAnnotationId]
  return {
    [labelAnnotation(label)]: true,
    ...(identifier !== undefined && { [SchemaAST.IdentifierAnnotationId]: identifier })
  }
}

/** `typeSchema` and `encodedSchema` keep one side of a node and drop its annotations, so a label goes on the sides too. */
const labelSides = <Node extends SchemaAST.AST | Schema.PropertySignature.AST>(
  copy: Node,
  label: Label
): Node => {
  replaceSides(copy, (side) => labelSides(SchemaAST.annotations(side, annotationsFor(side, label)), label))
  return copy
}

export const annotateLabel = <S extends Schema.Struct.Field>(schema: S, label: Label): S => {
  const { ast } = schema
  // Every schema and property signature gives its own kind back, which the union of them does not say.
  const annotate = schema.annotations as (annotations: SchemaAST.Annotations) => S
  const labelled = annotate.call(
    schema,
    annotationsFor(ast._tag === "PropertySignatureTransformation" ? ast.to : ast, label)
  )
  if (label !== "public" && labelled.ast !== ast) labelSides(labelled.ast, label)
  return labelled
}

export const isNullish = (ast: SchemaAST.AST): boolean =>
  ast._tag === "UndefinedKeyword" || (ast._tag === "Literal" && ast.literal === null)

/** `pick` and `omit` read a class's members from its surrogate. */
const mapFollowers = (ast: SchemaAST.AST, f: (child: SchemaAST.AST) => SchemaAST.AST): SchemaAST.AST => {
  const surrogate = ast.annotations[SchemaAST.SurrogateAnnotationId] as SchemaAST.AST | undefined
  const mapped = mapChildren(ast, f)
  return surrogate === undefined
    ? mapped
    : withAnnotations(mapped, { [SchemaAST.SurrogateAnnotationId]: f(surrogate) })
}

export const withAnnotations = (ast: SchemaAST.AST, more: SchemaAST.Annotations): SchemaAST.AST =>
  withMembers(ast, { annotations: { ...ast.annotations, ...more } })

/** `pick`, `partial`, `extend` and `encodedSchema` rebuild nodes at any depth without their annotations, so every node is marked. */
export const marks: Marks<SchemaAST.AST> = /* @__PURE__ */ makeMarks<SchemaAST.AST>({
  annotationsOf: (ast) => ast.annotations,
  // Schema knows some of these by their identity, and they hold nothing.
  annotate: (ast, more) => (isNullish(ast) || ast._tag === "NeverKeyword" ? ast : withAnnotations(ast, more)),
  mapChildren,
  mapFollowers
})

type PartAst = SchemaAST.AST | Schema.PropertySignature.AST | SchemaAST.OptionalType

export const restrictAst = (ast: PartAst, label: Label, isWhole: boolean): PartAst => {
  const marked = <A extends { readonly type: SchemaAST.AST }>(node: A): A =>
    withMembers(node, { type: marks.mark(node.type, label) } as Partial<A>)
  if ("type" in ast) return marked(ast)
  return ast._tag === "PropertySignatureTransformation"
    ? withMembers(ast, { from: marked(ast.from), to: marked(ast.to) })
    : (isWhole ? marks.markWhole : marks.mark)(ast, label)
}

const sidesOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  ast._tag === "Refinement" ? [ast.from] : ast._tag === "Transformation" ? [ast.from, ast.to] : []

/** The labels that were written on the schema itself. Refining or transforming it leaves them on a side. */
const writtenLabel = (ast: SchemaAST.AST): Label | undefined => {
  // `NullOr(Public(x))` means what `Public(NullOr(x))` does.
  const present = ast._tag === "Union" ? ast.types.filter((type) => !isNullish(type)) : []
  return (present.length === 1 ? present : sidesOf(ast))
    .map(writtenLabel)
    .reduce(meet, labelIn(ast.annotations))
}

export const ownLabel = (ast: SchemaAST.AST): Label | undefined => meet(writtenLabel(ast), marks.markOn(ast))

/** A member of a struct or a tuple has annotations of its own, beside those of its type. */
export const labelOfMember = (member: SchemaAST.Type): Label | undefined =>
  meet(labelIn(member.annotations), writtenLabel(member.type))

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
    (ast) =>
      [ast, ...membersIn(ast)].map(({ annotations }) => labelIn(annotations)).reduce(meet, marks.markOn(ast)),
    childrenOf
  )
