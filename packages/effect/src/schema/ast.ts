/** Walks Schema's AST, and finds the reason classes in it. */
import type { RemoteProblem } from "#core/edges/remote"
import { withMembers } from "#shared/effect-internals/overrides"
import type * as Reason from "#shared/Reason"
import type * as SchemaAST from "effect/SchemaAST"

type Node = SchemaAST.AST

export const childrenOf = (ast: Node): ReadonlyArray<Node> => {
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

/** The schemas that a value passes through when it is encoded. */
export const linkedTo = (ast: Node): ReadonlyArray<Node> => (ast.encoding ?? []).map((link) => link.to)

export const childrenAndLinksOf = (ast: Node): ReadonlyArray<Node> => [...childrenOf(ast), ...linkedTo(ast)]

/** A struct, tuple or union with `f` applied to each member, in the order of `childrenOf`. A record's keys stay. */
export const mapMembers = (ast: Node, f: (member: Node, index: number) => Node): Node => {
  let index = 0
  let isSame = true
  const each = (member: Node): Node => {
    const mapped = f(member, index++)
    isSame &&= mapped === member
    return mapped
  }
  const members =
    ast._tag === "Objects"
      ? {
          propertySignatures: ast.propertySignatures.map((one) => withMembers(one, { type: each(one.type) })),
          indexSignatures: ast.indexSignatures.map(
            (one) => (index++, withMembers(one, { type: each(one.type) }))
          )
        }
      : ast._tag === "Arrays"
        ? { elements: ast.elements.map(each), rest: ast.rest.map(each) }
        : ast._tag === "Union"
          ? { types: ast.types.map(each) }
          : {}
  return isSame ? ast : withMembers(ast, members as Partial<Node>)
}

/** A union or an annotated copy keeps only the AST of a reason class. This annotation leads back to the class. */
export const reasonAnnotation = "~faultline/reason"

/** The reason class that the schema is, also after `annotate`. */
export const reasonClassIn = (ast: SchemaAST.AST): Function | undefined =>
  (ast.annotations?.[reasonAnnotation] as (() => Function) | undefined)?.()

/** A schema that stands for some reason classes lists them under this annotation. */
export const listKey = "faultline/reasons"

export const listOn = (ast: SchemaAST.AST): ReadonlyArray<Reason.AnyClass> | undefined =>
  ast.annotations?.[listKey] as ReadonlyArray<Reason.AnyClass> | undefined

export const membersOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  ast._tag === "Union" ? ast.types.flatMap(membersOf) : [ast]

/** How a reason arrives whose schema is a `ReasonCodec`. That type does not say which fields travel, so they are in `remote`. */
export type Replayed<E> = E extends Reason.Reason & { readonly _tag: infer Tag }
  ? Reason.Reason & { readonly _tag: Tag; readonly remote: RemoteProblem }
  : E
