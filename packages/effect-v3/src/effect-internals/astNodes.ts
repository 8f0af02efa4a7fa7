/** A copy of a node of Schema's AST with some members replaced. */
export const withMembers = <A extends object>(node: A, members: Partial<A>): A =>
  Object.assign(Object.create(Object.getPrototypeOf(node) as object) as A, node, members)
