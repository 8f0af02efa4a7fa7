/** A schema that stands for some reason classes names them in an annotation, where both boundaries look. */
import type { RemoteProblem } from "#core/edges/remote"
import type * as Reason from "#shared/Reason"
import type * as SchemaAST from "effect/SchemaAST"

export const listKey = "faultline/reasons"

export const listOn = (ast: SchemaAST.AST): ReadonlyArray<Reason.AnyClass> | undefined =>
  ast.annotations?.[listKey] as ReadonlyArray<Reason.AnyClass> | undefined

export const membersOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  ast._tag === "Union" ? ast.types.flatMap(membersOf) : [ast]

/** How a reason arrives whose schema is a `ReasonCodec`. That type does not say which fields travel, so they are in `remote`. */
export type Replayed<E> = E extends Reason.Reason & { readonly _tag: infer Tag }
  ? Reason.Reason & { readonly _tag: Tag; readonly remote: RemoteProblem }
  : E
