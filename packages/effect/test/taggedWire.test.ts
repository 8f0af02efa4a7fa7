import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { Context, Effect, Exit, Layer, Schema, Scope, Stream } from "effect"
import { FetchHttpClient, HttpRouter, HttpServer } from "effect/http"
import {
  HttpApi,
  HttpApiBuilder,
  HttpApiClient,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiSchema
} from "effect/http-api"
import { Rpc, RpcClient, RpcGroup, RpcSerialization, RpcServer } from "effect/rpc"
import { Governance, Sensitivity } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import { RpcBoundary } from "faultline/rpc"
import { createServer } from "node:http"
import { expect, it, onTestFinished } from "vitest"
import { reason, S } from "../../shared/test/reason/majors.ts"
import {
  type Listing,
  type Protocol,
  rawHttp,
  rawRpc,
  taggedHttpTests,
  taggedWireTests
} from "../../shared/test/reason/taggedWire.ts"
import { recorder } from "./http/serve.ts"

const listen = async (app: Layer.Layer<never, any, any>, governance: object | undefined) => {
  const { failures, layer } = recorder()
  const server = createServer()
  const scope = Scope.makeUnsafe()
  onTestFinished(() => (server.closeAllConnections(), Effect.runPromise(Scope.close(scope, Exit.void))))
  const live = HttpRouter.serve(app, { disableListenLog: true }).pipe(
    Layer.provideMerge(NodeHttpServer.layer(() => server, { host: "127.0.0.1", port: 0 })),
    Layer.provide([layer, governance ? Governance.layer({ service: "s", ...governance }) : Layer.empty])
  ) as Layer.Layer<HttpServer.HttpServer>
  const { address } = Context.get(
    await Effect.runPromise(Layer.buildWithScope(live, scope)),
    HttpServer.HttpServer
  )
  return {
    url: `http://127.0.0.1:${(address as { port: number }).port}`,
    records: () => failures().map(({ text }) => text)
  }
}

const failureOf = (call: any) =>
  Effect.runPromise(
    Effect.flip(call).pipe(Effect.scoped, Effect.provide(FetchHttpClient.layer)) as Effect.Effect<any>
  )

const plain: Protocol["plain"] = (tag, fields, httpApiStatus) =>
  S.TaggedError()(tag, fields, { httpApiStatus })

const apiWith = (options: object, isGoverned: boolean): any => {
  const api = HttpApi.make("a").add(HttpApiGroup.make("g").add(HttpApiEndpoint.get("get", "/get", options)))
  return isGoverned ? HttpApiBoundary.govern(api) : api
}

const apiOf = (errors: Listing, isGoverned: boolean) =>
  apiWith(
    {
      error: errors.map((each) =>
        Array.isArray(each) ? HttpApiSchema.status(each[1] as number)(each[0]) : each
      )
    },
    isGoverned
  )

const serveApi = (api: any, handler: unknown, governance: object | undefined) => {
  const handlers = (HttpApiBuilder as any).group(api, "g", (each: any) => each.handle("get", () => handler))
  const routes = governance
    ? HttpApiBoundary.layer(api, { openapiPath: "/openapi.json" })
    : HttpApiBuilder.layer(api)
  return listen(Layer.provide(routes, handlers as Layer.Layer<any>), governance)
}

const http: Protocol = {
  plain,
  raw: rawHttp,
  serve: (errors, handler, governance) =>
    serveApi(apiOf(errors, governance !== undefined), handler, governance),
  call: (errors, baseUrl, client) => {
    const make: any = client === "faultline" ? HttpApiBoundary.client : HttpApiClient.make
    return failureOf(
      Effect.flatMap(make(apiOf(errors, client !== undefined), { baseUrl }), (made: any) => made.g.get())
    )
  }
}

const groupOf = (error: Schema.Top, isGoverned: boolean): any => {
  const group = RpcGroup.make(Rpc.make("Get", { payload: { n: Schema.Number }, error }))
  return isGoverned ? group.middleware(RpcBoundary.Middleware) : group
}

const rpcOver = (serialization: Layer.Layer<RpcSerialization.RpcSerialization>): Protocol => ({
  plain,
  raw: rawRpc,
  serve: (errors, handler, governance) => {
    const group = groupOf(Schema.Union(errors), governance !== undefined)
    const server = (governance ? RpcBoundary.layerServer : RpcServer.layer)(group).pipe(
      Layer.provide([
        group.toLayer({ Get: () => handler }) as Layer.Layer<any>,
        RpcBoundary.layer(),
        RpcServer.layerProtocolHttp({ path: "/rpc" })
      ]),
      Layer.provide(serialization)
    )
    return listen(server, governance)
  },
  call: (errors, url, client) => {
    const error = client === "faultline" ? RpcBoundary.errors(...errors) : Schema.Union(errors)
    const call = Effect.flatMap(RpcClient.make(groupOf(error, client !== undefined)), (made: any) =>
      made.Get({ n: 1 })
    )
    const protocol = Layer.provide(RpcClient.layerProtocolHttp({ url: `${url}/rpc` }), serialization)
    return failureOf(Effect.provide(call, protocol))
  }
})

taggedWireTests("HttpApi", http)
taggedWireTests("Effect RPC", rpcOver(RpcSerialization.layerJson))
taggedHttpTests(http)

const Late: any = reason(
  "Late",
  { id: Sensitivity.Public(Schema.String), shard: Schema.String },
  { wire: "tagged" }
)
const OldLate = plain("Late", { id: Schema.String }, 409)
const late = new Late({ id: "7", shard: "s-7" })

it("is read from a binary serialization", async () => {
  const { call, serve } = rpcOver(RpcSerialization.layerSchemaBinary())
  const { records, url } = await serve([Late], Effect.fail(late), {})
  expect(await call([Late], url, "governed")).toBeInstanceOf(Late)
  expect(await call([OldLate], url)).toEqual(new OldLate({ id: "7" }))
  expect(records()).toHaveLength(2)
})

it("ends an event stream in a form that an old client reads", async () => {
  const events = (error: Schema.Top, isGoverned: boolean) =>
    apiWith({ success: HttpApiSchema.StreamSse({ data: Schema.Number, error }) }, isGoverned)
  const { records, url } = await serveApi(events(Late, true), Effect.succeed(Stream.fail(late)), {})
  const read = (api: any) =>
    failureOf(
      Effect.flatMap(HttpApiClient.make(api, { baseUrl: url }), (made: any) =>
        Effect.flatMap(made.g.get(), Stream.runDrain as never)
      )
    )
  expect(await read(events(OldLate, false))).toEqual(new OldLate({ id: "7" }))
  expect(await read(events(Late, true))).toBeInstanceOf(Late)
  expect(records()).toHaveLength(2)
})
