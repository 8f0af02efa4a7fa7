import { SqliteClient } from "@effect/sql-sqlite-node"
import { Effect, Layer, Schema } from "effect"
import {
  ClusterError,
  ClusterSchema,
  ClusterWorkflowEngine,
  Entity,
  EntityProxy,
  EntityProxyServer,
  SingleRunner
} from "effect/cluster"
import { Digest } from "effect/crypto"
import { FetchHttpClient, HttpRouter, HttpServer } from "effect/http"
import { HttpApi, HttpApiBuilder, OpenApi } from "effect/http-api"
import { Rpc, RpcClient, RpcSerialization, RpcServer } from "effect/rpc"
import { Workflow, WorkflowProxy, WorkflowProxyServer } from "effect/workflow"
import { Fault, Governance, Reason, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { HttpApiBoundary } from "faultline/http-api"
import { ReasonCodec } from "faultline/remote"
import { RpcBoundary } from "faultline/rpc"
import { describe, expect, it, onTestFinished } from "vitest"
import { NotYourOrder, OrderNotFound } from "../../../shared/test/fixtures/httpReasons.ts"
import { recorder } from "../http/serve.ts"

class Declined extends Reason.TaggedError<Declined>()(
  "Declined",
  {
    orderId: Sensitivity.Public(Schema.String),
    card: Sensitivity.Confidential(Schema.String),
    shard: Schema.String
  },
  { code: "billing.declined", kind: "failed_precondition", title: "The card was declined" }
) {}

class LedgerDown extends Reason.TaggedError<LedgerDown>()(
  "LedgerDown",
  {},
  { code: "ledger.down", kind: "unavailable", title: "The fraud ledger is down" }
) {}

const error = ReasonCodec.make(Declined, LedgerDown, NotYourOrder)

const failWith = (how: string): Effect.Effect<never, (typeof error)["Type"]> =>
  how === "declined"
    ? Effect.fail(new Error("issuer refused tok_51x9")).pipe(
        Fault.intoAs(() => new Declined({ orderId: "o-17", card: "tok_51x9", shard: "eu-3" })),
        Fault.doing("charge card")
      )
    : how === "masked"
      ? Effect.fail(new LedgerDown())
      : how === "disguised"
        ? Effect.fail(new NotYourOrder({ orderId: "o-17", ownerId: "u-1" }))
        : Effect.die(new Error("postgres://app:hunter2@db/orders"))

const payload = { how: Schema.String }
const Checkout = Workflow.make("Checkout", { payload, idempotencyKey: ({ how }) => how, error })
const Till = Entity.make("Till", [Rpc.make("Checkout", { payload, error })]).annotateRpcs(
  ClusterSchema.Persisted,
  true
)

const Engine = Layer.merge(
  Checkout.toLayer(({ how }) => failWith(how)),
  Till.toLayer({ Checkout: ({ payload }) => failWith(payload.how) }, { disableFatalDefects: true })
).pipe(
  Layer.provideMerge(ClusterWorkflowEngine.layer),
  Layer.provideMerge(SingleRunner.layer({ runnerStorage: "memory" })),
  Layer.provide([SqliteClient.layer({ filename: ":memory:" }), Digest.layerWebCrypto])
)

const serve = (routes: Layer.Layer<never, any, any>) => {
  const log = recorder()
  const Policy = Governance.layer({ service: "shop", policy: [{ code: NotYourOrder, as: OrderNotFound }] })
  const app = routes.pipe(
    Layer.provide([Engine, HttpServer.layerServices]),
    Layer.provideMerge([Policy, log.layer])
  ) as unknown as Layer.Layer<never>
  const { dispose, handler } = HttpRouter.toWebHandler(app, { disableLogger: true })
  onTestFinished(dispose)
  const sent: Array<string> = []
  const fetch = async (...given: ConstructorParameters<typeof Request>) => {
    const response = await handler(new Request(...given))
    sent.push(await response.clone().text())
    return response
  }
  const run = <A>(effect: Effect.Effect<A, unknown, any>): Promise<A> =>
    Effect.runPromise(
      Effect.scoped(effect).pipe(
        Effect.provide(RpcClient.layerProtocolHttp({ url: "http://shop/rpc" })),
        Effect.provide([FetchHttpClient.layer, RpcSerialization.layerJson]),
        Effect.provideService(FetchHttpClient.Fetch, fetch as never)
      ) as Effect.Effect<A>
    )
  return { fetch, log, run, sent }
}

const hows = ["declined", "masked", "disguised", "defect"]
const codes = ["billing.declined", "unavailable", "orders.not_found", "internal"]
const hidden = /tok_51x9|eu-3|hunter2|ledger|not_your|u-1|faultlineReason|charge card/

/** What a typed client gets, what was sent, and what the operator has. */
const check = (errors: ReadonlyArray<any>, { log, sent }: ReturnType<typeof serve>) => {
  expect(errors.map(({ remote }) => remote.code)).toEqual(codes)
  expect(errors[0]).toMatchObject({ _tag: "Declined", orderId: "o-17" })
  expect(sent.join()).not.toMatch(hidden)
  const records = JSON.stringify(log.logs.map(({ text }) => text))
  for (const kept of ["eu-3", "charge card", "issuer refused <scrubbed>", errors[0].remote.incident])
    expect(records).toContain(kept)
}

const Flows = HttpApi.make("shop").add(WorkflowProxy.toHttpApiGroup("flows", [Checkout]))
const Tills = HttpApi.make("shop").add(EntityProxy.toHttpApiGroup("tills", Till))
const baseUrl = "http://shop"

const overRpc = (group: any, handlers: Layer.Layer<any, never, any>) =>
  serve(
    RpcBoundary.layerServer(group).pipe(
      Layer.provide([handlers, RpcBoundary.layer(), RpcServer.layerProtocolHttp({ path: "/rpc" })]),
      Layer.provide(RpcSerialization.layerJson)
    )
  )

const each = (call: (how: string) => Effect.Effect<unknown, unknown>) =>
  Effect.forEach(hows, (how) => Effect.flip(call(how)))

describe("a stored reason is answered by the policy", () => {
  it("through WorkflowProxy over HTTP", async () => {
    const Api = HttpApiBoundary.govern(Flows)
    const server = serve(
      HttpApiBoundary.layer(Api).pipe(
        Layer.provide(WorkflowProxyServer.layerHttpApi(Api, "flows", [Checkout]))
      )
    )
    const client = await server.run(HttpApiBoundary.client(Api, { baseUrl }))
    const call = (how: string) => client.flows.Checkout({ payload: { how } })
    check(await server.run(each(call)), server)
    const typed = Effect.catchTag(call("declined"), "Declined", ({ remote }) =>
      Effect.succeed(remote.data?.orderId)
    )
    expect(await server.run(typed)).toBe("o-17")
    const document = JSON.stringify(OpenApi.fromApi(Api))
    expect(document).toContain("DeclinedProblem")
    expect(document).not.toMatch(/faultlineReason|shard|not_your/)
  })

  it("through WorkflowProxy over RPC", async () => {
    const group = WorkflowProxy.toRpcGroup([Checkout]).middleware(RpcBoundary.Middleware)
    const server = overRpc(group, WorkflowProxyServer.layerRpcHandlers([Checkout]))
    const client = RpcBoundary.client(group)
    check(await server.run(Effect.flatMap(client, (flows) => each((how) => flows.Checkout({ how })))), server)
    const typed = Effect.flatMap(client, (flows) => flows.Checkout({ how: "declined" })).pipe(
      Effect.catchTag("Declined", ({ remote }) => Effect.succeed(remote.data?.orderId))
    )
    expect(await server.run(typed)).toBe("o-17")
  })

  it("through EntityProxy over HTTP", async () => {
    const Api = HttpApiBoundary.govern(Tills)
    const server = serve(
      HttpApiBoundary.layer(Api).pipe(Layer.provide(EntityProxyServer.layerHttpApi(Api, "tills", Till)))
    )
    const client = await server.run(HttpApiBoundary.client(Api, { baseUrl }))
    const params = { entityId: "t-1" as never }
    check(await server.run(each((how) => client.tills.Checkout({ params, payload: { how } }))), server)
  })

  it("through EntityProxy over RPC", async () => {
    const group = EntityProxy.toRpcGroup(Till).middleware(RpcBoundary.Middleware)
    const server = overRpc(group, EntityProxyServer.layerRpcHandlers(Till))
    const calls = Effect.flatMap(RpcBoundary.client(group), (tills) =>
      each((how) => tills["Till.Checkout"]({ entityId: "t-1", payload: { how } }))
    )
    check(await server.run(calls), server)
  })

  it("by HttpBoundary.layer, in an API without govern", async () => {
    const { fetch, sent } = serve(
      HttpApiBuilder.layer(Flows).pipe(
        Layer.provide([WorkflowProxyServer.layerHttpApi(Flows, "flows", [Checkout]), HttpBoundary.layer()])
      )
    )
    const headers = { "content-type": "application/json" }
    for (const how of hows)
      await fetch("http://shop/checkout", { method: "POST", headers, body: JSON.stringify({ how }) })
    expect(sent.map((text) => JSON.parse(text).code)).toEqual(codes)
    expect(sent.join()).not.toMatch(hidden)
  })
})

it("the cluster's PersistenceError does not send the driver's error", async () => {
  const Api = HttpApiBoundary.govern(Tills)
  const fail = () => Effect.fail(new ClusterError.PersistenceError({ cause: new Error("no table eu-3") }))
  const Handlers = HttpApiBuilder.group(Api, "tills", (all) =>
    all.handle("Checkout", fail).handle("CheckoutDiscard", fail)
  )
  const { fetch, log, sent } = serve(Layer.provide(HttpApiBoundary.layer(Api), Handlers))
  const headers = { "content-type": "application/json" }
  await fetch("http://shop/checkout/t-1", { method: "POST", headers, body: '{"how":"any"}' })
  expect(JSON.parse(sent[0]!)).toMatchObject({ status: 500, code: "internal" })
  expect(JSON.stringify(log.logs.map(({ text }) => text))).toContain("no table eu-3")
})

it("a handler may still store a reason while it answers with an error of its own", async () => {
  let stored: unknown
  const route = HttpRouter.add(
    "GET",
    "/",
    Effect.flatMap(Effect.flip(failWith("declined")), (reason) => {
      stored = Schema.encodeSync(error)(reason)
      return Effect.fail(new OrderNotFound({ orderId: "o-1" }))
    })
  )
  const { fetch } = serve(Layer.provide(route, HttpBoundary.layer()))
  expect((await fetch("http://shop/")).status).toBe(404)
  expect(stored).toMatchObject({ fields: { card: "tok_51x9" } })
})
