/**
 * `HttpApi` turns every `ParseError` of a route into a 400 that quotes the value. These functions tell a bad
 * request from the server's own bug.
 */
import { metered } from "#core/foreign"
import { maxIssues, peek, pointerSegment } from "#core/values"
import { withMembers } from "#shared/effect-internals/overrides"
import { stepCause } from "#shared/fault/onFailure"
import { details, invalid, refusalFor } from "#shared/http/refusals"
import type { Reason } from "#shared/Reason"
import type { HttpApiEndpoint } from "@effect/platform/HttpApiEndpoint"
import { HttpApiDecodeError } from "@effect/platform/HttpApiError"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as HttpMethod from "@effect/platform/HttpMethod"
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { explainRefusals, isUnreadable } from "../http/answer.ts"
import { valuesOf } from "../port/cause.ts"
import { unionMembers } from "../port/ast.ts"
import { violationsOf } from "../schema/violations.ts"

type Endpoint = HttpApiEndpoint.AnyWithProps
type Part = Endpoint["pathSchema"]
type Parts = Pick<Endpoint, "headersSchema" | "pathSchema" | "payloadSchema" | "urlParamsSchema">

const RefusalKey = Symbol.for("faultline/HttpApiBoundary/Refusal")

/** Decoding again after a refusal finds the other violations, at no cost to a valid request. If it cannot, the first one stands. */
const allIssues = (
  ast: SchemaAST.AST,
  first: ParseResult.ParseIssue
): Effect.Effect<ParseResult.ParseIssue> =>
  Effect.suspend(() =>
    ParseResult.decodeUnknown(Schema.make(ast), { errors: "all" })(metered(first.actual))
  ).pipe(
    Effect.matchCause({
      onSuccess: () => first,
      onFailure: (cause) => Option.getOrElse(Cause.failureOption(cause), () => first)
    })
  )

/** Wraps a schema, so that a request which does not decode leaves the route as a defect that holds the reason. */
const refusing = (
  part: Part,
  detail: string,
  accepts?: (ast: SchemaAST.AST, type: string) => boolean
): Part =>
  Option.map(part, ({ ast }) => {
    const own = Option.getOrElse(SchemaAST.getDecodingFallbackAnnotation(ast), () => ParseResult.fail)
    const refuse = (issue: ParseResult.ParseIssue): Effect.Effect<never> =>
      Effect.flatMap(Effect.serviceOption(HttpServerRequest), (request) => {
        const type = Option.getOrUndefined(request)?.headers["content-type"]?.toLowerCase()
        const isAccepted = type === undefined || (accepts?.(ast, type) ?? true)
        const value = isAccepted ? invalid(detail, violationsOf(issue)) : refusalFor(415)
        return Effect.die(Object.defineProperty(ParseResult.parseError(issue), RefusalKey, { value }))
      })
    const annotations = {
      ...ast.annotations,
      [SchemaAST.DecodingFallbackAnnotationId]: (issue: ParseResult.ParseIssue) =>
        Effect.catchAll(own(issue), (first) => Effect.flatMap(allIssues(ast, first), refuse))
    }
    // `SchemaAST.annotations` would drop the identifier, which names the schema in the OpenAPI document.
    return Schema.make(withMembers(ast, { annotations }))
  })

const hasMediaType = (payload: SchemaAST.AST, type: string): boolean =>
  [payload, ...unionMembers(payload)].some((ast) => {
    const isMultipart = HttpApiSchema.getMultipart(ast) !== undefined
    return type.includes(isMultipart ? "multipart/form-data" : HttpApiSchema.getEncoding(ast).contentType)
  })

export const requestParts = (endpoint: Endpoint): Parts => ({
  pathSchema: refusing(endpoint.pathSchema, details.path),
  urlParamsSchema: refusing(endpoint.urlParamsSchema, details.query),
  headersSchema: refusing(endpoint.headersSchema, details.headers),
  payloadSchema: HttpMethod.hasBody(endpoint.method)
    ? refusing(endpoint.payloadSchema, details.body, hasMediaType)
    : refusing(endpoint.payloadSchema, details.query)
})

const refusalIn = (value: unknown): Reason | undefined =>
  isUnreadable(value) && peek(peek(value, "cause"), "name") === "SyntaxError"
    ? invalid(details.body, [{ pointer: "", detail: "Expected a valid JSON body", code: "invalid" }])
    : (peek(value, RefusalKey) as Reason | undefined)

const isDecodeError = (value: unknown): value is HttpApiDecodeError =>
  peek(value, "_tag") === HttpApiDecodeError._tag && Array.isArray(peek(value, "issues"))

/** The messages of a decoding error quote values, which have no label. So only the paths of its issues are kept. */
const mismatch = ({ issues }: HttpApiDecodeError): TypeError => {
  const places = issues
    .slice(0, maxIssues)
    .map(({ _tag, path }) => `${_tag} at "${path.map((key) => pointerSegment(String(key))).join("")}"`)
  return new TypeError(
    `A value in the handler, or its response, does not match its schema: ${places.join("; ")}`
  )
}

/** A request that did not decode gets its reason. Any `HttpApiDecodeError` that is left is the server's own bug. */
export const identifyDecoding = (cause: Cause.Cause<unknown>): Cause.Cause<unknown> => {
  const identified = explainRefusals(cause, refusalIn)
  if (!valuesOf(identified).some(isDecodeError)) return identified
  return stepCause(identified, (thrown) =>
    isDecodeError(thrown.value) ? { ...thrown, value: mismatch(thrown.value), channel: "defect" } : thrown
  )
}
