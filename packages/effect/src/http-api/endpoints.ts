/** Reads an API's endpoints, and takes their reasons out. A client does this too, so nothing here imports the server. */
import * as Context from "effect/Context"
import type * as HttpApi from "effect/http-api/HttpApi"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import * as Schema from "effect/Schema"
import { withMembers } from "../effect-internals/httpApi.ts"
import { governEvents } from "./eventSchema.ts"
import { Listed, ListedTagged, split } from "./listed.ts"
import { isProblemSchema } from "./problemSchema.ts"

type Endpoint = HttpApiEndpoint.Top

export type Key = Context.Key<unknown, unknown> & { readonly error: ReadonlySet<Schema.Top> }

/** The keys of the two middlewares that `govern` adds. */
export const innerKey = "faultline/HttpApiBoundary/Inner"
export const outerKey = "faultline/HttpApiBoundary/Outer"

export const groupsOf = (api: HttpApi.Top): ReadonlyArray<HttpApiGroup.Top> => Object.values(api.groups)

export const endpointsOf = (group: HttpApiGroup.Top): ReadonlyArray<Endpoint> =>
  Object.values(group.endpoints)

export const mapEndpoints = (
  api: HttpApi.Top,
  f: (endpoint: Endpoint, where: string, group: HttpApiGroup.Top) => Endpoint
): HttpApi.Top =>
  groupsOf(api).reduce((result, group) => {
    const [first, ...rest] = endpointsOf(group).map((each) =>
      f(each, `${group.identifier}.${each.identifier}`, group)
    )
    return first === undefined ? result : (result.add(group.add(first, ...rest)) as HttpApi.Top)
  }, api)

export const middlewareOf = (endpoint: Endpoint): ReadonlyArray<Key> => [
  ...(endpoint.middlewares as ReadonlySet<Key>)
]

export const isGoverned = (endpoint: Endpoint): boolean => middlewareOf(endpoint).at(-1)?.key === outerKey

/** The endpoint with its reasons moved from its schemas, and those of its middleware, to the `Listed` annotation. */
export const strip = (endpoint: Endpoint, where: string): Endpoint => {
  const own = split(
    [...endpoint.error].filter((schema) => !isProblemSchema(schema)),
    where
  )
  const reasons = [...Context.get(endpoint.annotations, Listed), ...own.reasons]
  const tagged = [...Context.get(endpoint.annotations, ListedTagged), ...own.tagged]
  const middlewares = middlewareOf(endpoint)
    .filter(({ key }) => key !== innerKey && key !== outerKey)
    .map((key) => {
      const errors = split(key.error, `the middleware ${key.key}`)
      reasons.push(...errors.reasons)
      tagged.push(...errors.tagged)
      return errors.reasons.length === 0 ? key : withMembers(key, { error: new Set(errors.others) })
    })
  // What came out of a union has lost the JSON codec that the endpoint had put around it.
  const others = own.others.map((schema) =>
    endpoint.error.has(schema) || endpoint.disableCodecs ? schema : Schema.toCodecJson(schema)
  )
  return withMembers(endpoint, {
    error: new Set(others),
    success: new Set([...endpoint.success].map((schema) => governEvents(schema, where))),
    middlewares: new Set(middlewares)
  })
    .annotate(Listed, [...new Set(reasons)])
    .annotate(ListedTagged, tagged) as Endpoint
}
