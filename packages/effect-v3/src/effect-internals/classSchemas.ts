/** Unions, APIs and rpcs keep only the schema of a class. These find the class again. */
import { definitionOf } from "#core/context"
import { encodingRefusal } from "#core/reason"
import { peek } from "#core/values"
import type * as Reason from "#shared/Reason"
import { RemoteError } from "#shared/remote/received"
import type * as SchemaAST from "effect/SchemaAST"
import { classStruct } from "../port/ast.ts"

type ClassSchema = SchemaAST.Transformation & { readonly transformation: SchemaAST.FinalTransformation }

/** The last step of a plain class's encoding passes anything. That of a reason refuses one with a hidden field. */
export const isReasonSchema = (ast: SchemaAST.AST): ast is ClassSchema => {
  if (ast._tag !== "Transformation" || ast.transformation._tag !== "FinalTransformation" || !classStruct(ast))
    return false
  const encoded = ast.transformation.encode(new RemoteError({ remote: {} }), {}, ast, undefined)
  return peek(peek(encoded, "left"), "message") === encodingRefusal
}

/** The last step of decoding builds an instance of the class, and checks nothing. */
export const reasonClassOf = (ast: SchemaAST.AST): Reason.AnyClass | undefined => {
  if (!isReasonSchema(ast)) return undefined
  const type = peek(peek(ast.transformation.decode({}, {}, ast, undefined), "right"), "constructor")
  return definitionOf(type) && (type as Reason.AnyClass)
}
