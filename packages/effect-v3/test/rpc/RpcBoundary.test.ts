import { FetchHttpClient, HttpLayerRouter } from "@effect/platform"
import * as NodeSocket from "@effect/platform-node/NodeSocket"
import { Rpc, RpcClient, RpcGroup, RpcMiddleware, RpcSerialization, RpcServer, RpcTest } from "@effect/rpc"
import { Context, Deferred, Effect, Fiber, Layer, Schema, Stream } from "effect"
import { Governance, Reason, Reasons, Sensitivity } from "faultline/v3"
import { JsonRpcBoundary, RpcBoundary } from "faultline/v3/rpc"
import { describe, expect, it, vi } from "vitest"
import { CardDeclined, declined, GatewayDown } from "../../../shared/test/fixtures/httpReasons.ts"
import { golden, open, post, recorder, serve } from "../http/serve.ts"

class Currency extends Context.Tag("Currency")<Currency, string>() {}

class Auth extends RpcMiddleware.Tag<Auth>()("Auth", {
  failure: RpcBoundary.errors(Reasons.Unauthenticated)
}) {}

const quoting = Schema.String.pipe(Schema.filter((text) => text === "ok" || `${text} is not ok`))
const price = Schema.transformOrFail(Schema.Int, Schema.String, {
  decode: (cents) => Effect.map(Currency, (unit) => `${cents} ${unit}`),
  encode: (text) => Effect.succeed(Number.parseInt(text))
})
const error = RpcBoundary.errors(CardDeclined, GatewayDown)

const Orders = RpcGroup.make(
  Rpc.make("SignIn", { payload: { password: Schema.String.pipe(Schema.minLength(20)), pin: quoting } }),
  Rpc.make("Quote", { payload: { price }, success: Schema.String }),
  Rpc.make("Pay", { payload: { how: Schema.String }, error }),
  Rpc.make("Watch", { success: Schema.Int, error, stream: true }),
  Rpc.make("Row", { success: Schema.Struct({ state: quoting }) }),
  Rpc.make("Rows", { success: quoting, stream: true })
)
  .middleware(Auth)
  .middleware(RpcBoundary.Middleware)

const hidden = /CANARY|do_not_honor|(?<![\w-])9876(?![\w-])|FOREIGN|pay\.internal/

const start = async (
  transport: "http" | "websocket" = "http",
  serialization = RpcSerialization.layerNdjson
) => {
  const entered = Effect.runSync(Deferred.make<void>())
  const released = Effect.runSync(Deferred.make<void>())
  const outcomes: Record<string, () => Effect.Effect<void, CardDeclined | GatewayDown>> = {
    declined: () => Effect.withSpan(declined(), "charge"),
    owner: () => Effect.zipRight(Governance.grant("owner"), declined()),
    down: () => new GatewayDown({ gatewayHost: "pay.internal" }),
    bug: () => Effect.die(new Error("FOREIGN")),
    throws: () => JSON.parse("FOREIGN"),
    finalizer: () => Effect.ensuring(declined(), Effect.die(new Error("FOREIGN"))),
    slow: () => Effect.zipRight(Deferred.succeed(entered, undefined), released),
    left: () => Effect.ensuring(outcomes.slow!(), Effect.die(new Error("rollback failed")))
  }
  const handlers = Orders.toLayer({
    SignIn: () => Effect.void,
    Quote: ({ price }) => Effect.succeed(price),
    Pay: ({ how }) => outcomes[how]!(),
    Watch: () => Stream.concat(Stream.make(1), Stream.fail(declined())),
    Row: () => Effect.succeed({ state: "CANARY" }),
    Rows: () => Stream.concat(Stream.make("ok"), Stream.make("CANARY"))
  })
  const services = Layer.mergeAll(
    handlers,
    RpcBoundary.layer({ audience: ({ headers }) => (headers.token === "peer" ? "operator" : "public") }),
    Layer.succeed(Auth, ({ headers }) =>
      headers.token === "expired" ? new Reasons.Unauthenticated() : Effect.void
    )
  ).pipe(Layer.provideMerge(Layer.succeed(Currency, "EUR")))
  const listen =
    transport === "http" ? RpcServer.layerProtocolHttpRouter : RpcServer.layerProtocolWebsocketRouter
  const routes = RpcBoundary.layerServer(Orders).pipe(
    Layer.provide([services, listen({ path: "/rpc" })]),
    Layer.provide(serialization)
  )
  const server = await serve(HttpLayerRouter.serve(routes, { disableLogger: true, disableListenLog: true }))
  const url = `${server.url}/rpc`
  const protocol =
    transport === "http"
      ? Layer.provide(RpcClient.layerProtocolHttp({ url }), FetchHttpClient.layer)
      : Layer.provide(RpcClient.layerProtocolSocket(), NodeSocket.layerWebSocket(url.replace("http", "ws")))
  const context = await open(Layer.build(Layer.provide(protocol, serialization)))
  const client = await open(Effect.provide(RpcBoundary.client(Orders), context))
  const send = async (body: unknown) =>
    (await fetch(`${url}?q=CANARY`, post(`${JSON.stringify(body)}\n`))).text()
  return { ...server, client, entered, released, send, services }
}

const run = <A>(effect: Effect.Effect<A, unknown, Currency>) =>
  Effect.runPromise(Effect.provideService(effect, Currency, ""))
const failure = <E>(effect: Effect.Effect<unknown, E>) => run(Effect.flip(effect))
const request = (tag: string, payload?: unknown) => ({ _tag: "Request", id: "1", tag, payload, headers: [] })

describe.each(["http", "websocket"] as const)("over %s", (transport) => {
  it("types listed reasons, of a call, a stream and a middleware", async () => {
    const { client, logs } = await start(transport)
    expect(await run(client.Quote({ price: "12" }))).toBe("12 EUR")
    expect(await failure(client.Pay({ how: "owner" }))).toMatchObject({ _tag: "CardDeclined", last4: "9876" })
    expect(await failure(client.Pay({ how: "declined" }))).toMatchObject({
      orderId: "o-17",
      last4: undefined
    })
    expect(await failure(Stream.runDrain(client.Watch()))).toMatchObject({ _tag: "CardDeclined" })
    expect(await failure(client.Row(undefined, { headers: { token: "expired" } }))).toMatchObject({
      _tag: "Unauthenticated"
    })
    expect(logs.map(({ annotations }) => annotations.report.context.values)).toEqual(
      ["Pay", "Pay", "Watch", "Row"].map((rpc) => ({ rpc, rpcRequestId: expect.any(String) }))
    )
  })

  it("masks and logs the rest, and leaves the client's other calls running", async () => {
    const { client, entered, logs, released } = await start(transport)
    const slow = run(client.Pay({ how: "slow" }))
    await run(entered)
    const calls = [
      ["unavailable", "pay.internal", client.Pay({ how: "down" })],
      ["internal", "FOREIGN", client.Pay({ how: "bug" })],
      ["internal", "SyntaxError", client.Pay({ how: "throws" })],
      ["internal", "do_not_honor", client.Pay({ how: "finalizer" })],
      ["internal", "/state", client.Row()],
      ["internal", "does not match its schema", Stream.runDrain(client.Rows())]
    ] as const
    for (const [code, logged, call] of calls) {
      const error: any = await failure<unknown>(call)
      expect([error._tag, error.remote.code]).toEqual(["RemoteError", code])
      expect(JSON.stringify(error.remote)).not.toMatch(hidden)
      expect(logs.at(-1)).toMatchObject({
        annotations: { incident: error.remote.incident },
        text: expect.stringContaining(logged)
      })
    }
    expect(logs).toHaveLength(calls.length)
    expect(logs.map(({ text }) => text).join()).not.toContain("CANARY")
    await run(Deferred.succeed(released, undefined))
    await slow
  })
})

it("logs a finalizer that dies after the client has left", async () => {
  const { client, entered, logs } = await start("websocket")
  const call = Effect.runFork(client.Pay({ how: "left" }))
  await run(Effect.zipRight(entered, Fiber.interrupt(call)))
  await vi.waitFor(
    () => expect(logs.map(({ text }) => text)).toEqual([expect.stringContaining("rollback failed")]),
    5000
  )
})

it("gives a trusted peer the chain", async () => {
  const { client } = await start()
  const error: any = await failure(client.Pay({ how: "declined" }, { headers: { token: "peer" } }))
  expect(error._tag).toBe("CardDeclined")
  expect(error.remote.report.failures[0].links[0].fields.values.gatewayCode).toBe("do_not_honor")
})

it("answers a bad payload and an unknown tag with Effect 4's error objects, and never echoes a value", async () => {
  const { logs, send } = await start()
  const sent = [
    await send(request("SignIn", { password: "CANARY", pin: "ok" })),
    await send(request("SignIn", { password: "x".repeat(20), pin: "CANARY" })),
    await send(request("Refund"))
  ]
  const pinned = (text: string) =>
    JSON.parse(text.replace(/[\da-f-]{36}/, "00000000-0000-4000-8000-000000000000"))
  expect(sent.map((text) => pinned(text).exit.cause.error)).toEqual(
    JSON.parse(golden("rpc/golden/effect-rpc-refused.json")).map(({ exit }: any) => exit.cause[0].error)
  )
  expect(logs.map(({ annotations }) => annotations.report.context.values.rpc)).toEqual([
    "SignIn",
    "SignIn",
    "Refund"
  ])
  expect(logs.map(({ text }) => text).join()).not.toContain("CANARY")
})

it("masks and logs a defect of the server's own", async () => {
  const { logs, send } = await start()
  const { _tag, defect } = JSON.parse(await send({ _tag: "FOREIGN" }))
  expect([_tag, defect.data.code, defect.data.incident]).toEqual([
    "Defect",
    "internal",
    logs[0]!.annotations.incident
  ])
})

it("gives Effect's JSON-RPC serialization the codes and the request's id", async () => {
  const { send } = await start("http", RpcSerialization.layerJsonRpc())
  const batch = ["Pay", "Row", "SignIn", "Refund"].map((method, index) => ({
    jsonrpc: "2.0",
    id: index + 1,
    method,
    params: method === "Pay" ? { how: "declined" } : undefined
  }))
  const text = await send(batch)
  const codes = Object.fromEntries(JSON.parse(text).map(({ error, id }: any) => [id, error.code]))
  expect(codes).toEqual({ 1: 9, 2: -32603, 3: -32602, 4: -32601 })
  expect(text).not.toMatch(hidden)
})

it("gives a client without serialization no more than any other", async () => {
  const { services } = await start()
  const client = await open(Effect.provide(RpcTest.makeClient(Orders), [services, recorder().layer]))
  const error = await failure(Effect.provide(client.Pay({ how: "declined" }), recorder().layer))
  expect(error).toMatchObject({ _tag: "CardDeclined", orderId: "o-17" })
  expect(error).not.toHaveProperty("cardNumber")
})

it("projects to JSON-RPC, and reads it back", () => {
  const error = Effect.runSync(Effect.provide(JsonRpcBoundary.project(declined()), recorder().layer))
  expect(error).toMatchObject({ code: 9, message: "Order o-17 was not paid" })
  expect(JsonRpcBoundary.read(error, [CardDeclined])).toMatchObject({ _tag: "CardDeclined", orderId: "o-17" })
  expect(JsonRpcBoundary.read(error)._tag).toBe("RemoteError")
})

describe("a mistake in the definition", () => {
  const Bare = RpcGroup.make(Rpc.make("Pay", { error: CardDeclined }), Rpc.make("Listed", { error }))
  const handlers = Bare.toLayer({ Pay: () => declined(), Listed: () => declined() })
  const served = async (server: Layer.Layer<never, never, any>) => {
    const routes = server.pipe(
      Layer.provide([handlers, RpcBoundary.layer(), RpcServer.layerProtocolHttpRouter({ path: "/" })]),
      Layer.provide(RpcSerialization.layerJson)
    )
    const { ask, logs } = await serve(
      HttpLayerRouter.serve(routes, { disableLogger: true, disableListenLog: true })
    )
    return { logs, send: async (tag: string) => (await ask("/", post(request(tag)))).text }
  }

  it("leaks nothing without the middleware, and names the mend", async () => {
    const { send } = await served(RpcServer.layer(Bare))
    const [bare, listed] = [await send("Pay"), await send("Listed")]
    expect(bare).toContain("RpcBoundary.errors")
    expect(listed).toContain("RpcBoundary.Middleware")
    expect(bare + listed).not.toMatch(hidden)
  })

  it("masks a reason whose class is the error schema, and logs the mend", async () => {
    const { logs, send } = await served(RpcServer.layer(Bare.middleware(RpcBoundary.Middleware)))
    expect(JSON.parse(await send("Pay"))[0].exit.cause.error.data.code).toBe("internal")
    expect(logs.map(({ text }) => text)).toEqual([expect.stringContaining("List it with RpcBoundary.errors")])
  })

  it("is refused at once where it can be", async () => {
    await expect(served(RpcBoundary.layerServer(Bare))).rejects.toThrow(/not outermost on the rpc Pay/)
    class Clash extends Reason.TaggedError<Clash>()(
      "Clash",
      { remote: Sensitivity.Public(Schema.String) },
      { code: "git.clash", kind: "conflict", title: "The remote has moved" }
    ) {}
    expect(() => RpcBoundary.errors(Clash)).toThrow(/no visible field can have that name/)
    expect(() => RpcBoundary.errors(Error as never)).toThrow(/Reason.TaggedError/)
  })
})
