import { describe, expect, it } from "vitest"
import { gzipSync } from "node:zlib"
import { readHttpError, requestLine } from "../../../src/edges/remote/http.ts"

const now = Date.UTC(2026, 10, 6, 8, 49, 7)

const read = (body: string | Uint8Array, headers: Record<string, string> = {}) =>
  readHttpError({
    status: 503,
    headers: (name) => headers[name],
    body: typeof body === "string" ? Buffer.from(body) : body,
    now
  })

describe("charsets", () => {
  const text = JSON.stringify({ code: "a.b", title: "Café à 5 €" })
  const legacy = Buffer.from(text.replace("€", "\x80"), "latin1")

  it.each<[string, Uint8Array, string?]>([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark, against the header", Buffer.from(`\ufeff${text}`), "iso-8859-1"],
    ["UTF-16LE with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE with a mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16LE without one", Buffer.from(text, "utf16le")],
    ["UTF-16BE without one", Buffer.from(text, "utf16le").swap16(), "utf-16"],
    ["declared windows-1252", legacy, '"Windows-1252"'],
    ["declared ISO 8859-15", Buffer.from(text.replace("€", "\xa4"), "latin1"), "iso-8859-15"],
    ["an unknown charset", Buffer.from(text), "utf8mb4"]
  ])("%s", (_, body, charset) => {
    const headers = { "content-type": `application/problem+json${charset ? `; charset=${charset}` : ""}` }
    expect(read(body, headers)).toEqual({ code: "a.b", title: "Café à 5 €", status: 503 })
  })

  it("admits a guess", () => {
    const unreadable = "it is not UTF-8 and names no known charset, so it may be garbled"
    expect(read(legacy)).toEqual({ code: "a.b", title: "Café à 5 €", status: 503, unreadable })
    const stray = Buffer.concat([Buffer.from("Café à "), Buffer.of(0xe9)])
    expect(read(stray)).toEqual({ detail: "Café à \ufffd", status: 503, unreadable })
  })

  it("follows a page's own declaration", () => {
    const page = Buffer.from('<meta charset="windows-1251"><title>\xce\xf8\xe8\xe1\xea\xe0</title>', "latin1")
    expect(read(page).title).toBe("Ошибка")
  })
})

it.each<[string, string | Uint8Array, object]>([
  [
    "a proxy's page",
    "<html>\r\n<head><title>503 Service Unavailable</title><style>a>b{}</style></head><body><!-- x --><h1>503 Service Unavailable</h1><script>if(1<2)x()</script>No server &amp; no&#x20;luck<hr>nginx</body></html>",
    { title: "503 Service Unavailable", detail: "No server & no luck nginx" }
  ],
  ["plain text", "no healthy upstream\n", { detail: "no healthy upstream" }],
  ["text that starts as JSON does", "[error] pool is full", { detail: "[error] pool is full" }],
  ["an empty body", "", { unreadable: "it is empty" }],
  ["a mark alone", "\ufeff \n", { unreadable: "it is empty" }],
  ["half a document", '{"title":"Tok', { unreadable: "it is not valid JSON: it ends too early" }],
  ["a JSON string", '"busy"', { detail: "busy" }],
  ["a JSON array", '[{"n":1}]', { data: { body: [{ n: 1 }] } }],
  ["gzip", gzipSync("{}"), { unreadable: "it is compressed with gzip" }],
  ["binary", Uint8Array.of(0x89, 0x50, 0, 0, 1), { unreadable: "it is 5 bytes that are not text" }],
  ["1 MiB and a byte", "x".repeat(2 ** 20 + 1), { unreadable: "it is larger than the limit of 1 MiB" }],
  [
    "257 levels",
    `{"a":${"[".repeat(256)}${"]".repeat(256)}}`,
    { unreadable: "it is nested deeper than the limit of 256 levels" }
  ],
  [
    "members of the wrong type",
    '{"type":1,"title":null,"status":"200","detail":false,"instance":{},"retryable":"yes","hints":["a",1],"data":3}',
    { hints: ["a"], data: { retryable: "yes", hints: ["a", 1], data: 3 } }
  ],
  [
    "another server's extensions",
    '{"type":"https://example.com/probs/out-of-credit","status":200,"balance":30}',
    { type: "https://example.com/probs/out-of-credit", data: { balance: 30 } }
  ],
  [
    "a nested error",
    '{"error":{"code":14,"message":"Try later"}}',
    { code: "14", detail: "Try later", data: { error: { code: 14, message: "Try later" } } }
  ],
  [
    "errors by field",
    '{"code":7,"errors":{"email":["is taken"]}}',
    {
      code: "7",
      errors: [{ pointer: "/email", detail: "is taken" }],
      data: { code: 7, errors: { email: ["is taken"] } }
    }
  ],
  [
    "members that only the transport may set",
    '{"request":"GET /x","unreadable":"y","grpcCode":14,"retryAfter":5}',
    { data: { request: "GET /x", unreadable: "y", grpcCode: 14, retryAfter: 5 } }
  ]
])("reads %s", (_, body, expected) => {
  expect(read(body)).toEqual({ status: 503, ...expected })
})

it.each<[string, number | undefined]>([
  ["120", 120_000],
  [" 0 ", 0],
  ["1.5", 1500],
  ["9".repeat(400), Number.MAX_SAFE_INTEGER],
  ["Fri, 06 Nov 2026 08:49:37 GMT", 30_000],
  ["Friday, 06-Nov-26 08:49:37 GMT", 30_000],
  ["Fri Nov  6 08:49:37 2026", 30_000],
  ["Sunday, 06-Nov-94 08:49:37 GMT", 0],
  ["Tue, 31 Nov 2026 08:49:37 GMT", undefined],
  ["-5", undefined],
  ["soon 1", undefined],
  ["", undefined]
])("Retry-After: %s", (value, expected) => {
  expect(read("", { "retry-after": value }).retryAfter).toBe(expected)
})

it("counts a date from the server's own clock", () => {
  const headers = { "retry-after": "Sun, 06 Nov 1994 08:49:37 GMT", date: "Sun, 06 Nov 1994 08:49:30 GMT" }
  expect(read("", headers).retryAfter).toBe(7000)
})

it.each(["<", "<a", "<!--", "<script>", "<title ", "<title>", "<style></style ", "&#", " <", '{"'])(
  "reads 1 MiB of %j",
  (unit) => {
    expect(read(unit.repeat(Math.floor(2 ** 20 / unit.length))).status).toBe(503)
  }
)

it("keeps the status of any damaged document", () => {
  const whole = Buffer.from('{"code":"a.b","title":"é","hints":["x"],"errors":[{"pointer":"","detail":"y"}]}')
  let seed = 7
  const next = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below
  for (let run = 0; run < 2000; run++) {
    const body = Buffer.from(whole.subarray(next(3), whole.length - next(3)))
    for (let flips = next(4); flips > 0; flips--) body[next(body.length)] = next(256)
    const { status, ...rest } = read(body)
    expect([status, Object.keys(rest).length > 0]).toEqual([503, true])
  }
})

it("names a request without its credentials or query", () => {
  expect(requestLine("GET", "https://app:CANARY@db.test:8443/a/b?token=CANARY#CANARY")).toBe(
    "GET https://db.test:8443/a/b"
  )
})
