import { describe, expect, it } from "@effect/vitest"
import { Cause, Context, Effect, Exit, Layer, Schema, SchemaGetter, Stream } from "effect"
import { Rpc, RpcClient, RpcGroup, RpcMiddleware, RpcSerialization, RpcServer } from "effect/rpc"
import { Reason, Sensitivity } from "faultline"
import { RpcBoundary } from "faultline/rpc"
import { CardDeclined, declined, hidden, pinned, post, serve, type Transport, watch } from "./orders.ts"

class Currency extends Context.Service<Currency, string>()("Currency") {}

const quoting = Schema.String.check(Schema.makeFilter((text) => text === "ok" || `${text} is not ok`))
const price = Schema.Int.pipe(
  Schema.decodeTo(Schema.String, {
    decode: SchemaGetter.transformEffect((cents: number) => Currency.useSync((unit) => `${cents} ${unit}`)),
    encode: SchemaGetter.transform(Number.parseInt)
  })
)

const Orders = RpcGroup.make(
  Rpc.make("SignIn", { payload: { password: Schema.String.check(Schema.isMinLength(20)), pin: quoting } }),
  Rpc.make("Quote", { payload: { price }, success: Schema.String }),
  Rpc.make("Pay", { error: RpcBoundary.errors(CardDeclined) }),
  Rpc.make("Row", { success: Schema.Struct({ state: quoting }) }),
  Rpc.make("Rows", { success: quoting, stream: true })
).middleware(RpcBoundary.Middleware)

const Handlers = Orders.toLayer({
  SignIn: () => Effect.void,
  Quote: ({ price }) => Effect.succeed(price),
  Pay: () => Effect.fail(declined()),
  Row: () => Effect.succeed({ state: "CONFIDENTIAL" }),
  Rows: () => Stream.concat(Stream.make("ok"), Stream.make("CONFIDENTIAL"))
})

const start = Effect.fnUntraced(function* <E>(
  server: Layer.Layer<never, E, RpcServer.Protocol>,
  transport: Transport = "http",
  serialization?: Layer.Layer<RpcSerialization.RpcSerialization>
) {
  const seen = watch()
  return {
    ...seen,
    ...(yield* Effect.provide(serve(server, transport, serialization), yield* Layer.build(seen.layer)))
  }
})

const Server = RpcBoundary.layerServer(Orders).pipe(
  Layer.provide([Handlers, RpcBoundary.layer(), Layer.succeed(Currency, "EUR")])
)

const request = (tag: string, payload: unknown = null) => ({
  _tag: "Request",
  id: 1,
  tag,
  payload,
  headers: []
})

describe.each([
  ["http", "ndjson", RpcSerialization.layerNdjson],
  ["websocket", "ndjson", RpcSerialization.layerNdjson],
  ["websocket", "binary", RpcSerialization.layerSchemaBinary()]
] as const)("layerServer over %s with %s", (transport, _, serialization) => {
  it.live("passes results and listed reasons, and decodes with the layer's services", () =>
    Effect.gen(function* () {
      const { logs, protocol } = yield* start(Server, transport, serialization)
      const client = yield* Effect.provide(RpcBoundary.client(Orders), protocol)
      expect(yield* client.Quote({ price: "12" })).toBe("12 EUR")
      expect((yield* Effect.flip(client.Pay()))._tag).toBe("CardDeclined")
      expect(logs).toHaveLength(1)
    })
  )

  it.live.each(["Row", "Rows"] as const)("masks and logs a result that breaks its schema: %s", (tag) =>
    Effect.gen(function* () {
      const { logs, protocol, reported } = yield* start(Server, transport, serialization)
      const client = yield* Effect.provide(RpcBoundary.client(Orders), protocol)
      const error = yield* Effect.flip(
        tag === "Row" ? Effect.asVoid(client.Row()) : Stream.runDrain(client.Rows())
      )
      if (error._tag !== "RemoteError") throw error
      expect(yield* client.Quote({ price: "1" })).toBe("1 EUR")
      expect([error.remote.code, logs.length, reported.length]).toEqual(["internal", 1, 1])
      for (const part of [error.remote.incident, "does not match its schema", `"rpc":"${tag}"`])
        expect(logs[0]).toContain(part)
      expect(JSON.stringify([error.remote, logs])).not.toContain("CONFIDENTIAL")
    })
  )
})

describe("layerServer", () => {
  it.live("answers a bad payload and an unknown tag, and never echoes a value", () =>
    Effect.gen(function* () {
      const { logs, url } = yield* start(Server)
      const sent = yield* Effect.forEach(
        [
          request("SignIn", { password: "CONFIDENTIAL", pin: "ok" }),
          request("SignIn", { password: "x".repeat(20), pin: "CONFIDENTIAL" }),
          request("Refund")
        ],
        (body) => post(url, body)
      )
      expect(logs).toHaveLength(3)
      expect([...sent, ...logs].join()).not.toContain("CONFIDENTIAL")
      yield* Effect.promise(() =>
        expect(pinned(sent.map((text) => JSON.parse(text)))).toMatchFileSnapshot(
          "golden/effect-rpc-refused.json"
        )
      )
    })
  )

  it.live("logs a notification that it refuses, and sends nothing", () =>
    Effect.gen(function* () {
      const { logs, url } = yield* start(Server)
      expect(yield* post(url, { ...request("Refund"), isNotification: true })).toBe("")
      expect(logs).toEqual([expect.stringContaining('"rpc":"Refund"')])
    })
  )

  it.live("refuses to start unless the middleware is outermost", () =>
    Effect.gen(function* () {
      class Auth extends RpcMiddleware.Service<Auth>()("Auth") {}
      const server = RpcBoundary.layerServer(Orders.middleware(Auth)).pipe(
        Layer.provide([
          Handlers,
          RpcBoundary.layer(),
          Layer.succeed(Currency, ""),
          Layer.succeed(Auth, (call) => call)
        ])
      )
      const exit = yield* Effect.exit(start(server))
      expect(Exit.isFailure(exit) && String(Cause.squash(exit.cause))).toMatch(
        /not outermost on the rpc SignIn. Add it/
      )
    })
  )
})

describe("a reason class as an error schema", () => {
  class Open extends Reason.TaggedError<Open>()(
    "Open",
    { id: Sensitivity.Public(Schema.String) },
    { code: "orders.open", kind: "conflict", title: "The order is open" }
  ) {}
  const Bare = RpcGroup.make(
    Rpc.make("Pay", { error: Schema.Union([CardDeclined, Open]) }),
    Rpc.make("Close", { error: Open }),
    Rpc.make("Listed", { error: RpcBoundary.errors(CardDeclined) })
  )
  const handlers = Bare.toLayer({
    Pay: () => Effect.fail(declined()),
    Close: () => Effect.fail(new Open({ id: "o-1" })),
    Listed: () => Effect.fail(declined())
  })

  it.live("without the middleware, works if all is public, and else is refused with the mend", () =>
    Effect.gen(function* () {
      const { protocol, url } = yield* start(Layer.provide(RpcServer.layer(Bare), handlers))
      const client = yield* Effect.provide(RpcClient.make(Bare), protocol)
      expect(yield* Effect.flip(client.Close())).toEqual(new Open({ id: "o-1" }))
      const [bare, listed] = [yield* post(url, request("Pay")), yield* post(url, request("Listed"))]
      expect(bare).toContain("RpcBoundary.errors")
      expect(listed).toContain("RpcBoundary.Middleware")
      expect(bare + listed).not.toMatch(hidden)
    })
  )

  it.live.each(["Pay", "Close"])("with the middleware, is masked, and the log names the mend: %s", (tag) =>
    Effect.gen(function* () {
      const server = RpcServer.layer(Bare.middleware(RpcBoundary.Middleware))
      const { logs, url } = yield* start(Layer.provide(server, [handlers, RpcBoundary.layer()]))
      const sent = yield* post(url, request(tag))
      expect(JSON.parse(sent).exit.cause[0].error.data.code).toBe("internal")
      expect(sent).not.toMatch(hidden)
      expect(logs).toEqual([expect.stringContaining("List it with RpcBoundary.errors")])
    })
  )
})

describe("Effect's JSON-RPC serialization", () => {
  it.live("gives an error object with the request's id, for a reason, a defect and a bad request", () =>
    Effect.gen(function* () {
      const { url } = yield* start(Server, "http", RpcSerialization.layerJsonRpc({ strict: true }))
      const batch = ["Pay", "Row", "SignIn", "Refund"].map((method) => ({
        jsonrpc: "2.0",
        id: method,
        method
      }))
      const responses: Array<{ id: string; error: { code: number } }> = JSON.parse(yield* post(url, batch))
      expect(Object.fromEntries(responses.map(({ error, id }) => [id, error.code]))).toEqual({
        Pay: 9,
        Row: -32603,
        SignIn: -32602,
        Refund: -32601
      })
      for (const { error } of responses) expect(Object.keys(error)).toEqual(["code", "message", "data"])
    })
  )
})

it("errors refuses at once what could not be sent", () => {
  class Clash extends Reason.TaggedError<Clash>()(
    "Clash",
    { remote: Sensitivity.Public(Schema.String) },
    { code: "git.clash", kind: "conflict", title: "The remote has moved" }
  ) {}
  expect(() => RpcBoundary.errors(Clash)).toThrow(/no visible field can have that name/)
  expect(() => RpcBoundary.errors(Error as never)).toThrow(/Reason.TaggedError/)
})

it.live("Effect's own server keeps a bad payload or result to its call, as a defect", () =>
  Effect.gen(function* () {
    const server = Layer.provide(RpcServer.layer(Orders), [
      Handlers,
      RpcBoundary.layer(),
      Layer.succeed(Currency, "")
    ])
    const { logs, url } = yield* start(server)
    for (const tag of ["SignIn", "Row", "Refund"])
      expect(JSON.parse(yield* post(url, request(tag)))).toMatchObject({
        requestId: 1,
        exit: { cause: [{ _tag: "Die" }] }
      })
    expect(logs).toEqual([])
    expect(yield* post(url, request("Rows"))).toContain('"_tag":"Die"')
    expect(logs).toEqual([expect.stringContaining("Failed to encode")])
  })
)
