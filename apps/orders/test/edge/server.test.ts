import { writeFileSync } from "node:fs"
import { basename, join } from "node:path"
import { expect, it } from "@effect/vitest"
import { Validator } from "@seriousme/openapi-schema-validator"
import { Effect } from "effect"
import { rpcClient } from "../../src/demo/client.ts"
import { cards, listen, sandbox } from "../../src/gateway/sandbox.ts"
import { faultline, order, scratch, start } from "../harness.ts"

const good = { number: cards.good, holder: "Ada Lovelace" }
const declined = { ...good, number: cards.declined }

it.live("serves one domain over HTTP and RPC", () =>
  Effect.gen(function* () {
    const { call, log, url } = yield* start()
    const placed = { ...order, id: "o-1", customer: "ada", cents: 900, chargeId: null }
    expect(yield* call("/orders", "ada-token", order)).toMatchObject({ status: 201, body: placed })
    const ada = yield* rpcClient(url, "ada-token")
    expect(yield* ada.Pay({ id: "o-1", card: good })).toEqual({ ...placed, chargeId: "ch_o-1" })
    expect((yield* call("/orders/o-1/receipt", "ada-token")).body).toBe("2 × pen, paid with CH_O-1")
    expect(log).toEqual([])
    expect((yield* Effect.flip(ada.Place(order)))._tag).toBe("DuplicateOrder")
  })
)

it.live("logs a duplicate order in under 3 KB, since journald's export drops fields from 4 KB on", () =>
  Effect.gen(function* () {
    const { call, recordsOf } = yield* start()
    yield* call("/orders", "ada-token", order)
    const [record = ""] = recordsOf((yield* call("/orders", "ada-token", order)).body.instance)
    expect(record).toMatch(/orders\.duplicate.*UNIQUE constraint failed/)
    expect(Buffer.byteLength(record)).toBeLessThan(3000)
  })
)

it.live("refuses an unknown token", () =>
  Effect.gen(function* () {
    const { call, url } = yield* start()
    expect(yield* call("/orders/o-1", "wrong")).toMatchObject({
      status: 401,
      headers: { "www-authenticate": "Bearer" }
    })
    const error = yield* Effect.flip((yield* rpcClient(url, "wrong")).Show({ id: "o-1" }))
    expect(error._tag).toBe("Unauthenticated")
  })
)

it.live("answers for someone else's order exactly as for a missing one", () =>
  Effect.gen(function* () {
    const { call, recordsOf } = yield* start()
    const missing = yield* call("/orders/o-1", "bob-token")
    yield* call("/orders", "ada-token", order)
    const hidden = yield* call("/orders/o-1", "bob-token")

    expect(hidden.status).toBe(404)
    expect(hidden.text.replace(hidden.body.instance, "")).toBe(
      missing.text.replace(missing.body.instance, "")
    )
    expect({ ...hidden.headers, date: "" }).toEqual({ ...missing.headers, date: "" })
    expect(recordsOf(hidden.body.instance)).toEqual([expect.stringContaining("orders.not_yours")])
  })
)

it.live("has a valid OpenAPI document that names nothing hidden", () =>
  Effect.gen(function* () {
    const { body, text } = yield* (yield* start()).call("/openapi.json", "")
    expect(yield* Effect.promise(() => new Validator().validate(body))).toEqual({ valid: true })
    expect(Object.keys(body.paths["/orders/{id}/pay"].post.responses).join(" ")).toBe(
      "200 400 401 402 404 413 415 500 503"
    )
    expect(text).toContain("last4")
    expect(text).not.toMatch(/declineCode|cardNumber|fraudCheck|not_yours|NotYourOrder|gateway_down|store\./)
  })
)

it.live("resolves each problem's type to its page, and serves nothing else there", () =>
  Effect.gen(function* () {
    const { call, url } = yield* start()
    const get = (path: string) =>
      Effect.promise(async () => {
        const response = await fetch(url + path)
        return { status: response.status, text: await response.text() }
      })
    yield* call("/orders", "ada-token", order)
    const problems = yield* Effect.all([
      call("/orders", "ada-token", { ...order, quantity: 0 }),
      call("/orders", "", order),
      call("/orders/o-1/pay", "ada-token", declined),
      call("/orders/o-1", "bob-token"),
      call("/orders", "ada-token"),
      call("/orders", "ada-token", order),
      call("/orders", "ada-token", { ...order, sku: "quill" }),
      call("/orders/o-1/receipt", "ada-token")
    ])
    expect(problems.map(({ status }) => status)).toEqual([400, 401, 402, 404, 405, 409, 422, 500])
    for (const { body } of problems)
      expect(yield* get(body.type)).toEqual({ status: 200, text: expect.stringContaining(body.title) })

    expect((yield* get("/problems/")).text).toContain("billing.card_declined")
    expect((yield* get("/problems/billing.card_declined")).text).not.toMatch(/last4|declineCode/)
    for (const hidden of ["orders.not_yours", "billing.gateway_down"])
      expect((yield* get(`/problems/${hidden}`)).status).toBe(404)

    const folder = yield* scratch
    writeFileSync(join(folder, "outside.html"), "outside")
    expect((yield* get(`/problems/..%2F${basename(folder)}%2Foutside.html`)).status).toBe(404)
  })
)

it.live("`faultline explain` follows an incident id from a response to its root cause", () =>
  Effect.gen(function* () {
    const gateway = yield* listen(sandbox)
    const { call, folder, log } = yield* start({ ORDERS_GATEWAY: gateway.url })
    yield* gateway.stop
    yield* call("/orders", "ada-token", order)
    yield* call("/orders", "ada-token", order)
    const { body, text } = yield* call("/orders/o-1/pay", "ada-token", good)
    expect(text).not.toMatch(/ECONNREFUSED|gateway/)

    writeFileSync(join(folder, "orders.log"), log.join("\n"))
    const { code, stdout } = yield* faultline("explain", body.instance, join(folder, "orders.log"))
    expect(code).toBe(0)
    expect(stdout).toMatch(/billing\.gateway_down.*pay order.*charge card.*connect ECONNREFUSED/s)
    expect(stdout).not.toContain("orders.duplicate")
  })
)
