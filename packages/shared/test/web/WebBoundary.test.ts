import { currentRunner, recorder } from "#major"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { getRequestListener } from "@hono/node-server"
import { Effect, Layer, ManagedRuntime } from "effect"
import express, { type ErrorRequestHandler } from "express"
import Fastify, { type FastifyError } from "fastify"
import { Fault, Governance, Reasons } from "faultline"
import { HttpBoundary } from "faultline/http"
import { WebBoundary } from "faultline/web"
import { Hono } from "hono"
import { HTTPException } from "hono/http-exception"
import { validator } from "hono/validator"
import { once } from "node:events"
import { createServer, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { CardDeclined, declined, NotYourOrder, OrderNotFound } from "../fixtures/httpReasons.ts"
import { ask, post } from "../fixtures/requests.ts"

type Runtime = ManagedRuntime.ManagedRuntime<never, unknown>

const setUp = () => {
  const { layer, ...recorded } = recorder()
  const governance = Governance.layer({
    service: "orders",
    policy: [{ code: NotYourOrder, as: OrderNotFound }]
  })
  const runtime = ManagedRuntime.make(Layer.mergeAll(layer, governance))
  onTestFinished(() => runtime.dispose())
  return { ...recorded, runtime }
}

const handle = (runtime: Runtime, id: string): Promise<string> => {
  if (id === "paid") return Promise.resolve("paid")
  if (id === "sdk")
    return Promise.reject(
      Object.assign(new Error("bad API key"), { statusCode: 401, status: 401, expose: true })
    )
  if (id === "not-yours") throw new NotYourOrder({ orderId: "o-1", ownerId: "u-2" })
  return runtime.runPromise(Fault.doing(Effect.fail(declined()), "charge card"))
}

const recipes: Record<string, (runtime: Runtime) => Promise<RequestListener>> = {
  hono: async (runtime) => {
    const app = new Hono()
    app.post(
      "/orders/:id",
      validator("json", (body) => body),
      async (c) => c.text(await handle(runtime, c.req.param("id")))
    )
    app.notFound((c) => WebBoundary.toResponse(new Reasons.NotFound(), { runtime, request: c.req.raw }))
    app.onError((error, c) => {
      const refusal = error instanceof HTTPException ? error.status : undefined
      return WebBoundary.toResponse(error, { runtime, request: c.req.raw, refusal })
    })
    const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false })
    return (request, response) => void listener(request, response)
  },
  express: async (runtime) => {
    const app = express().use(express.json())
    app.post(
      "/orders/:id",
      async (request, response) => void response.send(await handle(runtime, request.params.id))
    )
    app.use((_request, _response, next) => next(new Reasons.NotFound()))
    const onError: ErrorRequestHandler = async (error, request, response, _next) => {
      const isOwn =
        error instanceof URIError || /^(entity|request|charset|encoding|parameters)\./.test(error.type)
      const refusal = isOwn ? error.status : undefined
      const problem = await WebBoundary.toResponse(error, { runtime, request, refusal })
      if (response.headersSent) return void response.destroy()
      response
        .status(problem.status)
        .setHeaders(problem.headers)
        .end(await problem.text())
    }
    return app.use(onError)
  },
  fastify: async (runtime) => {
    const app = Fastify()
    app.post<{ Params: { id: string } }>("/orders/:id", (request) => handle(runtime, request.params.id))
    app.setNotFoundHandler((request) => WebBoundary.toResponse(new Reasons.NotFound(), { runtime, request }))
    app.setErrorHandler<FastifyError>((error, request) => {
      const refusal = String(error.code).startsWith("FST_") ? error.statusCode : undefined
      return WebBoundary.toResponse(error, { runtime, request, refusal })
    })
    await app.ready()
    return (request, response) => app.routing(request, response)
  }
}

describe.each(Object.entries(recipes))("%s", (_, recipe) => {
  const start = async () => {
    const { runtime, ...recorded } = setUp()
    const server = createServer(await recipe(runtime)).listen(0, "127.0.0.1")
    onTestFinished(() => server.close().closeAllConnections())
    await once(server, "listening")
    return { ...recorded, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` }
  }

  it.each([
    ["/orders/declined?token=CANARY", "{}", 422, "billing.card_declined"],
    ["/orders/not-yours", "{}", 404, "orders.not_found"],
    ["/orders/sdk", "{}", 500, "internal"],
    ["/orders/paid", '{"password": CANARY}', 400, "invalid_argument"],
    ["/nowhere", "{}", 404, "not_found"]
  ])("answers %s with %s as %i", async (path, body, status, code) => {
    const { logs, url } = await start()
    const answer = await ask(url + path, post(body, { "x-request-id": "req-1" }))
    expect([answer.status, answer.body.code]).toEqual([status, code])
    expect(answer.headers).toMatchObject({
      "content-type": "application/problem+json",
      "cache-control": "no-store"
    })
    expect(logs.map(({ annotations }) => `urn:uuid:${annotations.incident}`)).toEqual([answer.body.instance])
    expect(logs[0]!.annotations.report.context.values).toEqual({
      method: "POST",
      path: path.split("?")[0],
      requestId: "req-1"
    })
    expect(answer.text + logs[0]!.text).not.toContain("CANARY")
  })
})

describe("toResponse", () => {
  it("keeps the context of a reason that runPromise rejected with", async () => {
    const { logs, runtime } = setUp()
    const thrown = await handle(runtime, "declined").catch((error: unknown) => error)
    await WebBoundary.toResponse(thrown, { runtime: await runtime.runPromise(currentRunner) })
    expect(logs[0]!.annotations.report.failures[0].links[0].frames).toMatchObject([{ action: "charge card" }])
  })

  it("takes an audience and translations, and gives HEAD no body", async () => {
    const translations = [HttpBoundary.translation(CardDeclined, { de: { title: "Abgelehnt" } })]
    const options = { runtime: setUp().runtime, audience: "owner", translations } as const
    const headers = { "accept-language": "de" }
    const response = await WebBoundary.toResponse(declined(), { ...options, request: { headers } })
    expect(await response.json()).toMatchObject({ title: "Abgelehnt", data: { last4: "9876" } })
    const request = new Request("http://localhost/", { method: "HEAD", headers })
    const head = await WebBoundary.toResponse(declined(), { ...options, request })
    expect([head.statusText, head.headers.get("content-language"), head.body]).toEqual([
      "Unprocessable Content",
      "de",
      null
    ])
  })

  it.each([
    [413, 413],
    [418, 400],
    [503, 500],
    [Number.NaN, 500]
  ])("answers the refusal %d with %d, and none of its text", async (refusal, status) => {
    const response = await WebBoundary.toResponse(new Error("in /srv/app"), {
      runtime: setUp().runtime,
      refusal
    })
    expect([response.status, (await response.text()).includes("/srv/app")]).toEqual([status, false])
  })

  it("answers any thrown value", async () => {
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    const { logs, runtime } = setUp()
    const values = [null, undefined, "text", Object.create(null), proxy]
    for (const value of values) expect((await WebBoundary.toResponse(value, { runtime })).status).toBe(500)
    expect(logs).toHaveLength(values.length)
  })

  it.each<[string, WebBoundary.Options, string]>([
    [
      "runtime",
      {
        runtime: ManagedRuntime.make(Governance.layer({ service: "x", policy: [{ prefix: "a", status: 7 }] }))
      },
      "`status` must be"
    ],
    ["option", { runtime: Effect.runSync(currentRunner), challenge: "a\nb" }, "`challenge` must be"]
  ])("fails closed on a broken %s, and logs both faults", async (_, options, fault) => {
    const printed: Array<unknown> = []
    for (const method of ["log", "error"] as const) {
      const spy = vi.spyOn(console, method).mockImplementation((...parts) => void printed.push(...parts))
      onTestFinished(() => spy.mockRestore())
    }
    expect((await WebBoundary.toResponse(declined(), options)).status).toBe(500)
    expect(JSON.stringify(printed)).toContain(fault)
    expect(JSON.stringify(printed)).toContain("billing.card_declined")
  })
})
