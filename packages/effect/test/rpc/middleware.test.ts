import { describe, expect, it } from "@effect/vitest"
import { Cause, Data, Deferred, Effect, Exit, Fiber, Layer, Queue, Schema, Stream } from "effect"
import { Rpc, RpcClient, RpcGroup, RpcMiddleware, RpcSerialization, RpcServer, RpcTest } from "effect/rpc"
import { Fault, Governance, Reasons } from "faultline"
import { RpcBoundary } from "faultline/rpc"
import type { RemoteError } from "#shared/remote/received"
import {
  CardDeclined,
  declined,
  hidden,
  LedgerDown,
  pinned,
  post,
  serve,
  type Transport,
  watch
} from "./orders.ts"

class Auth extends RpcMiddleware.Service<Auth>()("Auth", {
  error: RpcBoundary.errors(Reasons.Unauthenticated)
}) {}

const error = RpcBoundary.errors(CardDeclined, LedgerDown)
const Orders = RpcGroup.make(
  Rpc.make("Pay", { payload: { how: Schema.String }, success: Schema.String, error }),
  Rpc.make("Watch", { payload: { how: Schema.String }, success: Schema.Int, error, stream: true })
)
  .middleware(Auth)
  .middleware(RpcBoundary.Middleware)

class Plain extends Data.TaggedError("Plain")<{ readonly message: string }> {}

const setUp = (options?: RpcBoundary.Options) => {
  const [started, release, closed] = [
    Deferred.makeUnsafe<void>(),
    Deferred.makeUnsafe<void>(),
    Deferred.makeUnsafe<void>()
  ]
  const bug = Effect.suspend(() => Effect.die(new Error("FOREIGN bug")))
  const wait = Effect.andThen(Deferred.succeed(started, undefined), Deferred.await(release))
  const later = (outcome: Effect.Effect<string, CardDeclined>) =>
    Effect.tap(Deferred.make<string, typeof error.Type>(), (result) =>
      Effect.forkDetach(Deferred.into(Effect.delay(outcome, 1), result))
    )
  const ways = {
    declined: () => Effect.fail(new Error("FOREIGN cause")).pipe(Fault.intoAs(() => declined())),
    owned: () => Effect.andThen(Governance.grant("owner"), Effect.fail(declined())),
    masked: () => Effect.fail(new LedgerDown({ host: "IN-HOUSE" })),
    bug: () => bug,
    ungoverned: () => Effect.fail(new Plain({ message: "FOREIGN" }) as never),
    unlisted: () => Effect.fail(new Reasons.Conflict({}) as never),
    finalizer: () => Effect.ensuring(Effect.fail(declined()), bug),
    throws: (): Effect.Effect<never> => {
      throw new Error("FOREIGN throw")
    },
    slow: () => Effect.as(wait, "paid"),
    abandoned: () => Effect.onInterrupt(Effect.as(wait, "paid"), () => bug),
    scoped: () =>
      Effect.as(
        Effect.addFinalizer(() => Effect.ensuring(bug, Deferred.succeed(closed, undefined))),
        "paid"
      ),
    deferred: () => later(Effect.fail(declined())),
    deferredBug: () => later(bug),
    deferredPaid: () => later(Effect.succeed("paid"))
  }
  const handlers = Orders.toLayer({
    Pay: ({ how }) => ways[how as keyof typeof ways](),
    Watch: ({ how }) =>
      how === "queue"
        ? Effect.tap(Queue.make<number, CardDeclined | Cause.Done>(), (queue) =>
            Queue.fail(queue, declined())
          )
        : Stream.concat(Stream.make(1, 2), Stream.fromEffect(how === "bug" ? bug : Effect.fail(declined())))
  })
  const auth = Layer.succeed(Auth, (handler, { headers }) =>
    headers.anonymous === undefined
      ? handler
      : Effect.fail(new Reasons.Unauthenticated({ detail: "Sign in" }))
  )
  const seen = watch()
  const services = Layer.mergeAll(handlers, auth, RpcBoundary.layer(options))
  const connect = (transport: Transport, serialization?: Layer.Layer<RpcSerialization.RpcSerialization>) =>
    Effect.gen(function* () {
      const server = Layer.provide(RpcServer.layer(Orders), services)
      const governed = yield* Layer.build(seen.layer)
      const { protocol, url } = yield* Effect.provide(serve(server, transport, serialization), governed)
      return { url, protocol, client: yield* Effect.provide(RpcBoundary.client(Orders), protocol) }
    })
  return { ...seen, services, connect, started, release, closed }
}

const remoteOf = <A, E>(call: Effect.Effect<A, E>) =>
  Effect.map(Effect.flip(call), (error) => (error as RemoteError).remote)

describe.each(["http", "websocket"] as const)("over %s", (transport) => {
  it.live.each([
    ["declined", "CardDeclined", "billing.card_declined", "FOREIGN cause"],
    ["deferred", "CardDeclined", "billing.card_declined", "IN-HOUSE"],
    ["masked", "RemoteError", "unavailable", "ledger.down"],
    ["unlisted", "RemoteError", "conflict", "conflict"],
    ["bug", "RemoteError", "internal", "FOREIGN bug"],
    ["deferredBug", "RemoteError", "internal", "FOREIGN bug"],
    ["throws", "RemoteError", "internal", "FOREIGN throw"],
    ["ungoverned", "RemoteError", "internal", "FOREIGN"],
    ["finalizer", "RemoteError", "internal", "billing.card_declined"]
  ] as const)("answers %s, and logs and reports it once", ([how, tag, code, logged]) =>
    Effect.gen(function* () {
      const { connect, logs, reported } = setUp()
      const { client } = yield* connect(transport)
      const error = yield* Effect.flip(client.Pay({ how }))
      if (error._tag === "RpcClientError") throw error
      expect([error._tag, error.remote.code]).toEqual([tag, code])
      expect(JSON.stringify([error.remote, error.remote.report])).not.toMatch(hidden)
      expect(logs).toHaveLength(1)
      for (const part of [error.remote.incident, logged, '"rpc":"Pay"', '"rpcRequestId":'])
        expect(logs[0]).toContain(part)
      expect(logs[0]).not.toContain("CONFIDENTIAL")
      expect(reported).toHaveLength(how === "finalizer" ? 2 : 1)
    })
  )

  it.live.each([
    ["declined", [1, 2], "billing.card_declined"],
    ["bug", [1, 2], "internal"],
    ["queue", [], "billing.card_declined"]
  ] as const)("ends a stream with its failure: %s", ([how, expected, code]) =>
    Effect.gen(function* () {
      const { connect, logs } = setUp()
      const { client } = yield* connect(transport)
      const items: Array<number> = []
      const remote = yield* remoteOf(
        Stream.runForEach(client.Watch({ how }), (item) => Effect.sync(() => items.push(item)))
      )
      expect([items, remote.code, logs.length]).toEqual([expected, code, 1])
    })
  )

  it.live("leaves the client's other calls running after a defect", () =>
    Effect.gen(function* () {
      const { connect, release, started } = setUp()
      const { client } = yield* connect(transport)
      const slow = yield* Effect.forkChild(client.Pay({ how: "slow" }))
      yield* Deferred.await(started)
      expect((yield* remoteOf(client.Pay({ how: "bug" }))).code).toBe("internal")
      yield* Deferred.succeed(release, undefined)
      expect(yield* Fiber.join(slow)).toBe("paid")
      expect(yield* client.Pay({ how: "deferredPaid" })).toBe("paid")
    })
  )

  it.live("keeps each call's grant to itself", () =>
    Effect.gen(function* () {
      const { client } = yield* setUp().connect(transport)
      const ways = Array.from({ length: 20 }, (_, index) => (index % 2 === 0 ? "owned" : "declined"))
      const errors = yield* Effect.forEach(ways, (how) => Effect.flip(client.Pay({ how })), {
        concurrency: "unbounded"
      })
      expect(errors.map((error) => error._tag === "CardDeclined" && [error.cents, error.last4])).toEqual(
        ways.map((how) => [1250, how === "owned" ? "PRIVATE" : undefined])
      )
    })
  )

  it.live("types the failure of a middleware inside it", () =>
    Effect.gen(function* () {
      const { client } = yield* setUp().connect(transport)
      const error = yield* Effect.flip(client.Pay({ how: "slow" }, { headers: { anonymous: "1" } }))
      expect(error._tag === "Unauthenticated" && error.detail).toBe("Sign in")
    })
  )
})

describe("the audience", () => {
  it.live("gives a trusted peer the chain, unless the call has a grant", () =>
    Effect.gen(function* () {
      const { client } = yield* setUp({
        audience: ({ headers }) => Effect.succeed(headers.token === "peer" ? "operator" : "public")
      }).connect("http")
      const headers = { token: "peer" }
      const report = JSON.stringify((yield* remoteOf(client.Pay({ how: "declined" }, { headers }))).report)
      expect(report).toContain("FOREIGN cause")
      expect(report).not.toContain("CONFIDENTIAL")
      expect((yield* remoteOf(client.Pay({ how: "declined" }))).report).toBeUndefined()
      expect((yield* remoteOf(client.Pay({ how: "owned" }, { headers }))).report).toBeUndefined()
    })
  )

  it.live("types a reason for a trusted peer too", () =>
    Effect.gen(function* () {
      const { client } = yield* setUp({ audience: () => "operator" }).connect("http")
      const error = yield* Effect.flip(client.Pay({ how: "declined" }))
      expect(error._tag === "CardDeclined" && error.orderId).toBe("o-17")
    })
  )

  it.live.each<RpcBoundary.Options["audience"]>([
    () => Effect.fail("no session"),
    () => Effect.interrupt,
    () => "admin" as never,
    () => {
      throw new Error("no session")
    }
  ])("is public when the function fails (%#)", (audience) =>
    Effect.gen(function* () {
      const { client } = yield* setUp({ audience }).connect("http")
      const remote = yield* remoteOf(client.Pay({ how: "declined" }))
      expect([remote.data, remote.report]).toEqual([{ orderId: "o-17", cents: 1250 }, undefined])
    })
  )
})

describe("a call that ends without an answer to fail", () => {
  it.live.each([
    ["slow", 0],
    ["abandoned", 1]
  ] as const)("logs an interruption only if something else went wrong: %s", ([how, records]) =>
    Effect.gen(function* () {
      const { connect, logs, started } = setUp()
      const { client } = yield* connect("websocket")
      const call = yield* Effect.forkChild(client.Pay({ how }))
      yield* Deferred.await(started)
      yield* Fiber.interrupt(call)
      yield* client.Pay({ how: "deferredPaid" })
      expect(logs).toHaveLength(records)
    })
  )

  it.live("logs a finalizer of the call's scope that dies after the answer", () =>
    Effect.gen(function* () {
      const { closed, connect, logs } = setUp()
      const { client } = yield* connect("websocket")
      expect(yield* client.Pay({ how: "scoped" })).toBe("paid")
      yield* Deferred.await(closed)
      expect(logs).toEqual([expect.stringMatching(/"rpc":"Pay".*FOREIGN bug|FOREIGN bug.*"rpc":"Pay"/)])
    })
  )
})

describe("other clients and serializations", () => {
  it.live.each([
    ["json", RpcSerialization.layerJson],
    ["jsonRpc", RpcSerialization.layerJsonRpc()],
    ["strict jsonRpc", RpcSerialization.layerJsonRpc({ strict: true })],
    ["binary", RpcSerialization.layerSchemaBinary()]
  ] as const)("works with Effect's own client and %s", ([, serialization]) =>
    Effect.gen(function* () {
      const { protocol } = yield* setUp().connect("http", serialization)
      const client = yield* Effect.provide(RpcClient.make(Orders), protocol)
      const error = yield* Effect.flip(client.Pay({ how: "declined" }))
      expect(error._tag === "CardDeclined" && error.orderId).toBe("o-17")
      expect((yield* Effect.flip(client.Pay({ how: "bug" })))._tag).toBe("RemoteError")
    })
  )

  it.live("gives RpcTest's client no more than a real one", () =>
    Effect.gen(function* () {
      const { layer, services } = setUp()
      const context = yield* Layer.build(Layer.provideMerge(services, layer))
      const client = yield* Effect.provide(RpcTest.makeClient(Orders), context)
      const exit = yield* Effect.exit(client.Pay({ how: "declined" }))
      const error = Exit.isFailure(exit) ? (Cause.squash(exit.cause) as CardDeclined) : undefined
      expect([error?._tag, error?.orderId, error?.cardNumber]).toEqual(["CardDeclined", "o-17", undefined])
    })
  )

  it.live("sends the golden shape", () =>
    Effect.gen(function* () {
      const { url } = yield* setUp().connect("http")
      const sent = yield* Effect.forEach(["declined", "masked", "bug"], (how) =>
        post(url, { _tag: "Request", id: 1, tag: "Pay", payload: { how }, headers: [] })
      )
      expect(sent.join()).not.toMatch(hidden)
      yield* Effect.promise(() =>
        expect(pinned(sent.map((text) => JSON.parse(text)))).toMatchFileSnapshot("golden/effect-rpc.json")
      )
    })
  )
})
