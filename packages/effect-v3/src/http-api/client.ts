/** A governed API as its clients see it, with errors that are typed as they arrive. */
import { readHttpError, type RemoteProblem } from "#core/edges/remote"
import * as Reason from "#shared/Reason"
import { receive, type Received, type RemoteError } from "#shared/remote/received"
import { errorStatuses, readErrorResponse } from "#shared/remote/response"
import type * as HttpApi from "@effect/platform/HttpApi"
import * as HttpApiClient from "@effect/platform/HttpApiClient"
import type { HttpApiEndpoint } from "@effect/platform/HttpApiEndpoint"
import type { HttpApiDecodeError } from "@effect/platform/HttpApiError"
import type { HttpApiGroup } from "@effect/platform/HttpApiGroup"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientResponse from "@effect/platform/HttpClientResponse"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import type { Simplify } from "effect/Types"
import { unionMembers } from "../port/ast.ts"
import { type Api, type Listing, listingsOf, withErrors } from "./govern.ts"
import { problemType } from "./problemSchema.ts"

/** An API's type names a reason's instances, which do not show their labels. So no field is promised without the class. */
type Unlabelled<E> = Reason.Reason & Pick<E, "_tag" & keyof E> & { readonly remote: RemoteProblem }

type ClassOf<E, C extends Reason.AnyClass> = C extends unknown
  ? E extends InstanceType<C>
    ? C
    : never
  : never

/** What a caller gets for an error: reasons as they are received, and anything else as it is. */
export type Arrives<E, C extends Reason.AnyClass> = E extends Reason.Reason
  ? [ClassOf<E, C>] extends [never]
    ? Unlabelled<E>
    : Received<ClassOf<E, C>>
  : Exclude<E, HttpApiDecodeError>

type Method<Endpoint, Outer, C extends Reason.AnyClass> =
  Endpoint extends HttpApiEndpoint<
    infer Name,
    infer Verb,
    infer Path,
    infer UrlParams,
    infer Payload,
    infer Headers,
    infer Success,
    infer E,
    infer _R,
    infer _RE
  >
    ? HttpApiClient.Client.Method<
        HttpApiEndpoint<Name, Verb, Path, UrlParams, Payload, Headers, Success>,
        Arrives<E | Outer, C>,
        RemoteError,
        never
      >
    : never

type Methods<Group, E, C extends Reason.AnyClass> = Group extends unknown
  ? {
      readonly [Endpoint in HttpApiGroup.Endpoints<Group> as HttpApiEndpoint.Name<Endpoint>]: Method<
        Endpoint,
        E | HttpApiGroup.Error<Group>,
        C
      >
    }
  : never

type Merged<Each> = (Each extends unknown ? (each: Each) => void : never) extends (all: infer All) => void
  ? All
  : never

export type ClientOf<Groups extends HttpApiGroup.Any, E, C extends Reason.AnyClass> = Simplify<
  {
    readonly [Group in Extract<Groups, { readonly topLevel: false }> as HttpApiGroup.Name<Group>]: Methods<
      Group,
      E,
      C
    >
  } & Merged<Methods<Extract<Groups, { readonly topLevel: true }>, E, C>>
>

/**
 * What `HttpApiBoundary.client` gives. You need it to put the client in a service. `C` are the classes whose
 * fields it can read.
 */
export type Client<Api extends HttpApi.HttpApi.Any, C extends Reason.AnyClass = never> =
  Api extends HttpApi.HttpApi<infer _Id, infer Groups, infer E, infer _R> ? ClientOf<Groups, E, C> : never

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

/** Unlike `HttpApiBoundary.client`, it leaves out a masked reason also when its class is not given. */
export type Arriving<E, C extends Reason.AnyClass> = Arrives<Exclude<E, Reason.Masked>, C> | RemoteError

type CalledEndpoint<Endpoint, C extends Reason.AnyClass> =
  Endpoint extends HttpApiEndpoint<
    infer Name,
    infer Verb,
    infer Path,
    infer UrlParams,
    infer Payload,
    infer Headers,
    infer Success,
    infer E,
    infer R,
    infer RE
  >
    ? HttpApiEndpoint<Name, Verb, Path, UrlParams, Payload, Headers, Success, Arriving<E, C>, R, RE>
    : never

export type Called<Group, C extends Reason.AnyClass> =
  Group extends HttpApiGroup<infer Id, infer Endpoints, infer E, infer R, infer TopLevel>
    ? HttpApiGroup<Id, CalledEndpoint<Endpoints, C>, Arriving<E, C>, R, TopLevel>
    : never

/** Reads any body. Effect 3 gives a schema none of the response's headers. */
const responseSchema = (reasons: ReadonlyArray<Reason.AnyClass>, status: number): SchemaAST.AST =>
  Schema.transformOrFail(Schema.Uint8ArrayFromSelf, Schema.declare(Reason.is), {
    strict: false,
    decode: (body) =>
      ParseResult.succeed(
        receive(reasons, readHttpError({ body, headers: () => undefined, reasons, status }))
      ),
    encode: (reason, _, ast) =>
      ParseResult.fail(new ParseResult.Forbidden(ast, reason, "HttpApiCaller.contract is for clients."))
  })
    .pipe(HttpApiSchema.withEncoding({ kind: "Uint8Array" }))
    .annotations(HttpApiSchema.annotations({ status })).ast

/** The API for Effect's own client, whose error schemas read every error response. */
export const makeContract = (api: Api): Api =>
  withErrors(api, ({ others, reasons, tagged }) => [
    ...others,
    ...errorStatuses(reasons, tagged).map((status) => responseSchema(reasons, status))
  ])
