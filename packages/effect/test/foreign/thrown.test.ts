import { describe, expect, it } from "@effect/vitest"
import { Data, Effect, Redacted } from "effect"
import { Fault, Governance, Report } from "faultline"
import { runInNewContext } from "node:vm"
import { sized } from "../../../../test/support/huge.ts"
import { caught, seen } from "./seen.ts"

const boom = (): never => {
  throw new Error("trap")
}

describe("any thrown value", () => {
  class Legacy extends Data.TaggedError("Legacy")<{ password: string }> {}
  class GatewayError extends Error {}

  it.each<[unknown, string, string]>([
    ["text", "Thrown string", "text"],
    ["", "Thrown string", "(blank)"],
    [null, "Thrown null", "null"],
    [undefined, "Thrown undefined", "undefined"],
    [10n, "Thrown bigint", "10"],
    [Number.NaN, "Thrown number", "NaN"],
    [Symbol("s"), "Thrown symbol", "Symbol(s)"],
    [{ message: 1 }, "Thrown object", "{ message: 1 }"],
    [Object.create(null), "Thrown object", "{}"],
    [{ name: "Ada", apiKeys: ["CANARY-7"] }, "Thrown object", "{ apiKeys: object }"],
    [[{ token: "CANARY" }], "Thrown object", "Array of length 1"],
    [new Map([["a", "CANARY"]]), "Thrown object", "Map {}"],
    [Buffer.from("CANARY"), "Thrown object", "Buffer, 6 bytes"],
    [boom, "Thrown function", "function boom"],
    [new Error(), "Error", "(no message)"],
    [new GatewayError("down"), "GatewayError", "down"],
    [new Legacy({ password: "CANARY" }), "Legacy", "(no message)"],
    [{ error: "invalid_grant", code_verifier: "CANARY" }, "Thrown object", "invalid_grant"],
    [new AggregateError([]), "AggregateError", "0 errors"],
    [new DOMException("gone", "NotFoundError"), "NotFoundError", "gone"],
    [runInNewContext("new RangeError('far')"), "RangeError", "far"]
  ])("says what it is: case %#", (value, name, message) => {
    expect(seen(value)).toMatchObject({ tag: "Internal", status: 500, link: { name, message } })
  })

  it("keeps the stack and the members of an error from another realm", () => {
    const { link } = seen(runInNewContext("new AggregateError([new Error('a'), 'b'])", {}, "far.js"))
    expect(link.stack?.[0]).toBe("far.js:1:1")
    expect(link.branches?.map((branch) => branch.links[0]?.message)).toEqual(["a", "b"])
  })

  it("survives hostile values, and changes none", () => {
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    expect(seen(new Error("outer", { cause: proxy })).links[1]).toMatchObject({ message: "(unreadable)" })
    const trapped = new Proxy({}, { get: boom, has: boom, ownKeys: boom, getPrototypeOf: boom })
    expect(seen(trapped).link).toMatchObject({ message: "(unreadable)" })
    const getters = Object.fromEntries(
      ["code", "stack", "cause", "errors"].map((key) => [key, { get: boom }])
    )
    expect(seen(Object.defineProperties(new Error("kept"), getters)).link.message).toBe("kept")

    const error = Object.assign(new Error("password=CANARY"), { code: "E1" })
    const before = Object.getOwnPropertyDescriptors(error)
    seen(error)
    expect(Object.getOwnPropertyDescriptors(error)).toEqual(before)
    expect(seen(Object.freeze(error)).link).toMatchObject({
      message: "password=<scrubbed>",
      fields: { code: "E1" }
    })
  })

  it("ends a cycle, and keeps the root cause of a long chain", () => {
    const loop = new Error("loop")
    loop.cause = loop
    expect(seen(loop).links).toHaveLength(1)
    let chain: object = new Error("root")
    for (let index = 0; index <= sized(100_000); index++) chain = { message: "link", cause: chain }
    const { links } = seen(chain)
    expect(links).toHaveLength(63)
    expect(links.at(-1)?.message).toBe("root")
  })

  it("shows allowed properties only, and of a buffer its type and length", () => {
    const error = Object.assign(new Error("x"), {
      code: "E1",
      requestId: "r-1",
      body: "CANARY",
      address: "CANARY",
      type: { nested: "CANARY" },
      upload: Buffer.alloc(100_000_000)
    })
    expect(seen(error).link.fields).toEqual({
      code: "E1",
      requestId: "r-1",
      upload: "<Buffer, 100000000 bytes>"
    })
  })

  it("takes a list of errors for failures, and a validator's list for data", () => {
    const withErrors = (errors: Array<unknown>) => seen(Object.assign(new Error("x"), { errors }))
    expect(withErrors([new Error("a"), new Error("b")]).link.branches).toHaveLength(2)
    for (const errors of [[{ message: "bad CANARY", path: "a" }], ["CANARY", "CANARY"]]) {
      const { link, links } = withErrors(errors)
      expect([links.length, link.branches]).toEqual([1, undefined])
    }
  })

  it("reads a SuppressedError as the first error, with the finalizer's beside it", async () => {
    const error = await caught(() =>
      runInNewContext(
        "{ using a = { [Symbol.dispose]() { throw new Error('close') } }; throw new Error('body') }"
      )
    )
    const { link, reason } = seen(error)
    expect(link.branches).toMatchObject([{ role: "finalizer", links: [{ message: "close" }] }])
    expect(Report.rootCause(reason).message).toBe("body")
  })
})

describe("the values around a foreign error", () => {
  const snapshotOf = (error: Error, fields: object) =>
    Report.snapshot(Report.from(Effect.runSyncExit(Fault.attach(Effect.fail(error), fields))))

  it("are valid JSON and readable, however awkward", () => {
    const fields = {
      a: 1n,
      b: Symbol("s"),
      c: new Map([[1, 2]]),
      d: new Set([1]),
      e: new Date(0),
      f: Number.NaN
    }
    const snapshot = snapshotOf(new Error("half \ud83d"), fields)
    expect(JSON.parse(JSON.stringify(snapshot)).failures[0].links[0]).toMatchObject({
      message: "half \ufffd",
      attached: [
        { values: { a: "1", b: "Symbol(s)", c: [[1, 2]], d: [1], e: "1970-01-01T00:00:00.000Z", f: "NaN" } }
      ]
    })
  })

  it("are scrubbed from its message when they are secret", () => {
    const error = new Error(`GET /pay?q=${encodeURIComponent("a b/CANARY")} refused 737 at pay.ts:737:1`)
    const snapshot = snapshotOf(error, { a: Redacted.make("a b/CANARY"), b: Redacted.make(737) })
    expect(snapshot.failures?.[0]?.links[0]?.message).toBe(
      "GET /pay?q=<scrubbed> refused <scrubbed> at pay.ts:737:1"
    )
  })
})

it.each([
  [
    "https://s3.example.com/k?X-Amz-Signature=CANARY&a=1",
    "https://s3.example.com/k?X-Amz-Signature=<scrubbed>&a=1"
  ],
  ["bad eyJhbGciOiJIUzI1NiJ9.CANARY.CANARY", "bad <scrubbed>"],
  ["-----BEGIN PRIVATE KEY-----\nCANARY", "-----BEGIN PRIVATE KEY-----<scrubbed>"],
  ["card 4242 4242 4242 4242", "card <scrubbed>"]
])("removes the secret of %j from a message, a property and a thrown text", (text, message) => {
  const { links } = seen(Object.assign(new Error(text, { cause: text }), { host: text }))
  expect(links).toMatchObject([{ message, fields: { host: message } }, { message }])
})

it("shows each error of a report to the adapters once, also if wrappers repeat its message", () => {
  const root = new Error("down")
  const inner = new Error("inner: down", { cause: root })
  const outer = new Error("outer: inner: down", { cause: inner })
  const asked: Array<object> = []
  const layer = Governance.layer({ service: "shop", adapters: [(error) => void asked.push(error)] })
  Effect.runSync(Effect.sync(() => Report.snapshot(Report.from(outer))).pipe(Effect.provide(layer)))
  expect(asked).toEqual([outer, inner, root])
})
