/** Derives from a schema the shape by which core finds the labels in a value. */
import { definitionOf } from "#core/context"
import {
  type Choice,
  holds,
  type Instances,
  instanceShapes,
  type Label,
  type Leaf,
  meet,
  type Member,
  type Shape,
  type Struct,
  type ValueHost,
  withLabel
} from "#core/labels"
import { nestedReasonShape } from "#core/model"
import { lazily, memoize, once, peek } from "#core/values"
import {
  childrenOf,
  declaredType,
  decodedSide,
  encodedSide,
  encoderOf,
  isClassAst,
  isNullish,
  isTransformed,
  labelWithin,
  marks,
  ownLabel,
  partsOf,
  propertiesOf,
  reasonClassIn,
  schemaOf,
  trimmerOf,
  wrappedBy
} from "#port/ast"
import { redact } from "#port/effect"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import type { AST } from "effect/SchemaAST"

/** A member of a struct, under the name that it has in code. */
export interface Property {
  readonly name: string
  /** The schema of what it travels as. */
  readonly node: AST
  readonly optional: boolean
  /** The labels that were written on the member itself, without those inside it. */
  readonly label?: Label | undefined
  /** On Effect 3, a member with a default or another name on the wire has a second schema for its decoded value. */
  readonly decoded?: { readonly node: AST; readonly encode: (value: unknown) => unknown } | undefined
}

/** The inside of a schema whose labels can be followed. */
export type Parts =
  | { readonly _tag: "Struct"; readonly members: ReadonlyArray<Property>; readonly rest: AST | undefined }
  | { readonly _tag: "List"; readonly elements: ReadonlyArray<AST>; readonly rest: AST | undefined }
  | { readonly _tag: "Choice"; readonly options: ReadonlyArray<AST> }
  | { readonly _tag: "Deferred"; readonly node: () => AST }

/** A node's tag without the "Keyword" that Effect 3 adds to those of the basic types. */
export const kindOf = (ast: AST): string => ast._tag.replace(/Keyword$/, "")

const typeNames: Readonly<Record<string, string>> = {
  String: "string",
  TemplateLiteral: "string",
  Number: "number",
  Boolean: "boolean",
  BigInt: "bigint",
  Null: "null",
  Undefined: "undefined",
  Objects: "object",
  TypeLiteral: "object",
  Arrays: "array",
  TupleType: "array"
}

const literalType = (value: unknown): string =>
  JSON.stringify(typeof value === "bigint" ? String(value) : value)

/** A short name for what a value travels as, which is the same on both majors. A change in it is a change for callers. */
const wireType = (root: AST): string => {
  const ast = encodedSide(root)
  if (ast._tag === "Literal") return literalType(ast.literal)
  if ("enums" in ast) return ast.enums.map(([, value]) => literalType(value)).join(" | ")
  if (ast._tag === "Union") return [...new Set(ast.types.map(wireType))].join(" | ")
  return typeNames[kindOf(ast)] ?? declaredType(ast) ?? "unknown"
}

/** What a schema declares of the instances in its values, or `undefined` if it has no class in it. */
const instancesOf = (ast: AST): Instances | undefined => {
  const root = decodedSide(ast)
  const nodes: Array<AST> = []
  const isEndless = holds(root, childrenOf, (node) => {
    nodes.push(node)
    return false
  })
  if (isEndless || !nodes.some(isClassAst)) return undefined
  const structs = nodes
    .filter((node) => "propertySignatures" in node)
    .map(({ indexSignatures, propertySignatures }) => ({
      names: propertySignatures.map(({ name }) => String(name)),
      isOpen: indexSignatures.length > 0
    }))
  return {
    mayRead: (name) => structs.some(({ isOpen, names }) => isOpen || names.includes(name)),
    isExact: (value) =>
      !Schema.isSchema(peek(value, "constructor")) ||
      structs.some(({ names }) => Object.keys(value).every((key) => names.includes(key))),
    trim: lazily(() => trimmerOf(root))
  }
}

/** The kinds of node whose values need no encoding. */
const asItIs = /^(?:String|Number|Boolean|Null|Undefined|Literal|Enums?|Unknown|Any|Object)$/

/** A value that is encoded in one piece. Labels inside it cannot be followed through the encoding, so the strictest holds for all of it. */
const leaf = (ast: AST): Leaf => ({
  _tag: "Leaf",
  type: wireType(ast),
  label: meet(ownLabel(ast), labelWithin(ast)),
  instances: once(() => instancesOf(ast)),
  encode: !isTransformed(ast) && asItIs.test(kindOf(ast)) ? undefined : lazily(() => encoderOf(ast))
})

export const shapeOfProperty = ({ decoded, label, node }: Property): Shape =>
  decoded === undefined
    ? withLabel(shapeOf(node), label)
    : withLabel(
        { ...leaf(node), instances: once(() => instancesOf(decoded.node)), encode: decoded.encode },
        meet(label, labelWithin(decoded.node))
      )

/** A member that only inherited Internal counts as unlabelled. */
const toMember = (property: Property): Member => {
  const { label, name, optional } = property
  const shape = shapeOfProperty(property)
  const hasDefaultLabel = label === undefined && (shape.label ?? "internal") === "internal"
  return { name, shape, optional, hasDefaultLabel }
}

/** Where only one member of a union is not nullish, no value has to be parsed to choose it. */
const toOptions = (members: ReadonlyArray<AST>): Choice["options"] => {
  const present = members.filter((member) => !isNullish(member))
  return members.map((member) => ({
    shape: shapeOf(member),
    matches:
      present.length === 1 && !isNullish(member)
        ? (value) => value !== null && value !== undefined
        : lazily(() => Schema.is(schemaOf(member)))
  }))
}

const derive = (ast: AST): Shape => {
  const label = ownLabel(ast)
  const reason = definitionOf(reasonClassIn(ast))
  if (reason !== undefined) return nestedReasonShape(reason, label)
  const inner = wrappedBy(ast)
  if (inner !== undefined) return withLabel(shapeOf(inner), label)
  const parts = isTransformed(ast) ? undefined : partsOf(ast)
  switch (parts?._tag) {
    case "Struct":
      return {
        _tag: "Struct",
        label,
        members: parts.members.map(toMember),
        rest: parts.rest && shapeOf(parts.rest)
      }
    case "List":
      return {
        _tag: "List",
        label,
        elements: parts.elements.map(shapeOf),
        rest: parts.rest && shapeOf(parts.rest)
      }
    case "Choice":
      return { _tag: "Choice", label, options: toOptions(parts.options) }
    case "Deferred":
      return { _tag: "Deferred", label, shape: () => shapeOf(parts.node()) }
    default:
      return leaf(ast)
  }
}

export const shapeOf: (ast: AST) => Shape = /* @__PURE__ */ memoize((ast) =>
  derive(marks.withoutRepeats(ast))
)

/** One of a reason's fields. An unlabelled field stays Internal, even if a part of it is Private. */
export const toFieldMember = (field: Property): Member => ({
  name: field.name,
  shape: withLabel(shapeOfProperty(field), field.label ?? "internal"),
  optional: field.optional,
  hasDefaultLabel: field.label === undefined
})

/** Where the labels sit in a reason's fields. */
export const shapeOfFields = (fields: Schema.Struct.Fields): Struct => ({
  _tag: "Struct",
  members: propertiesOf(fields).map(toFieldMember)
})

/** The members that a Schema class declares. Its `ast` is not read, since the first class to be asked for it is the one that decoding builds. */
const shapeOfClass = (type: Function): Struct | undefined =>
  Object.hasOwn(type, "fields") && "fields" in type && Schema.isSchema(type)
    ? { _tag: "Struct", members: propertiesOf(type.fields as Schema.Struct.Fields).map(toMember) }
    : undefined

/** How core reads the values that know their own secrets: a `Redacted`, a redactable object, and an instance of a Schema class. */
export const valueHost: ValueHost = {
  reveal: (redacted) => Redacted.value(redacted as Redacted.Redacted<unknown>),
  redact,
  shapeOf: /* @__PURE__ */ instanceShapes(shapeOfClass)
}
