/** Labels as annotations on Effect 4's schemas. */
import {
  type Label,
  labelAnnotation,
  labelIn,
  makeMarks,
  type Marks,
  meet,
  restrictionWithin
} from "#core/labels"
import { isObject, memoize, peek } from "#core/values"
import { partKeys, withMembers } from "#shared/effect-internals/overrides"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { classStruct, withEncoding } from "../effect-internals/schemaAst.ts"
import { childrenAndLinksOf, childrenOf, linkedTo, mapMembers } from "./ast.ts"

type Node = SchemaAST.AST

export const annotateLabel = <S extends Schema.Top>(schema: S, label: Label): S =>
  schema.annotate({ [labelAnnotation(label)]: true }) as S

const mapLinks = (ast: Node, f: (to: Node) => Node): Node => {
  const links = ast.encoding?.map(({ to, transformation }) => new SchemaAST.Link(f(to), transformation))
  const isSame = links?.every((link, index) => link.to === ast.encoding?.[index]?.to) ?? true
  return isSame ? ast : withEncoding(ast, links as unknown as SchemaAST.Encoding)
}

/** A mark is a key's annotation, which outlasts `toType` and leaves the node one definition in a JSON Schema. */
export const marks: Marks<Node> = /* @__PURE__ */ makeMarks<Node>({
  annotationsOf: (ast) => ast.context?.annotations,
  annotate: (ast, annotations) => Schema.make<Schema.Top>(ast).annotateKey(annotations).ast,
  mapChildren: mapMembers,
  mapFollowers: mapLinks
})

/** `StructWithRest` and `TupleWithRest` take the members out of the node, so those of a labelled whole are marked too. */
export const restrictAst = (ast: Node, label: Label, isWhole: boolean): Node => {
  if (!isWhole) return marks.mark(ast, label)
  const hasMembers = ast._tag === "Objects" || ast._tag === "Arrays"
  return marks.markWhole(hasMembers ? mapMembers(ast, (member) => marks.mark(member, label)) : ast, label)
}

const labelOfCheck = (check: SchemaAST.Check<unknown>): Label | undefined =>
  (check._tag === "FilterGroup" ? check.checks.map(labelOfCheck) : []).reduce(
    meet,
    labelIn(check.annotations)
  )

export const isNullish = (ast: Node): boolean => ast._tag === "Null" || ast._tag === "Undefined"

/** The labels that were written on the schema itself. Annotating puts one on the last check, and a transformation leaves it on the other side. */
export const writtenLabel = (ast: Node): Label | undefined => {
  const present = ast._tag === "Union" ? ast.types.filter((type) => !isNullish(type)) : []
  return [
    ...(ast.checks ?? []).map(labelOfCheck),
    ...linkedTo(ast).map(writtenLabel),
    // `optional(Public(x))` means what `Public(optional(x))` does.
    ...(present.length === 1 ? present.map(writtenLabel) : [])
  ].reduce(meet, labelIn(ast.annotations))
}

export const ownLabel = (ast: Node): Label | undefined => meet(writtenLabel(ast), marks.markOn(ast))

export const labelWithin = (root: Node): Label | undefined =>
  restrictionWithin(root, ownLabel, childrenAndLinksOf)

// `toType` and `toEncoded` keep one side of each transformation, and a label on the other side is not in their AST.
// The schema still holds the schema that it was made from, so the functions below take the label from there.

const withAtLeast = (ast: Node, has: Label | undefined, label: Label | undefined): Node =>
  label === undefined || label === "public" || meet(has, label) === has ? ast : marks.mark(ast, label)

/** The node, restricted as a whole unless something in it is as strict as `label`. */
const holding = (ast: Node, label: Label | undefined): Node =>
  label === undefined ? ast : withAtLeast(ast, labelWithin(ast), label)

const sidesOf = (ast: Node): ReadonlyArray<Node> => [
  ast.encoding === undefined ? ast : withMembers(ast, { encoding: undefined }),
  ...linkedTo(ast).flatMap(sidesOf)
]

/** The restriction of a transformation that only some of its sides have. */
const oneSidedLabel = (ast: Node): Label | undefined => {
  const labels = ast.encoding === undefined ? [] : sidesOf(ast).map(labelWithin)
  return new Set(labels).size > 1 ? labels.reduce(meet) : undefined
}

const counterpart = (target: Node, index: number, source: Node): Node | undefined => {
  if (target._tag === "Objects" && source._tag === "Objects") {
    const name = target.propertySignatures[index]?.name
    if (name === undefined) return source.indexSignatures[0]?.type
    return source.propertySignatures.find((each) => each.name === name)?.type
  }
  return target._tag === source._tag ? childrenOf(source)[index] : undefined
}

/** `target`, which was derived from `source`, with every restriction that `source` has. */
const carry = (target: Node, source: Node | undefined): Node => {
  const label = source === undefined || source === target ? undefined : labelWithin(source)
  if (source === undefined || label === undefined) return target
  let result = target
  for (const side of sidesOf(source))
    result = mapMembers(result, (member, index) => carry(member, counterpart(target, index, side)))
  // What is behind `Schema.suspend` cannot be rebuilt here, so it is restricted as a whole.
  if (target._tag === "Suspend" && target.thunk !== peek(source, "thunk"))
    result = withAtLeast(
      result,
      ownLabel(result),
      restrictionWithin(source, oneSidedLabel, childrenAndLinksOf)
    )
  return holding(withAtLeast(result, ownLabel(result), ownLabel(source)), label)
}

const schemasIn = (held: unknown): ReadonlyArray<Schema.Constraint> =>
  Schema.isSchema(held) ? [held] : isObject(held) ? Object.values(held).filter(Schema.isSchema) : []

/** By the AST that a schema built from its own parts, which no other schema shares. */
const rebuilt = new WeakMap<Node, Node>()

const restore = (schema: Schema.Constraint): Node => {
  let { ast } = schema
  // An instance of a class brings its own labels.
  if (classStruct(ast) !== undefined) return ast
  for (const key of partKeys) {
    const parts = schemasIn(peek(schema, key))
    const restored = parts.map(astWithLabels)
    const isChanged = restored.some((part, index) => part !== parts[index]?.ast)
    if (key === "schema") ast = carry(ast, restored[0])
    else if (isChanged && parts.length === childrenOf(ast).length)
      ast = mapMembers(ast, (member, index) => carry(member, restored[index]))
    else if (isChanged) ast = withAtLeast(ast, ownLabel(ast), restored.map(labelWithin).reduce(meet))
    // A record's keys are data too, and a struct cannot hide some of its keys alone.
    if (key === "records")
      ast = withAtLeast(ast, ownLabel(ast), restored.map(ownLabel).reduce(meet, undefined))
    if (isChanged) ast = holding(ast, restored.map(labelWithin).reduce(meet))
    if (isChanged && key !== "schema") rebuilt.set(schema.ast, ast)
  }
  return ast
}

/** `Schema.suspend` gives only an AST. For a recursive schema, that AST's labels were restored earlier in this walk. */
export const resume = ({ thunk }: SchemaAST.Suspend): Node => rebuilt.get(thunk()) ?? thunk()

/** The schema's AST, with the labels that a combinator left out of it. It is the same AST where none did. */
export const astWithLabels: (schema: Schema.Constraint) => Node = /* @__PURE__ */ memoize(restore)
