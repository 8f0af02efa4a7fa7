import {
  FetchHttpClient,
  HttpApi,
  HttpApiBuilder,
  HttpApiClient,
  HttpApiEndpoint,
  HttpApiError,
  HttpApiGroup,
  HttpApiSchema,
  HttpClient,
  HttpClientRequest,
  HttpLayerRouter,
  HttpMiddleware,
  HttpServer,
  HttpServerResponse,
  OpenApi
} from "@effect/platform"
import { Validator } from "@seriousme/openapi-schema-validator"
import { Ajv2020, type ValidateFunction } from "ajv/dist/2020.js"
import { Effect, Layer, Option, Schema } from "effect"
import { type Governance, Reason, Reasons } from "faultline/v3"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { describe, expect, it } from "vitest"
import {
  CardDeclined,
  declined,
  GatewayDown,
  NotYourOrder,
  OrderNotFound,
  OutOfStock
} from "../../../shared/test/fixtures/httpReasons.ts"
import { type Answer, golden, post, recorder, serve, wire } from "../http/serve.ts"
import { Api, Handlers, Legacy } from "./shop.ts"

const options = { openapiPath: "/openapi.json" } as const

const servers = {
  HttpApiBuilder: HttpApiBuilder.serve(HttpMiddleware.logger).pipe(
    Layer.provide(HttpApiBoundary.layer(Api, options)),
    Layer.provide(Handlers)
  ),
  HttpLayerRouter: HttpLayerRouter.serve(
    Layer.provide(HttpApiBoundary.layerHttpRouter(Api, options), Handlers),
    {
      disableListenLog: true
    }
  )
}

const as = (token: string): RequestInit => ({ method: "POST", headers: { authorization: `Bearer ${token}` } })

const policy: ReadonlyArray<Governance.Rule> = [
  { code: NotYourOrder, as: OrderNotFound },
  { code: CardDeclined, status: 402 },
  { code: OutOfStock, masked: true },
  { code: GatewayDown, masked: false }
]

describe.each(Object.entries(servers))("served by %s", (_, live) => {
  it.each([
    ["declined", "/orders/declined/pay", as("user")],
    ["unauthenticated", "/orders/paid/pay", { method: "POST" }],
    ["forbidden", "/orders/paid/pay", as("banned")],
    ["short-password", "/users", post({ password: "CANARY" })],
    ["malformed", "/users", post('{"password": CANARY')],
    ["media-type", "/users", post("x", { "content-type": "text/CANARY" })],
    ["bad-row", "/orders/bad-row/pay", as("user")],
    ["wrong-method", "/users", undefined]
  ] as const)("answers %s as Effect 4 does, and logs it once", async (name, path, init) => {
    const server = await serve(live)
    const answer = await server.ask(path, init)
    expect(wire(answer)).toBe(golden(`http-api/golden/${name}.txt`))
    expect(server.failures().map(({ annotations }) => `urn:uuid:${annotations.incident}`)).toEqual([
      answer.body.instance
    ])
    expect(server.logs.map(({ text }) => text).join()).not.toMatch(/canary/i)
  })

  it("says where a query is wrong, and logs where a response is", async () => {
    const server = await serve(live)
    const { body, text } = await server.ask("/users?age=CANARY", post({ password: "long enough now" }))
    expect(body).toMatchObject({ status: 400, detail: "The query is not valid" })
    expect(new Set(body.errors.map(({ pointer }: Reason.Violation) => pointer))).toEqual(new Set(["/age"]))
    expect(text + server.failures()[0]!.text).not.toContain("CANARY")
    await server.ask("/orders/bad-row/pay", as("user"))
    expect(server.failures()[1]).toMatchObject({ level: "Error", text: expect.stringContaining("/total") })
  })

  it.each([
    ["both", 503, ["CardDeclined", "GatewayDown"]],
    ["finalizer", 500, ["CardDeclined", "Error"]],
    ["legacy-finalizer", 500, ["Error", "Legacy"]]
  ] as const)("keeps all of %s", async (id, status, names) => {
    const server = await serve(live)
    expect((await server.ask(`/orders/${id}/pay`, as("user"))).status).toBe(status)
    const logged = server
      .failures()
      .map(({ annotations }) => annotations.report.failures.map(({ links }: any) => links[0].name).toSorted())
    expect(logged).toEqual([names])
  })

  it("leaves an error with a schema of its own to Effect, unless it is adopted", async () => {
    const before = await serve(live)
    expect(await before.ask("/orders/legacy/pay", as("user"))).toMatchObject({
      status: 422,
      body: { _tag: "Legacy", why: "as before" }
    })
    expect(await before.ask("/orders/gone/pay", as("user"))).toMatchObject({ status: 410, text: "" })
    const after = await serve(live, {
      adopt: [Reason.adopt(Legacy, () => new OrderNotFound({ orderId: "o-1" }))]
    })
    expect((await after.ask("/orders/legacy/pay", as("user"))).body.code).toBe("orders.not_found")
    expect((await after.ask("/openapi.json")).text).not.toContain("Legacy")
  })

  it("describes no reason that the policy hides", async () => {
    const { text } = await (await serve(live, { policy })).ask("/openapi.json")
    expect(text).toContain("billing.gateway_down")
    expect(text).not.toMatch(/not.?your|stock|gatewayHost/i)
  })
})

it("covers the API's other middleware, whichever layer is built first", async () => {
  const Limit = HttpApiBuilder.middleware(Api, () =>
    Effect.fail(new GatewayDown({ gatewayHost: "pay.internal" }))
  )
  const live = HttpApiBuilder.serve().pipe(
    Layer.provide(Limit),
    Layer.provide(HttpApiBoundary.layer(Api)),
    Layer.provide(Handlers)
  )
  expect((await (await serve(live)).ask("/users")).body.code).toBe("unavailable")
})

it("answers in a web handler, also for an API that is part of another", async () => {
  const Whole = HttpApi.make("shop").addHttpApi(Api).pipe(HttpApiBoundary.govern)
  const live = HttpApiBoundary.layer(Whole).pipe(
    Layer.provide(Handlers),
    Layer.provideMerge(Layer.merge(HttpServer.layerContext, recorder().layer))
  )
  const { dispose, handler } = HttpApiBuilder.toWebHandler(live)
  const ask = async (path: string, init: RequestInit) =>
    (await handler(new Request(`http://localhost${path}`, init))).json()
  expect((await ask("/orders/declined/pay", as("user"))).code).toBe("billing.card_declined")
  expect((await ask("/users", post({}))).errors).toEqual([
    { pointer: "/password", detail: "Missing key", code: "required" }
  ])
  await dispose()
})

it("answers an upload that is too large, or is not multipart as it claims", async () => {
  const Form = HttpApiSchema.Multipart(Schema.Struct({ note: Schema.String }), {
    maxTotalSize: Option.some(8)
  })
  const Files = HttpApi.make("files")
    .add(HttpApiGroup.make("files").add(HttpApiEndpoint.post("form", "/").setPayload(Form)))
    .pipe(HttpApiBoundary.govern)
  const FilesLive = HttpApiBuilder.group(Files, "files", (handlers) =>
    handlers.handle("form", () => Effect.void)
  )
  const server = await serve(
    HttpApiBuilder.serve().pipe(Layer.provide(HttpApiBoundary.layer(Files)), Layer.provide(FilesLive))
  )
  const form = new FormData()
  form.set("note", "longer than eight")
  expect((await server.ask("/", { method: "POST", body: form })).body.status).toBe(413)
  expect((await server.ask("/", post("x", { "content-type": "multipart/form-data" }))).body.status).toBe(400)
})

describe("the OpenAPI document", () => {
  const ajv = new Ajv2020({ strict: false, validateFormats: false })
  const validators = new Map<object, ValidateFunction>()
  const validator = (document: any, path: string, { headers, status }: Answer) => {
    const { schema } = document.paths[path].post.responses[status].content[headers["content-type"]!]
    if (!validators.has(schema))
      validators.set(schema, ajv.compile({ ...schema, components: document.components }))
    return validators.get(schema)!
  }

  it.each([
    ["declared", undefined],
    ["policy", policy]
  ] as const)(
    "is valid, names what Effect 4's does, and fits the real responses: %s",
    async (name, rules) => {
      const server = await serve(servers.HttpApiBuilder, { policy: rules })
      const { body: document } = await server.ask("/openapi.json")
      expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
      const problems = ({ components }: any) =>
        Object.entries<any>(components.schemas)
          .filter(([name]) => name.endsWith("Problem"))
          .map(
            ([name, { properties, required }]) =>
              `${name}: ${Object.keys(properties).toSorted().join()} / ${required.toSorted().join()}`
          )
          .toSorted()
      expect(problems(document)).toEqual(problems(JSON.parse(golden(`http-api/golden/openapi.${name}.txt`))))
      for (const id of ["declined", "out-of-stock", "not-yours", "down", "legacy", "bug"]) {
        const answer = await server.ask(`/orders/${id}/pay`, as("owner"))
        const validate = validator(document, "/orders/{id}/pay", answer)
        expect([id, validate(answer.body), validate({ ...answer.body, code: "other" })]).toEqual([
          id,
          true,
          false
        ])
      }
      for (const init of [post({}), post("", { "content-type": "text/plain" })]) {
        const answer = await server.ask("/users", init)
        expect(validator(document, "/users", answer)(answer.body)).toBe(true)
      }
      expect(document.paths["/orders/{id}/pay"].post.responses[401].headers).toHaveProperty(
        "www-authenticate"
      )
    },
    30_000
  )

  it("names no hidden field, no masked reason and no HttpApiDecodeError, and keeps the names of requests", () => {
    const text = JSON.stringify(OpenApi.fromApi(Api))
    expect(text).toMatch(/last4/)
    expect(text).toContain("#/components/schemas/SignUp")
    expect(text).not.toMatch(/gateway|cardNumber|ownerId|DecodeError/i)
  })
})

describe("the client", () => {
  const withToken = (baseUrl: string, token: string) => ({
    baseUrl,
    transformClient: HttpClient.mapRequest(HttpClientRequest.bearerToken(token))
  })
  const run = <A>(effect: Effect.Effect<A, unknown, HttpClient.HttpClient>) =>
    Effect.runPromise(Effect.provide(effect, FetchHttpClient.layer))
  const pay = (url: string, id: string, token = "user") =>
    run(
      Effect.flatMap(HttpApiBoundary.client(Api, withToken(url, token)), ({ orders }) =>
        Effect.merge(orders.pay({ path: { id } }))
      )
    )

  it("tells apart the errors on one status, and those of a middleware's union", async () => {
    const { url } = await serve(servers.HttpApiBuilder)
    expect(await pay(url, "paid")).toEqual({ total: 12 })
    expect(await pay(url, "declined")).toMatchObject({
      _tag: "CardDeclined",
      orderId: "o-17",
      last4: undefined
    })
    expect(await pay(url, "declined", "owner")).toMatchObject({ _tag: "CardDeclined", last4: "9876" })
    expect(await pay(url, "out-of-stock")).toMatchObject({ _tag: "OutOfStock", restock: new Date(0) })
    expect(await pay(url, "legacy")).toBeInstanceOf(Legacy)
    expect(await pay(url, "gone")).toBeInstanceOf(HttpApiError.Gone)
    expect(await pay(url, "paid", "")).toMatchObject({ _tag: "Unauthenticated", remote: { status: 401 } })
    expect(await pay(url, "paid", "banned")).toMatchObject({
      _tag: "PermissionDenied",
      detail: "The account is closed"
    })
    expect(await pay(url, "down")).toMatchObject({
      _tag: "RemoteError",
      remote: { code: "unavailable", retryAfter: 2000 }
    })
  })

  it("goes by the code, whatever the policy does to the status", async () => {
    const { url } = await serve(servers.HttpApiBuilder, { policy })
    expect(await pay(url, "declined")).toMatchObject({ _tag: "CardDeclined", remote: { status: 402 } })
    expect(await pay(url, "not-yours")).toMatchObject({ _tag: "OrderNotFound", orderId: "o-1" })
    expect(await pay(url, "out-of-stock")).toMatchObject({ _tag: "RemoteError" })
  })

  it.each([401, 410, 422])("reads a proxy's page with the status %i", async (status) => {
    const page = HttpServerResponse.text("<title>Sign in</title>", { status, contentType: "text/html" })
    const { url } = await serve(HttpServer.serve(page))
    expect(await pay(url, "paid")).toMatchObject({
      _tag: "RemoteError",
      remote: { status, title: "Sign in" }
    })
  })

  it("gives Effect's own client the same tags", async () => {
    const client = await run(
      HttpApiClient.make(Api, withToken((await serve(servers.HttpApiBuilder)).url, "user"))
    )
    expect(await run(Effect.flip(client.orders.pay({ path: { id: "declined" } })))).toMatchObject({
      _tag: "CardDeclined",
      orderId: "o-17"
    })
  })
})

describe("a mistake in the definition", () => {
  const apiOf = (error: Schema.Schema.Any, annotations?: { status: number }) =>
    HttpApi.make("raw").add(
      HttpApiGroup.make("raw").add(
        HttpApiEndpoint.get("get", "/").addError(error as typeof CardDeclined, annotations)
      )
    )
  const Raw = apiOf(CardDeclined)
  const RawLive = HttpApiBuilder.group(Raw, "raw", (handlers) =>
    handlers.handle("get", () => Effect.fail(declined()))
  )
  const served = (api: Layer.Layer<HttpApi.Api, never, any>) =>
    serve(
      HttpApiBuilder.serve(HttpMiddleware.logger).pipe(Layer.provide(api), Layer.provide([RawLive, Handlers]))
    )

  it("leaks nothing with no layer of ours", async () => {
    const server = await served(HttpApiBuilder.api(Raw))
    expect(await server.ask("/")).toMatchObject({ status: 500, text: "" })
    expect(server.logs.map(({ text }) => text).join()).not.toContain("CANARY")
  })

  it("is refused when the server starts", async () => {
    await expect(served(HttpApiBoundary.layer(Raw))).rejects.toThrow(/raw\.get is not governed/)
    await expect(served(HttpApiBuilder.api(Api))).rejects.toThrow(
      /serve a governed API with HttpApiBoundary\.layer/
    )
  })

  it.each([
    ["annotated", apiOf(Reasons.NotFound, { status: 402 })],
    ["wrapped", apiOf(Schema.Struct({ error: CardDeclined }))]
  ])("is refused if a reason is %s", (_, api) => {
    expect(() => HttpApiBoundary.govern(api)).toThrow(/raw\.get.*List the class itself/)
  })
})
