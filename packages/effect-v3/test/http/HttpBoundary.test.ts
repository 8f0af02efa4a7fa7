import {
  HttpApiError,
  HttpApp,
  HttpLayerRouter,
  HttpMiddleware,
  HttpRouter,
  HttpServer,
  HttpServerRequest,
  HttpServerResponse
} from "@effect/platform"
import * as Standalone from "@effect/schema/Schema"
import { Cause, Deferred, Effect, Layer, Option, Schema, Stream } from "effect"
import { Fault, Governance, Reasons } from "faultline/v3"
import { HttpBoundary } from "faultline/v3/http"
import { describe, expect, it, vi } from "vitest"
import {
  CardDeclined,
  declined,
  GatewayDown,
  NotYourOrder,
  OrderNotFound
} from "../../../shared/test/fixtures/httpReasons.ts"
import { skipWait } from "../../../../test/support/skipWait.ts"
import { golden, post, recorder, serve, wire } from "./serve.ts"

type Route = readonly [
  method: "GET" | "POST",
  path: `/${string}`,
  handler: Effect.Effect<unknown, unknown, any>
]

const ok = HttpServerResponse.text("ok")
const SignUp = Schema.Struct({ password: Schema.String.pipe(Schema.minLength(12)) })

const shop: ReadonlyArray<Route> = [
  ["GET", "/ok", Effect.void],
  ["GET", "/declined", Effect.fail(declined())],
  ["GET", "/owner", Effect.zipRight(Governance.grant("owner"), Effect.fail(declined()))],
  ["GET", "/down", Effect.fail(new GatewayDown({ gatewayHost: "pay.internal" }))],
  ["GET", "/anonymous", Effect.fail(new Reasons.Unauthenticated())],
  ["GET", "/bug", Effect.die(new Error("index out of range"))],
  ["POST", "/users", HttpBoundary.validate(HttpServerRequest.schemaBodyJson(SignUp))]
]

const respond = (handler: Route[2]) =>
  Effect.map(handler, (value) => (HttpServerResponse.isServerResponse(value) ? value : ok))

const layered = (routes: ReadonlyArray<Route>) =>
  HttpLayerRouter.addAll(
    routes.map(([method, path, handler]) => HttpLayerRouter.route(method, path, respond(handler)))
  )

const classic = (routes: ReadonlyArray<Route>) =>
  HttpRouter.fromIterable(
    routes.map(([method, path, handler]) => HttpRouter.makeRoute(method, path, respond(handler)))
  )

const routers = {
  HttpLayerRouter: (routes: ReadonlyArray<Route>, options?: HttpBoundary.Options) =>
    HttpLayerRouter.serve(Layer.provide(layered(routes), HttpBoundary.layer(options)), {
      disableListenLog: true
    }),
  HttpRouter: (routes: ReadonlyArray<Route>, options?: HttpBoundary.Options) =>
    classic(routes).pipe(HttpBoundary.govern(options), HttpServer.serve(HttpMiddleware.logger))
}

describe.each(Object.entries(routers))("on %s", (_, make) => {
  const governed = (options?: HttpBoundary.Options) => serve(make(shop, options))
  const only = (handler: Route[2]) => serve(make([["GET", "/", handler]]))

  it.each([
    ["declined", "/declined", undefined],
    ["owner", "/owner", undefined],
    ["mask", "/down", undefined],
    ["unauthenticated", "/anonymous", undefined],
    ["defect", "/bug", undefined],
    ["unknown-route", "/nowhere?q=CANARY", undefined],
    ["wrong-method", "/ok", { method: "PUT" }],
    ["invalid", "/users", post({ password: "CANARY" })],
    ["malformed", "/users?q=CANARY", post('{"password": CANARY}')]
  ] as const)("answers %s as Effect 4 does, and logs it once", async (name, path, init) => {
    const server = await governed()
    const answer = await server.ask(path, init)
    expect(wire(answer)).toBe(golden(`http/golden/${name}.txt`))
    expect(server.failures().map(({ annotations }) => `urn:uuid:${annotations.incident}`)).toEqual([
      answer.body.instance
    ])
    expect(server.failures()[0]!.text).not.toContain("CANARY")
  })

  it("answers HEAD with the headers alone", async () => {
    const { headers, status, text } = await (await governed()).ask("/declined", { method: "HEAD" })
    expect([status, headers["content-type"], text]).toEqual([422, "application/problem+json", ""])
  })

  it.each([
    ["an SDK error with a status", Effect.fail(Object.assign(new Error("no key"), { statusCode: 401 }))],
    ["a ParseError", Schema.decodeUnknown(Schema.Number)("CANARY")],
    ["a NoSuchElementException", Effect.fail(new Cause.NoSuchElementException())],
    ["a Respondable defect", Effect.die(new HttpApiError.Unauthorized())],
    ["a response as a defect", Effect.die(ok)],
    ["a reason as a defect", Effect.orDie(Effect.fail(declined()))],
    ["null", Effect.fail(null)]
  ] as const)("answers %s with a 500", async (_, effect) => {
    const server = await only(effect)
    const { body, headers } = await server.ask("/")
    expect([body.status, body.code, headers["www-authenticate"]]).toEqual([500, "internal", undefined])
    expect(server.failures().map(({ level }) => level)).toEqual(["Error"])
    expect(server.failures()[0]!.text).not.toContain("CANARY")
  })

  it("reports a failure and the finalizer that died after it", async () => {
    const server = await only(
      Effect.ensuring(Effect.fail(declined()), Effect.die(new Error("rollback failed")))
    )
    expect((await server.ask("/")).status).toBe(500)
    const messages = server
      .failures()
      .flatMap(({ annotations }) => annotations.report.failures.map(({ links }: any) => links[0].message))
    expect(messages).toEqual(["rollback failed", "Order o-17 was not paid"])
  })

  it("lets a handler return early by failing with a response", async () => {
    const server = await only(Effect.fail(HttpServerResponse.empty({ status: 304 })))
    expect([(await server.ask("/")).status, server.failures()]).toEqual([304, []])
  })

  it("logs the method, the path without its query, and the request id", async () => {
    const server = await governed()
    await server.ask("/ok")
    await server.ask("/declined?q=CANARY", { headers: { "x-request-id": "req-1", "x-session": "CANARY" } })
    expect(server.failures().map(({ annotations }) => annotations.report.context.values)).toEqual([
      { method: "GET", path: "/declined", requestId: "req-1" }
    ])
    expect(server.failures()[0]!.text).not.toContain("CANARY")
  })

  it("logs a stream that fails after the headers once, and aborts", async () => {
    const started = Effect.runSync(Deferred.make<void>())
    const body = Stream.concat(
      Stream.make(new TextEncoder().encode("first")),
      Stream.fromEffect(Effect.zipRight(started, Effect.die(new Error("cursor lost"))))
    )
    const server = await only(HttpServerResponse.stream(body, { contentType: "text/csv" }))
    const response = await fetch(server.url)
    expect([response.status, response.headers.get("content-type")]).toEqual([200, "text/csv"])
    Effect.runSync(Deferred.succeed(started, undefined))
    await expect(response.text()).rejects.toThrow("terminated")
    expect(server.logs.filter(({ text }) => text.includes("cursor lost"))).toEqual(server.failures())
    expect(server.failures().map(({ annotations }) => annotations.report.context.values.path)).toEqual(["/"])
  })

  it("counts a client that disconnects as cancelled", async () => {
    const abort = new AbortController()
    const server = await only(
      Effect.zipRight(
        Effect.delay(
          Effect.sync(() => abort.abort()),
          1
        ),
        Effect.never
      )
    )
    await expect(fetch(server.url, { signal: abort.signal })).rejects.toThrow("aborted")
    await vi.waitFor(() => expect(server.failures()).toHaveLength(1), 5000)
    expect(server.failures()[0]).toMatchObject({ level: "Info", annotations: { "error.type": "cancelled" } })
  })

  it("answers 503 when the server interrupts the request", async () => {
    expect((await (await only(Effect.interrupt)).ask("/")).body).toMatchObject({
      status: 503,
      retryable: true
    })
  })

  it("keeps a grant and its context to one request, also when requests share an error", async () => {
    const shared = declined()
    const server = await only(
      Effect.gen(function* () {
        const { url } = yield* HttpServerRequest.HttpServerRequest
        if (url.includes("owner")) yield* Governance.grant("owner")
        return yield* Effect.delay(shared, 1).pipe(Fault.attach({ url }, "public"), Effect.withSpan("pay"))
      })
    )
    const paths = Array.from(
      { length: 20 },
      (_, index) => `/?${index % 2 === 0 ? "owner" : "public"}${index}`
    )
    const answers = await Promise.all(paths.map((path) => server.ask(path)))
    expect(answers.map(({ body }) => [body.data.url, "last4" in body.data])).toEqual(
      paths.map((path) => [path, path.includes("owner")])
    )
  })

  it("gives a trusted peer the chain", async () => {
    const server = await governed({
      audience: ({ headers }) =>
        Effect.succeed(headers.authorization === "Bearer peer" ? "operator" : "public")
    })
    const peer = await server.ask("/declined", { headers: { authorization: "Bearer peer" } })
    expect(peer.body.report.failures[0].links[0].fields.values.gatewayCode).toBe("do_not_honor")
    expect(peer.text).not.toContain("CANARY")
    expect((await server.ask("/declined")).body).not.toHaveProperty("report")
  })

  it("translates as Effect 4 does", async () => {
    const translation = HttpBoundary.translation(CardDeclined, {
      de: {
        title: "Die Karte wurde abgelehnt",
        message: ({ orderId }) => `Bestellung ${orderId} wurde nicht bezahlt`,
        hints: ["Versuchen Sie eine andere Karte."]
      }
    })
    const server = await governed({ translations: [translation] })
    const answer = await server.ask("/declined", { headers: { "accept-language": "de-CH, en;q=0.5" } })
    expect(wire(answer)).toBe(golden("http/golden/translated.txt"))
  })
})

it.each<[string, HttpBoundary.Options["audience"]]>([
  ["fails", () => Effect.fail("no session")],
  ["throws", () => JSON.parse("{")],
  ["gives nonsense", () => "admin" as never],
  ["never ends", () => (skipWait(2000), Effect.never)]
])("takes the caller for the public when the audience function %s", async (_, audience) => {
  const { body } = await (await serve(routers.HttpRouter(shop, { audience }))).ask("/declined")
  expect([body.data, body.report]).toEqual([{ orderId: "o-17" }, undefined])
})

it("refuses a body past the limit", async () => {
  const limited = HttpServerRequest.withMaxBodySize(shop.at(-1)![2], Option.some(1024))
  const server = await serve(routers.HttpRouter([["POST", "/", limited]]))
  // Effect's Node server hangs up on such a request, at times before any answer is out.
  await server.ask("/", post({ password: "x".repeat(2000) })).catch(() => {})
  await vi.waitFor(() =>
    expect(server.failures().map(({ annotations }) => annotations["error.type"])).toEqual([
      "http.content_too_large"
    ])
  )
})

it("makes a validation problem of the standalone package's ParseError", async () => {
  const Body = Standalone.Struct({ password: Standalone.String.pipe(Standalone.minLength(12)) })
  const decoding = HttpBoundary.validate(Standalone.decodeUnknown(Body)({ password: "CANARY" }))
  const server = await serve(routers.HttpRouter([["GET", "/", decoding]]))
  expect(wire(await server.ask("/"))).toBe(golden("http/golden/invalid.txt"))
  expect(server.failures()[0]!.text).not.toContain("CANARY")
})

it("knows the methods of prefixed routes, and covers other middleware", async () => {
  const Orders = HttpLayerRouter.use((router) => router.prefixed("/v1").add("DELETE", "/orders/:id", ok))
  const Limit = HttpLayerRouter.middleware(
    (app) =>
      Effect.flatMap(HttpServerRequest.HttpServerRequest, ({ url }) =>
        Effect.zipRight(url === "/limited" ? Effect.fail(new Reasons.RateLimited()) : Effect.void, app)
      ),
    { global: true }
  )
  const routes = Layer.mergeAll(Orders, HttpLayerRouter.cors(), Limit).pipe(
    Layer.provide(HttpBoundary.layer())
  )
  const server = await serve(HttpLayerRouter.serve(routes))
  expect(await server.ask("/v1/orders/7?x=1")).toMatchObject({
    status: 405,
    headers: { allow: "DELETE", "access-control-allow-origin": "*" }
  })
  expect((await server.ask("/limited")).body.code).toBe("rate_limited")
})

it("applies a policy and a format that were provided to the routes alone", async () => {
  const format: HttpBoundary.Service["format"] = ({ problem }) => ({
    status: problem.status,
    headers: {},
    body: { ...problem, type: "own" }
  })
  const app = layered([["GET", "/", Effect.fail(new NotYourOrder({ orderId: "o-1", ownerId: "u-2" }))]]).pipe(
    Layer.provide(HttpBoundary.layer()),
    Layer.provide([
      Governance.layer({ service: "orders", policy: [{ code: NotYourOrder, as: OrderNotFound }] }),
      Layer.succeed(HttpBoundary.HttpBoundary, { format })
    ])
  )
  const { body } = await (await serve(HttpLayerRouter.serve(app))).ask("/")
  expect(body).toMatchObject({ type: "own", code: "orders.not_found" })
})

it("answers in a web handler, and projects with no server at all", async () => {
  const app = HttpBoundary.govern(Effect.fail(declined())).pipe(Effect.provide(recorder().layer))
  expect((await HttpApp.toWebHandler(app)(new Request("http://localhost/"))).status).toBe(422)
  const projecting = HttpBoundary.project(declined(), { audience: "owner" })
  const { body } = Effect.runSync(Effect.provide(projecting, recorder().layer))
  expect(body.data).toEqual({ orderId: "o-17", last4: "9876" })
})

it("refuses a challenge that would split a header", () => {
  expect(() => HttpBoundary.govern(ok, { challenge: "Bearer\r\nx: y" })).toThrow(
    "`challenge` must be one line"
  )
})
