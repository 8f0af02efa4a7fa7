import { holds, isSealed } from "#core/labels"
import { type Secrecy, wholeSecret } from "#core/report"
import { memoize, once } from "#core/values"
import { shapeOfProperty } from "#shared/schema/shape"
import type * as SchemaAST from "effect/SchemaAST"
import { isRedactedAst, layoutOf, wrappedBy } from "../port/ast.ts"
import { childrenOf, labelWithin, ownLabel } from "./labels.ts"

const wireName = (ast: SchemaAST.AST, name: string): string =>
  ast._tag === "Transformation" && ast.transformation._tag === "TypeLiteralTransformation"
    ? String(ast.transformation.propertySignatureTransformations.find(({ to }) => to === name)?.from ?? name)
    : name

const derive = (ast: SchemaAST.AST): ReturnType<Secrecy> => {
  if (isRedactedAst(ast) || isSealed(ownLabel(ast))) return { isSecret: true }
  const inner = ast._tag === "Suspend" ? ast.f() : wrappedBy(ast)
  if (inner !== undefined) return { options: [secrecyOf(inner)] }
  if (ast._tag === "Union") return { options: ast.types.map(secrecyOf) }
  if (ast._tag === "TupleType")
    return { items: [...ast.elements, ...ast.rest].map(({ type }) => secrecyOf(type)) }
  const layout = layoutOf(ast)
  if (layout === undefined)
    return { isSecret: isSealed(labelWithin(ast)) || holds(ast, childrenOf, isRedactedAst) }
  return {
    members: layout.properties.flatMap((property) => {
      const { name, node } = property
      const secrecy = isSealed(shapeOfProperty(property).label) ? wholeSecret : secrecyOf(node)
      return [name, wireName(ast, name)].map((each) => [each, secrecy] as const)
    }),
    items: layout.indexes.map(({ type }) => secrecyOf(type))
  }
}

/** Where the schema's values hold secrets, decoded or not. */
export const secrecyOf: (ast: SchemaAST.AST) => Secrecy = /* @__PURE__ */ memoize((ast) =>
  once(() => derive(ast))
)
