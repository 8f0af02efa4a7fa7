/**
 * What differs between releases of Effect 4, and the entry points whose examples in the manual need other
 * libraries. scripts/check-versions.mjs runs it against the packed package.
 */
import assert from "node:assert/strict"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { NodeHttpServer } from "@effect/platform-node"
import { Deferred, Effect, Layer, Logger, Schema, Stream, Tracer } from "effect"
import { FetchHttpClient, HttpRouter, HttpServerResponse } from "effect/http"
import { Rpc, RpcClient, RpcGroup, RpcSerialization, RpcServer } from "effect/rpc"
import { Governance, Reason, Sensitivity } from "faultline"
import { GrpcBoundary } from "faultline/grpc"
import { HttpBoundary } from "faultline/http"
import { RpcBoundary } from "faultline/rpc"
import { WebBoundary } from "faultline/web"

class Declined extends Reason.TaggedError<Declined>()(
  "Declined",
  { orderId: Sensitivity.Public(Schema.String), card: Sensitivity.Confidential(Schema.String) },
  { code: "pay.declined", kind: "failed_precondition", title: "Declined" }
) {}

const declined = () => new Declined({ orderId: "o-17", card: "SECRET" })
const quoting = Schema.String.check(Schema.makeFilter((text) => text === "ok" || `${text} is not ok`))

const Orders = RpcGroup.make(
  Rpc.make("Pay", { payload: { pin: quoting }, error: RpcBoundary.errors(Declined) }),
  Rpc.make("Throw"),
  Rpc.make("Row", { success: quoting }),
  Rpc.make("Rows", { success: quoting, stream: true })
).middleware(RpcBoundary.Middleware)

const Handlers = Orders.toLayer({
  Pay: () => Effect.fail(declined()),
  Throw: (): Effect.Effect<void> => JSON.parse("FOREIGN"),
  Row: () => Effect.succeed("SECRET"),
  Rows: () => Stream.make("SECRET")
})

const started = Deferred.makeUnsafe<void>()
const broken = Stream.concat(
  Stream.make(new TextEncoder().encode("first")),
  Stream.fromEffect(Effect.andThen(Deferred.await(started), Effect.die(new Error("cursor lost"))))
)

const Routes = Layer.mergeAll(
  HttpBoundary.layer(),
  HttpRouter.add("GET", "/bug", Effect.die(new Error("FOREIGN"))),
  HttpRouter.add("GET", "/stream", HttpServerResponse.stream(broken)),
  RpcBoundary.layerServer(Orders).pipe(
    Layer.provide([Handlers, RpcBoundary.layer(), RpcServer.layerProtocolHttp({ path: "/rpc" })])
  )
)

const logs: Array<string> = []
const spans: Array<Tracer.Span> = []
const tracer = Tracer.make({ span: (options) => spans[spans.push(new Tracer.NativeSpan(options)) - 1]! })
const server = createServer()
const url = (path: string) => `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`
const loggedOnce = (incident: string | undefined, part: string) =>
  assert.deepEqual(
    logs.filter((line) => line.includes(incident!)).map((line) => line.includes(part)),
    [true],
    part
  )

const rpc = Effect.gen(function* () {
  const client = yield* RpcBoundary.client(Orders)
  const paid = yield* Effect.flip(client.Pay({ pin: "ok" }))
  assert(paid._tag === "Declined")
  assert.equal(paid.orderId, "o-17")
  // @ts-expect-error a hidden field does not travel
  assert.equal(paid.card, undefined)
  const calls = {
    Throw: client.Throw(),
    Row: Effect.asVoid(client.Row()),
    Rows: Stream.runDrain(client.Rows())
  }
  for (const [name, call] of Object.entries(calls)) {
    const error = yield* Effect.flip(call)
    assert(error._tag === "RemoteError", name)
    assert.doesNotMatch(JSON.stringify(error.remote), /SECRET|FOREIGN/)
    loggedOnce(error.remote.incident, `"rpc":"${name}"`)
  }
})

const http = async () => {
  const request = { _tag: "Request", id: "1", tag: "Pay", payload: { pin: "SECRET" }, headers: [] }
  const refused = await (
    await fetch(url("/rpc"), { method: "POST", body: `${JSON.stringify(request)}\n` })
  ).text()
  assert.match(refused, /invalid_argument/)
  assert.doesNotMatch(refused, /SECRET/)

  const stream = await fetch(url("/stream"))
  Effect.runSync(Deferred.succeed(started, undefined))
  await assert.rejects(stream.text(), "A stream that fails must not look complete.")

  const bug = (await (await fetch(url("/bug"))).json()) as { instance: string }
  loggedOnce(bug.instance.replace("urn:uuid:", ""), "FOREIGN")
}

const Live = HttpRouter.serve(Routes, { disableLogger: true }).pipe(
  Layer.provideMerge([
    NodeHttpServer.layer(() => server, { host: "127.0.0.1", port: 0 }),
    FetchHttpClient.layer,
    RpcSerialization.layerNdjson,
    Governance.layer({ service: "shop" })
  ]),
  Layer.provideMerge([
    Logger.layer([Logger.map(Logger.formatJson, (line) => logs.push(line))]),
    Layer.succeed(Tracer.Tracer, tracer)
  ])
)

await Effect.gen(function* () {
  yield* Effect.provide(Effect.scoped(rpc), RpcClient.layerProtocolHttp({ url: url("/rpc") }))
  yield* Effect.promise(http)
  const { code, message, status } = yield* GrpcBoundary.project(declined(), { domain: "shop.example" })
  assert.deepEqual([code, message, Buffer.from(status).includes("o-17")], [9, "Declined", true])
}).pipe(Effect.provide(Live), Effect.runPromise)

// Some releases end a server span a moment after the answer.
await new Promise((resolve) => setTimeout(resolve, 20))
const { status } = spans.find(({ attributes }) => attributes.get("url.path") === "/bug")!
assert.equal(status._tag === "Ended" && status.exit._tag, "Failure", "The span of a 500 must fail.")
assert.doesNotMatch(logs.join(), /SECRET/)
assert.equal((await WebBoundary.toResponse(declined())).status, 422)
