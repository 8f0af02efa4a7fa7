/** Makes `OpenApi.fromApi` of a governed API follow the running policy, so that Swagger and Scalar do too. */
import { type Document, withResponsesOf } from "#core/edges/http"
import type { Settings } from "#core/model"
import { transformUnder, unchanged } from "#shared/http/published"
import { ambientSettings } from "#shared/runtime/settings"
import * as OpenApi from "@effect/platform/OpenApi"
import * as Context from "effect/Context"
import { type Api, governUnder } from "./govern.ts"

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
