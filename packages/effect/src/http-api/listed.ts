import { definitionOf } from "#core/context"
import { wrappedReason } from "#core/edges/http"
import { maxNodes, peek } from "#core/values"
import { type Serve, serving, type SplitErrors, type Tagged } from "#shared/http/listed"
import type * as Reason from "#shared/Reason"
import { isTaggedClass } from "#shared/reason/taggedAnswer"
import * as Context from "effect/Context"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { bodyBesideHeaders, isPersistenceError, isReasonAst } from "../effect-internals/schemaAst.ts"
import { childrenOf, listOn, membersOf, reasonClassIn } from "../schema/ast.ts"

/** On a governed endpoint: the reasons that it and its middleware list. */
export const Listed: Context.Reference<ReadonlyArray<Reason.AnyClass>> = Context.Reference<
  ReadonlyArray<Reason.AnyClass>
>("faultline/HttpApiBoundary/Listed", { defaultValue: () => [] })

/** On a governed endpoint: those of its reasons that are declared with `wire: "tagged"`. */
export const ListedTagged: Context.Reference<ReadonlyArray<Tagged>> = Context.Reference<
  ReadonlyArray<Tagged>
>("faultline/HttpApiBoundary/ListedTagged", { defaultValue: () => [] })

/** The tagged class that the schema is, with or without annotations, unless it has been given another body. */
const taggedClassIn = (ast: SchemaAST.AST): Reason.AnyClass | undefined => {
  const type = reasonClassIn(ast)
  if (!isTaggedClass(type)) return undefined
  const body = SchemaAST.toEncoded(ast)
  return body._tag === "Objects" && body.propertySignatures.some(({ name }) => name === "_tag")
    ? type
    : undefined
}

export const annotatedStatus = (ast: SchemaAST.AST): number | undefined =>
  (SchemaAST.resolve(ast)?.httpApiStatus ?? ast.context?.annotations?.httpApiStatus) as number | undefined

/** The status that Effect gives a listed schema. For a union, it does not ask the members. */
export const statusOf = (schema: Schema.Top): number => {
  const withHeaders = bodyBesideHeaders(schema.ast)
  const body = withHeaders ?? (schema.ast._tag === "Declaration" ? peek(schema, "schema") : undefined)
  const own = withHeaders === undefined ? annotatedStatus(schema.ast) : undefined
  return own ?? (Schema.isSchema(body) ? annotatedStatus(body.ast) : undefined) ?? 500
}

const holdsReason = (root: SchemaAST.AST, except?: (ast: SchemaAST.AST) => unknown): boolean => {
  const seen = new Set([root])
  for (const ast of seen) {
    if (except?.(ast) !== undefined) continue
    if (isReasonAst(ast) || listOn(ast) !== undefined) return true
    if (seen.size < maxNodes) for (const child of childrenOf(ast)) seen.add(child)
  }
  return false
}

export type Split = SplitErrors<Schema.Top>

/** The classes of a `ReasonCodec`, which `WorkflowProxy` and `EntityProxy` put on their endpoints. */
const listedBy = ({ ast }: Schema.Top): ReadonlyArray<Reason.AnyClass> | undefined => {
  const lists = membersOf(ast).map(listOn)
  return lists.length > 0 && lists.every((list) => list !== undefined) ? lists.flat() : undefined
}

/** Whether the schema is that of a plain error, which holds no reason and no driver's error. */
export const isPlain = (schema: Schema.Top): boolean =>
  !holdsReason(schema.ast) && !isPersistenceError(schema.ast)

const leavesOf = (schema: Schema.Top): ReadonlyArray<Schema.Top> => {
  if ((definitionOf(schema) ?? taggedClassIn(schema.ast)) !== undefined || !holdsReason(schema.ast))
    return [schema]
  const members = peek(schema, "members") ?? [peek(schema, "schema")]
  const isList = Array.isArray(members) && members.every(Schema.isSchema)
  return isList ? members.flatMap(leavesOf) : [schema]
}

/** Finds the reason classes among error schemas, also inside unions. `where` names the endpoint for a refusal. */
export const split = (schemas: Iterable<Schema.Top>, where: string): Split => {
  const reasons: Array<Reason.AnyClass> = []
  const others: Array<Schema.Top> = []
  const tagged: Array<Tagged> = []
  for (const [leaf, listed] of [...schemas].flatMap((each) =>
    leavesOf(each).map((leaf) => [leaf, each] as const)
  )) {
    const type = taggedClassIn(leaf.ast)
    if (type !== undefined) {
      reasons.push(type)
      tagged.push({ type, status: statusOf(listed) })
    } else if (definitionOf(leaf) !== undefined) reasons.push(leaf as unknown as Reason.AnyClass)
    else if (listedBy(leaf) !== undefined) reasons.push(...(listedBy(leaf) ?? []))
    // A tagged reason in a plain error's field withholds its own hidden fields.
    else if (holdsReason(leaf.ast, taggedClassIn)) throw wrappedReason(where)
    else if (!isPersistenceError(leaf.ast)) others.push(leaf)
  }
  return { reasons, tagged, others }
}

/** Finds the errors that Effect serves by their own schemas. */
export const servedAmong = (others: ReadonlyArray<Schema.Top>): Serve =>
  serving(
    others.map((schema) => ({
      schema: schema as Schema.Codec<unknown>,
      ast: schema.ast,
      status: statusOf(schema)
    }))
  )
