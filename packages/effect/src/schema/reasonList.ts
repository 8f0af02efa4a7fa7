/** A schema that stands for some reason classes names them in an annotation, where both boundaries look. */
import type * as Reason from "#shared/Reason"
import type * as SchemaAST from "effect/SchemaAST"

export const listKey = "faultline/reasons"

export const listOn = (ast: SchemaAST.AST): ReadonlyArray<Reason.AnyClass> | undefined =>
  ast.annotations?.[listKey] as ReadonlyArray<Reason.AnyClass> | undefined

export const membersOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  ast._tag === "Union" ? ast.types.flatMap(membersOf) : [ast]

/** The same list for the compiler, which types a client's errors by it. */
export interface Lists<C extends Reason.AnyClass> {
  readonly "~faultline/reasons": C
}
