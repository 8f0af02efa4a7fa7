import * as SchemaAST from "effect/SchemaAST"

/** A copy of a node of Schema's AST with some members replaced. */
export const withMembers = <A extends object>(node: A, members: Partial<A>): A =>
  Object.assign(Object.create(Object.getPrototypeOf(node) as object) as A, node, members)

type Replace = (ast: SchemaAST.AST, encoding: SchemaAST.Encoding) => SchemaAST.AST

/** Effect's own function keeps the copy one definition with the original in a JSON Schema. A plain copy is as safe. */
export const withEncoding: Replace = (ast, encoding) =>
  (SchemaAST as { readonly replaceEncoding?: Replace }).replaceEncoding?.(ast, encoding) ??
  withMembers(ast, { encoding })
