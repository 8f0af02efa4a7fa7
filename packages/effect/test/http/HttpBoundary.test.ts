import { describe, expect, it } from "@effect/vitest"
import { ByteSize, Cause, Deferred, Effect, Exit, Layer, Schema, Stream } from "effect"
import { HttpIncomingMessage, HttpRouter, HttpServerRequest, HttpServerResponse } from "effect/http"
import { HttpApiError } from "effect/http-api"
import { Governance, Reasons } from "faultline"
import { HttpBoundary } from "faultline/http"
import { vi } from "vitest"
import {
  CardDeclined,
  declined,
  GatewayDown,
  NotYourOrder,
  OrderNotFound
} from "../../../shared/test/fixtures/httpReasons.ts"
import { skipWait } from "../../../../test/support/skipWait.ts"
import { post, recorder, serve, wire } from "./serve.ts"

const ok = HttpServerResponse.text("ok")
const SignUp = Schema.Struct({ password: Schema.String.check(Schema.isMinLength(12)) })
const failing = (effect: Effect.Effect<unknown, unknown, any>) =>
  HttpRouter.add("GET", "/", Effect.as(effect, ok))

const Routes = Layer.mergeAll(
  HttpRouter.add("GET", "/ok", ok),
  HttpRouter.add("GET", "/declined", Effect.fail(declined())),
  HttpRouter.add("GET", "/owner", Effect.andThen(Governance.grant("owner"), Effect.fail(declined()))),
  HttpRouter.add("GET", "/down", Effect.fail(new GatewayDown({ gatewayHost: "pay.internal" }))),
  HttpRouter.add("GET", "/anonymous", Effect.fail(new Reasons.Unauthenticated())),
  HttpRouter.add("GET", "/bug", Effect.die(new Error("index out of range"))),
  HttpRouter.add("GET", "/reset/:token", Effect.fail(declined()), { redactedParams: ["token"] }),
  HttpRouter.use((router) => router.prefixed("/v1").prefixed("/orders").add("DELETE", "/:id", ok)),
  HttpRouter.add(
    "POST",
    "/users",
    HttpBoundary.validate(HttpServerRequest.schemaBodyJson(SignUp)).pipe(
      Effect.as(ok),
      Effect.provideService(HttpIncomingMessage.MaxBodySize, ByteSize.bytes(1024))
    )
  )
)

const governed = (
  routes: Layer.Layer<never, never, any> = Routes,
  options?: HttpBoundary.Options,
  governance?: Partial<Governance.Options>
) => serve(routes.pipe(Layer.provide(HttpBoundary.layer(options))), governance)

describe("the wire", () => {
  it.live.each([
    ["declined", "/declined", undefined],
    ["owner", "/owner", undefined],
    ["mask", "/down", undefined],
    ["unauthenticated", "/anonymous", undefined],
    ["defect", "/bug", undefined],
    ["unknown-route", "/nowhere", undefined],
    ["wrong-method", "/ok", { method: "PUT" }],
    ["invalid", "/users", post({ password: "CANARY" })],
    ["malformed", "/users", post('{"password": CANARY}')],
    ["too-large", "/users", post({ password: "x".repeat(2000) })]
  ] as const)("%s", ([name, path, init]) =>
    Effect.gen(function* () {
      const server = yield* governed()
      const answer = yield* server.ask(path, init)
      yield* Effect.promise(() => expect(wire(answer)).toMatchFileSnapshot(`golden/${name}.txt`))
      expect(server.failures().map(({ annotations }) => `urn:uuid:${annotations.incident}`)).toEqual([
        answer.body.instance
      ])
      expect(server.logs.map(({ text }) => text).join()).not.toContain("CANARY")
    })
  )

  it.live("answers HEAD with the headers alone", () =>
    Effect.gen(function* () {
      const { headers, status, text } = yield* (yield* governed()).ask("/declined", { method: "HEAD" })
      expect([status, headers["content-type"], text]).toEqual([422, "application/problem+json", ""])
    })
  )

  it.live("knows the methods of prefixed routes", () =>
    Effect.gen(function* () {
      const { headers, status } = yield* (yield* governed()).ask("/v1/orders/7?x=1")
      expect([status, headers.allow]).toEqual([405, "DELETE"])
    })
  )

  it.live("keeps the headers of other middleware, and covers its failures", () =>
    Effect.gen(function* () {
      const Limit = HttpRouter.middleware(
        (app) => Effect.andThen(Effect.fail(new Reasons.RateLimited()), app),
        { global: true }
      )
      const server = yield* governed(
        Layer.mergeAll(HttpRouter.cors({ allowedOrigins: ["https://shop.example"] }), Limit),
        {
          translations: [
            HttpBoundary.translation(Reasons.RateLimited, { de: { title: "Zu viele Anfragen" } })
          ]
        }
      )
      const { headers, status } = yield* server.ask("/", { headers: { origin: "https://shop.example" } })
      expect(status).toBe(429)
      expect(headers).toMatchObject({
        "access-control-allow-origin": "https://shop.example",
        vary: "Accept-Language, Origin"
      })
    })
  )

  it.live("takes a type base and a challenge, and refuses one that would split a header", () =>
    Effect.gen(function* () {
      const server = yield* governed(Routes, { typeBase: "https://x.example/", challenge: 'Basic realm="x"' })
      const { body, headers } = yield* server.ask("/anonymous")
      expect([body.type, headers["www-authenticate"]]).toEqual([
        "https://x.example/unauthenticated",
        'Basic realm="x"'
      ])
      const exit = yield* Effect.exit(governed(Routes, { challenge: "Bearer\r\nx: y" }))
      expect(Exit.isFailure(exit) && Cause.pretty(exit.cause)).toContain("`challenge` must be one line")
    })
  )
})

describe("ungoverned failures", () => {
  it.live.each([
    [
      "an SDK error with a status",
      Effect.fail(Object.assign(new Error("no key"), { statusCode: 401, status: 401 }))
    ],
    ["a SchemaError", Schema.decodeUnknownEffect(Schema.Number)("x")],
    ["a NoSuchElementError", Effect.fail(new Cause.NoSuchElementError())],
    ["a Respondable defect", Effect.die(new HttpApiError.Unauthorized({}))],
    ["a response as a defect", Effect.die(ok)],
    ["a reason as a defect", Effect.orDie(Effect.fail(declined()))],
    ["null", Effect.fail(null)]
  ] as const)("%s is a 500", ([, effect]) =>
    Effect.gen(function* () {
      const server = yield* governed(failing(effect))
      const { body, headers } = yield* server.ask("/")
      expect([body.status, body.code, headers["www-authenticate"]]).toEqual([500, "internal", undefined])
      expect(server.failures().map(({ level }) => level)).toEqual(["Error"])
    })
  )

  it.live("reports a failure and the finalizer that died after it", () =>
    Effect.gen(function* () {
      const server = yield* governed(
        failing(Effect.ensuring(Effect.fail(declined()), Effect.die(new Error("rollback failed"))))
      )
      expect((yield* server.ask("/")).status).toBe(500)
      const [record, ...others] = server.failures()
      expect(others).toEqual([])
      const messages = record!.annotations.report.failures.map(({ links }: any) => links[0].message)
      expect(new Set(messages)).toEqual(new Set(["Order o-17 was not paid", "rollback failed"]))
    })
  )

  it.live("lets a handler return early by failing with a response", () =>
    Effect.gen(function* () {
      const server = yield* governed(failing(Effect.fail(HttpServerResponse.empty({ status: 304 }))))
      expect([(yield* server.ask("/")).status, server.failures()]).toEqual([304, []])
    })
  )
})

describe("the log", () => {
  it.live("has the method, the path without its query, and the request id", () =>
    Effect.gen(function* () {
      const server = yield* governed()
      yield* server.ask("/declined?token=CANARY", { headers: { "x-request-id": "req-1" } })
      yield* server.ask("/reset/CANARY", { headers: { "x-request-id": 'x" level=INFO' } })
      expect(server.failures().map(({ annotations }) => annotations.report.context.values)).toEqual([
        { method: "GET", path: "/declined", requestId: "req-1" },
        { method: "GET", path: "/reset/REDACTED", requestId: expect.stringMatching(/^[\da-f-]{36}$/) }
      ])
    })
  )

  it.live("leaves the request id to the application on request", () =>
    Effect.gen(function* () {
      const route = failing(Governance.withContext(Effect.fail(declined()), { requestId: "own" }))
      const server = yield* governed(route, { requestIdHeader: false })
      yield* server.ask("/", { headers: { "x-request-id": "req-1" } })
      expect(server.failures()[0]!.annotations.report.context.values.requestId).toBe("own")
    })
  )

  it.live("keeps Effect's own error as the source", () =>
    Effect.gen(function* () {
      const server = yield* governed()
      yield* server.ask("/nowhere")
      const { links } = server.failures()[0]!.annotations.report.failures[0]
      expect(links.slice(0, 2).map(({ name }: { name: string }) => name)).toEqual([
        "NotFound",
        "HttpServerError"
      ])
    })
  )

  it.live("reports a defect once, and a success never", () =>
    Effect.gen(function* () {
      const server = yield* governed()
      yield* server.ask("/ok")
      expect([server.failures(), server.reported]).toEqual([[], []])
      yield* server.ask("/bug")
      expect(server.reported).toHaveLength(1)
    })
  )
})

describe("a connection that ends early", () => {
  it.live("logs a stream that fails after the headers once, and aborts", () =>
    Effect.gen(function* () {
      const started = yield* Deferred.make<void>()
      const body = Stream.concat(
        Stream.make(new TextEncoder().encode("first")),
        Stream.fromEffect(Effect.andThen(Deferred.await(started), Effect.die(new Error("cursor lost"))))
      )
      const server = yield* governed(
        HttpRouter.add("GET", "/", HttpServerResponse.stream(body, { contentType: "text/csv" }))
      )
      const response = yield* Effect.promise(() => fetch(server.url))
      expect([response.status, response.headers.get("content-type")]).toEqual([200, "text/csv"])
      yield* Deferred.succeed(started, undefined)
      yield* Effect.promise(() => expect(response.text()).rejects.toThrow("terminated"))
      expect(server.logs.filter(({ text }) => text.includes("cursor lost"))).toEqual(server.failures())
      expect(server.failures().map(({ annotations }) => annotations.report.context.values.path)).toEqual([
        "/"
      ])
      expect(server.reported).toHaveLength(1)
    })
  )

  it.live("counts a client that disconnects as cancelled", () =>
    Effect.gen(function* () {
      const abort = new AbortController()
      const server = yield* governed(
        failing(
          Effect.andThen(
            Effect.sleep(1),
            Effect.andThen(
              Effect.sync(() => abort.abort()),
              Effect.never
            )
          )
        )
      )
      yield* Effect.promise(() =>
        expect(fetch(server.url, { signal: abort.signal })).rejects.toThrow("aborted")
      )
      yield* Effect.promise(() => vi.waitFor(() => expect(server.logs).toHaveLength(2), 5000))
      expect(server.failures().map(({ annotations, level }) => [level, annotations["error.type"]])).toEqual([
        ["Info", "cancelled"]
      ])
      expect([server.logs[1]!.annotations["http.status"], server.reported]).toEqual([499, []])
    })
  )

  it.live("answers 503 when the server interrupts the request", () =>
    Effect.gen(function* () {
      const { body } = yield* (yield* governed(failing(Effect.interrupt))).ask("/")
      expect(body).toMatchObject({ status: 503, retryable: true })
    })
  )
})

describe("the audience", () => {
  it.live("belongs to one request, also when requests share an error", () =>
    Effect.gen(function* () {
      const shared = declined()
      const route = HttpRouter.add("GET", "/", (request) =>
        Effect.gen(function* () {
          if (request.url.includes("owner")) yield* Governance.grant("owner")
          yield* Effect.sleep(1)
          return yield* shared
        })
      )
      const server = yield* governed(route)
      const paths = Array.from({ length: 20 }, (_, index) => (index % 2 === 0 ? "/?owner" : "/"))
      const answers = yield* Effect.forEach(paths, (path) => server.ask(path), { concurrency: "unbounded" })
      expect(answers.map(({ body }) => "last4" in body.data)).toEqual(paths.map((path) => path !== "/"))
      expect(new Set(answers.map(({ body }) => body.instance)).size).toBe(20)
    })
  )

  it.live("gives a trusted peer the chain, and the data that a typed client needs", () =>
    Effect.gen(function* () {
      const server = yield* governed(Routes, {
        audience: ({ headers }) =>
          Effect.succeed(headers.authorization === "Bearer peer" ? "operator" : "public")
      })
      const peer = yield* server.ask("/declined", { headers: { authorization: "Bearer peer" } })
      expect(peer.body.report.failures[0].links[0].fields.values.gatewayCode).toBe("do_not_honor")
      expect(peer.body.data).toEqual({ orderId: "o-17" })
      expect(peer.text).not.toContain("CANARY")
      expect((yield* server.ask("/declined")).body).not.toHaveProperty("report")
    })
  )

  it.live.each<[string, HttpBoundary.Options["audience"]]>([
    ["fails", () => Effect.fail("no session")],
    ["throws", () => JSON.parse("{")],
    ["gives nonsense", () => "admin" as never],
    ["never ends", () => (skipWait(2000), Effect.never)]
  ])("is the public when the function %s", ([, audience]) =>
    Effect.gen(function* () {
      const { body } = yield* (yield* governed(Routes, { audience })).ask("/declined")
      expect([body.data, body.report]).toEqual([{ orderId: "o-17" }, undefined])
    })
  )
})

describe("translation", () => {
  const translations = [
    HttpBoundary.translation(CardDeclined, {
      de: {
        title: "Die Karte wurde abgelehnt",
        message: ({ orderId }) => `Bestellung ${orderId} wurde nicht bezahlt`,
        hints: ["Versuchen Sie eine andere Karte."]
      },
      fr: { title: "Carte refusée", message: () => JSON.parse("{") }
    }),
    HttpBoundary.translation(Reasons.Unavailable, { de: { title: "Der Dienst ist nicht erreichbar" } })
  ]

  it.live("follows Accept-Language past a translation that throws, to the fallback", () =>
    Effect.gen(function* () {
      const server = yield* governed(Routes, { translations })
      const ask = (path: string, language: string) =>
        server.ask(path, { headers: { "accept-language": language } })
      const german = yield* ask("/declined", "fr, de-CH;q=0.8, en;q=0.5")
      yield* Effect.promise(() => expect(wire(german)).toMatchFileSnapshot("golden/translated.txt"))
      const { body, headers } = yield* ask("/declined", "ja")
      expect([body.title, headers["content-language"], headers.vary]).toEqual([
        "The card was declined",
        "en",
        "Accept-Language"
      ])
      expect((yield* ask("/down", "de")).body.title).toBe("Der Dienst ist nicht erreichbar")
      expect(server.failures()[0]!.text).not.toContain("Karte")
    })
  )
})

describe("the service", () => {
  const replaced = (format: HttpBoundary.Service["format"]) =>
    serve(
      Routes.pipe(
        Layer.provide(HttpBoundary.layer()),
        Layer.provide(Layer.succeed(HttpBoundary.HttpBoundary, { format }))
      )
    )

  it.live("can be replaced", () =>
    Effect.gen(function* () {
      const server = yield* replaced(({ problem }) => ({
        status: problem.status,
        headers: { "Content-Type": "application/vnd.shop+json" },
        body: { ...problem, type: "x" }
      }))
      const { body, headers } = yield* server.ask("/declined")
      expect([body.type, headers["content-type"]]).toEqual(["x", "application/vnd.shop+json"])
    })
  )

  it.live.each<[string, HttpBoundary.Service["format"]]>([
    ["throws", () => JSON.parse("{")],
    [
      "splits a header",
      ({ problem }) => ({ status: 400, headers: { x: "a\nb" }, body: { ...problem, type: "" } })
    ]
  ])("gives way to the standard format when it %s", ([, format]) =>
    Effect.gen(function* () {
      const server = yield* replaced(format)
      expect((yield* server.ask("/declined")).body.type).toBe("/problems/billing.card_declined")
      expect(server.failures()).toHaveLength(1)
    })
  )

  it("applies a policy that was provided to the routes alone", async () => {
    const policy = [{ code: NotYourOrder, as: OrderNotFound }]
    const app = failing(Effect.fail(new NotYourOrder({ orderId: "o-1", ownerId: "u-2" }))).pipe(
      Layer.provide(HttpBoundary.layer()),
      Layer.provide(Governance.layer({ service: "orders", policy })),
      Layer.provideMerge(recorder().layer)
    ) as Layer.Layer<never, never, HttpRouter.HttpRouter>
    const { dispose, handler } = HttpRouter.toWebHandler(app)
    expect(await (await handler(new Request("http://localhost/"))).json()).toMatchObject({
      code: "orders.not_found"
    })
    await dispose()
  })

  it.effect("projects with no layer at all", () =>
    Effect.gen(function* () {
      const { body, status } = yield* HttpBoundary.project(declined(), { audience: "owner" })
      expect([status, body.data]).toEqual([422, { orderId: "o-17", last4: "9876" }])
    }).pipe(Effect.provide(recorder().layer))
  )
})
