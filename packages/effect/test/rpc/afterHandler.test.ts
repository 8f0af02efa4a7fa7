import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Layer, Schema, SchemaGetter, Stream } from "effect"
import { Rpc, RpcGroup } from "effect/rpc"
import { RpcBoundary } from "faultline/rpc"
import { faults, lazy, row } from "../../../shared/test/fixtures/unsendable.ts"
import { serve, watch } from "./orders.ts"

const Count = Schema.Int.pipe(
  Schema.decodeTo(Schema.String, { decode: SchemaGetter.String(), encode: SchemaGetter.Number() })
)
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
  Waiting: () =>
    Effect.flatMap(
      Effect.tap(Effect.forkChild(Effect.never, { startImmediately: true }), Fiber.interrupt),
      Fiber.join
    ),
  Fine: () => Effect.succeed("fine")
})

const Server = Layer.provide(RpcBoundary.layerServer(Api), [
  Handlers,
  RpcBoundary.layer({ sendListed: true })
])

const calls = (tag: string) =>
  [tag, "Fine"]
    .map((each, id) => JSON.stringify({ _tag: "Request", id, tag: each, payload: null, headers: [] }) + "\n")
    .join("")

it.live.each(Object.entries(faults))(
  "%s is masked and recorded once, and the next call goes on",
  ([tag, fault]) =>
    Effect.gen(function* () {
      const { layer, logs } = watch()
      const { url } = yield* Effect.provide(serve(Server, "http"), yield* Layer.build(layer))
      const answer = yield* Effect.promise(async () =>
        (await fetch(url, { method: "POST", body: calls(tag) })).text()
      )
      expect(answer).toContain('"fine"')
      expect(answer).not.toMatch(new RegExp(`${fault}|CANARY|ledgerPool`))
      expect(logs).toEqual([expect.stringContaining(fault)])
      expect(logs[0]).toContain(/[\da-f]{8}-[\da-f-]{27}/.exec(answer)![0])
      expect(logs[0]).not.toContain("CANARY")
    })
)
