import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import { afterAll, beforeAll, describe, expect, it } from "@effect/vitest"
import { Cause, Effect, Fiber, Logger, Stream } from "effect"
import { FetchHttpClient, HttpClient, HttpClientResponse } from "effect/http"
import { TestClock } from "effect/testing"
import { Fault, Governance, Reasons, Report } from "faultline"
import { HttpBoundary } from "faultline/http"
import { Remote } from "faultline/remote"
import { createServer, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { inspect } from "node:util"
import { CardDeclined, declined, LedgerDown, NoAccount, NotYours } from "./reasons.ts"

const quiet = Logger.layer([])

const answerOf = (failure: unknown, audience: "public" | "owner" | "operator" = "public") =>
  HttpBoundary.project(failure, { audience }).pipe(Effect.provide(quiet))

/** The response of a peer with a disguise in its policy. */
const peer = (failure: unknown, audience: "public" | "owner" | "operator", edit?: (body: any) => unknown) =>
  answerOf(failure, audience).pipe(
    Effect.provide(Governance.layer({ service: "ledger", policy: [{ code: NotYours, as: NoAccount }] })),
    Effect.map(({ body, ...init }) => {
      const json = JSON.parse(JSON.stringify(body))
      edit?.(json)
      return Response.json(json, init)
    })
  )

const incidentOf = (failure: unknown) => Effect.map(answerOf(failure), ({ body }) => body.instance!.slice(9))

describe("over a socket", () => {
  let endlessClosed: () => void
  const routes: Record<string, (response: ServerResponse) => void> = {
    "/fine": (response) => response.end("fine"),
    "/known": (response) =>
      response.writeHead(404).end('{"type":"https://x.test/problems/ledger.no_account","id":"a-1"}'),
    "/proxy": (response) =>
      response.writeHead(401, { "content-type": "text/html" }).end("<title>Sign in</title>password=CANARY1"),
    "/empty": (response) => response.writeHead(503, { "retry-after": "7" }).end(),
    "/broken": (response) => response.writeHead(500).write("out of mem", () => response.destroy()),
    "/endless": (response) => {
      const more = () =>
        void response.write(Buffer.alloc(65_536, "x"), (error) => error ?? setImmediate(more))
      response.writeHead(500).on("close", endlessClosed)
      more()
    }
  }
  const server = createServer((request, response) => routes[request.url!.split("?")[0]!]!(response))
  let url: string
  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve))
    url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  })
  afterAll(() => server.close().closeAllConnections())

  const clients = {
    fetch: (path: string) => Effect.promise(() => fetch(url + path)),
    FetchHttpClient: (path: string) => HttpClient.get(url + path).pipe(Effect.provide(FetchHttpClient.layer)),
    filterStatusOk: (path: string) =>
      HttpClient.get(url + path).pipe(Effect.flatMap(HttpClientResponse.filterStatusOk)),
    NodeHttpClient: (path: string) => HttpClient.get(url + path)
  }

  describe.each(Object.entries(clients))("%s", (_, get) => {
    const call = (path: string) =>
      Remote.errors(get(path) as Effect.Effect<{ status: number }, never, HttpClient.HttpClient>, [
        NoAccount
      ]).pipe(Effect.provide(NodeHttpClient.layerNodeHttp))
    const failure = (path: string) => Effect.flip(call(path))

    it.live("passes a success, and types a known code", () =>
      Effect.gen(function* () {
        expect((yield* call("/fine")).status).toBe(200)
        expect(yield* failure("/known")).toMatchObject({ _tag: "NoAccount", id: "a-1" })
      })
    )

    it.live("shows a proxy's page to operators as the root cause, and never answers with its 401", () =>
      Effect.gen(function* () {
        const error = yield* failure("/proxy?signature=CANARY2")
        expect(Report.rootCause(error).message).toMatch(
          /^HTTP 401 from (GET )?http:.*\/proxy: Sign in: password=/
        )
        expect(JSON.stringify(Report.snapshot(Report.from(error)))).not.toContain("CANARY")
        const answer = yield* answerOf(error)
        expect(answer.status).toBe(502)
        expect(JSON.stringify(answer)).not.toMatch(/Sign in|www-authenticate|127\.0/)
      })
    )

    it.live("names what is wrong with an empty and a broken body", () =>
      Effect.gen(function* () {
        expect((yield* failure("/empty")).remote).toMatchObject({
          retryAfter: 7000,
          unreadable: "it is empty"
        })
        expect((yield* failure("/broken")).remote).toMatchObject({
          status: 500,
          unreadable: expect.stringContaining("the connection broke")
        })
      })
    )

    it.live("stops an endless body at the limit, and hangs up", () =>
      Effect.gen(function* () {
        const closed = new Promise<void>((resolve) => (endlessClosed = resolve))
        expect((yield* failure("/endless")).remote.unreadable).toBe("it is larger than the limit of 1 MiB")
        yield* Effect.promise(() => closed)
      })
    )
  })

  it.live("keeps the context that the client's own error had", () =>
    Effect.gen(function* () {
      const error = yield* clients
        .filterStatusOk("/empty")
        .pipe(Fault.doing("ask"), Remote.errors([]), Effect.flip, Effect.provide(FetchHttpClient.layer))
      expect([error._tag, Report.path(error)]).toEqual(["RemoteError", ["ask"]])
    })
  )
})

it.effect("gives up on a body that stalls, and keeps what came", () =>
  Effect.gen(function* () {
    const { promise: drained, resolve } = Promise.withResolvers<void>()
    const body = new ReadableStream(
      { start: (controller) => controller.enqueue(Buffer.from("half")), pull: () => resolve() },
      { highWaterMark: 0 }
    )
    const fiber = yield* Effect.forkChild(Remote.fromResponse(new Response(body, { status: 500 })))
    yield* Effect.promise(() => drained)
    yield* TestClock.adjust("10 seconds")
    expect((yield* Fiber.join(fiber)).remote).toEqual({
      status: 500,
      detail: "half",
      unreadable: "it did not end within 10 seconds"
    })
  })
)

describe("remote text with ANSI escapes, CR and bidi controls", () => {
  const hostile = "\u001b[2J\u009b31m\rforged\n\u202eevil"
  // oxlint-disable-next-line no-control-regex
  const active = /[\u001b\u009b\r\u202e]/
  const documents = [
    { code: hostile, title: hostile, detail: hostile, instance: hostile, hints: [hostile] },
    { code: CardDeclined.code, data: { orderId: hostile, at: new Date(0) } }
  ]

  it.effect.each(documents)("is inert in terminals and logs", (document) =>
    Effect.gen(function* () {
      const error = yield* Remote.fromResponse(Response.json(document, { status: 422 }), [CardDeclined])
      const messages: Array<string> = []
      yield* HttpBoundary.project(error).pipe(
        Effect.provide(Logger.layer([Logger.make(({ message }) => void messages.push(String(message)))]))
      )
      const rendered = (["compact", "medium", "full", "debug"] as const).map((detail) =>
        Report.render(Report.from(error), { detail })
      )
      for (const text of [...messages, ...rendered, Cause.pretty(Cause.fail(error))]) {
        expect(text).toContain("forged")
        expect(text).not.toMatch(active)
        expect(text).not.toMatch(/^(\\u202e)?evil/m)
      }
      // oxlint-disable-next-line no-control-regex
      expect(inspect(error)).not.toMatch(/[\u001b\u009b\r]/)
    })
  )
})

it.effect("what was said is inert in a JSON log and in console.log too, and exact in code", () =>
  Effect.gen(function* () {
    const title = "a\u009b31m\u202e “b”\n"
    const error = yield* Remote.fromResponse(Response.json({ title, [title]: 1 }, { status: 500 }))
    const lines: Array<string> = []
    const logger = Logger.map(Logger.formatJson, (line) => lines.push(line))
    yield* Effect.provide(HttpBoundary.project(error), Logger.layer([logger]))
    expect(lines).toHaveLength(1)
    expect(lines[0]! + inspect(error)).not.toMatch(/[\u009b\u202e]/)
    expect(Report.links(error)[0]?.fields?.values.remote).toMatchObject({ title: "a\\u009b31m\\u202e “b”\n" })
    expect(error.remote.title).toBe(title)
  })
)

describe("an answer for a trusted peer", () => {
  it.effect("still gives the typed fields, without the sealed and Internal ones", () =>
    Effect.gen(function* () {
      const error = yield* Remote.fromResponse(yield* peer(declined(), "operator"), [CardDeclined])
      expect(error).toMatchObject({
        _tag: "CardDeclined",
        orderId: "o-17",
        at: new Date(5),
        last4: "last-4242"
      })
      expect([Reflect.get(error, "holder"), Reflect.get(error, "gatewayCode")]).toEqual([
        undefined,
        undefined
      ])
    })
  )

  it.effect("follows the peer's labels where ours are more open", () =>
    Effect.gen(function* () {
      const response = yield* peer(declined(), "operator", ({ report }) => {
        delete report.failures[0].links[0].fields.labels["/last4"]
      })
      const error = yield* Remote.fromResponse(response, [CardDeclined])
      expect([error._tag, Reflect.get(error, "last4")]).toEqual(["CardDeclined", undefined])
    })
  )

  it.effect("is the true reason where that is known, and else the one that the public gets", () =>
    Effect.gen(function* () {
      const ask = peer(new NotYours({ id: "a-1", owner: "x" }), "operator")
      expect((yield* Remote.fromResponse(yield* ask, [NoAccount, NotYours]))._tag).toBe("NotYours")
      expect(yield* Remote.fromResponse(yield* ask, [NoAccount])).toMatchObject({
        _tag: "NoAccount",
        id: "a-1"
      })
    })
  )
})

describe("trusted", () => {
  const down = new LedgerDown({ shard: 7, key: "CANARY" })
  const failure = (response: Effect.Effect<Response, unknown>) =>
    response.pipe(Effect.orDie, Remote.errors([]), Remote.trusted, Effect.flip)

  it.effect("keeps the id through conversions, defects, foreign wrappers and streams", () =>
    Effect.gen(function* () {
      const error = yield* failure(peer(down, "operator"))
      const failed = Effect.fail(error)
      const forms = [
        yield* Effect.exit(Fault.convert(failed, { RemoteError: () => new Reasons.Conflict() })),
        yield* Effect.exit(Effect.orDie(failed)),
        yield* Effect.exit(Stream.runDrain(Remote.trusted(Stream.fail(error)))),
        new Error("wrapped", { cause: error })
      ]
      for (const form of forms) {
        expect(yield* incidentOf(form)).toBe(error.remote.incident)
        expect(Report.rootCause(form)).toMatchObject({ code: "ledger.down", service: "ledger" })
      }
    })
  )

  it.effect("takes the id of the failure that decides", () =>
    Effect.gen(function* () {
      const [minor, major] = [yield* failure(peer(down, "operator")), yield* failure(peer(down, "operator"))]
      const both = Cause.fromReasons([Cause.makeFailReason(minor), Cause.makeDieReason(major)])
      expect(yield* incidentOf(both)).toBe(major.remote.incident)
    })
  )

  it.effect("joins the logs of a peer that sends no report", () =>
    Effect.gen(function* () {
      const error = yield* failure(peer(down, "public"))
      expect(yield* incidentOf(error)).toBe(error.remote.incident)
    })
  )

  it.effect("refuses an id that is no UUID and a damaged report, and keeps what was said", () =>
    Effect.gen(function* () {
      const error = yield* failure(
        peer(down, "operator", (body) => (body.instance = body.report.incident = "x\r\nSet-Cookie: a"))
      )
      expect(yield* incidentOf(error)).toMatch(/^[\da-f-]{36}$/)
      expect(Report.links(error).map((link) => link.message)).toEqual([
        "Another service answered with an error",
        expect.stringMatching(/^The snapshot is damaged: \/incident/),
        expect.stringMatching(/^HTTP 503 ledger\.down/)
      ])
    })
  )

  it.effect("keeps the labels of the peer's values that fit our limits", () =>
    Effect.gen(function* () {
      const error = yield* failure(peer(declined(), "operator"))
      const root = yield* Effect.sync(() => Report.rootCause(error)).pipe(
        Effect.provide(Governance.layer({ service: "edge", limits: { items: 3 } }))
      )
      expect(root.fields?.labels).toEqual({ "/orderId": "public", "/at": "public", "/last4": "private" })
    })
  )

  it.effect("cuts a long joined chain in the middle, and counts the links that either side left out", () =>
    Effect.gen(function* () {
      let chain = new Error("the root")
      for (let link = 1; link < 200; link++) chain = new Error(`link ${link}`, { cause: chain })
      const links = Report.links(yield* failure(peer(chain, "operator")))
      expect([links.length, links.at(-1)?.message]).toEqual([64, "the root"])
      expect(links.reduce((sum, link) => sum + 1 + (link.omitted?.links ?? 0), 0)).toBe(201)
    })
  )

  it.effect("keeps the peer's parallel failures and request context", () =>
    Effect.gen(function* () {
      const cause = Cause.fromReasons<unknown>([Cause.makeFailReason(declined()), Cause.makeFailReason(down)])
      const error = yield* failure(Governance.withContext(peer(cause, "operator"), { tenant: "t-1" }))
      const [, first, branch] = Report.links(error)
      expect([first?.code, branch?.code]).toEqual(["ledger.down", "billing.card_declined"])
      expect(first?.attached).toEqual([{ values: { tenant: "t-1" } }])
    })
  )
})

describe("relay", () => {
  const relayed = (response: Effect.Effect<Response, unknown>) =>
    response.pipe(Effect.orDie, Remote.errors([CardDeclined]), Remote.relay, Effect.flip)

  it.effect("gives our owner no more than the peer's public gets", () =>
    Effect.gen(function* () {
      const { body } = yield* answerOf(yield* relayed(peer(declined(), "operator")), "owner")
      expect([body.code, body.data]).toEqual([
        "billing.card_declined",
        { orderId: "o-17", at: "1970-01-01T00:00:00.005Z" }
      ])
    })
  )

  it.effect.each(["public", "owner"] as const)("masks an answer without a report: %s", (audience) =>
    Effect.gen(function* () {
      const { body } = yield* answerOf(yield* relayed(peer(declined(), audience)))
      expect([body.status, body.code, body.data]).toEqual([502, "upstream", undefined])
    })
  )

  it.effect("obeys our own rule for the answer's kind, and leaves other failures alone", () =>
    Effect.gen(function* () {
      const policy = [{ kind: "failed_precondition", masked: true }] as const
      const { body } = yield* answerOf(yield* relayed(peer(declined(), "operator"))).pipe(
        Effect.provide(Governance.layer({ service: "edge", policy }))
      )
      expect([body.code, body.data]).toEqual(["failed_precondition", undefined])
      expect(yield* Effect.flip(Remote.relay(Effect.fail(declined())))).toBeInstanceOf(CardDeclined)
    })
  )
})
