/** The rules that go by an error's shape, and so also serve libraries that were never recorded. */
import { describe, expect, it } from "@effect/vitest"
import { Data, Effect } from "effect"
import { FetchHttpClient, HttpClient } from "effect/http"
import { SqlError } from "effect/sql"
import { Fault, Governance, Report } from "faultline"
import { seen, serve } from "./seen.ts"

const make = (message: string, members: object = {}) => Object.assign(new Error(message), members)

describe("a cause", () => {
  const root = make("connect refused", { code: "ECONNREFUSED" })

  it.each(["parent", "original", "originalError", "error", "detail", "driverError", "innerException"])(
    "is found under %s",
    (name) => {
      class DbError extends Data.TaggedError("DbError")<Record<string, unknown>> {}
      for (const error of [
        make("outer", { [name]: root }),
        new DbError({ [name]: root }),
        { [name]: root }
      ]) {
        const { links, tag } = seen(error)
        expect([tag, links.length, links[1]?.message]).toEqual(["Unavailable", 2, "connect refused"])
      }
    }
  )

  it("is found behind a method, inside plain data, and under a getter of a known name", () => {
    const errors = [
      make("outer", { cause: () => root, jse_cause: root }),
      make("outer", { cause: { attempt: 2, error: root } }),
      Object.defineProperty(make("outer"), "error", { get: () => root })
    ]
    for (const error of errors)
      expect(seen(error).links.map((link) => link.message)).toEqual(["outer", "connect refused"])
  })

  it("is not plain data, which describes the error that holds it", () => {
    const { links, tag } = seen(make("outer", { cause: { status: 503, user: "CANARY" } }))
    expect(tag).toBe("Unavailable")
    expect(links).toMatchObject([{ fields: { status: 503, cause: "{ status: number, user: string }" } }])
    expect(seen(make("outer", { cause: {} })).links).toMatchObject([{ fields: undefined }])
    expect(seen(make("outer", { cause: new Response("", { status: 429 }) }))).toMatchObject({
      tag: "Unavailable",
      links: [{}]
    })
    expect(seen(make("outer", { error: { message: "CANARY" }, detail: "CANARY" })).links).toHaveLength(1)
  })

  it("ends where two errors hold each other", () => {
    const child = make("child")
    expect(seen(Object.assign(child, { parent: make("parent", { child }) })).links).toHaveLength(2)
  })
})

describe("the words of an error without a code", () => {
  it.each([
    ["Connection was closed by the peer", "Unavailable"],
    ["socket hang up", "Unavailable"],
    ["Failed to fetch", "Unavailable"],
    ["The lookup timed out", "Timeout"],
    ["Operation timeout after 5 s", "Timeout"],
    ["The connection timeout must be a number", "Internal"],
    ["Failed to fetch the user's settings", "Internal"],
    ["No connection string was given", "Internal"]
  ])("%s is %s", (message, tag) => expect(seen(make(message)).tag).toBe(tag))

  it("count for less than a code further down, and not at all inside a quoted value", () => {
    expect(seen(make("Connection error", { cause: make("x", { code: "CERT_HAS_EXPIRED" }) })).tag).toBe(
      "Upstream"
    )
    expect(seen(make('bad integer: "timed out"', { severity: "ERROR", code: "22P02" })).tag).toBe("Internal")
    expect(seen(make("x", { name: "SessionTimeoutError" })).tag).toBe("Internal")
    expect(seen(make("x", { name: "PoolAcquireTimeoutError" })).tag).toBe("Timeout")
  })
})

describe("retry advice", () => {
  const postgres = (code: string, members: object = {}, message = "x") =>
    make(message, { severity: "ERROR", code, ...members })

  it.each(["08P01", "08007", "40003"])(
    "SQLSTATE %s is not retried, even where Effect calls it a connection's error",
    (code) => {
      const reason = new SqlError.ConnectionError({ cause: postgres(code) })
      expect([seen(postgres(code)).tag, seen(new SqlError.SqlError({ reason })).tag]).toEqual([
        "Internal",
        "Internal"
      ])
    }
  )

  it("a pooler's 08P01 is read by its text", () => {
    expect(seen(postgres("08P01", {}, "query_wait_timeout")).tag).toBe("Timeout")
    expect(seen(postgres("08P01", {}, "no more connections allowed (max_client_conn)")).tag).toBe(
      "Unavailable"
    )
  })

  it("a commit is retried only if the database refused it", () => {
    expect(seen(postgres("40001", { query: "COMMIT" })).tag).toBe("Unavailable")
    expect(seen(postgres("57P01", { query: "COMMIT" })).tag).toBe("Internal")
  })

  it.each<[object, string]>([
    [{ status: 503, body: { retryable: false } }, "Upstream"],
    [{ status: 403, body: { error: { errors: [{ reason: "userRateLimitExceeded" }] } } }, "Unavailable"],
    [{ status: 429, code: "insufficient_quota", headers: { "retry-after": "1" } }, "ResourceExhausted"],
    [
      { status: 404, headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "4000000000" } },
      "Upstream"
    ],
    [{ $metadata: { httpStatusCode: 500 }, $retryable: {} }, "Unavailable"]
  ])("the answer %j is %s", (members, tag) => expect(seen(make("no", members)).tag).toBe(tag))

  it.live("Effect's HttpClient has the wait and the request id of its response", () =>
    Effect.gen(function* () {
      const headers = { "retry-after": "37", "x-request-id": "req_1" }
      const { close, origin } = yield* Effect.promise(() =>
        serve((_, response) => response.writeHead(403, headers).end())
      )
      const error = yield* Effect.flip(
        HttpClient.filterStatusOk(yield* HttpClient.HttpClient).get(`${origin}/?q=CANARY`)
      )
      yield* Effect.promise(close)
      expect(seen(error)).toMatchObject({
        tag: "Unavailable",
        links: [{ fields: { retryAfter: 37_000, requestId: "req_1" } }]
      })
    }).pipe(Effect.provide(FetchHttpClient.layer))
  )
})

it.each([
  { code: "23505", details: "Key (email)=(CANARY) already exists.", hint: null },
  { code: "ERR_POSTGRES_SERVER_ERROR", errno: "23505", severity: "ERROR" }
])("knows PostgreSQL's error in the shape %j", (members) =>
  expect(seen(make("duplicate key", members)).tag).toBe("AlreadyExists")
)

describe("quoted input", () => {
  it.each<[string, object, string]>([
    ["update t set a = b - c where d = 'CANARY' - it broke", {}, "it broke"],
    ["select 'x - CANARY' from t - it broke", {}, "it broke"],
    ["select a - b c, 'CANARY' from t - it broke", {}, "it broke"],
    ['Cast to ObjectId failed for value "CANARY" at path "_id"', { value: "CANARY" }, '"_id"'],
    ["request to http://a.test/b?k=CANARY failed, reason: gone", {}, "http://a.test/b?<scrubbed> failed"],
    ["Update failed - order 17 is 'shipped'", {}, "Update failed - order 17 is 'shipped'"],
    ["select a plan - 3 are on offer", {}, "select a plan - 3 are on offer"]
  ])("of %s", (message, members, kept) => expect(seen(make(message, members)).link.message).toContain(kept))

  it("never shows a value that a builder wrote into a statement, whatever it holds", () => {
    const parts = ["'", '"', "\\", " - ", "--", "/*", "`", "$$", "' for key '", "\n", "a", " ", "CANARY"]
    let seed = 11
    const next = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below
    for (let run = 0; run < 300; run++) {
      const value = `${Array.from({ length: next(6) }, () => parts[next(parts.length)]).join("")}CANARY`
      const escaped = value.replace(/['"\\]/g, "\\$&")
      const sqlMessage = `Duplicate entry '${value}' for key 'k'`
      const errors = [
        make(`insert into \`t\` values ('${escaped}') - ${sqlMessage}`, { sqlState: "23000", sqlMessage }),
        make(`insert into \`t\` values ('${escaped}') - Connection lost`),
        make(`insert into "t" values ('${value.replaceAll("'", "''")}') - Connection lost`),
        make(`select $1 - invalid input syntax for type uuid: "${value}"`, {
          severity: "ERROR",
          code: "22P02"
        })
      ]
      for (const error of errors)
        expect(JSON.stringify(Report.links(error)), error.message).not.toContain("CANARY")
    }
  })

  const families = [
    { severity: "ERROR", code: "22P02" },
    { sqlState: "23000" },
    { name: "PrismaClientKnownRequestError" },
    { name: "MongoServerError" },
    { name: "YAMLException" },
    { name: "AI_JSONParseError" },
    { status: 400 },
    { code: "EENVELOPE", command: "API" }
  ]

  it.each([
    "'",
    '"',
    "/a",
    "/",
    " a",
    "\\'",
    "select ( - ",
    "value '",
    "Key (",
    "{ ",
    'alias "',
    "tag: ",
    "Text: ",
    "/aB3",
    '"value":"'
  ])("is read from 1 MiB of %j", (unit) => {
    const message = unit.repeat(2 ** 20 / unit.length)
    for (const members of families)
      expect(Report.links(make(message, members))[0]?.message.length).toBeLessThan(70_000)
  })
})

it("a user's adapter adds to the built-in properties, and can replace or hide one", () => {
  const error = make("no", { statusCode: 402, code: "card_declined", requestId: "req_1", type: "card" })
  const adapters = [() => ({ properties: { book: "sales", type: "ours", requestId: null, code: undefined } })]
  const links = Effect.fail(error).pipe(
    Fault.classify,
    Effect.flip,
    Effect.map((reason) => Report.links(reason)),
    Effect.provide(Governance.layer({ service: "test", adapters })),
    Effect.runSync
  )
  expect(links[1]?.fields?.values).toEqual({
    book: "sales",
    type: "ours",
    code: "card_declined",
    statusCode: 402
  })
})
