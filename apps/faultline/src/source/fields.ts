/** Lists an error class's fields, also those that it takes from an object or a type declared elsewhere. */
import type { Node } from "@babel/types"
import type { ErrorClass } from "./errorClass.ts"
import type { Located, Names } from "./names.ts"
import { bare, isCall, keyOf, valueOf } from "./syntax.ts"

/** Its `node` is the field's schema. For a `Data.TaggedError` it is the member of the type. */
export interface Field extends Located {
  readonly name: string
}

const maxDepth = 8

/** The lists in one, unless any is missing. A later field replaces an earlier one of its name. */
const merge = (lists: ReadonlyArray<ReadonlyArray<Field> | undefined>): ReadonlyArray<Field> | undefined =>
  lists.includes(undefined)
    ? undefined
    : [...new Map(lists.flatMap((list) => list ?? []).map((field) => [field.name, field])).values()]

/** The fields of an object of schemas, or of a struct. Nothing, if only running the code would tell. */
export const schemaFields = (
  names: Names,
  { file, node }: Located,
  depth = 0
): ReadonlyArray<Field> | undefined => {
  const inner = (at: Located): ReadonlyArray<Field> | undefined =>
    depth < maxDepth ? schemaFields(names, at, depth + 1) : undefined
  const value = bare(node)
  if (value.type === "ObjectExpression")
    return merge(
      value.properties.map((member) => {
        if (member.type === "SpreadElement") return inner({ file, node: member.argument })
        const name = keyOf(member)
        return name === undefined ? undefined : [{ name, file, node: valueOf(member) }]
      })
    )
  if (isCall(value)) {
    const [fields] = value.arguments
    return fields && names.nameOf(file, value.callee) === "Schema.Struct"
      ? inner({ file, node: fields })
      : undefined
  }
  const declared = names.declarationOf(file, value)
  return declared && ["", "fields"].includes(declared.rest.join()) ? inner(declared) : undefined
}

/** The members of an object type. Nothing for a union, a generic type or an index signature. */
const typeFields = (names: Names, { file, node }: Located, depth = 0): ReadonlyArray<Field> | undefined => {
  const inner = (type: Node, at = file): ReadonlyArray<Field> | undefined =>
    depth < maxDepth ? typeFields(names, { file: at, node: type }, depth + 1) : undefined
  const members = (list: ReadonlyArray<Node>): ReadonlyArray<ReadonlyArray<Field> | undefined> =>
    list.map((member) => {
      const name = keyOf(member)
      return member.type === "TSPropertySignature" && name !== undefined
        ? [{ name, file, node: member }]
        : undefined
    })
  const named = (name: Node, [first, ...others]: ReadonlyArray<Node>): ReadonlyArray<Field> | undefined => {
    const written = name.type === "Identifier" ? name.name : undefined
    if (written === "Readonly" && first !== undefined) return inner(first)
    if (written === "Record" && [first, ...others].some((type) => type?.type === "TSNeverKeyword")) return []
    const declared = first === undefined ? names.declarationOf(file, name, "type") : undefined
    return declared?.rest.length === 0 ? inner(declared.node, declared.file) : undefined
  }
  switch (node.type) {
    case "TSTypeLiteral":
      return merge(members(node.members))
    case "TSInterfaceDeclaration":
      return merge([...(node.extends ?? []).map((base) => inner(base)), ...members(node.body.body)])
    case "TSIntersectionType":
      return merge(node.types.map((type) => inner(type)))
    case "TSTypeAliasDeclaration":
    case "TSParenthesizedType":
      return inner(node.typeAnnotation)
    case "TSTypeReference":
      return named(node.typeName, node.typeParameters?.params ?? [])
    case "TSExpressionWithTypeArguments":
      return named(node.expression, node.typeParameters?.params ?? [])
    default:
      return undefined
  }
}

/** The type argument of a `Data.TaggedError`. */
export const dataTypeOf = ({ declaration }: ErrorClass): Node | undefined =>
  declaration?.superTypeParameters?.type === "TSTypeParameterInstantiation"
    ? declaration.superTypeParameters.params[0]
    : undefined

export const fieldsOf = (names: Names, error: ErrorClass): ReadonlyArray<Field> | undefined => {
  const isData = error.maker === "data"
  const node = isData ? dataTypeOf(error) : error.call.arguments[1]
  if (node === undefined) return isData ? [] : undefined
  return (isData ? typeFields : schemaFields)(names, { file: error.file, node })
}
