/** The error schemas that stand for a governed endpoint's reasons. */
import { readProblemDocument } from "#core/edges/remote"
import type { ProblemResponse } from "#shared/http/published"
import * as Reason from "#shared/Reason"
import { receive } from "#shared/remote/received"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import type { OpenAPISpecOperation } from "@effect/platform/OpenApi"
import * as JSONSchema from "effect/JSONSchema"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"

export const problemType = "application/problem+json"

/** The boundary writes the responses. This schema describes one, and lets Effect's own client read it. */
export const problemSchema = (
  { body, description, status }: ProblemResponse,
  reasons: ReadonlyArray<Reason.AnyClass>
): SchemaAST.AST =>
  Schema.transformOrFail(body, Schema.declare(Reason.is), {
    strict: false,
    decode: (document) => ParseResult.succeed(receive(reasons, readProblemDocument(document))),
    encode: (reason, _, ast) =>
      ParseResult.fail(new ParseResult.Forbidden(ast, reason, "The boundary sends a reason."))
  }).annotations(HttpApiSchema.annotations({ status, description })).ast

/** Effect has put every named schema among the components by now, so only the references are needed. */
const contentOf = (ast: SchemaAST.AST): object => ({
  schema: JSONSchema.fromAST(ast, {
    definitions: {},
    definitionPath: "#/components/schemas/",
    target: "openApi3.1"
  })
})

/** Effect gives each status one media type and no headers, so the problems' responses are written anew. */
export const withProblems = (
  operation: OpenAPISpecOperation,
  problems: ReadonlyArray<ProblemResponse>,
  others: ReadonlyArray<SchemaAST.AST>
): object => {
  const responses = problems.map(({ body, description, headers, status }) => {
    const own = others.filter(
      (ast) => HttpApiSchema.getStatusErrorAST(ast) === status && !HttpApiSchema.isVoid(ast)
    )
    const union = SchemaAST.Union.make(own)
    const described = Object.entries(headers).map(([name, required]) => [
      name,
      { required, schema: { type: "string" } }
    ])
    const content = {
      ...(own.length > 0 && { [HttpApiSchema.getEncoding(union).contentType]: contentOf(union) }),
      [problemType]: contentOf(body.ast)
    }
    return [
      status,
      { description, ...(described.length > 0 && { headers: Object.fromEntries(described) }), content }
    ]
  })
  return { ...operation, responses: { ...operation.responses, ...Object.fromEntries(responses) } }
}
