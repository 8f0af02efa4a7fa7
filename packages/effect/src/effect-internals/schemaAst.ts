/** The private annotations and functions of Schema's AST. */
import { asText, peek } from "#core/values"
import { withMembers } from "#shared/effect-internals/overrides"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { reasonClassIn } from "../schema/ast.ts"

type Replace = (ast: SchemaAST.AST, encoding: SchemaAST.Encoding) => SchemaAST.AST

/** Effect's own function keeps the copy one definition with the original in a JSON Schema. A plain copy is as safe. */
export const withEncoding: Replace = (ast, encoding) =>
  (SchemaAST as { readonly replaceEncoding?: Replace }).replaceEncoding?.(ast, encoding) ??
  withMembers(ast, { encoding })

/** Whether the schema is a `Schema.Class`. */
export const isClassAst = (ast: SchemaAST.AST): boolean =>
  ast._tag === "Declaration" && ast.annotations?.["~constructor"] !== undefined

/** The struct of a `Schema.Class`, whose encoding leaves its members where they are. */
export const classStruct = (ast: SchemaAST.AST): SchemaAST.AST | undefined =>
  isClassAst(ast) &&
  ast.encoding !== undefined &&
  (ast.encoding.length === 1 || reasonClassIn(ast) !== undefined) &&
  ast.encoding[0].to._tag === "Objects"
    ? ast.encoding[0].to
    : undefined

type Linker<A> = ((parameters: ReadonlyArray<unknown>) => A) | undefined

/** A plain Schema class encodes by the link that constructs it. A reason has one of its own, which refuses to leak. */
export const isReasonAst = (ast: SchemaAST.AST): boolean => {
  if (ast._tag !== "Declaration") return false
  const constructor = ast.annotations?.["~constructor"] as Linker<{ readonly link: SchemaAST.Link }>
  const toCodec = ast.annotations?.toCodec as Linker<SchemaAST.Link>
  if (constructor === undefined || toCodec === undefined) return false
  const encoding = toCodec(ast.typeParameters.map((parameter) => Schema.make(parameter)))
  return encoding.transformation !== constructor(ast.typeParameters).link.transformation
}

/** The id of one of Effect's own declarations, such as "effect/schema/Duration". */
const idOf = (ast: SchemaAST.AST): string | undefined =>
  ast._tag === "Declaration" ? asText(peek(ast.annotations?.representation, "id")) : undefined

/** The name of a declared type, such as "Duration". */
export const declaredType = (ast: SchemaAST.AST): string | undefined => idOf(ast)?.split("/").at(-1)

export const isRedactedAst = (ast: SchemaAST.AST): boolean => idOf(ast) === "effect/schema/Redacted"

/** Whether no label makes the values visible to a caller. */
export const isOpaque = (ast: SchemaAST.AST): boolean =>
  isRedactedAst(ast) || idOf(ast) === "effect/schema/Error"

/** The body's schema, if `HttpApiSchema` has put headers around it. */
export const bodyBesideHeaders = (ast: SchemaAST.AST): unknown =>
  peek(SchemaAST.resolve(ast)?.["~httpApiWithHeaders"], "body")

/** `EntityProxy` lists this error, whose schema would send the storage driver's own error. */
export const isPersistenceError = (ast: SchemaAST.AST): boolean =>
  /effect\/.*PersistenceError$/.test(String(ast.annotations?.identifier))
