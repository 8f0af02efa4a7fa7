import { it } from "#major"
import { describe, expect } from "vitest"
import { Effect } from "effect"
import { Reasons } from "faultline"
import { JsonRpcBoundary, RpcBoundary } from "faultline/rpc"
import { JSONRPCClient, JSONRPCServer } from "json-rpc-2.0"
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { text } from "node:stream/consumers"
import { CardDeclined, declined, hidden, LedgerDown, pinned } from "../fixtures/rpcReasons.ts"
import { quiet } from "../fixtures/answers.ts"

const project = (failure: unknown) =>
  Effect.runPromise(Effect.provide(JsonRpcBoundary.project(failure), quiet))

const failures: Record<string, unknown> = {
  declined: declined(),
  invalid: new Reasons.InvalidArgument({ errors: [{ pointer: "/sku", detail: "Missing key" }] }),
  masked: new LedgerDown({ host: "IN-HOUSE" }),
  bug: new Error("FOREIGN")
}

it("answers json-rpc-2.0's client over loopback with the golden errors, and reads them back", async ({
  onTestFinished
}) => {
  const rpc = new JSONRPCServer()
  rpc.addMethodAdvanced("fail", async ({ id = null, params }) => ({
    jsonrpc: "2.0",
    id,
    error: await project(failures[params[0]])
  }))
  const server = createServer((request, response) => {
    void text(request).then(async (body) => response.end(JSON.stringify(await rpc.receiveJSON(body))))
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => void server.close())
  const sent: Array<unknown> = []
  const client: JSONRPCClient = new JSONRPCClient(async (request) => {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
    const response = await (await fetch(url, { method: "POST", body: JSON.stringify(request) })).json()
    sent.push(response)
    client.receive(response as never)
  })
  const call = (method: string, name?: string) =>
    client.request(method, [name]).then(
      () => expect.unreachable(),
      (error) => JsonRpcBoundary.read(error, [CardDeclined, LedgerDown, Reasons.InvalidArgument])
    )

  expect(await call("fail", "declined")).toMatchObject({ _tag: "CardDeclined", orderId: "o-17", cents: 1250 })
  expect(await call("fail", "invalid")).toMatchObject({
    _tag: "InvalidArgument",
    errors: [{ pointer: "/sku" }]
  })
  expect((await call("fail", "masked")).remote).toMatchObject({
    code: "unavailable",
    retryable: true,
    retryAfter: 1500
  })
  expect((await call("fail", "bug")).remote.code).toBe("internal")
  expect(JSON.stringify(sent)).not.toMatch(hidden)
  await expect(pinned(sent)).toMatchFileSnapshot("../../../effect/test/rpc/golden/json-rpc.json")
  expect((await call("missing")).remote).toEqual({ code: "-32601", grpcCode: 12, detail: "Method not found" })
})

describe("read", () => {
  const cycle: Record<string, unknown> = {}
  cycle.self = cycle
  const revoked = Proxy.revocable({}, {})
  revoked.revoke()
  const unreadable = (why: RegExp) => ({ unreadable: expect.stringMatching(why) })

  it.each<[string, unknown, object]>([
    [
      "another server's error",
      { code: 3, message: "reverted", data: "0x08" },
      { code: "3", detail: "reverted", data: { value: "0x08" } }
    ],
    [
      "a response as text",
      '\ufeff{"jsonrpc":"2.0","id":1,"error":{"code":-32700,"message":"Bad"}}',
      { code: "-32700", grpcCode: 3, detail: "Bad" }
    ],
    ["a version 1 response", { result: null, error: "No" }, { detail: "No" }],
    [
      "wrong types",
      { code: "1", message: 2, data: { code: "a.b", title: "T", hints: 1, retryable: "no" } },
      {
        code: "a.b",
        title: "T",
        data: { hints: 1, retryable: "no" },
        extensions: { jsonRpc: { code: "1", message: 2 } }
      }
    ],
    ["a transport's exception", new Error("fetch failed"), { detail: "fetch failed" }],
    ["nothing", null, unreadable(/no JSON-RPC error/)],
    ["half a response", '{"error":{"co', unreadable(/not valid JSON/)],
    ["an oversize message", { code: 1, message: "é".repeat(600_000) }, { code: "1", ...unreadable(/1 MiB/) }],
    ["a cycle", { code: 1, data: cycle }, { code: "1", ...unreadable(/256 levels/) }]
  ])("keeps what it can of %s", (_, input, remote) => {
    const error = JsonRpcBoundary.read(input, [CardDeclined])
    expect([error._tag, error.remote]).toEqual(["RemoteError", remote])
  })

  it("does not throw for a value that cannot be looked at", () => {
    expect(JsonRpcBoundary.read(revoked.proxy).remote).toEqual(unreadable(/damaged/))
  })

  it("does not type a known code whose data does not fit", async () => {
    const error = await project(declined())
    const read = JsonRpcBoundary.read({ ...error, data: { ...error.data, data: { orderId: 17 } } }, [
      CardDeclined
    ])
    expect([read._tag, read.remote.code]).toEqual(["RemoteError", "billing.card_declined"])
  })

  it("never passes an upstream's identity on as ours", async () => {
    const relayed = await project(JsonRpcBoundary.read(await project(declined()), [CardDeclined]))
    expect(relayed).toMatchObject({ code: -32603, data: { code: "upstream" } })
    expect(JSON.stringify(relayed)).not.toContain("o-17")
  })
})

it.effect("a layer replaces the format, and one that throws falls back to the default", () =>
  Effect.gen(function* () {
    const using = (format: RpcBoundary.Service["format"]) =>
      Effect.provideService(JsonRpcBoundary.project(declined()), RpcBoundary.RpcBoundary, { format })
    const terse = yield* using(({ problem }) => ({
      code: problem.code,
      grpcCode: 2,
      title: "No",
      retryable: false
    }))
    expect([terse.code, terse.message]).toEqual([2, "No"])
    expect((yield* using(() => JSON.parse("{"))).message).toBe("Order o-17 was not paid")
  }).pipe(Effect.provide(quiet))
)
