/** How to walk Schema's AST. */
import * as SchemaAST from "effect/SchemaAST"
import { withEncoding, withMembers } from "../effect-internals/astNodes.ts"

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

export const mapLinks = (ast: Node, f: (to: Node) => Node): Node => {
  const links = ast.encoding?.map(({ to, transformation }) => new SchemaAST.Link(f(to), transformation))
  const isSame = links?.every((link, index) => link.to === ast.encoding?.[index]?.to) ?? true
  return isSame ? ast : withEncoding(ast, links as unknown as SchemaAST.Encoding)
}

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
