/** Puts the boundary around each endpoint, and makes the OpenAPI document follow the running policy. */
import {
  concealedComponents,
  type Document,
  type Governed,
  madeWithoutPolicy,
  withResponsesOf
} from "#core/edges/http"
import type { Policy, Settings } from "#core/model"
import { peek } from "#core/values"
import { overriding } from "#shared/effect-internals/overrides"
import { taggedResponses } from "#shared/http/listed"
import { type Describe, makeDescribe, transformUnder, unchanged } from "#shared/http/published"
import { ContentTooLarge, UnsupportedMediaType } from "#shared/http/refusals"
import type * as Reason from "#shared/Reason"
import * as Reasons from "#shared/Reasons"
import { ambientSettings } from "#shared/runtime/settings"
import * as Context from "effect/Context"
import type * as HttpApi from "effect/http-api/HttpApi"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import * as HttpApiMiddleware from "effect/http-api/HttpApiMiddleware"
import * as OpenApi from "effect/http-api/OpenApi"
import * as HttpMethod from "effect/http/HttpMethod"
import { endpointsOf, groupsOf, mapEndpoints, middlewareOf, Serving, servingOf, strip } from "./endpoints.ts"
import { Listed, ListedTagged } from "./listed.ts"
import { Inner, Outer } from "./middleware.ts"
import { problemSchemas, taggedSchema } from "./problemSchema.ts"
import { Inherited } from "./violations.ts"

type Endpoint = HttpApiEndpoint.Top

const withServing = (endpoint: Endpoint): Endpoint =>
  endpoint.annotate(Serving, servingOf(endpoint) ?? []) as Endpoint

const isServed = (endpoint: Endpoint): boolean => (servingOf(endpoint)?.length ?? 0) > 0

/** The settings that answer for the endpoint, where those around the request are `ambient`. */
const servedUnder = (endpoint: Endpoint, ambient: Settings): Settings => {
  const serving = servingOf(endpoint) ?? []
  return serving.some((each) => each === undefined || each === ambient)
    ? ambient
    : (serving.at(-1) ?? ambient)
}

/** What the boundary itself can answer before the handler runs. */
const refusalsOf = ({
  headers,
  method,
  params,
  payload,
  query
}: Endpoint): ReadonlyArray<Reason.AnyClass> => [
  ...(payload.size > 0 || (params ?? query ?? headers) !== undefined ? [Reasons.InvalidArgument] : []),
  ...(payload.size > 0 && HttpMethod.hasBody(method) ? [ContentTooLarge, UnsupportedMediaType] : [])
]

const withProblemResponses = (
  endpoint: Endpoint,
  describe: Describe,
  { adopt, policy }: Settings
): Endpoint => {
  const reasons = Context.get(endpoint.annotations, Listed)
  const tagged = Context.get(endpoint.annotations, ListedTagged)
  const problems = problemSchemas(describe([...reasons, ...refusalsOf(endpoint)], tagged), reasons)
  const middlewares = [...middlewareOf(endpoint)]
  const security = middlewares.findIndex((key) =>
    HttpApiMiddleware.isSecurity(key as unknown as HttpApiMiddleware.AnyService)
  )
  if (security >= 0) middlewares.splice(security, 0, Inner)
  // An adopted class is answered as its reason, so its own fields are not on the wire.
  const others = [...endpoint.error].filter(
    (schema) => !adopt.some(({ type }) => [schema, peek(schema, "schema")].includes(type))
  )
  return overriding(endpoint, {
    error: new Set([...others, ...taggedResponses(reasons, tagged, policy).map(taggedSchema), ...problems]),
    middlewares: new Set([...middlewares, Outer])
  }).annotateMerge(Context.empty()) as Endpoint
}

/** Each endpoint's reasons, with the policy that answers for them. */
export const governedOf = (api: HttpApi.Top, ambient: Settings): ReadonlyArray<Governed> =>
  groupsOf(api)
    .flatMap(endpointsOf)
    .map((endpoint) => ({
      reasons: [...Context.get(endpoint.annotations, Listed), ...refusalsOf(endpoint)],
      policy: servedUnder(endpoint, ambient).policy
    }))

/** The API with the boundary around each endpoint, described under that endpoint's settings. It can be applied again. */
const governUnder = (api: HttpApi.Top, settingsOf: (endpoint: Endpoint) => Settings): HttpApi.Top => {
  const stripped = mapEndpoints(api, strip)
  const known = groupsOf(stripped)
    .flatMap(endpointsOf)
    .flatMap(({ annotations }) => Context.get(annotations, Listed))
  const describers = new Map<Policy, Describe>()
  return mapEndpoints(stripped, (endpoint, _, { annotations }) => {
    const settings = settingsOf(endpoint)
    const describe = describers.get(settings.policy) ?? makeDescribe(settings.policy, known)
    describers.set(settings.policy, describe)
    return withProblemResponses(withServing(endpoint), describe, settings).annotate(
      Inherited,
      Context.merge(api.annotations, annotations)
    ) as Endpoint
  })
}

let generate: ((api: HttpApi.Top) => unknown) | undefined

/** A server calls this. A client needs `govern` too, and its bundle should not hold the generator. */
export const loadGenerator = (): void => {
  generate = OpenApi.fromApi
}

const underPolicy = (api: HttpApi.Top, made: Settings, document: Document): Document => {
  const ambient = ambientSettings() ?? made
  const endpoints = groupsOf(api).flatMap(endpointsOf)
  if (endpoints.every((endpoint) => servedUnder(endpoint, ambient) === made)) return document
  if (generate !== undefined) {
    const described = governUnder(api, (endpoint) => servedUnder(endpoint, ambient))
    return withResponsesOf(document, generate(described.annotate(OpenApi.Transform, unchanged)) as Document)
  }
  const concealed = endpoints.some(isServed) ? concealedComponents(governedOf(api, ambient)) : []
  if (concealed.some((name) => name in document.components.schemas)) throw madeWithoutPolicy()
  return document
}

/** The API under these settings. Its document is described anew if other settings are in force when that is made. */
export const governWithDocument = (api: HttpApi.Top, settings: Settings): HttpApi.Top => {
  const governed = governUnder(api, () => settings)
  const given = Context.getOrElse(api.annotations, OpenApi.Transform, () => unchanged)
  return governed.annotate(
    OpenApi.Transform,
    transformUnder(given, (document) => underPolicy(governed, settings, document))
  )
}
