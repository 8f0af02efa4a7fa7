/** The error of any HTTP client or SDK, known by the request or the response that it carries. */
import { isObject, isPlainObject, keysOf, maxTextLength, peek, pick, textAt } from "../../values/index.ts"
import {
  asCode,
  jsonIn,
  readErrorBody,
  readErrorHeaders,
  retryFlagOf,
  waitOf
} from "../input/errorResponse.ts"
import { parseJson } from "../input/json.ts"
import { judgeAnswer } from "./answers.ts"
import type { BuiltIn, BuiltInReading } from "./BuiltIn.ts"
import {
  after,
  between,
  credentialsIn,
  emailAddress,
  inUrls,
  unquote,
  unquoteUrl,
  withoutEchoes
} from "./quotations.ts"

export const isErrorStatus = (status: unknown): status is number =>
  typeof status === "number" && status >= 400 && status < 600

const urlAt = (request: unknown): string | undefined =>
  textAt(request, "url") ?? textAt(peek(request, "url"), "href")

interface Request {
  readonly method: string | undefined
  readonly url: string
  readonly secrets: ReadonlyArray<unknown>
}

/** The request is the `config` of axios, the `options` of got, the `request` of most others, and the error itself in the `ai` package. */
const requestOf = (error: object): Request | undefined => {
  const request =
    peek(error, "requestBodyValues") === undefined
      ? ["config", "options", "request"]
          .map((name) => peek(error, name))
          .find((each) => urlAt(each) && textAt(each, "method"))
      : error
  const path = urlAt(request)
  if (path === undefined) return undefined
  const base = /^\w+:\/\//.test(path) ? undefined : textAt(request, "baseURL")
  const place = unquoteUrl(base ? `${base.replace(/\/$/, "")}/${path.replace(/^\//, "")}` : path)
  const credentials = [...credentialsIn(peek(request, "headers")), peek(peek(request, "auth"), "password")]
  // `JSON.stringify(error)`, which often becomes a wrapper's message, repeats the body that was sent.
  const body = textAt(request, "data") ?? textAt(request, "body")
  const sent = body !== undefined && body.length <= maxTextLength && /^[{[]|=/.test(body) ? [body] : []
  return {
    method: textAt(request, "method")?.toUpperCase(),
    url: place.message,
    secrets: [...place.secrets, ...credentials, ...sent]
  }
}

/**
 * The response's body, if the client has read it. Some SDKs keep only its `error` or `errors` member, and some
 * only write it into the message.
 */
const bodyOf = (error: object, response: unknown): unknown => {
  const bodies = [
    peek(response, "errors"),
    peek(response, "data"),
    peek(response, "body"),
    ...["responseBody", "data", "body", "raw", "error", "errors"].map((name) => peek(error, name))
  ]
  for (const body of bodies) {
    const parsed =
      typeof body === "string" && body.length <= maxTextLength && /^\s*[{[]/.test(body)
        ? parseJson(body)
        : undefined
    if (parsed !== undefined && "json" in parsed) return parsed.json
    if (Array.isArray(body) || (isObject(body) && isPlainObject(body))) return body
  }
  return jsonIn(textAt(error, "message") ?? "")?.json
}

/** The ways in which services quote a request's values in a refusal. */
export const inRefusal = [
  between(/\b[Vv]alue:? '/, /'(?:\. Supported| at '| for )/),
  /("(?:value|input)": ?)(?:"(?:[^"\\]|\\.)*"?|[-\d.]+|[[{][^]*)/g,
  after(/Invalid (?:integer|decimal|boolean|string|URL|email address|phone number): /),
  emailAddress,
  ...inUrls
]

/**
 * The properties by which a person looks up a refused request, under the names that the SDKs of Stripe and
 * OpenAI use.
 */
const identifying = ["decline_code", "advice_code", "param", "doc_url"]

/**
 * The further statuses that an SDK retries by itself, by a member that only its errors have: those of AWS, and
 * those of OpenAI, Anthropic and the other SDKs from the same generator.
 */
const retriedBySdk: ReadonlyArray<readonly [member: string, statuses: RegExp]> = [
  ["$metadata", /^500$/],
  ["requestID", /^(?:409|5\d\d)$/]
]

const readAnswer = (error: object, response: unknown, status: number | undefined): BuiltInReading => {
  const headers = peek(error, "headers") ?? peek(error, "responseHeaders") ?? peek(response, "headers")
  const head = readErrorHeaders(headers, status)
  const json = bodyOf(error, response)
  const body = readErrorBody(json)
  const flag = retryFlagOf(error)
  const aws = peek(error, "$metadata")
  const own = asCode(peek(error, "code"))
  // The AWS SDK makes the service's code the error's name.
  const remote = body.code ?? head.code ?? (aws === undefined ? undefined : asCode(peek(error, "name")))
  const judged = judgeAnswer({
    status,
    code: remote ?? own,
    text: body.text ?? textAt(error, "message"),
    retryAfter: head.retryAfter ?? body.retryAfter ?? waitOf(error) ?? waitOf(json),
    retryable: head.retryable ?? body.retryable ?? (flag === false ? false : undefined),
    isTransient:
      flag === true ||
      isObject(peek(error, "$retryable")) ||
      retriedBySdk.some(([member, statuses]) => member in error && statuses.test(String(status)))
  })
  const isNew = remote !== own && remote !== String(status) && remote !== peek(error, "name")
  return {
    ...judged,
    properties: {
      ...(isNew && { [own === undefined ? "code" : "remoteCode"]: remote }),
      status: peek(error, "statusCode") === status ? undefined : status,
      requestId: textAt(error, "requestID") ?? textAt(aws, "requestId") ?? head.requestId ?? body.requestId,
      ...pick(aws, ["extendedRequestId"]),
      ...pick(error, identifying)
    }
  }
}

/** The messages in which `fetch`, and packages built on it, quote a URL although the error carries no request. */
const quotesUrl =
  /^(?:Failed to parse URL from |Request cannot be constructed from a URL|request to \S+ failed|invalid json response body at )/

const kindOfAxiosCode = (error: object): BuiltInReading =>
  peek(error, "isAxiosError") === true && peek(error, "code") === "ECONNABORTED" ? { kind: "timeout" } : {}

export const httpError: BuiltIn = (error) => {
  const response = peek(error, "response") ?? peek(error, "$response")
  // Octokit makes up a 500 for a request that got no answer.
  const isMadeUp =
    peek(error, "name") === "HttpError" && response === undefined && peek(error, "request") !== undefined
  const status = [
    peek(error, "statusCode"),
    isMadeUp ? undefined : peek(error, "status"),
    peek(error, "status_code"),
    peek(error, "httpStatus"),
    peek(error, "httpStatusCode"),
    peek(response, "status"),
    peek(response, "statusCode"),
    peek(peek(error, "$metadata"), "httpStatusCode")
  ].find(isErrorStatus)
  // An error in the middle of a stream has a body and no status, and GraphQL refuses with a 200.
  const isAnswer =
    status !== undefined ||
    (isObject(peek(error, "error")) && "requestID" in error) ||
    Array.isArray(peek(response, "errors"))
  const request = requestOf(error)
  const text = textAt(error, "message") ?? ""
  if (!isAnswer && request === undefined && !quotesUrl.test(text)) return undefined
  const answer = isAnswer ? readAnswer(error, response, status) : kindOfAxiosCode(error)
  // A tagged error's message is the application's own, or Effect's, which another adapter reads.
  if (peek(error, "_tag") !== undefined) return answer
  const echo = withoutEchoes(error, text)
  const { message, secrets } = unquote(echo?.message ?? text, isAnswer ? inRefusal : inUrls)
  return {
    ...answer,
    message: message === text ? undefined : message,
    properties: { method: request?.method, url: request?.url, ...answer.properties },
    secrets: [...secrets, ...(request?.secrets ?? [])]
  }
}

/** The ids by which a service's support finds a call, under names such as `clerkTraceId` and `request_id`. */
export const supportIds: BuiltIn = (error) => {
  if (peek(error, "_tag") !== undefined) return undefined
  let properties: Record<string, unknown> | undefined
  for (const key of keysOf(error)) {
    const name = key.length < 7 ? null : /(?:(request|activity)|trace|correlation)_?id$/i.exec(key)
    if (name !== null && key !== "requestId")
      properties = { [name[1] === undefined ? "traceId" : "requestId"]: textAt(error, key), ...properties }
  }
  return properties && { properties }
}
