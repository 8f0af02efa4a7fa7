/** `HttpApi` stops at a request's first violation. Decoding again after a refusal finds the rest, at no cost to a valid request. */
import { metered } from "#core/foreign"
import { peek } from "#core/values"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as HttpApi from "effect/http-api/HttpApi"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import { HttpApiSchemaError } from "effect/http-api/HttpApiError"
import * as HttpMethod from "effect/http/HttpMethod"
import { RouteContext } from "effect/http/HttpRouter"
import { HttpServerRequest, ParsedSearchParams } from "effect/http/HttpServerRequest"
import * as UrlParams from "effect/http/UrlParams"
import * as Schema from "effect/Schema"
import type { ParseOptions } from "effect/SchemaAST"
import { typeIds } from "../effect-internals/typeIds.ts"

type Endpoint = HttpApiEndpoint.Top
type Annotations = Context.Context<never>

/** On a governed endpoint: the annotations of its API and its group, which a middleware is not given. */
export const Inherited: Context.Reference<Annotations> = Context.Reference<Annotations>(
  "faultline/HttpApiBoundary/Inherited",
  { defaultValue: Context.empty }
)

interface Part {
  readonly schema: Schema.Top | undefined
  readonly input: Effect.Effect<unknown, unknown, unknown>
}

const payloadOf = ({ payload }: Endpoint, request: HttpServerRequest): Part | undefined => {
  const hasBody = HttpMethod.hasBody(request.method)
  const type = hasBody
    ? (request.headers["content-type"] ?? "application/json").replace(/;.*/s, "").trim().toLowerCase()
    : "application/x-www-form-urlencoded"
  const entry = payload.get(type)
  if (entry === undefined) return undefined
  const schema = Schema.Union(entry.schemas)
  // The request keeps the text that was read for the first decoding.
  if (entry.encoding._tag === "Json") return { schema, input: Effect.map(request.text, JSON.parse) }
  if (entry.encoding._tag !== "FormUrlEncoded") return undefined
  return {
    schema: Schema.toCodecArrayFromSingle(schema),
    input: hasBody ? Effect.map(request.urlParamsBody, UrlParams.toRecord) : ParsedSearchParams
  }
}

type PartDecoder = readonly [
  options: Context.Key<unknown, ParseOptions>,
  read: (endpoint: Endpoint, request: HttpServerRequest) => Part | undefined
]

const partDecoders: Readonly<Record<string, PartDecoder>> = {
  Params: [
    HttpApi.ParamsParseOptions,
    ({ params }) => ({ schema: params, input: Effect.map(RouteContext, (route) => route.params) })
  ],
  Query: [
    HttpApi.QueryParseOptions,
    ({ query }) => ({ schema: query && Schema.toCodecArrayFromSingle(query), input: ParsedSearchParams })
  ],
  Headers: [
    HttpApi.HeadersParseOptions,
    ({ headers }, request) => ({ schema: headers, input: Effect.succeed({ ...request.headers }) })
  ],
  Payload: [HttpApi.PayloadParseOptions, payloadOf]
}

const decodeAll = (
  endpoint: Endpoint,
  [key, read]: PartDecoder,
  request: HttpServerRequest
): Effect.Effect<unknown, unknown, unknown> => {
  const annotations = Context.merge(Context.get(endpoint.annotations, Inherited), endpoint.annotations)
  const options =
    Context.getOrUndefined(annotations, key) ?? Context.getOrUndefined(annotations, HttpApi.ParseOptions)
  const part = options?.errors === undefined ? read(endpoint, request) : undefined
  if (part?.schema === undefined) return Effect.void
  const decode = Schema.decodeUnknownEffect(part.schema, { ...options, errors: "all" })
  return Effect.flatMap(part.input, (input) => decode(metered(input)))
}

/**
 * The cause with every violation of the part that was refused; `undefined` if none was. If they cannot be found,
 * the first one stands.
 */
export const decodeForAllViolations = (
  cause: Cause.Cause<unknown>,
  endpoint: Endpoint
): Effect.Effect<Cause.Cause<unknown>> | undefined => {
  const [only, other] = cause.reasons
  const error = only?._tag === "Fail" && other === undefined ? only.error : undefined
  const typeId = typeIds.httpApiSchemaError
  const kind = peek(error, typeId) === typeId ? (error as HttpApiSchemaError).kind : undefined
  const decoder = kind && partDecoders[kind]
  if (kind === undefined || decoder === undefined) return undefined
  // The route's services are in the context, and a schema that misses one dies.
  const decoding = Effect.flatMap(HttpServerRequest, (request) => decodeAll(endpoint, decoder, request))
  return Effect.matchCause(decoding as Effect.Effect<unknown, unknown>, {
    onSuccess: () => cause,
    onFailure: (again) => {
      const all = Cause.squash(again)
      return Schema.isSchemaError(all)
        ? Cause.map(cause, () => new HttpApiSchemaError({ kind, cause: all }))
        : cause
    }
  })
}
