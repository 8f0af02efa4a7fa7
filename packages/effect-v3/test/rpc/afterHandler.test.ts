import { HttpLayerRouter } from "@effect/platform"
import { Rpc, RpcGroup, RpcSerialization, RpcServer } from "@effect/rpc"
import { Effect, Fiber, Layer, Schema, Stream } from "effect"
import { RpcBoundary } from "faultline/v3/rpc"
import { expect, it } from "vitest"
import { faults, lazy, row } from "../../../shared/test/fixtures/unsendable.ts"
import { post, serve } from "../http/serve.ts"

const Count = Schema.transform(Schema.Int, Schema.String, { decode: String, encode: Number })
class SoldOut extends Schema.TaggedError<SoldOut>()("SoldOut", { left: Count }) {}

const Api = RpcGroup.make(
  ...["BigInt", "Cycle", "Lazy", "Waiting", "Fine"].map((tag) => Rpc.make(tag, { success: Schema.Any })),
  Rpc.make("Rows", { success: Schema.Any, stream: true }),
  Rpc.make("Listed", { error: SoldOut })
).middleware(RpcBoundary.Middleware)

const Handlers = Api.toLayer({
  BigInt: () => Effect.succeed({ total: 10n }),
  Cycle: () => Effect.succeed(row),
  Lazy: () => Effect.succeed(lazy),
  Rows: () => Stream.make(lazy),
  Listed: () => Effect.fail(new SoldOut({ left: "none" })),
  Waiting: () => Effect.flatMap(Effect.tap(Effect.fork(Effect.never), Fiber.interrupt), Fiber.join),
  Fine: () => Effect.succeed("fine")
})

const Server = Layer.provide(RpcBoundary.layerServer(Api), [
  Handlers,
  RpcBoundary.layer({ sendListed: true })
])

const calls = (tag: string) =>
  [tag, "Fine"]
    .map((each, id) => JSON.stringify({ _tag: "Request", id: String(id), tag: each, headers: [] }) + "\n")
    .join("")

it.each(Object.entries(faults))(
  "%s is masked and recorded once, and the next call goes on",
  async (tag, fault) => {
    const routes = Server.pipe(
      Layer.provide(RpcServer.layerProtocolHttpRouter({ path: "/rpc" })),
      Layer.provide(RpcSerialization.layerNdjson)
    )
    const { logs, url } = await serve(
      HttpLayerRouter.serve(routes, { disableLogger: true, disableListenLog: true })
    )
    const answer = await (await fetch(`${url}/rpc`, post(calls(tag)))).text()
    expect(answer).toContain('"fine"')
    expect(answer).not.toMatch(new RegExp(`${fault}|CANARY|ledgerPool`))
    expect(logs.map(({ text }) => text)).toEqual([expect.stringContaining(fault)])
    expect(logs[0].text).toContain(/[\da-f]{8}-[\da-f-]{27}/.exec(answer)![0])
    expect(logs[0].text).not.toContain("CANARY")
  }
)
