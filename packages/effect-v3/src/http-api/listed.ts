import { wrappedReason } from "#core/edges/http"
import { holds } from "#core/labels"
import { peek } from "#core/values"
import { type Serve, serving, type SplitErrors, type Tagged } from "#shared/http/listed"
import type * as Reason from "#shared/Reason"
import { isTaggedClass } from "#shared/reason/taggedAnswer"
import { HttpApiDecodeError } from "@effect/platform/HttpApiError"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"
import { childrenOf } from "../schema/labels.ts"
import { reasonClassIn, schemaOf, unionMembers } from "../port/ast.ts"

export type Split = SplitErrors<SchemaAST.AST>

/** The schemas that governing has added to describe its own responses. They are no part of any list. */
export const described: WeakSet<SchemaAST.AST> = new WeakSet()

/** Whether a schema is that of the class. Annotating one, as with a status, keeps its transformation. */
export const isSchemaOf = (ast: SchemaAST.AST, type: unknown): boolean =>
  ast._tag === "Transformation" && ast.transformation === peek(peek(type, "ast"), "transformation")

/** The members of a union, each with the status and encoding that the union has for all. */
const membersOf = (union: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> => {
  const shared = HttpApiSchema.extractAnnotations(union.annotations)
  const members = unionMembers(union)
  if (union._tag !== "Union" || Reflect.ownKeys(shared).length === 0) return members
  return members.map((ast) => Schema.make(ast).annotations({ ...shared, ...ast.annotations }).ast)
}

const isUntaggedReason = (ast: SchemaAST.AST): boolean => {
  const type = reasonClassIn(ast)
  return type !== undefined && !isTaggedClass(type)
}

/**
 * Finds the reason classes in an error schema. `HttpApiDecodeError` quotes the input, so it is in
 * neither list. `where` names the schema's place for a refusal.
 */
export const split = (union: SchemaAST.AST, where: string): Split => {
  const reasons: Array<Reason.AnyClass> = []
  const others: Array<SchemaAST.AST> = []
  const tagged: Array<Tagged> = []
  for (const ast of membersOf(union).filter((each) => !described.has(each))) {
    const type = reasonClassIn(ast)
    const isTagged = isTaggedClass(type)
    if (isTagged) tagged.push({ type, status: HttpApiSchema.getStatusErrorAST(ast) })
    if (type !== undefined && (isTagged || peek(type, "ast") === ast)) reasons.push(type)
    // A tagged reason in a plain error's field withholds its own hidden fields.
    else if (holds(ast, childrenOf, isUntaggedReason)) throw wrappedReason(where)
    else if (!isSchemaOf(ast, HttpApiDecodeError)) others.push(ast)
  }
  return { reasons, tagged, others }
}

/** Finds the errors that Effect serves by their own schemas. */
export const servedAmong = (others: ReadonlyArray<SchemaAST.AST>): Serve =>
  serving(others.map((ast) => ({ schema: schemaOf(ast), ast, status: HttpApiSchema.getStatusErrorAST(ast) })))
