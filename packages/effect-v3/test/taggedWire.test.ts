import {
  FetchHttpClient,
  HttpApi,
  HttpApiBuilder,
  HttpApiClient,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiSchema,
  HttpLayerRouter,
  HttpRouter,
  HttpServer
} from "@effect/platform"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { Rpc, RpcClient, RpcGroup, RpcSerialization, RpcServer } from "@effect/rpc"
import { Context, Effect, Layer, Schema } from "effect"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { RpcBoundary } from "faultline/v3/rpc"
import { createServer } from "node:http"
import { onTestFinished } from "vitest"
import { S } from "../../shared/test/reason/majors.ts"
import {
  type Listing,
  type Protocol,
  rawHttp,
  rawRpc,
  taggedHttpTests,
  taggedWireTests
} from "../../shared/test/reason/taggedWire.ts"
import { open, recorder } from "./http/serve.ts"

const listen = async (app: Layer.Layer<never, any, any>, governance: object | undefined) => {
  const { failures, layer, logging } = recorder(governance)
  const server = createServer()
  const live = app.pipe(
    Layer.provideMerge(NodeHttpServer.layer(() => server, { host: "127.0.0.1", port: 0 })),
    Layer.provide(governance ? layer : logging)
  ) as Layer.Layer<HttpServer.HttpServer>
  const { address } = Context.get(await open(Layer.build(live)), HttpServer.HttpServer)
  onTestFinished(() => server.closeAllConnections())
  return {
    url: HttpServer.formatAddress(address),
    records: () =>
      failures()
        .filter(({ annotations }) => "incident" in annotations)
        .map(({ text }) => text)
  }
}

const failureOf = (call: any) =>
  Effect.runPromise(
    Effect.flip(call).pipe(Effect.scoped, Effect.provide(FetchHttpClient.layer)) as Effect.Effect<any>
  )

const plain: Protocol["plain"] = (tag, fields, status) =>
  S.TaggedError()(tag, fields, HttpApiSchema.annotations({ status }))

const apiOf = (errors: Listing, isGoverned: boolean): any => {
  const endpoint = errors.reduce(
    (result, each) =>
      Array.isArray(each) ? result.addError(each[0], { status: each[1] }) : result.addError(each),
    HttpApiEndpoint.get("get", "/get")
  )
  const api = HttpApi.make("a").add(HttpApiGroup.make("g").add(endpoint))
  return isGoverned ? HttpApiBoundary.govern(api) : api
}

const httpBy = (
  serve: (api: any, isGoverned: boolean, handlers: Layer.Layer<any>) => Layer.Layer<never, any, any>
): Protocol => ({
  plain,
  raw: rawHttp,
  serve: (errors, handler, governance) => {
    const api = apiOf(errors, governance !== undefined)
    const handlers = (HttpApiBuilder as any).group(api, "g", (each: any) => each.handle("get", () => handler))
    return listen(serve(api, governance !== undefined, handlers), governance)
  },
  call: (errors, baseUrl, client) => {
    const make: any = client === "faultline" ? HttpApiBoundary.client : HttpApiClient.make
    return failureOf(
      Effect.flatMap(make(apiOf(errors, client !== undefined), { baseUrl }), (made: any) => made.g.get())
    )
  }
})

const options = { openapiPath: "/openapi.json" } as const

const builder = httpBy((api, isGoverned, handlers) =>
  HttpApiBuilder.serve().pipe(
    Layer.provide(
      (isGoverned ? HttpApiBoundary.layer(api, options) : HttpApiBuilder.api(api)) as Layer.Layer<any>
    ),
    Layer.provide(handlers)
  )
)

const router = httpBy((api, isGoverned, handlers) =>
  HttpLayerRouter.serve(
    Layer.provide(
      (isGoverned
        ? HttpApiBoundary.layerHttpRouter(api, options)
        : HttpLayerRouter.addHttpApi(api)) as Layer.Layer<never>,
      handlers
    )
  )
)

const groupOf = (error: any, isGoverned: boolean): any => {
  const group = RpcGroup.make(Rpc.make("Get", { payload: { n: Schema.Number }, error }))
  return isGoverned ? group.middleware(RpcBoundary.Middleware) : group
}

const rpc: Protocol = {
  plain,
  raw: rawRpc,
  serve: (errors, handler, governance) => {
    const group = groupOf(Schema.Union(...errors), governance !== undefined)
    const server = HttpRouter.Default.serve().pipe(
      Layer.provide((governance ? RpcBoundary.layerServer : RpcServer.layer)(group)),
      Layer.provide([
        group.toLayer({ Get: () => handler }) as Layer.Layer<any>,
        RpcBoundary.layer(),
        RpcServer.layerProtocolHttp({ path: "/rpc" })
      ]),
      Layer.provide(RpcSerialization.layerJson)
    )
    return listen(server, governance)
  },
  call: (errors, url, client) => {
    const error = client === "faultline" ? RpcBoundary.errors(...errors) : Schema.Union(...errors)
    const call = Effect.flatMap(RpcClient.make(groupOf(error, client !== undefined)), (made: any) =>
      made.Get({ n: 1 })
    )
    const protocol = Layer.provide(
      RpcClient.layerProtocolHttp({ url: `${url}/rpc` }),
      RpcSerialization.layerJson
    )
    return failureOf(Effect.provide(call, protocol))
  }
}

taggedWireTests("HttpApiBuilder", builder)
taggedWireTests("HttpLayerRouter", router)
taggedWireTests("Effect RPC", rpc)
taggedHttpTests(builder)
