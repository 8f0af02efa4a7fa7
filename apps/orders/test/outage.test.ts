import { DatabaseSync } from "node:sqlite"
import { text } from "node:stream/consumers"
import type { RequestListener } from "node:http"
import { expect, it, vi } from "@effect/vitest"
import { Deferred, Effect, Fiber } from "effect"
import { rpcClient } from "../src/demo/client.ts"
import { cards, listen, sandbox } from "../src/gateway/sandbox.ts"
import { order, start } from "./harness.ts"

const card = { number: cards.good, holder: "Ada Lovelace" }
const portOf = (url: string) => Number(new URL(url).port)
const eventually = (check: () => void) => Effect.promise(() => vi.waitFor(check, { timeout: 30_000 }))

it.live("answers every request while the database, gateway, log and collector all fail, and recovers", () =>
  Effect.gen(function* () {
    const exported: Array<string> = []
    const receive: RequestListener = (request, response) =>
      void text(request).then(
        (body) => response.end(() => exported.push(`${request.url} ${body}`)),
        () => response.destroy()
      )
    const exportsOf = (instance: string) =>
      ["/v1/logs", "/v1/traces"].filter((path) =>
        exported.some((body) => body.startsWith(path) && body.includes(instance.replace("urn:uuid:", "")))
      )
    const collector = yield* listen(receive)
    const charging = yield* Deferred.make<void>()
    const gateway = yield* listen(() => Deferred.doneUnsafe(charging, Effect.void))
    const sink = vi.fn()
    const { call, env, recordsOf, url } = yield* start(
      { ORDERS_GATEWAY: gateway.url, OTEL_EXPORTER_OTLP_ENDPOINT: collector.url },
      sink
    )
    const ada = yield* rpcClient(url, "ada-token")

    yield* call("/orders", "ada-token", order)
    const before = yield* call("/orders", "ada-token", order)
    yield* eventually(() => expect(exportsOf(before.body.instance)).toHaveLength(2))

    // Everything fails at once.
    yield* collector.stop
    sink.mockClear().mockImplementation(() => {
      throw new Error("the log is full")
    })
    const lock = yield* Effect.acquireRelease(
      Effect.sync(() => new DatabaseSync(env.ORDERS_DATABASE)),
      (database) => Effect.sync(() => database.close())
    )
    lock.exec("BEGIN EXCLUSIVE")
    const paying = yield* Effect.forkChild(call("/orders/o-1/pay", "ada-token", card))
    yield* Deferred.await(charging)
    yield* gateway.stop

    const masked = (seconds: string) => ({
      status: 503,
      headers: { "retry-after": seconds },
      body: { code: "unavailable", retryable: true }
    })
    expect(yield* Fiber.join(paying)).toMatchObject(masked("5"))
    const round = Effect.all(
      {
        write: call("/orders", "ada-token", { ...order, reference: "second" }),
        pay: call("/orders/o-1/pay", "ada-token", card),
        read: call("/orders/o-1", "ada-token"),
        stranger: call("/orders/o-1", "bob-token"),
        rpc: Effect.flip(ada.Place({ ...order, reference: "second" }))
      },
      { concurrency: "unbounded" }
    )
    for (const answers of yield* Effect.replicateEffect(round, 10, { concurrency: "unbounded" })) {
      expect(answers).toMatchObject({
        write: masked("1"),
        pay: masked("5"),
        read: { status: 200, body: { chargeId: null } },
        stranger: { status: 404 },
        rpc: { _tag: "RemoteError", remote: { code: "unavailable", retryAfter: 1000 } }
      })
      expect(answers.write.text + answers.pay.text).not.toMatch(/sqlite|locked|gateway|ECONN|log is full/i)
    }
    expect(sink).toHaveBeenCalledTimes(41)

    // Everything comes back.
    lock.exec("ROLLBACK")
    sink.mockReset()
    yield* listen(sandbox, portOf(gateway.url))
    yield* listen(receive, portOf(collector.url))

    expect(yield* ada.Place({ ...order, reference: "second" })).toMatchObject({ id: "o-2" })
    expect((yield* call("/orders/o-1/pay", "ada-token", card)).body.chargeId).toBe("ch_o-1")
    const after = yield* call("/orders/o-2/pay", "ada-token", { ...card, number: cards.declined })
    expect(recordsOf(after.body.instance)).toHaveLength(1)
    yield* eventually(() => expect(exportsOf(after.body.instance)).toHaveLength(2))
    expect(exported.join()).not.toMatch(
      new RegExp(`${cards.good}|${cards.declined}|${card.holder}|ada-token`)
    )
  })
)
