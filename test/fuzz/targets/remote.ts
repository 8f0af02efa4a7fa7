import assert from "node:assert/strict"
import { Effect } from "effect"
import { ConnectBoundary, GrpcBoundary } from "faultline/grpc"
import { HttpBoundary } from "faultline/http"
import { Remote } from "faultline/remote"
import { JsonRpcBoundary } from "faultline/rpc"
import { mutateBytes, mutateJson, mutateJsonText, mutateText } from "../mutate.ts"
import { checkReceived, type Target } from "../oracles.ts"
import type { Random } from "../Random.ts"
import { answers, known } from "../samples.ts"

const domain = "billing.example"
const problems = await answers(HttpBoundary.project)
const statuses = await answers((report, options) => GrpcBoundary.project(report, { ...options, domain }))
const connects = await answers((report, options) => ConnectBoundary.project(report, { ...options, domain }))
const jsonRpcs = await answers(JsonRpcBoundary.project)

const pages = [
  '<html><head><meta charset="windows-1252"><title>502 Bad&nbsp;Gateway</title><style>p{}</style></head><!-- a --><p>nginx &#233;</p></html>',
  '<?xml version="1.0" encoding="UTF-8"?><Error><Code>SlowDown</Code></Error>',
  '{"error":{"message":"Überlastet","code":42},"error_description":"later"}',
  "upstream connect error or disconnect/reset before headers"
]
const delays = [
  "120",
  "Sun, 06 Nov 1994 08:49:37 GMT",
  "Sunday, 06-Nov-94 08:49:37 GMT",
  "Sun Nov  6 08:49:37 1994"
]
const types = ["application/problem+json", "text/html; charset=utf-16le", 'text/plain; charset="shift_jis"']

/** Only what a `Headers` object can hold arrives. */
const header = (random: Random, samples: ReadonlyArray<string>) =>
  (random.oneIn(2) ? mutateText(random, random.pick(samples)) : random.pick(samples)).replace(
    /[^\t -\xff]/g,
    "9"
  )

const checked = (random: Random, error: Parameters<typeof checkReceived>[1]): boolean => {
  const { retryAfter = 0, unreadable } = error.remote
  assert(retryAfter >= 0 && Number.isFinite(retryAfter), `retryAfter is ${retryAfter}`)
  checkReceived(random, error)
  return unreadable === undefined
}

export const http: Target = async (random) => {
  const { body, status } = random.pick(problems)
  const text = random.oneIn(4) ? mutateText(random, random.pick(pages)) : mutateJsonText(random, body)
  const bytes = Buffer.from(text, random.pick(["utf8", "utf8", "utf8", "utf16le", "latin1"] as const))
  const headers = {
    "content-type": header(random, random.oneIn(3) ? types : types.slice(0, 1)),
    "retry-after": header(random, delays),
    date: header(random, delays)
  }
  const response = new Response(random.oneIn(6) ? mutateBytes(random, bytes) : bytes, { status, headers })
  const error = await Effect.runPromise(Remote.fromResponse(response, known))
  assert.equal(error.remote.status, status)
  return checked(random, error)
}

export const grpc: Target = (random) => {
  const { code, message, status, trailers } = random.pick(statuses)
  const bytes = mutateBytes(random, status)
  const input = random.pick([
    () => bytes,
    () => ({ ...trailers, "grpc-status-details-bin": bytes.toString("base64") }),
    () => ({
      code,
      details: mutateText(random, message),
      metadata: new Map([["grpc-status-details-bin", [bytes]]])
    }),
    () => mutateJson(random, trailers)
  ])()
  return checked(random, GrpcBoundary.read(input, known))
}

export const connect: Target = (random) => {
  const { body } = random.pick(connects)
  const damaged = body.details.map(({ type, value }) => ({
    type,
    value: random.oneIn(3) ? mutateBytes(random, Buffer.from(value, "base64")).toString("base64") : value
  }))
  const input = random.oneIn(2) ? { ...body, details: damaged } : mutateJsonText(random, body)
  return checked(random, ConnectBoundary.read(input, known))
}

export const jsonRpc: Target = (random) => {
  const error = random.pick(jsonRpcs)
  const sample = random.oneIn(2) ? error : { jsonrpc: "2.0", id: 1, error }
  const input = random.oneIn(2) ? mutateJson(random, sample) : mutateJsonText(random, sample)
  return checked(random, JsonRpcBoundary.read(input, known))
}
