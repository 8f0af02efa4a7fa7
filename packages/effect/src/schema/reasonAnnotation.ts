/** A union or an annotated copy keeps only the AST of a reason class. This annotation leads back to the class. */
import type * as SchemaAST from "effect/SchemaAST"

export const reasonAnnotation = "~faultline/reason"

/** The reason class that the schema is, also after `annotate`. */
export const reasonClassIn = (ast: SchemaAST.AST): Function | undefined =>
  (ast.annotations?.[reasonAnnotation] as (() => Function) | undefined)?.()
