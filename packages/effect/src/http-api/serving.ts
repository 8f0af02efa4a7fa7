/** The policies under which an API's endpoints are being served. A group's layer may have one that a request lacks. */
import type { Settings } from "#core/model"
import { CurrentSettings } from "#shared/runtime/references"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import * as Scope from "effect/Scope"

type Endpoint = HttpApiEndpoint.Top

/** On a governed endpoint: one entry for each live layer of handlers, `undefined` for one without governance. */
const Serving = Context.Service<Array<Settings | undefined>>("faultline/HttpApiBoundary/Serving")

const servingOf = ({ annotations }: Endpoint): Array<Settings | undefined> | undefined =>
  Context.getOrUndefined(annotations, Serving)

export const withServing = (endpoint: Endpoint): Endpoint =>
  endpoint.annotate(Serving, servingOf(endpoint) ?? []) as Endpoint

/** Called while a group's layer builds the endpoint's handler. The entry lasts as long as that layer. */
export const noteServing = (endpoint: Endpoint): void => {
  const fiber = Fiber.getCurrent()
  const [serving, scope] = [servingOf(endpoint), fiber && Context.getOrUndefined(fiber.context, Scope.Scope)]
  if (serving === undefined || scope === undefined) return
  const settings = fiber?.getRef(CurrentSettings)
  serving.push(settings)
  const forget = Effect.sync(() => serving.splice(serving.indexOf(settings), 1))
  Effect.runSync(Scope.addFinalizer(scope, forget))
}

export const isServed = (endpoint: Endpoint): boolean => (servingOf(endpoint)?.length ?? 0) > 0

/** The settings that answer for the endpoint, where those around the request are `ambient`. */
export const servedUnder = (endpoint: Endpoint, ambient: Settings): Settings => {
  const serving = servingOf(endpoint) ?? []
  return serving.some((each) => each === undefined || each === ambient)
    ? ambient
    : (serving.at(-1) ?? ambient)
}
