import {
  FetchHttpClient,
  HttpApi,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpClient,
  OpenApi
} from "@effect/platform"
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import { Duration, Effect, FastCheck, Layer, Option, Redacted, Schema, Scope } from "effect"
import { Fault, Reason, Reasons, Report, Sensitivity } from "faultline/v3"
import { HttpBoundary } from "faultline/v3/http"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { Remote } from "faultline/v3/remote"
import { once } from "node:events"
import { createServer, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { describe, expect, it, onTestFinished } from "vitest"
import { CardDeclined, declined } from "../../../shared/test/fixtures/httpReasons.ts"
import { recorder } from "../http/serve.ts"

const { Confidential, Private, Public } = Sensitivity

const project = (failure: unknown, audience?: Sensitivity.Audience) =>
  Effect.runSync(Effect.provide(HttpBoundary.project(failure, { audience }), recorder().layer))

const listen = async (listener: RequestListener) => {
  const server = createServer(listener).listen(0, "127.0.0.1")
  onTestFinished(() => server.close().closeAllConnections())
  await once(server, "listening")
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

const answering = ({ body, headers, status }: HttpBoundary.Projection) =>
  listen((_, response) => response.writeHead(status, headers).end(JSON.stringify(body)))

const filtered = (url: string) =>
  Effect.flatMap(HttpClient.HttpClient, (client) => HttpClient.filterStatusOk(client).get(url))

// The agent outlives each request, whose body is read later.
const agent = Layer.provide(
  NodeHttpClient.layerWithoutAgent,
  Layer.succeed(
    NodeHttpClient.HttpAgent,
    Effect.runSync(Scope.extend(NodeHttpClient.makeAgent(), Effect.runSync(Scope.make())))
  )
)

describe.each<[string, (url: string) => Effect.Effect<unknown, unknown>]>([
  ["fetch", (url) => Effect.promise(() => fetch(url))],
  ["FetchHttpClient", (url) => Effect.provide(HttpClient.get(url), FetchHttpClient.layer)],
  ["filterStatusOk", (url) => Effect.provide(filtered(url), FetchHttpClient.layer)],
  ["NodeHttpClient", (url) => Effect.provide(HttpClient.get(url), agent)]
])("through %s", (_, get) => {
  const call = (url: string): Promise<any> =>
    Effect.runPromise(get(url).pipe(Fault.doing("call billing"), Remote.errors([CardDeclined]), Effect.merge))

  it("passes a success, and types a known code", async () => {
    expect((await call(await listen((_, response) => response.end()))).status).toBe(200)
    const error = await call(await answering(project(declined())))
    expect(error).toMatchObject({ _tag: "CardDeclined", orderId: "o-17", remote: { status: 422 } })
    expect(project(error).status).toBe(502)
  })

  it("shows a proxy's page to operators, without the query, and never answers with its 401", async () => {
    const url = await listen((_, response) => response.writeHead(401).end("<title>Sign in \u001b[2J</title>"))
    const error = await call(`${url}/pay?key=CANARY`)
    const text = Report.render(Report.from(error), { audience: "operator", detail: "full" })
    expect(text).toMatch(/HTTP 401 from .*\/pay: Sign in/)
    expect(text).not.toContain("CANARY")
    expect(text).not.toContain("\u001b[2J")
    expect(project(error).body).toMatchObject({ status: 502, code: "upstream" })
  })

  it("stops an endless body at the limit", async () => {
    const url = await listen((_, response) => {
      const more = () => void response.write("x".repeat(65_536), (error) => error ?? setImmediate(more))
      response.writeHead(500)
      more()
    })
    expect((await call(url)).remote).toMatchObject({
      status: 500,
      unreadable: expect.stringContaining("1 MiB")
    })
  })
})

describe("a reason's fields", () => {
  class Line extends Schema.Class<Line>("Line")({
    sku: Schema.String,
    cost: Confidential(Schema.Number),
    key: Schema.Redacted(Schema.String)
  }) {}

  class Refused extends Reason.TaggedError<Refused>()(
    "Refused",
    {
      at: Public(Schema.DateFromSelf),
      count: Public(Schema.BigIntFromSelf),
      wait: Public(Schema.DurationFromSelf),
      bytes: Public(Schema.Uint8ArrayFromSelf),
      coupon: Public(Schema.OptionFromSelf(Schema.String)),
      note: Public(Schema.optionalWith(Schema.String, { as: "Option" })),
      shop: Public(
        Schema.Struct({ id: Schema.propertySignature(Schema.String).pipe(Schema.fromKey("shop_id")) })
      ),
      lines: Public(Schema.Array(Line)),
      last4: Private(Schema.optionalWith(Schema.String, { default: () => "0000" })),
      gatewayCode: Schema.String
    },
    {
      code: "billing.refused",
      kind: "conflict",
      title: "Refused",
      message: ({ lines }) => `${lines.length} refused`
    }
  ) {}

  const receive = (reason: Reason.Reason, audience?: Sensitivity.Audience): Promise<any> => {
    const { body, ...init } = project(reason, audience)
    return Effect.runPromise(Remote.fromResponse(Response.json(body, init), [Refused, Reasons.RateLimited]))
  }

  it("arrive decoded, as far as the audience may see them", async () => {
    const sent = FastCheck.record({
      at: FastCheck.date({ noInvalidDate: true }),
      count: FastCheck.bigInt(),
      wait: FastCheck.nat().map(Duration.millis),
      bytes: FastCheck.uint8Array(),
      coupon: FastCheck.option(FastCheck.string()).map(Option.fromNullable),
      note: FastCheck.option(FastCheck.string()).map(Option.fromNullable),
      shop: FastCheck.string().map((id) => ({ id }))
    })
    const lines = [new Line({ sku: "a", cost: 7, key: Redacted.make("k") })]
    for (const [index, fields] of FastCheck.sample(sent, { seed: 7, numRuns: 20 }).entries()) {
      const isOwner = index % 2 === 0
      const error = await receive(
        new Refused({ ...fields, lines, last4: "4242", gatewayCode: "51" }),
        isOwner ? "owner" : "public"
      )
      expect(Object.fromEntries(Object.keys(fields).map((name) => [name, error[name]]))).toEqual({
        ...fields
      })
      expect([error.lines, error.last4, error.gatewayCode, error.message]).toEqual([
        [{ sku: "a" }],
        isOwner ? "4242" : undefined,
        undefined,
        "1 refused"
      ])
    }
  })

  it("include the retry advice of a ready reason", async () => {
    const error = await receive(
      new Reasons.RateLimited({ detail: "Slow down", retryAfter: Duration.seconds(2) })
    )
    expect(error).toMatchObject({ _tag: "RateLimited", detail: "Slow down", retryAfter: Duration.seconds(2) })
  })

  it("are described without a hidden one", () => {
    const api = HttpApi.make("x").add(
      HttpApiGroup.make("x").add(HttpApiEndpoint.get("x", "/").addError(Refused))
    )
    const text = JSON.stringify(OpenApi.fromApi(HttpApiBoundary.govern(api)))
    expect(text).toMatch(/"sku".*"last4"/)
    expect(text).not.toMatch(/gatewayCode|cost|"key"|shop_id|faultline/)
  })
})
