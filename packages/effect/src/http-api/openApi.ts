/** Makes `OpenApi.fromApi` of a governed API follow the running policy, so that Swagger and Scalar do too. */
import { concealedComponents, type Document, madeWithoutPolicy, withResponsesOf } from "#core/edges/http"
import type { Settings } from "#core/model"
import { transformUnder, unchanged } from "#shared/http/published"
import { ambientSettings } from "#shared/runtime/settings"
import * as Context from "effect/Context"
import type * as HttpApi from "effect/http-api/HttpApi"
import * as OpenApi from "effect/http-api/OpenApi"
import { endpointsOf, groupsOf } from "./endpoints.ts"
import { governedOf, governUnder } from "./govern.ts"
import { isServed, servedUnder } from "./serving.ts"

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
