import { access, type Label, meet } from "#core/label/Label"
import { type Shape, strictestLabel } from "#core/label/Shape"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { childrenOf, classStruct, labelAnnotation, shapeOf, shapeOfFields } from "./shape.ts"

/** Declarations whose values no label makes visible to a caller. */
const opaqueIds: ReadonlySet<unknown> = new Set(["effect/schema/Redacted", "effect/schema/Error"])

const isOpaque = (ast: SchemaAST.AST): boolean =>
  ast._tag === "Declaration" &&
  opaqueIds.has((ast.annotations?.representation as { id?: unknown } | undefined)?.id)

const holdsOpaque = (root: SchemaAST.AST): boolean => {
  const seen = new Set([root])
  for (const ast of seen) {
    if (isOpaque(ast) || seen.size > 5_000) return true
    for (const child of childrenOf(ast)) seen.add(child)
  }
  return false
}

const pruned = new WeakMap<SchemaAST.AST, Map<Label, Schema.Top | undefined>>()

/** The schema of what an owner can get of a value, or `undefined` if that is nothing. */
const prune = (ast: SchemaAST.AST, around: Label): Schema.Top | undefined => {
  const known = pruned.get(ast) ?? new Map<Label, Schema.Top | undefined>()
  pruned.set(ast, known)
  // Cached, so that a recursive schema stays one schema.
  if (!known.has(around)) {
    const schema = pruneOnce(ast, around)
    const { label } = shapeOf(ast)
    known.set(
      around,
      label && schema?.ast !== ast ? schema?.annotate({ [labelAnnotation(label)]: true }) : schema
    )
  }
  return known.get(around)
}

const pruneOnce = (ast: SchemaAST.AST, around: Label): Schema.Top | undefined => {
  const shape = shapeOf(ast)
  const label = meet(around, shape.label)
  if (access(label, "owner") === "absent") return undefined
  if (meet(label, strictestLabel(shape)) === label && !holdsOpaque(ast)) return Schema.make(ast)
  if (shape._tag === "Leaf") return undefined
  const node = classStruct(ast) ?? ast
  switch (node._tag) {
    case "Objects": {
      const members = node.propertySignatures.map(
        ({ name, type }) => [String(name), type, shapeOf(type)] as const
      )
      const struct = Schema.Struct(pruneMembers(members, label))
      const rest = node.indexSignatures[0] && prune(node.indexSignatures[0].type, label)
      return rest === undefined ? struct : Schema.StructWithRest(struct, [Schema.Record(Schema.String, rest)])
    }
    case "Arrays": {
      const tuple = Schema.Tuple(node.elements.map((element) => pruneElement(element, label)))
      const rest = node.rest[0] && prune(node.rest[0], label)
      return rest === undefined
        ? tuple
        : node.elements.length === 0
          ? Schema.Array(rest)
          : Schema.TupleWithRest(tuple, [rest])
    }
    case "Union": {
      const members = node.types.flatMap((type) =>
        type._tag === "Undefined" ? [] : (prune(type, label) ?? [])
      )
      return members.length === 0 ? undefined : Schema.Union(members)
    }
    case "Suspend":
      return Schema.suspend(() => prune(node.thunk(), label) ?? Schema.Never)
    default:
      return undefined
  }
}

/** A hidden member of a tuple travels as `null`, so that the others keep their places. */
const pruneElement = (ast: SchemaAST.AST, around: Label): Schema.Top => {
  const schema = prune(ast, around)
  return schema === undefined
    ? Schema.Null
    : isCertain(ast, shapeOf(ast), around)
      ? schema
      : Schema.NullOr(schema)
}

/** Whether everyone who sees what is around the value also gets the value. */
const isCertain = (ast: SchemaAST.AST, shape: Shape, around: Label): boolean =>
  meet(around, shape.label) === around &&
  (ast._tag !== "Union" ||
    ast.types.every(
      (type) => type._tag !== "Undefined" && !isOpaque(type) && isCertain(type, shapeOf(type), around)
    ))

type Member = readonly [name: string, ast: SchemaAST.AST, shape: Shape]

const pruneMembers = (members: ReadonlyArray<Member>, around: Label): Schema.Struct.Fields =>
  Object.fromEntries(
    members.flatMap(([name, ast, shape]) => {
      const schema = access(meet(around, shape.label), "owner") === "absent" ? undefined : prune(ast, around)
      if (schema === undefined) return []
      return [
        [
          name,
          isCertain(ast, shape, around) && !SchemaAST.isOptional(ast) ? schema : Schema.optionalKey(schema)
        ]
      ]
    })
  )

/** The fields that a caller can get: the Public ones as declared, and those for the owner as optional. No other name is in it. */
export const visibleFields = (fields: Schema.Struct.Fields): Schema.Struct.Fields =>
  pruneMembers(
    shapeOfFields(fields).members.map(({ name, shape }) => [
      name,
      (fields[name] as Schema.Constraint).ast,
      shape
    ]),
    "public"
  )
