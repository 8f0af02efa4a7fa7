/** Replaces an API's reasons with problem documents, and makes the OpenAPI document follow the running policy. */
import {
  concealedComponents,
  type Document,
  type Governed,
  notGoverned,
  policyOnGroup,
  withResponsesOf
} from "#core/edges/http"
import type { Settings } from "#core/model"
import { type Tagged, taggedResponses } from "#shared/http/listed"
import { makeDescribe, type ProblemResponse, transformUnder, unchanged } from "#shared/http/published"
import { ContentTooLarge, UnsupportedMediaType } from "#shared/http/refusals"
import type * as Reason from "#shared/Reason"
import * as Reasons from "#shared/Reasons"
import { ambientSettings, CurrentSettings, defaults } from "#shared/runtime/settings"
import type { HttpApi } from "@effect/platform/HttpApi"
import type { HttpApiEndpoint } from "@effect/platform/HttpApiEndpoint"
import type { HttpApiGroup } from "@effect/platform/HttpApiGroup"
import * as HttpApiMiddleware from "@effect/platform/HttpApiMiddleware"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as HttpMethod from "@effect/platform/HttpMethod"
import * as OpenApi from "@effect/platform/OpenApi"
import * as Context from "effect/Context"
import * as Option from "effect/Option"
import * as Record from "effect/Record"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { serviceUnder } from "../effect-internals/context.ts"
import { copyOfApiPart, routerKey, whenGroupIsBuilt } from "../effect-internals/platform.ts"
import { currentFiber, getRef } from "../port/effect.ts"
import { requestParts } from "./decoding.ts"
import { described, isSchemaOf, split, type Split } from "./listed.ts"
import { problemSchema, withProblems } from "./problemSchema.ts"

/**
 * The settings that were provided to each group, which the boundary cannot see from outside its handlers. The key
 * is the router of `HttpApiBuilder`, which one application's groups and boundary share.
 */
const byRouter = new WeakMap<object, Map<string, Settings>>()

/** Called while a group's layer is built. */
const noteGroup = (group: string): void => {
  const fiber = currentFiber()
  const router = (fiber && serviceUnder(fiber.currentContext, routerKey)) as object | undefined
  const settings = fiber && getRef(fiber, CurrentSettings)
  if (router === undefined || settings === undefined) return
  byRouter.set(router, (byRouter.get(router) ?? new Map<string, Settings>()).set(group, settings))
}

/** The settings for the whole API: its own, or else a group's. It throws if a group's policy would be passed over. */
export const settingsOfApi = (
  router: object,
  groups: ReadonlyArray<string>,
  endpointsOf: (group: string, settings: Settings) => ReadonlyArray<Governed>
): Settings | undefined => {
  const concealedIn = (group: string, settings: Settings | undefined): ReadonlyArray<string> =>
    concealedComponents(endpointsOf(group, settings ?? defaults))
  const own = [...(byRouter.get(router) ?? [])].filter(([group]) => groups.includes(group))
  const missedBy = (chosen: Settings | undefined): string | undefined =>
    own.find(([group, settings]) => {
      const concealed = concealedIn(group, chosen)
      return concealedIn(group, settings).some((name) => !concealed.includes(name))
    })?.[0]
  const candidates = own.map(([, settings]) => settings)
  const chosen = ambientSettings() ?? candidates.find((each) => missedBy(each) === undefined) ?? candidates[0]
  const missed = missedBy(chosen)
  if (missed !== undefined) throw policyOnGroup(missed)
  return chosen
}

export type Api = HttpApi.AnyWithProps
export type Endpoint = HttpApiEndpoint.AnyWithProps

/** An endpoint as it was declared, with the errors of its group and its API. */
export interface Listing extends Split {
  readonly group: HttpApiGroup.AnyWithProps
  readonly endpoint: Endpoint
  /** What `Transform` annotation it had of its own. */
  readonly transform: (operation: Record<string, unknown>) => Record<string, unknown>
}

const Listed = Context.GenericTag<Listing>("faultline/HttpApiBoundary/Listed")

/** Only the boundary's layers provide it, so a governed API cannot be served without one. Effect's error shows the key. */
export const Served: HttpApiMiddleware.TagClassAny = HttpApiMiddleware.Tag<never>()(
  "faultline/HttpApiBoundary (serve a governed API with HttpApiBoundary.layer or layerHttpRouter)"
) as never

const toSchema = (members: ReadonlyArray<SchemaAST.AST>): Schema.Schema<unknown> =>
  Schema.make(SchemaAST.Union.make([...new Set(members)]))

const listingOf = (api: Api, group: HttpApiGroup.AnyWithProps, endpoint: Endpoint): Listing => {
  const before = Option.getOrUndefined(Context.getOption(endpoint.annotations, Listed))
  const where = `${group.identifier}.${endpoint.name}`
  const splits = [endpoint, group, api].map(({ errorSchema }) => split(errorSchema.ast, where))
  const all = before === undefined ? splits : [before, ...splits]
  return {
    group,
    endpoint: before === undefined ? copyOfApiPart(endpoint, requestParts(endpoint)) : endpoint,
    reasons: [...new Set(all.flatMap(({ reasons }) => reasons))],
    tagged: all.flatMap(({ tagged }) => tagged),
    others: [...new Set(all.flatMap(({ others }) => others))],
    transform:
      before?.transform ?? Context.getOrElse(endpoint.annotations, OpenApi.Transform, () => (same) => same)
  }
}

export const listingsOf = (api: Api): ReadonlyArray<Listing> =>
  Object.values(api.groups).flatMap((group) =>
    Object.values(group.endpoints).map((endpoint) => listingOf(api, group, endpoint))
  )

/** The API with new endpoints, which then hold all of its errors. */
const rebuild = (api: Api, f: (listing: Listing) => Endpoint): Api =>
  copyOfApiPart(api, {
    errorSchema: Schema.Never,
    groups: Record.map(api.groups, (group) =>
      copyOfApiPart(group, {
        errorSchema: Schema.Never,
        // `addHttpApi` hands an API's middleware down to its groups.
        middlewares: whenGroupIsBuilt(
          [...group.middlewares].filter((tag) => tag !== Served),
          () => noteGroup(group.identifier)
        ),
        endpoints: Record.map(group.endpoints, (endpoint) => f(listingOf(api, group, endpoint)))
      })
    )
  })

/** The API whose endpoints have only these errors. */
export const withErrors = (api: Api, f: (listing: Listing) => ReadonlyArray<SchemaAST.AST>): Api =>
  rebuild(api, (listing) => copyOfApiPart(listing.endpoint, { errorSchema: toSchema(f(listing)) }))

/** An adopted class is answered as its reason, so its own fields are not on the wire. */
export const unadopted = ({ others }: Split, { adopt }: Settings): ReadonlyArray<SchemaAST.AST> =>
  others.filter((ast) => !adopt.some(({ type }) => isSchemaOf(ast, type)))

/** What the boundary itself can answer before the handler runs. */
const refusalsOf = (endpoint: Endpoint): ReadonlyArray<Reason.AnyClass> => {
  const { headersSchema, method, pathSchema, payloadSchema, urlParamsSchema } = endpoint
  if (Option.isSome(payloadSchema) && HttpMethod.hasBody(method))
    return [Reasons.InvalidArgument, ContentTooLarge, UnsupportedMediaType]
  return [headersSchema, pathSchema, payloadSchema, urlParamsSchema].some(Option.isSome)
    ? [Reasons.InvalidArgument]
    : []
}

/** The reasons of these endpoints, with the policy that answers for them. */
export const governedOf = (listings: ReadonlyArray<Listing>, { policy }: Settings): ReadonlyArray<Governed> =>
  listings.map(({ endpoint, reasons }) => ({ reasons: [...reasons, ...refusalsOf(endpoint)], policy }))

const withProblemResponses = (
  listing: Listing,
  responses: ReadonlyArray<ProblemResponse>,
  others: ReadonlyArray<SchemaAST.AST>
): Endpoint => {
  const schemas = responses.map((response) => problemSchema(response, listing.reasons))
  for (const ast of schemas) described.add(ast)
  return copyOfApiPart(listing.endpoint, { errorSchema: toSchema([...others, ...schemas]) })
    .annotate(Listed, listing)
    .annotate(OpenApi.Transform, (operation) =>
      listing.transform({ ...withProblems(operation as OpenApi.OpenAPISpecOperation, responses, others) })
    ) as Endpoint
}

/** Effect 3 encodes every endpoint's failure by one union of the whole API's errors, in which the first listing wins. */
export const taggedOf = (api: Api): ReadonlyArray<Tagged> => listingsOf(api).flatMap(({ tagged }) => tagged)

/** The boundary writes a tagged response too. This schema describes it, and lets Effect's own client read it. */
const taggedSchema = ({ status, type }: Tagged): SchemaAST.AST => {
  const { ast } = type as unknown as Schema.Schema.Any
  const schema = SchemaAST.annotations(ast, { ...ast.annotations, [HttpApiSchema.AnnotationStatus]: status })
  described.add(schema)
  return schema
}

/** The API with problem documents in place of its reasons, described under the policy. It can be applied again. */
const governUnder = (api: Api, settings: Settings): Api => {
  const describe = makeDescribe(
    settings.policy,
    listingsOf(api).flatMap(({ reasons }) => reasons)
  )
  const tagged = taggedOf(api)
  const governed = rebuild(api, (listing) =>
    withProblemResponses(listing, describe([...listing.reasons, ...refusalsOf(listing.endpoint)], tagged), [
      ...unadopted(listing, settings),
      ...taggedResponses(listing.reasons, tagged, settings.policy).map(taggedSchema)
    ])
  )
  return copyOfApiPart(governed, { middlewares: new Set([...api.middlewares, Served]) })
}

/** Handlers are built from the API's own endpoints, so each of those must be governed already. */
export const checkGoverned = (api: Api): void => {
  for (const { endpoints, identifier } of Object.values(api.groups)) {
    const open = Object.values(endpoints).find(({ annotations }) => !serviceUnder(annotations, Listed.key))
    if (open !== undefined) throw notGoverned(`${identifier}.${open.name}`)
  }
}

let generate: ((api: Api) => unknown) | undefined

/** A server calls this. A client needs `govern` too, and its bundle should not hold the generator. */
export const loadGenerator = (): void => {
  generate = OpenApi.fromApi
}

/** The API under these settings. Its document is described anew if other settings are in force when that is made. */
export const governWithDocument = (api: Api, settings: Settings): Api => {
  const governed = governUnder(api, settings)
  const given = Context.getOrElse(api.annotations, OpenApi.Transform, () => unchanged)
  const transform = transformUnder(given, (document) => {
    const ambient = ambientSettings() ?? settings
    if (ambient === settings || generate === undefined) return document
    const described = governUnder(governed, ambient).annotate(OpenApi.Transform, unchanged)
    return withResponsesOf(document, generate(described) as Document)
  })
  return governed.annotate(OpenApi.Transform, transform)
}
