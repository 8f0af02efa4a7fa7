import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Report } from "faultline"
import { Sealing } from "faultline/sealing"
import { rpcClient } from "../src/demo/client.ts"
import { listen } from "../src/gateway/sandbox.ts"
import { order, orders, start } from "./harness.ts"

// None of the labelled values matches a scrub rule, so only its label can keep it from an output.
const planted = {
  public: "o-1",
  private: "7319",
  privateConfidential: "Marigold Quillfeather",
  internal: "walrus-decline",
  confidential: "1111222233337319",
  highlyConfidential: "pelican-fraud-note",
  foreignText: "otter-in-the-issuer",
  foreignCredential: "heron-hunter2"
}
const card = { number: planted.confidential, holder: planted.privateConfidential }

const fieldNames = {
  public: ["orderId"],
  owner: ["orderId", "last4", "holder"],
  operator: ["orderId", "last4", "holder", "declineCode", "cardNumber", "fraudCheck"]
}

const allowed = {
  public: { values: ["public"], names: fieldNames.public },
  owner: { values: ["public", "private", "privateConfidential"], names: fieldNames.owner },
  operator: { values: ["public", "private", "internal", "foreignText"], names: fieldNames.operator }
}

/** The short values count as whole words only, since a random id can hold their characters. */
const holds = (output: string, value: string) =>
  value.length > 4 ? output.includes(value) : new RegExp(`(?<![\\w-])${value}(?![\\w-])`).test(output)

const found = (output: string) => ({
  values: Object.entries(planted).flatMap(([label, value]) => (holds(output, value) ? label : [])),
  names: fieldNames.operator.filter((name) => output.includes(name))
})

/** The gateway's answer is the foreign cause, and it quotes every confidential value. */
const setUp = Effect.fnUntraced(function* (settings: Record<string, string> = {}) {
  const message = `${planted.foreignText}: ${card.number} of ${card.holder} (${planted.highlyConfidential}), password=${planted.foreignCredential}`
  const gateway = yield* listen((_request, response) =>
    response
      .writeHead(402)
      .end(JSON.stringify({ message, decline: planted.internal, fraud: planted.highlyConfidential }))
  )
  const service = yield* start({ ORDERS_GATEWAY: gateway.url, ...settings })
  yield* service.call("/orders", "ada-token", order)
  return service
})

const callers = [
  { audience: "public", token: "ada-app-token" },
  { audience: "owner", token: "ada-token" }
] as const

it.live.each(callers)(
  "HTTP gives the $audience its share, and the log the operator's",
  ({ audience, token }) =>
    Effect.gen(function* () {
      const { call, log, recordsOf } = yield* setUp()
      const { body, headers, text } = yield* call("/orders/o-1/pay", token, card)
      expect(found(JSON.stringify(headers) + text)).toEqual(allowed[audience])
      expect(recordsOf(body.instance)).toHaveLength(1)
      expect(found(log.join("\n"))).toEqual(allowed.operator)
    })
)

it.live.each(callers)(
  "RPC gives the $audience its share, and the log the operator's",
  ({ audience, token }) =>
    Effect.gen(function* () {
      const { log, recordsOf, url } = yield* setUp()
      const message = { _tag: "Request", id: "1", tag: "Pay", payload: { id: "o-1", card }, headers: [] }
      const wire = yield* Effect.promise(async () => {
        const init = {
          method: "POST",
          headers: { authorization: `Bearer ${token}` },
          body: `${JSON.stringify(message)}\n`
        }
        return (await fetch(`${url}/rpc`, init)).text()
      })
      expect(found(wire)).toEqual(allowed[audience])

      const error = yield* Effect.flip((yield* rpcClient(url, token)).Pay({ id: "o-1", card }))
      if (error._tag !== "CardDeclined") return expect.unreachable(error._tag)
      expect(error.holder).toBe(audience === "owner" ? card.holder : undefined)
      expect(recordsOf(error.remote.incident!)).toHaveLength(1)
      expect(found(log.join("\n"))).toEqual(allowed.operator)
    })
)

it.live.each(["public", "owner", "operator"] as const)("the CLI gives the %s its share", (audience) =>
  Effect.gen(function* () {
    const { env } = yield* setUp()
    const args = ["pay", "o-1", "--card", card.number, "--holder", card.holder, "--error-detail", "debug"]
    const { code, stderr, stdout } = yield* orders(args, { ...env, ORDERS_AUDIENCE: audience })
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" })
    expect(found(stderr)).toEqual(allowed[audience])
  })
)

it.live("the log seals each confidential value to its own key", () =>
  Effect.gen(function* () {
    const pair = Sealing.generateKeyPair
    const keys = yield* Effect.all({
      privateConfidential: pair,
      confidential: pair,
      highlyConfidential: pair
    })
    const { call, log } = yield* setUp({
      ORDERS_OWNER_KEY: JSON.stringify(keys.privateConfidential.publicKey),
      ORDERS_CONFIDENTIAL_KEY: JSON.stringify(keys.confidential.publicKey),
      ORDERS_HIGHLY_CONFIDENTIAL_KEY: JSON.stringify(keys.highlyConfidential.publicKey)
    })
    yield* call("/orders/o-1/pay", "ada-token", card)
    expect(found(log.join("\n"))).toEqual(allowed.operator)

    for (const [label, { privateKey }] of Object.entries(keys)) {
      const opened = yield* Sealing.open(Report.fromSnapshot(log[0]), [privateKey])
      const { values } = found(JSON.stringify(Report.snapshot(opened)))
      expect(values.toSorted()).toEqual([...allowed.operator.values, label].toSorted())
    }
  })
)
