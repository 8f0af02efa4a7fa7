/** A governed API as its clients see it, with errors that are typed as they arrive. Nothing here imports the server. */
import {
  incidentHeader,
  readHttpError,
  type RemoteProblem,
  remoteProblemOf,
  toRemoteProblem
} from "#core/edges/remote"
import { peek } from "#core/values"
import { overriding } from "#shared/effect-internals/overrides"
import type * as Reason from "#shared/Reason"
import { receive, type Received, type RemoteError } from "#shared/remote/received"
import { errorStatuses, readErrorResponse } from "#shared/remote/response"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as HttpApi from "effect/http-api/HttpApi"
import * as HttpApiClient from "effect/http-api/HttpApiClient"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import type * as HttpApiMiddleware from "effect/http-api/HttpApiMiddleware"
import * as HttpApiSchema from "effect/http-api/HttpApiSchema"
import type { HttpClient } from "effect/http/HttpClient"
import { isHttpClientError } from "effect/http/HttpClientError"
import * as HttpClientResponse from "effect/http/HttpClientResponse"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import type { Simplify } from "effect/Types"
import type { Replayed } from "../schema/ast.ts"
import { endpointsOf, groupsOf, mapEndpoints, middlewareOf, strip } from "./endpoints.ts"
import { Listed, ListedTagged, statusOf } from "./listed.ts"

/** What a caller gets for an error schema: reasons as they are received, and anything else as it is. */
export type Arrives<S> = S extends Reason.AnyClass
  ? Received<S>
  : S extends Schema.Constraint
    ? [Extract<S["Type"], Reason.Reason>] extends [never]
      ? S["Type"]
      : S extends { readonly members: ReadonlyArray<infer Member> }
        ? Arrives<Member>
        : S extends { readonly schema: infer Inner }
          ? Arrives<Inner>
          : Schema.Json extends S["Encoded"]
            ? Replayed<S["Type"]>
            : Exclude<S["Type"], Reason.Reason>
    : never

type Errors<S extends Schema.Constraint> = Schema.Codec<
  Arrives<S> | RemoteError,
  unknown,
  S["DecodingServices"]
>

export type Success<S> =
  S extends HttpApiSchema.WithHeaders<infer Inner, infer Headers>
    ? HttpApiSchema.WithHeaders<Extract<Success<Inner>, Schema.Top>, Headers>
    : S extends HttpApiSchema.StreamSse<infer Events, infer Error, infer Value>
      ? HttpApiSchema.StreamSse<Events, Errors<Error>, Value>
      : S

type Method<Endpoint> = Endpoint extends HttpApiEndpoint.ConstraintRequest
  ? HttpApiClient.Client.Method<
      Omit<
        HttpApiEndpoint.ConstraintRequest,
        `~${"Params" | "Query" | "Payload" | "Headers" | "Success" | "Error"}`
      > &
        Pick<Endpoint, `~${"Params" | "Query" | "Payload" | "Headers"}`> & {
          readonly "~Success": Extract<Success<Endpoint["~Success"]>, Schema.Constraint>
          readonly "~Error": Errors<
            Endpoint["~Error"] | HttpApiMiddleware.ErrorSchema<Endpoint["~Middleware"]>
          >
        },
      HttpApiMiddleware.ClientError<Endpoint["~Middleware"]>,
      never
    >
  : never

type Methods<Group> = {
  readonly [
    Endpoint in HttpApiGroup.Endpoints<Group> as HttpApiEndpoint.Identifier<Endpoint>
  ]: Method<Endpoint>
}

export type ClientOf<Groups extends HttpApiGroup.Constraint> = Simplify<
  {
    readonly [
      Group in Extract<Groups, { readonly topLevel: false }> as HttpApiGroup.Identifier<Group>
    ]: Methods<Group>
  } & Methods<Extract<Groups, { readonly topLevel: true }>>
>

/**
 * What `HttpApiBoundary.client` gives. You need it in place of `HttpApiClient.ForApi`, to put the client in a
 * service.
 */
export type Client<Api extends HttpApi.Constraint> =
  Api extends HttpApi.HttpApi<infer _Id, infer Groups> ? ClientOf<Groups> : never

type Response = HttpClientResponse.HttpClientResponse

/** Where another error schema has the same status, Effect has read the body already, and keeps it. */
const reread = (response: Response): Effect.Effect<Response> =>
  Effect.match(response.arrayBuffer, {
    onFailure: () => response,
    onSuccess: (body) =>
      HttpClientResponse.fromWeb(
        response.request,
        new Response(body, { status: response.status, headers: response.headers })
      )
  })

/** Reads each error response that none of the endpoint's other schemas could. */
const receiving =
  (reasons: ReadonlyArray<Reason.AnyClass>) =>
  (decoding: Effect.Effect<unknown, unknown, unknown>): Effect.Effect<unknown, unknown, unknown> =>
    Effect.catchCause(decoding, (cause) => {
      const [first] = cause.reasons
      const error = first?._tag === "Fail" && isHttpClientError(first.error) ? first.error : undefined
      if (error?.response === undefined || error.response.status < 400) return Effect.failCause(cause)
      return (
        error.reason._tag === "StatusCodeError" ? reread(error.response) : Effect.succeed(error.response)
      ).pipe(
        Effect.flatMap((response) => readErrorResponse(response, reasons)),
        Effect.flatMap((problem) => Effect.fail(receive(reasons, problem)))
      )
    })

/** `HttpApiClient`'s own methods, made one by one, since each knows other reasons. */
export const makeClient = /* @__PURE__ */ Effect.fnUntraced(function* (
  api: HttpApi.Top,
  httpClient: HttpClient,
  baseUrl: URL | string | undefined
): Effect.fn.Return<object> {
  const stripped = mapEndpoints(api, strip)
  const members: Array<readonly [string, unknown]> = []
  for (const group of groupsOf(stripped)) {
    const methods: Array<readonly [string, unknown]> = []
    for (const { annotations, identifier } of endpointsOf(group)) {
      const transformResponse = receiving(Context.get(annotations, Listed))
      const options = {
        group: group.identifier,
        endpoint: identifier,
        httpClient,
        baseUrl,
        transformResponse
      }
      // The caller's signature has the types; here the names are known only at run time.
      methods.push([
        identifier,
        yield* HttpApiClient.endpoint(stripped, options as never) as Effect.Effect<unknown>
      ])
    }
    members.push(...(group.topLevel ? methods : [[group.identifier, Object.fromEntries(methods)] as const]))
  }
  return Object.fromEntries(members)
})

/** A middleware without its errors, which have moved to the endpoint. Its layers still fit. */
type Silent<Middleware> = Middleware & {
  readonly [K in keyof HttpApiMiddleware.AnyId]: { readonly error: never }
}

type CalledEndpoint<Endpoint> =
  Endpoint extends HttpApiEndpoint.HttpApiEndpoint<
    infer Id,
    infer Method,
    infer Path,
    infer Params,
    infer Query,
    infer Payload,
    infer Headers,
    infer Result,
    infer Error,
    infer Middleware,
    infer Services
  >
    ? HttpApiEndpoint.HttpApiEndpoint<
        Id,
        Method,
        Path,
        Params,
        Query,
        Payload,
        Headers,
        Extract<Success<Result>, Schema.Top>,
        Errors<Error | HttpApiMiddleware.ErrorSchema<Middleware>>,
        Silent<Middleware>,
        Services
      >
    : never

export type Called<Group> =
  Group extends HttpApiGroup.HttpApiGroup<infer Id, infer Endpoints, infer TopLevel>
    ? HttpApiGroup.HttpApiGroup<Id, CalledEndpoint<Endpoints>, TopLevel>
    : never

type Reasons = ReadonlyArray<Reason.AnyClass>

const received = (): Schema.declare<Reason.Reason> =>
  Schema.declare((value): value is Reason.Reason => remoteProblemOf(value) !== undefined)

/** Of what a trusted peer was told, a page gets only the public answer. */
const forPage = (remote: RemoteProblem): RemoteProblem =>
  remote.report === undefined
    ? remote
    : toRemoteProblem({ ...Object(peek(remote.report, "answer")), incident: remote.incident })

/** How `Hydration` carries a received reason from a server to a page. No response has its status. */
const hydrated = (reasons: Reasons): Schema.Top =>
  Schema.Struct({ "~faultline/received": Schema.Record(Schema.String, Schema.Json) }).pipe(
    Schema.decodeTo(received(), {
      decode: SchemaGetter.transform((stored) =>
        receive(reasons, toRemoteProblem(stored["~faultline/received"]))
      ),
      encode: SchemaGetter.transform((reason) => ({
        "~faultline/received": { ...forPage(remoteProblemOf(reason) as RemoteProblem) } as Record<
          string,
          Schema.Json
        >
      }))
    }),
    HttpApiSchema.status(999)
  )

const headerNames = ["content-type", "date", "retry-after", "x-request-id", incidentHeader]

/** Reads any body, whatever its media type. Effect looks at that only to choose among the schemas of one status. */
const responseSchema = (reasons: Reasons, status: number, contentType: string): Schema.Top =>
  received().pipe(
    HttpApiSchema.encodeToWithHeaders(
      {
        body: Schema.Uint8Array.pipe(
          HttpApiSchema.asUint8Array({ contentType }),
          HttpApiSchema.status(status)
        ),
        headers: Object.fromEntries(headerNames.map((name) => [name, Schema.optionalKey(Schema.String)]))
      },
      {
        decode: ({ body, headers }) =>
          receive(reasons, readHttpError({ body, headers: (name) => headers[name], reasons, status })),
        encode: () => {
          throw new TypeError(
            "HttpApiCaller.contract is for clients. Serve the API with HttpApiBoundary.govern."
          )
        }
      }
    )
  )

/** The API for Effect's own clients, whose error schemas read every error response. */
export const makeContract = (api: HttpApi.Top): HttpApi.Top =>
  mapEndpoints(api, (declared, where) => {
    const endpoint = strip(declared, where)
    const reasons = Context.get(endpoint.annotations, Listed)
    const plain = [...endpoint.error, ...middlewareOf(endpoint).flatMap(({ error }) => [...error])]
    const statuses = errorStatuses(reasons, Context.get(endpoint.annotations, ListedTagged))
    const error = new Set([
      hydrated(reasons),
      ...endpoint.error,
      // A middleware's errors come last in Effect's own order, where the schemas below would hide them.
      ...plain
        .slice(endpoint.error.size)
        .map((schema) => (endpoint.disableCodecs ? schema : Schema.toCodecJson(schema))),
      ...statuses.map((status) => responseSchema(reasons, status, "application/problem+json")),
      ...plain.map((schema) => responseSchema(reasons, statusOf(schema), "application/json"))
    ])
    return overriding(endpoint, { error }).annotateMerge(Context.empty()) as HttpApiEndpoint.Top
  })
