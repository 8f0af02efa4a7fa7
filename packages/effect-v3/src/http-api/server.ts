import type { EndpointSecrecy } from "#core/edges/http"
import type { Settings } from "#core/model"
import { requireProbes } from "#shared/effect-internals/probes"
import { type Exchange, exchangeOf, watchBody, withApiKeys } from "#shared/http/Exchange"
import { edgeOf, type Options, passListed } from "#shared/http/project"
import { checkingDocuments } from "#shared/http/published"
import { CurrentSettings, currentSettings, defaults } from "#shared/runtime/settings"
import { ifEncodable } from "#shared/schema/encodable"
import * as HttpApi from "@effect/platform/HttpApi"
import * as HttpApiBuilder from "@effect/platform/HttpApiBuilder"
import * as HttpLayerRouter from "@effect/platform/HttpLayerRouter"
import { hasBody } from "@effect/platform/HttpMethod"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import * as OpenApi from "@effect/platform/OpenApi"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import type * as Schema from "effect/Schema"
import { httpApiProbes } from "../effect-internals/httpApiProbes.ts"
import { replaceRetrieve } from "../effect-internals/platform.ts"
import { answer, expectOlderClient } from "../http/answer.ts"
import { type App, around, type OnFailure, tableOf, type Target } from "../http/boundary.ts"
import * as HttpBoundary from "../http/HttpBoundary.ts"
import { soleFailure } from "../port/cause.ts"
import { contextOf, withFiber } from "../port/effect.ts"
import { requestIn } from "../port/httpServer.ts"
import { secrecyOf } from "../schema/secrecy.ts"
import { identifyDecoding } from "./decoding.ts"
import {
  type Api,
  checkGoverned,
  governedOf,
  governWithDocument,
  listingsOf,
  loadGenerator,
  Served,
  settingsOfApi,
  taggedOf,
  unadopted,
  withErrors
} from "./govern.ts"
import { servedAmong } from "./listed.ts"

export interface ServerOptions<R> extends Options<R> {
  /** Where to serve the OpenAPI document, as `describe` gives it. */
  readonly openapiPath?: `/${string}` | undefined
}

const served = Layer.succeed(Served, Effect.void as never)

/**
 * What is sent, if the cause is a single error that has a schema of its own. Of a larger cause, `HttpApi` would
 * keep only one part.
 */
const declaredIn = (
  api: Api
): ((cause: Parameters<OnFailure>[1]) => ReturnType<ReturnType<typeof servedAmong>>) => {
  const listedOf = servedAmong([...new Set(listingsOf(api).flatMap(({ others }) => others))])
  return (cause) => {
    const error = soleFailure(cause)
    return error === undefined ? undefined : listedOf(error)
  }
}

/** Where the requests of each of the API's routes hold secrets. */
const secrecyIn = (api: Api): ((route: Target) => EndpointSecrecy | undefined) => {
  const of = (schema: Option.Option<Schema.Schema.Any>): EndpointSecrecy["body"] & {} =>
    Option.toArray(schema).map(({ ast }) => secrecyOf(ast))
  const all = new Map(
    listingsOf(api).map(({ endpoint, group }) => {
      const body = of(endpoint.payloadSchema)
      // Without a body, the payload is in the query.
      const query = [...of(endpoint.urlParamsSchema), ...(hasBody(endpoint.method) ? [] : body)]
      const parts = { path: of(endpoint.pathSchema), header: of(endpoint.headersSchema), query, body }
      const middlewares = [endpoint, group, api].flatMap((each) => Array.from(each.middlewares))
      return [`${endpoint.method} ${endpoint.path}`, withApiKeys(parts, middlewares)]
    })
  )
  return ({ method, path }) => all.get(`${method} ${path}`)
}

/** Tells the request's unit of its body, and of its endpoint if that is known here. */
const watchingInput = (app: App, endpoint?: EndpointSecrecy): App =>
  withFiber((fiber) => {
    const [exchange, request] = [exchangeOf(fiber), requestIn(contextOf(fiber))]
    exchange?.learn({ endpoint })
    if (exchange !== undefined && hasBody(request.method)) watchBody(exchange, request)
    return app
  })

/**
 * Tells a failed request's exchange which of Effect's own bodies its caller may expect. An API that lists reasons,
 * none of them tagged, was written for clients that read problems.
 */
const notingWire = (api: Api): ((exchange: Exchange) => void) => {
  const tagged = taggedOf(api)
  const hasOlderClients = tagged.length > 0 || listingsOf(api).every(({ reasons }) => reasons.length === 0)
  return (exchange) => {
    exchange.tagged = tagged
    if (hasOlderClients) expectOlderClient(exchange)
  }
}

const withDescribed = <A, R>(
  api: Api,
  f: (described: Api, settings: Settings) => Layer.Layer<A, never, R>
): Layer.Layer<A, never, R> => {
  // Swagger's layer may be built before this one.
  loadGenerator()
  return Effect.map(HttpApiBuilder.Router, (router) => {
    requireProbes(httpApiProbes)
    checkGoverned(api)
    const listings = listingsOf(api)
    const settings = settingsOfApi(router, Object.keys(api.groups), (name, under) =>
      governedOf(
        listings.filter(({ group }) => group.identifier === name),
        under
      )
    )
    const layer = f(governWithDocument(api, settings ?? defaults), settings ?? defaults)
    return settings === undefined ? layer : Layer.provide(layer, Layer.succeed(CurrentSettings, settings))
  }).pipe(Layer.unwrapEffect, Layer.provide(HttpApiBuilder.Router.Live))
}

const documentCheck = (api: Api): ((app: App) => App) =>
  checkingDocuments((settings) => governedOf(listingsOf(api), settings))

/** The document is made when it is first asked for, since a policy beside the server's layer is known only then. */
const documentOf = (api: Api): App => {
  let response: HttpServerResponse.HttpServerResponse | undefined
  return Effect.sync(
    () =>
      (response ??= HttpServerResponse.unsafeJson(
        OpenApi.fromApi(governWithDocument(api, currentSettings()))
      ))
  )
}

/** For `HttpApiBuilder.serve` and `toWebHandler`. */
export const builderLayer = (
  api: Api,
  options: ServerOptions<unknown>
): Layer.Layer<HttpApi.Api, never, unknown> =>
  withDescribed(api, (described) => {
    const listedOf = declaredIn(described)
    const noteWire = notingWire(described)
    const onFailure: OnFailure = (exchange, cause) => {
      noteWire(exchange)
      const listed = listedOf(cause)
      return listed === undefined
        ? answer(exchange, identifyDecoding(cause))
        : ifEncodable(listed, cause, passListed(cause, listed), (all) => answer(exchange, all))
    }
    const install = Effect.gen(function* () {
      const { router } = yield* HttpApiBuilder.Router
      const service = yield* HttpApiBuilder.Middleware
      const base = edgeOf(options, yield* Effect.context<never>())
      const retrieve = Effect.zipWith(service.retrieve, router, (others, { routes }) => {
        const edge = { ...base, routes: tableOf(routes, secrecyIn(api)) }
        const boundary = around(() => edge, onFailure)
        const checked = documentCheck(described)
        return (app: App) => boundary(others(checked(watchingInput(app)) as Effect.Effect<never>) as App)
      })
      replaceRetrieve(service, retrieve)
    })
    const { openapiPath: path } = options
    return Layer.effectDiscard(install).pipe(
      Layer.provide([HttpApiBuilder.Router.Live, HttpApiBuilder.Middleware.layer]),
      Layer.merge(
        path === undefined
          ? Layer.empty
          : HttpApiBuilder.Router.use((router) => router.get(path, documentOf(api)))
      ),
      Layer.provideMerge(Layer.provide(HttpApiBuilder.api(described), served))
    )
  })

/** `addHttpApi` encodes a route's failure before any middleware sees it, so it gets an API without errors. */
export const routerLayer = (api: Api, options: ServerOptions<unknown>): Layer.Layer<never, never, unknown> =>
  withDescribed(api, (described, settings) => {
    const listedOf = declaredIn(described)
    const encoder = Object.assign(
      withErrors(described, (listing) => unadopted(listing, settings)),
      { middlewares: new Set() }
    )
    const noteWire = notingWire(described)
    const toBoundary = (cause: Parameters<OnFailure>[1]): Effect.Effect<never, unknown> =>
      Effect.withFiberRuntime((fiber) => {
        const exchange = exchangeOf(fiber)
        if (exchange !== undefined) noteWire(exchange)
        return Effect.failCause(identifyDecoding(cause))
      })
    const guarding = Effect.gen(function* () {
      const router = yield* HttpLayerRouter.HttpRouter
      const encode = yield* HttpApiBuilder.buildMiddleware(encoder)
      const secrecyOfRoute = secrecyIn(api)
      const guard = (route: HttpLayerRouter.Route<unknown, unknown>): typeof route => ({
        ...route,
        handler: Effect.catchAllCause(watchingInput(route.handler as App, secrecyOfRoute(route)), (cause) => {
          const listed = listedOf(cause)
          return listed === undefined
            ? toBoundary(cause)
            : ifEncodable(listed, cause, encode(passListed(cause, listed)), toBoundary)
        })
      })
      if (options.openapiPath !== undefined) yield* router.add("GET", options.openapiPath, documentOf(api))
      yield* router.addGlobalMiddleware(documentCheck(described) as never) as Effect.Effect<void>
      const addAll = (routes: ReadonlyArray<HttpLayerRouter.Route<unknown, unknown>>): unknown =>
        router.addAll(routes.map(guard))
      return Context.make(HttpLayerRouter.HttpRouter, { ...router, addAll: addAll as typeof router.addAll })
    })
    return HttpLayerRouter.addHttpApi(withErrors(described, () => [])).pipe(
      Layer.provide([Layer.effectContext(guarding), served]),
      // Merged, so that routes which this layer is provided to count for `Allow` too.
      Layer.provideMerge(HttpBoundary.layer(options))
    )
  })
