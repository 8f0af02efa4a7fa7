import * as SchemaAST from "effect/SchemaAST"
import { withMembers } from "../effect-internals/astNodes.ts"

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
