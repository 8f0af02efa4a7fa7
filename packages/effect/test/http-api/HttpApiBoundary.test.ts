import { describe, expect, it } from "@effect/vitest"
import { Validator } from "@seriousme/openapi-schema-validator"
import { Ajv2020, type ValidateFunction } from "ajv/dist/2020.js"
import { Cause, Effect, Exit, Layer, Schema, Stream } from "effect"
import {
  FetchHttpClient,
  HttpClient,
  HttpClientRequest,
  HttpRouter,
  HttpServer,
  HttpServerResponse
} from "effect/http"
import {
  HttpApi,
  HttpApiBuilder,
  HttpApiClient,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiMiddleware,
  HttpApiSchema,
  OpenApi
} from "effect/http-api"
import { type Governance, Reason, Report } from "faultline"
import { HttpBoundary } from "faultline/http"
import { HttpApiBoundary } from "faultline/http-api"
import {
  CardDeclined,
  declined,
  GatewayDown,
  NotYourOrder,
  OrderNotFound,
  OutOfStock
} from "../../../shared/test/fixtures/httpReasons.ts"
import { type Answer, post, recorder, serve, wire } from "../http/serve.ts"
import { Api, Handlers, Legacy } from "./shop.ts"

const shop = (policy?: ReadonlyArray<Governance.Rule>, options?: HttpApiBoundary.Options) =>
  serve(
    HttpApiBoundary.layer(Api, { openapiPath: "/openapi.json", ...options }).pipe(Layer.provide(Handlers)),
    { policy }
  )

const as = (token: string): RequestInit => ({ method: "POST", headers: { authorization: `Bearer ${token}` } })

const withToken = (baseUrl: string, token: string) => ({
  baseUrl,
  transformClient: HttpClient.mapRequest(HttpClientRequest.bearerToken(token))
})

const clientOf = (url: string, token = "user") =>
  Effect.provide(HttpApiBoundary.client(Api, withToken(url, token)), FetchHttpClient.layer)

const policy: ReadonlyArray<Governance.Rule> = [
  { code: NotYourOrder, as: OrderNotFound },
  { code: CardDeclined, status: 402 },
  { code: OutOfStock, masked: true },
  { code: GatewayDown, masked: false }
]

describe("the server", () => {
  it.live.each([
    ["declined", "/orders/declined/pay", as("user")],
    ["unauthenticated", "/orders/paid/pay", { method: "POST" }],
    ["forbidden", "/orders/paid/pay", as("banned")],
    ["short-password", "/users", post({ password: "CANARY" })],
    ["bad-query", "/users?age=CANARY", post({ password: "long enough now" })],
    ["malformed", "/users", post('{"password": CANARY')],
    ["media-type", "/users", post("x", { "content-type": "text/CANARY" })],
    ["bad-row", "/orders/bad-row/pay", as("user")],
    ["wrong-method", "/users", undefined]
  ] as const)("answers %s, and logs it once", ([name, path, init]) =>
    Effect.gen(function* () {
      const server = yield* shop()
      const answer = yield* server.ask(path, init)
      yield* Effect.promise(() => expect(wire(answer)).toMatchFileSnapshot(`golden/${name}.txt`))
      expect(server.failures().map(({ annotations }) => `urn:uuid:${annotations.incident}`)).toEqual([
        answer.body.instance
      ])
      expect(server.logs.map(({ text }) => text).join()).not.toMatch(/canary/i)
    })
  )

  it.live("logs what broke a response's schema, and reports it once", () =>
    Effect.gen(function* () {
      const server = yield* shop()
      yield* server.ask("/orders/bad-row/pay", as("user"))
      expect(server.failures()[0]).toMatchObject({ level: "Error", text: expect.stringContaining("total") })
      expect(server.reported).toHaveLength(1)
    })
  )

  it.live.each([
    ["declined", 422, ["CardDeclined"]],
    ["both", 503, ["CardDeclined", "GatewayDown"]],
    ["finalizer", 500, ["CardDeclined", "Error"]]
  ] as const)("keeps all of %s, and the tenant, past a security middleware", ([id, status, names]) =>
    Effect.gen(function* () {
      const server = yield* shop()
      expect((yield* server.ask(`/orders/${id}/pay`, as("user"))).status).toBe(status)
      const [record, ...others] = server.failures()
      const { context, failures } = record!.annotations.report
      expect(new Set(failures.map(({ links }: any) => links[0].name))).toEqual(new Set(names))
      expect([failures.length, others]).toEqual([names.length, []])
      expect(context.values).toMatchObject({ tenant: "acme", method: "POST" })
    })
  )

  it.live("leaves an error with a schema of its own to Effect", () =>
    Effect.gen(function* () {
      const server = yield* shop()
      const { body, status } = yield* server.ask("/orders/legacy/pay", as("user"))
      expect([status, body]).toEqual([422, { _tag: "Legacy", why: "as before" }])
      const { report } = server.failures()[0]!.annotations
      expect(Report.render(Report.fromSnapshot(report), { detail: "full" })).toContain(
        "public sees: 422 with the error's own body"
      )
    })
  )

  it.live("answers an adopted error as its reason, and does not describe its fields", () =>
    Effect.gen(function* () {
      const adopt = [Reason.adopt(Legacy, () => new OrderNotFound({ orderId: "o-1" }))]
      const app = HttpApiBoundary.layer(Api, { openapiPath: "/openapi.json" }).pipe(Layer.provide(Handlers))
      const server = yield* serve(app, { adopt })
      expect((yield* server.ask("/orders/legacy/pay", as("user"))).body.code).toBe("orders.not_found")
      expect((yield* server.ask("/watch/legacy")).text).toContain("orders.not_found")
      const { paths } = (yield* server.ask("/openapi.json")).body
      expect(Object.keys(paths["/orders/{id}/pay"].post.responses[422].content)).toEqual([
        "application/problem+json"
      ])
    })
  )

  it.live("answers an upload that is too large, or is not multipart as it claims", () =>
    Effect.gen(function* () {
      const Files = HttpApi.make("files")
        .add(
          HttpApiGroup.make("files").add(
            HttpApiEndpoint.post("raw", "/raw", { payload: HttpApiSchema.StreamUint8Array({ maxBytes: 8 }) }),
            HttpApiEndpoint.post("form", "/form", {
              payload: Schema.Struct({ note: Schema.String }).pipe(
                HttpApiSchema.asMultipart({ maxFieldSize: 8 })
              )
            })
          )
        )
        .pipe(HttpApiBoundary.govern)
      const FilesLive = HttpApiBuilder.group(Files, "files", (handlers) =>
        handlers.handle("raw", ({ payload }) => Stream.runDrain(payload)).handle("form", () => Effect.void)
      )
      const server = yield* serve(HttpApiBoundary.layer(Files).pipe(Layer.provide(FilesLive)))
      const form = new FormData()
      form.set("note", "longer than eight")
      const bytes = post("longer than eight", { "content-type": "application/octet-stream" })
      const answers = yield* Effect.all([
        server.ask("/raw", bytes),
        server.ask("/raw", {
          ...bytes,
          body: new Blob(["longer than eight"]).stream(),
          duplex: "half"
        } as RequestInit),
        server.ask("/form", { method: "POST", body: form }),
        server.ask("/form", post("x", { "content-type": "multipart/form-data" }))
      ])
      expect(answers.map(({ body }) => body.status)).toEqual([413, 413, 413, 400])
      expect(server.failures()).toHaveLength(4)
    })
  )

  it.live("serves a governed API through HttpApiBuilder alone", () =>
    Effect.gen(function* () {
      const server = yield* serve(HttpApiBuilder.layer(Api).pipe(Layer.provide(Handlers)))
      const { body } = yield* server.ask("/orders/declined/pay", as("owner"))
      expect(body.data).toEqual({ orderId: "o-17", last4: "9876", attempt: 2 })
      expect(server.failures()).toHaveLength(1)
    })
  )
})

describe("the OpenAPI document", () => {
  const ajv = new Ajv2020({ strict: false, validateFormats: false })
  const validators = new Map<object, ValidateFunction>()
  const conformance = (document: any, path: string, { body, headers, status }: Answer) => {
    const { schema } = document.paths[path].post.responses[status].content[headers["content-type"]!]
    const validate = validators.get(schema) ?? ajv.compile({ ...schema, components: document.components })
    validators.set(schema, validate)
    return { validate, faults: validate(body) ? [] : validate.errors }
  }

  it.live.each([
    ["declared", undefined],
    ["policy", policy]
  ] as const)(
    "is valid, and fits the real responses: %s",
    ([name, rules]) =>
      Effect.gen(function* () {
        const server = yield* shop(rules)
        const { body: document } = yield* server.ask("/openapi.json")
        expect(yield* Effect.promise(() => new Validator().validate(structuredClone(document)))).toEqual({
          valid: true
        })
        yield* Effect.promise(() =>
          expect(`${JSON.stringify(document, null, 2)}\n`).toMatchFileSnapshot(`golden/openapi.${name}.txt`)
        )
        const ids = ["declined", "out-of-stock", "not-yours", "not-found", "down", "legacy", "bug", "bad-row"]
        for (const token of ["user", "owner", "banned", ""]) {
          for (const id of ids) {
            const answer = yield* server.ask(`/orders/${id}/pay`, as(token))
            const { faults, validate } = conformance(document, "/orders/{id}/pay", answer)
            expect([id, token, faults]).toEqual([id, token, []])
            expect(validate({ ...answer.body, code: "other" })).toBe(false)
          }
        }
        for (const init of [post({}), post("{"), post("", { "content-type": "text/plain" })])
          expect(conformance(document, "/users", yield* server.ask("/users", init)).faults).toEqual([])
      }),
    30_000
  )

  it("names no hidden field and no masked reason", () => {
    const text = JSON.stringify(OpenApi.fromApi(Api))
    expect(text).toMatch(/last4/)
    expect(text).not.toMatch(/gateway|cardNumber|ownerId/i)
  })

  it.live("names no reason that the policy hides", () =>
    Effect.gen(function* () {
      const { text } = yield* (yield* shop(policy)).ask("/openapi.json")
      expect(text).toContain("billing.gateway_down")
      expect(text).not.toMatch(/not.?your|stock|gatewayHost/i)
    })
  )
})

describe("the client", () => {
  const pay = (url: string, id: string, token?: string) =>
    Effect.flatMap(clientOf(url, token), (client) => Effect.flip(client.orders.pay({ params: { id } })))

  it.live("succeeds as Effect's own does", () =>
    Effect.gen(function* () {
      const client = yield* clientOf((yield* shop()).url)
      expect(yield* client.orders.pay({ params: { id: "paid" } })).toEqual({ total: 12 })
      const response = yield* client.orders.pay({ params: { id: "declined" }, responseMode: "response-only" })
      expect(response.status).toBe(422)
    })
  )

  it.live("tells apart the errors on one status, and those of a middleware's union", () =>
    Effect.gen(function* () {
      const { url } = yield* shop()
      expect(yield* pay(url, "declined")).toMatchObject({
        _tag: "CardDeclined",
        orderId: "o-17",
        last4: undefined
      })
      expect(yield* pay(url, "declined", "owner")).toMatchObject({ _tag: "CardDeclined", last4: "9876" })
      expect(yield* pay(url, "out-of-stock")).toMatchObject({ _tag: "OutOfStock", restock: new Date(0) })
      expect(yield* pay(url, "legacy")).toBeInstanceOf(Legacy)
      expect(yield* pay(url, "paid", "")).toMatchObject({ _tag: "Unauthenticated", remote: { status: 401 } })
      expect(yield* pay(url, "paid", "banned")).toMatchObject({
        _tag: "PermissionDenied",
        detail: "The account is closed"
      })
    })
  )

  it.live("gets a mask as a RemoteError with the incident and the retry advice", () =>
    Effect.gen(function* () {
      const server = yield* shop()
      const error = yield* pay(server.url, "down")
      const { incident } = server.failures()[0]!.annotations
      expect(error).toMatchObject({
        _tag: "RemoteError",
        remote: { code: "unavailable", retryAfter: 2000, incident }
      })
    })
  )

  it.live("goes by the code, whatever the policy does to the status", () =>
    Effect.gen(function* () {
      const { url } = yield* shop(policy)
      expect(yield* pay(url, "declined")).toMatchObject({ _tag: "CardDeclined", remote: { status: 402 } })
      expect(yield* pay(url, "not-yours")).toMatchObject({ _tag: "OrderNotFound", orderId: "o-1" })
      expect(yield* pay(url, "out-of-stock")).toMatchObject({ _tag: "RemoteError" })
    })
  )

  it.live("reads a proxy's page, whose status never becomes ours", () =>
    Effect.gen(function* () {
      const page = HttpServerResponse.text("<title>Sign in to the proxy</title>", {
        status: 401,
        contentType: "text/html"
      })
      const error = yield* pay((yield* serve(HttpRouter.add("*", "*", page))).url, "paid")
      expect(error).toMatchObject({
        _tag: "RemoteError",
        remote: { status: 401, title: "Sign in to the proxy" }
      })
      expect(Reason.is(error) && Reason.identity(error).kind).toBe("upstream")
    })
  )

  it.live("gives Effect's own client the same tags", () =>
    Effect.gen(function* () {
      const { url } = yield* shop()
      const client = yield* Effect.provide(
        HttpApiClient.make(Api, withToken(url, "user")),
        FetchHttpClient.layer
      )
      const error = yield* Effect.flip(client.orders.pay({ params: { id: "declined" } }))
      expect(error).toMatchObject({ _tag: "CardDeclined", orderId: "o-17" })
    })
  )
})

describe("server-sent events", () => {
  it.live.each([
    ["declined", { _tag: "CardDeclined", orderId: "o-17" }, ["do_not_honor"]],
    ["bug", { _tag: "RemoteError", remote: { code: "internal" } }, ["cursor lost"]],
    ["legacy", { _tag: "Legacy", why: "as before" }, ["Legacy"]]
  ] as const)("end with a typed error and nothing hidden: %s", ([id, expected, logged]) =>
    Effect.gen(function* () {
      const server = yield* shop()
      const { text } = yield* server.ask(`/watch/${id}`)
      expect(text).toContain('data: "first"')
      expect(text).not.toMatch(/CANARY|do_not_honor|(?<![\w-])9876(?![\w-])|cursor/)
      expect(server.failures().map(({ text }) => text)).toEqual(
        logged.map((part) => expect.stringContaining(part))
      )
      const events = yield* (yield* clientOf(server.url)).watch({ params: { id } })
      expect(yield* Effect.flip(Stream.runDrain(events))).toMatchObject(expected)
    })
  )
})

describe("an API that is not governed", () => {
  const apiOf = <S extends Schema.Top>(error: S) =>
    HttpApi.make("raw").add(
      HttpApiGroup.make("raw").add(
        HttpApiEndpoint.get("get", "/", { error: error as unknown as typeof CardDeclined })
      )
    )
  const Raw = apiOf(CardDeclined)
  const RawLive = HttpApiBuilder.group(Raw, "raw", (handlers) =>
    handlers.handle("get", () => Effect.fail(declined()))
  )

  it("leaks nothing with no layer of ours, and Effect logs the refusal", async () => {
    const { failures, layer } = recorder()
    const app = HttpApiBuilder.layer(Raw).pipe(
      Layer.provide([RawLive, HttpServer.layerServices]),
      Layer.provideMerge(layer)
    )
    const { dispose, handler } = HttpRouter.toWebHandler(app)
    const response = await handler(new Request("http://localhost/"))
    expect([response.status, await response.text()]).toEqual([500, ""])
    await dispose()
    expect(failures().map(({ cause }) => Cause.pretty(cause))).toEqual([
      expect.stringContaining("holds more than callers may see")
    ])
    expect(failures()[0]!.text).not.toContain("CANARY")
  })

  it.live("leaks nothing behind HttpBoundary, and logs the mend", () =>
    Effect.gen(function* () {
      const server = yield* serve(
        HttpApiBuilder.layer(Raw).pipe(Layer.provide([RawLive, HttpBoundary.layer()]))
      )
      const { body, text } = yield* server.ask("/")
      expect(body.code).toBe("internal")
      expect(text).not.toMatch(/CANARY|do_not_honor|(?<![\w-])9876(?![\w-])/)
      expect(server.failures().map(({ text }) => text)).toEqual([
        expect.stringContaining("HttpApiBoundary.govern")
      ])
      expect(server.failures()[0]!.text).not.toContain("CANARY")
    })
  )

  class Late extends HttpApiMiddleware.Service<Late>()("Late") {}

  it.live.each([
    ["at all", Raw],
    ["last", HttpApiBoundary.govern(Raw).middleware(Late) as unknown as typeof Raw]
  ] as const)("is refused by the layer, if govern did not come %s", ([, api]) =>
    Effect.gen(function* () {
      const exit = yield* Effect.exit(serve(HttpApiBoundary.layer(api).pipe(Layer.provide(RawLive))))
      expect(Exit.isFailure(exit) && Cause.pretty(exit.cause)).toMatch(
        /raw\.get is not governed.*HttpApiBoundary\.govern/
      )
    })
  )

  it.each([
    ["annotated", CardDeclined.pipe(HttpApiSchema.status(402))],
    ["wrapped", Schema.Struct({ error: CardDeclined })]
  ])("refuses a reason that is %s", (_, error) => {
    expect(() => HttpApiBoundary.govern(apiOf(error))).toThrow(/raw\.get.*List the class itself/)
  })
})
