import { formatConnect, formatGrpc } from "#core/edges/grpc"
import { Effect, Schema } from "effect"
import { Fault, Reason, Reasons, Report, Sensitivity } from "faultline"
import { ConnectBoundary, GrpcBoundary } from "faultline/grpc"
import { RpcBoundary } from "faultline/rpc"
import { readFileSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { translation } from "../../src/http/format.ts"
import { CardDeclined, declined, hidden, incident, pinned } from "../fixtures/rpcReasons.ts"
import { awkward, decodeStatus, domain, failures, project, run } from "./googleapis.ts"

const size = ({ trailers }: GrpcBoundary.Projection) =>
  Object.entries(trailers).reduce((bytes, [name, value]) => bytes + name.length + value.length + 32, 0)

it("sends the golden status, trailers and Connect body, and each reads back", async () => {
  const answers = await Promise.all(
    ["declined", "invalid", "masked", "bug", "awkward"].map(async (name) => ({
      ...(await run(RpcBoundary.project(failures[name]))),
      incident
    }))
  )
  const sent = answers.map((answer) => formatGrpc(answer, domain))
  const statuses = sent.map(({ status }) => decodeStatus(status))
  expect(JSON.stringify(statuses)).not.toMatch(hidden)
  await expect(pinned(statuses)).toMatchFileSnapshot("../../../effect/test/grpc/golden/status.json")
  await expect(pinned(sent.map(({ trailers }) => trailers))).toMatchFileSnapshot(
    "../../../effect/test/grpc/golden/trailers.json"
  )
  await expect(pinned(sent.map(formatConnect))).toMatchFileSnapshot(
    "../../../effect/test/grpc/golden/connect.json"
  )

  const golden = (name: string): Array<{ body: unknown }> =>
    JSON.parse(
      readFileSync(new URL(`../../../effect/test/grpc/golden/${name}.json`, import.meta.url), "utf8")
    )
  const said = answers.map((answer) => ({ ...answer, type: expect.stringContaining(`${domain}/`) }))
  expect(golden("trailers").map((trailers) => GrpcBoundary.read(trailers).remote)).toEqual(said)
  expect(golden("connect").map(({ body }) => ConnectBoundary.read(body).remote)).toEqual(said)
})

it("percent-encodes the message exactly once", async () => {
  const message = (await project(failures.awkward)).trailers["grpc-message"]
  expect(message).toBe("%20100%25 sure,%0Anot %2541 %F0%9F%99%82%20")
  expect(decodeURIComponent(message)).toBe(awkward)
})

it.each(["a", "io", "a.b", "a_1", "a.b_c", "a_b.c", `${"a.".repeat(31)}z`])(
  "has a legal reason for %s, and keeps the exact code",
  async (code) => {
    class Any extends Reason.TaggedError<Any>()("Any", {}, { code, kind: "conflict", title: "Any" }) {}
    const { status } = await project(new Any({}))
    expect(decodeStatus(status).details.ErrorInfo?.reason).toMatch(/^[A-Z][A-Z0-9_]{1,61}[A-Z0-9]$/)
    expect(GrpcBoundary.read(status, [Any])._tag).toBe("Any")
  }
)

describe("LocalizedMessage", () => {
  const translations = [
    translation(CardDeclined, {
      de: { title: "Karte abgelehnt", message: ({ orderId }) => `Bestellung ${orderId} ist nicht bezahlt` },
      fr: { title: "Carte refusée" }
    })
  ]

  it.each([
    ["de-CH, en;q=0.5", { locale: "de", message: "Bestellung o-17 ist nicht bezahlt" }],
    ["fr", { locale: "fr", message: "Carte refusée" }],
    ["ja", { locale: "en", message: "Order o-17 was not paid" }],
    [undefined, undefined]
  ])("follows %s, and leaves the status's own message alone", async (acceptLanguage, expected) => {
    const { details, message } = decodeStatus(
      (await project(declined(), { acceptLanguage, translations })).status
    )
    expect([message, details.LocalizedMessage]).toEqual(["Order o-17 was not paid", expected])
  })
})

describe("audiences", () => {
  it("gives the owner the Private fields", async () => {
    const { status } = await project(declined(), { audience: "owner" })
    expect(GrpcBoundary.read(status).remote.data).toEqual({ orderId: "o-17", cents: 1250, last4: "PRIVATE" })
  })

  it.each([0, 5, 60])(
    "gives a trusted peer the root cause under %d links, within the limit",
    async (depth) => {
      let failing: Effect.Effect<never, unknown> = Effect.fail(new Error("the root cause"))
      for (let link = 0; link < depth; link++)
        failing = failing.pipe(
          Fault.wrapAs(() => new Reasons.Upstream({ detail: "x".repeat(200) })),
          Fault.doing("relay")
        )
      const exit = await run(Effect.exit(Fault.wrapAs(failing, () => declined())))
      const sent = await project(exit, { audience: "operator" })
      const error = GrpcBoundary.read(sent.trailers, [CardDeclined])
      expect([error._tag, size(sent) < 8192]).toEqual(["CardDeclined", true])
      const { links } = (error.remote.report as Report.Snapshot).failures![0]!
      expect(links.at(-1)?.message).toBe("the root cause")
      expect(links.reduce((sum, link) => sum + 1 + (link.omitted?.links ?? 0), 0)).toBe(depth + 2)
      expect(JSON.stringify(error.remote)).not.toContain("root cause")
      expect(JSON.stringify(error.remote.report)).not.toContain("CONFIDENTIAL")
      expect(() => Report.fromSnapshot(error.remote.report)).not.toThrow()
    }
  )
})

describe("for generated answers", () => {
  let seed = 7
  const below = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit
  const pieces = [
    "a",
    "key",
    "7",
    "%",
    " ",
    "\n",
    "🙂",
    "é",
    ".",
    "[",
    '"',
    "~",
    "/",
    "\\",
    "\ufeff",
    "faultline-",
    "__proto__"
  ]
  const word = (length: number) =>
    Array.from({ length: 1 + below(length) }, () => pieces[below(pieces.length)]).join("")
  const list = <A>(length: number, item: () => A) => Array.from({ length: 1 + below(length) }, item)
  const generate = (scale: number): RpcBoundary.Projection => ({
    code: "a.b",
    grpcCode: 1 + below(16),
    title: `T${word(scale)}`,
    detail: word(scale),
    incident,
    retryable: below(2) === 0,
    retryAfter: below(100_000),
    hints: list(Math.min(scale, 20), () => word(scale)),
    help: `https://example.com/${"a".repeat(below(scale * 4))}`,
    data: Object.fromEntries(
      list(Math.min(scale, 20), () => [word(2), [word(scale), "1", 1, null, { a: [true] }][below(5)]!])
    ),
    errors: list(Math.min(scale, 100), () => ({
      pointer: list(3, () => `/${word(2).replaceAll("~", "~0").replaceAll("/", "~1")}`).join(""),
      detail: word(Math.min(scale, 50))
    }))
  })

  it("a small one survives the round trip, under legal metadata keys", () => {
    for (let round = 0; round < 300; round++) {
      const answer = generate(5)
      const sent = formatGrpc(answer, domain)
      expect(GrpcBoundary.read(sent.trailers).remote).toEqual({ ...answer, type: `${domain}/A_B` })
      for (const key of Object.keys(decodeStatus(sent.status).details.ErrorInfo?.metadata))
        expect(key).toMatch(/^[a-z][a-zA-Z0-9-_]{1,63}$/)
    }
  })

  it("a large one fits in 8 KiB, keeps its identity and says that it was shortened", () => {
    for (let round = 0; round < 60; round++) {
      const answer = generate([100, 600, 3000][round % 3]!)
      const sent = formatGrpc(answer, round === 0 ? "d".repeat(9000) : domain, {
        locale: "de",
        message: word(600)
      })
      const { remote } = GrpcBoundary.read(sent.trailers)
      const { code, grpcCode, retryAfter } = answer
      expect(size(sent)).toBeLessThanOrEqual(7 * 1024)
      expect(remote).toMatchObject({ code, grpcCode, incident, retryAfter })
      if (remote.errors?.length !== answer.errors?.length)
        expect(remote.unreadable).toMatch(/shortened.*errors/)
    }
  })
})

it("keeps a reason typed when only its message is too long", async () => {
  class Noted extends Reason.TaggedError<Noted>()(
    "Noted",
    { id: Sensitivity.Public(Schema.String) },
    { code: "noted", kind: "conflict", title: "Noted", message: () => "é".repeat(9000) }
  ) {}
  const error = GrpcBoundary.read((await project(new Noted({ id: "n-1" }))).trailers, [Noted])
  expect(error).toMatchObject({ _tag: "Noted", id: "n-1" })
})

it("sends no delay longer than the 10,000 years that a Duration holds", async () => {
  const answer = await run(RpcBoundary.project(failures.declined))
  const { status } = formatGrpc({ ...answer, retryAfter: 9e15 }, domain)
  expect(String(decodeStatus(status).details.RetryInfo.retryDelay.seconds)).toBe("315576000000")
})
