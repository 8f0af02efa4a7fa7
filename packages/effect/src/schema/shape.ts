import {
  fieldsShape,
  type Label,
  labelIn,
  lazily,
  meet,
  restrictionWithin,
  type Shape,
  type Struct,
  unionOptions
} from "#core/model"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { classStruct } from "../effect-internals/schemaAnnotations.ts"
import { wireType } from "./wireType.ts"

const labelOfCheck = (check: SchemaAST.Check<unknown>): Label | undefined =>
  (check._tag === "FilterGroup" ? check.checks.map(labelOfCheck) : []).reduce(
    meet,
    labelIn(check.annotations)
  )

const isNullish = (ast: SchemaAST.AST): boolean => ast._tag === "Null" || ast._tag === "Undefined"

/** The labels on the schema itself. Annotating puts one on the last check, and a transformation leaves it on the other side. */
const ownLabel = (ast: SchemaAST.AST): Label | undefined => {
  const present = ast._tag === "Union" ? ast.types.filter((type) => !isNullish(type)) : []
  return [
    ...(ast.checks ?? []).map(labelOfCheck),
    ...(ast.encoding ?? []).map((link) => ownLabel(link.to)),
    // `optional(Public(x))` means what `Public(optional(x))` does.
    ...(present.length === 1 ? present.map(ownLabel) : [])
  ].reduce(meet, labelIn(ast.annotations))
}

export const childrenOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> => {
  switch (ast._tag) {
    case "Objects":
      return [
        ...ast.propertySignatures.map(({ type }) => type),
        ...ast.indexSignatures.flatMap(({ parameter, type }) => [parameter, type])
      ]
    case "Arrays":
      return [...ast.elements, ...ast.rest]
    case "Union":
      return ast.types
    case "Declaration":
      return ast.typeParameters
    case "Suspend":
      return [ast.thunk()]
    case "TemplateLiteral":
      return ast.parts
    default:
      return []
  }
}

const labelWithin = (root: SchemaAST.AST): Label | undefined =>
  restrictionWithin(root, ownLabel, (ast) => [
    ...childrenOf(ast),
    ...(ast.encoding ?? []).map((link) => link.to)
  ])

const asItIs: ReadonlySet<string> = new Set([
  "String",
  "Number",
  "Boolean",
  "Null",
  "Undefined",
  "Literal",
  "Enum",
  "Unknown",
  "Any",
  "ObjectKeyword"
])

/** A value that is encoded in one piece. Labels inside it cannot be followed through the encoding, so the strictest holds for all of it. */
const leaf = (ast: SchemaAST.AST): Shape => ({
  _tag: "Leaf",
  type: wireType(ast),
  label: meet(ownLabel(ast), labelWithin(ast)),
  encode:
    ast.encoding === undefined && asItIs.has(ast._tag)
      ? undefined
      : lazily(() => Schema.encodeUnknownSync(Schema.toCodecJson(Schema.make<Schema.Codec<unknown>>(ast))))
})

const derive = (ast: SchemaAST.AST): Shape => {
  const label = ownLabel(ast)
  const struct = classStruct(ast)
  if (struct !== undefined) return { ...shapeOf(struct), label: meet(label, shapeOf(struct).label) }
  if (ast.encoding !== undefined) return leaf(ast)
  switch (ast._tag) {
    case "Objects": {
      const [index, ...more] = ast.indexSignatures
      const hasHiddenKeys =
        index !== undefined &&
        (labelWithin(index.parameter) !== undefined || index.parameter.encoding !== undefined)
      if (more.length > 0 || hasHiddenKeys) return leaf(ast)
      return { _tag: "Struct", label, members: membersOf(ast), rest: index && shapeOf(index.type) }
    }
    case "Arrays":
      if (ast.rest.length > 1) return leaf(ast)
      return {
        _tag: "List",
        label,
        elements: ast.elements.map(shapeOf),
        rest: ast.rest[0] && shapeOf(ast.rest[0])
      }
    case "Union": {
      const options = unionOptions(ast.types, isNullish, shapeOf, (type) =>
        Schema.is(Schema.make<Schema.Codec<unknown>>(type))
      )
      return { _tag: "Choice", label, options }
    }
    case "Suspend":
      return { _tag: "Deferred", label, shape: () => shapeOf(ast.thunk()) }
    default:
      return leaf(ast)
  }
}

const shapes = new WeakMap<SchemaAST.AST, Shape>()

export const shapeOf = (ast: SchemaAST.AST): Shape => {
  let shape = shapes.get(ast)
  if (shape === undefined) shapes.set(ast, (shape = derive(ast)))
  return shape
}

const membersOf = (ast: SchemaAST.Objects): Struct["members"] =>
  ast.propertySignatures.flatMap(({ name, type }) =>
    typeof name === "symbol"
      ? []
      : { name: String(name), shape: shapeOf(type), optional: SchemaAST.isOptional(type) }
  )

/** Where the labels sit in a reason's fields. */
export const shapeOfFields = (fields: Schema.Struct.Fields): Struct =>
  fieldsShape(membersOf(Schema.Struct(fields).ast), (name) =>
    ownLabel((fields[name] as Schema.Constraint).ast)
  )

/** The members that a Schema class declares. Its `ast` is not read, since the first class to be asked for it is the one that decoding builds. */
export const shapeOfClass = (type: Function): Struct | undefined =>
  Object.hasOwn(type, "fields") && "fields" in type && Schema.isSchema(type)
    ? { _tag: "Struct", members: membersOf(Schema.Struct(type.fields as Schema.Struct.Fields).ast) }
    : undefined
