import { receive } from "#shared/remote/received"
import { readErrorResponse } from "#shared/remote/response"
import * as HttpApiClient from "@effect/platform/HttpApiClient"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientResponse from "@effect/platform/HttpClientResponse"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { unionMembers } from "../schema/shape.ts"
import { type Api, type Listing, listingsOf, withErrors } from "./govern.ts"
import { problemType } from "./problemSchema.ts"

type Response = HttpClientResponse.HttpClientResponse

const fits = (ast: SchemaAST.AST, body: ArrayBuffer): boolean => {
  if (HttpApiSchema.isVoid(ast)) return body.byteLength === 0
  if (HttpApiSchema.getEncoding(ast).kind !== "Json") return true
  const encoded = Schema.parseJson(Schema.make(SchemaAST.encodedAST(ast)))
  return Either.isRight(ParseResult.decodeUnknownEither(encoded)(new TextDecoder().decode(body)))
}

/** Fails with the server's error, unless the response is one that Effect's client has a schema for. */
const failOnProblem = ({
  endpoint,
  others,
  reasons
}: Listing): ((response: Response) => Effect.Effect<Response, unknown>) => {
  const successes = unionMembers(endpoint.successSchema.ast).map(HttpApiSchema.getStatusSuccessAST)
  const fail = (response: Response): Effect.Effect<never, unknown> =>
    Effect.flatMap(readErrorResponse(response, reasons), (problem) => Effect.fail(receive(reasons, problem)))
  return (response) => {
    const { headers, request, status } = response
    if (status < 400 || successes.includes(status)) return Effect.succeed(response)
    const own = others.filter((ast) => HttpApiSchema.getStatusErrorAST(ast) === status)
    const isProblem = headers["content-type"]?.startsWith(problemType) === true
    if (own.every((ast) => isProblem && HttpApiSchema.getEncoding(ast).contentType !== problemType))
      return fail(response)
    return Effect.matchEffect(response.arrayBuffer, {
      onFailure: () => fail(response),
      onSuccess: (body) => {
        const again = HttpClientResponse.fromWeb(request, new Response(body, { status, headers }))
        return own.some((ast) => fits(ast, body)) ? Effect.succeed(again) : fail(again)
      }
    })
  }
}

/** `HttpApiClient`'s own methods, made one by one, since each knows other reasons. */
export const makeClient = (
  api: Api,
  http: HttpClient.HttpClient,
  baseUrl: URL | string | undefined
): Effect.Effect<object> =>
  Effect.gen(function* () {
    const stripped = withErrors(api, ({ others }) => others)
    const client: Record<string, Record<string, unknown>> = {}
    for (const listing of listingsOf(api)) {
      const { endpoint, group } = listing
      const httpClient = HttpClient.transformResponse(http, Effect.flatMap(failOnProblem(listing)))
      const options = { group: group.identifier, endpoint: endpoint.name, httpClient, baseUrl }
      const methods: Record<string, unknown> = group.topLevel ? client : (client[group.identifier] ??= {})
      // The caller's signature has the types; here the names are known only at run time.
      methods[endpoint.name] = yield* HttpApiClient.endpoint(
        stripped,
        options as never
      ) as Effect.Effect<unknown>
    }
    return client
  })
