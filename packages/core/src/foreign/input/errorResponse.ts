/** Finds the code, the request id and the advice on retrying in another service's error response. */
import { isDelay } from "../../model/index.ts"
import { isRecord, maxTextLength, nonEmptyText, orUndefined, peek, textAt } from "../../values/index.ts"
import { parseJson } from "./json.ts"

export interface ErrorBody {
  readonly code?: string | undefined
  readonly text?: string | undefined
  readonly requestId?: string | undefined
  /** In milliseconds. */
  readonly retryAfter?: number | undefined
  readonly retryable?: boolean | undefined
}

const at = (value: unknown, path: string): unknown => path.split(".").reduce<unknown>(peek, value)

/** Where the error is in a body: under a member, first in a list, or the body itself. The first that has an answer counts. */
const places = ["error", "Error", "", "errors.0", "error.errors.0", "detail", "detail.0", "0.error", "0"]

/** Google's `status` is a name such as NOT_FOUND, OAuth's code is in `error`, and AWS's ends `__type`. */
const codeNames = "code error_code errorCode Code __type extensions.code status type error".split(" ")
const textNames = "message Message error_description errorMessage error_message detail msg title error".split(
  " "
)
const requestIdNames = "request_id requestId RequestId traceId trace_id".split(" ")

const find = <A>(
  body: unknown,
  names: ReadonlyArray<string>,
  read: (value: unknown, name: string) => A | undefined
): A | undefined => {
  for (const place of places) {
    const holder = place === "" ? body : at(body, place)
    if (!isRecord(holder)) continue
    for (const name of names) {
      const found = read(at(holder, name), name)
      if (found !== undefined) return found
    }
  }
  return undefined
}

/** A word, and not a sentence or an address. AWS puts a namespace before it. */
export const asCode = (value: unknown): string | undefined =>
  typeof value === "string" && value.length <= 256
    ? /^(?:[\w.]+#)?([A-Za-z][\w.-]{0,63})$/.exec(value)?.[1]
    : undefined

/** These only say that the body is an error, or repeat its HTTP status. */
const saysNothing = /^(?:error|fail(?:ed|ure)?|Unauthorized|Forbidden|Conflict|Gone)$/

const wordCode = (value: unknown): string | undefined => {
  const code = asCode(value)
  return code === undefined || saysNothing.test(code) ? undefined : code
}

const numberCode = (value: unknown): string | undefined =>
  (typeof value === "number" || typeof value === "string") && /^-?\d{1,12}$/.test(String(value))
    ? String(value)
    : undefined

/** A detail of a `google.rpc.Status` in JSON. */
export const googleDetail = (body: unknown, type: string): unknown => {
  const details = at(body, "error.details") ?? at(body, "0.error.details") ?? peek(body, "details")
  return Array.isArray(details)
    ? details.slice(0, 32).find((detail) => textAt(detail, "@type")?.endsWith(`/google.rpc.${type}`))
    : undefined
}

/** A duration of protocol buffers in JSON, such as "1.5s". */
const millisOf = (duration: string | undefined): number | undefined =>
  /^\d{1,9}(?:\.\d{1,9})?s$/.test(duration ?? "")
    ? Math.ceil(Number.parseFloat(duration ?? "") * 1000)
    : undefined

/** Google names a short wait even when the quota is that of a whole day. */
export const isDailyQuota = (quotaFailure: unknown): boolean => {
  const violations = peek(quotaFailure, "violations")
  return (
    Array.isArray(violations) &&
    violations.slice(0, 32).some((each) => /per-?day/i.test(textAt(each, "quotaId") ?? ""))
  )
}

/** Reads the usual members of an error response's body. One that is missing is `undefined`. It never throws. */
export const readErrorBody = (body: unknown): ErrorBody => {
  const retryable = peek(body, "retryable")
  return {
    code:
      asCode(peek(googleDetail(body, "ErrorInfo"), "reason")) ??
      asCode(at(body, "error.errors.0.reason")) ??
      find(body, codeNames, wordCode) ??
      find(body, codeNames.slice(0, 3), numberCode),
    text: find(body, textNames, nonEmptyText),
    requestId: find(body, requestIdNames, nonEmptyText),
    retryAfter: millisOf(textAt(googleDetail(body, "RetryInfo"), "retryDelay")),
    retryable: isDailyQuota(googleDetail(body, "QuotaFailure"))
      ? false
      : typeof retryable === "boolean"
        ? retryable
        : undefined
  }
}

const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]

/** The three forms of RFC 9110: IMF-fixdate, RFC 850 and asctime. `Date.parse` would read the last as local time. */
const dateForms = [
  /^[a-z]{3}, (?<day>\d\d?) (?<month>[a-z]{3}) (?<year>\d{4}) (?<time>\d\d:\d\d:\d\d) (?:GMT|UTC)$/i,
  /^[a-z]{6,9}, (?<day>\d\d)-(?<month>[a-z]{3})-(?<year>\d\d) (?<time>\d\d:\d\d:\d\d) GMT$/i,
  /^[a-z]{3} (?<month>[a-z]{3}) {1,2}(?<day>\d\d?) (?<time>\d\d:\d\d:\d\d) (?<year>\d{4})$/i
]

/** A year of two digits that would be more than 50 years ahead lies in the past. */
const fullYear = (digits: string, now: number): number => {
  if (digits.length === 4) return Number(digits)
  const latest = new Date(now).getUTCFullYear() + 50
  return latest - ((latest - Number(digits)) % 100)
}

const readDate = (text: string | undefined, now: number): number | undefined => {
  const parts = dateForms.map((form) => form.exec(text?.trim() ?? "")?.groups).find(Boolean)
  const month = months.indexOf(parts?.month?.toLowerCase() ?? "")
  if (parts === undefined || month < 0) return undefined
  const [hours = 0, minutes = 0, seconds = 0] = (parts.time ?? "").split(":").map(Number)
  const day = new Date(Date.UTC(fullYear(parts.year ?? "", now), month, Number(parts.day)))
  if (day.getUTCMonth() !== month || hours > 23 || minutes > 59 || seconds > 60) return undefined
  return day.getTime() + ((hours * 60 + minutes) * 60 + seconds) * 1000
}

/** A `Retry-After` value in milliseconds. A date counts from the response's own `Date`, since two clocks can differ. */
const readRetryAfter = (
  value: string | undefined,
  date: string | undefined,
  now: number
): number | undefined => {
  const text = value?.trim() ?? ""
  if (/^\d+(?:\.\d+)?$/.test(text)) return Math.min(Math.ceil(Number(text) * 1000), Number.MAX_SAFE_INTEGER)
  const until = readDate(text, now)
  return until === undefined ? undefined : Math.max(0, until - (readDate(date, now) ?? now))
}

/** One value from `Headers`, a `Map`, the `Metadata` of grpc-js or a plain object. The name is in lower case. */
export const headerOf = (headers: unknown, name: string): unknown =>
  orUndefined(() => {
    if (!isRecord(headers)) return undefined
    const value: unknown = typeof headers.get === "function" ? headers.get(name) : headers[name]
    return (Array.isArray(value) ? value[0] : value) ?? undefined
  })

const requestIdHeaders =
  "x-request-id request-id x-amzn-requestid x-amz-request-id x-github-request-id x-ms-request-id x-correlation-id".split(
    " "
  )

const advice = new Map([
  ["true", true],
  ["false", false]
])

/** Finds the request id, the code and the advice on retrying, in any headers that `headerOf` reads. */
export const readErrorHeaders = (headers: unknown, status?: number, now: number = Date.now()): ErrorBody => {
  const header = (name: string): string | undefined => nonEmptyText(headerOf(headers, name))
  const millis =
    header("retry-after-ms") ?? header("x-ms-retry-after-ms") ?? header("grpc-retry-pushback-ms") ?? ""
  // GitHub and others name the second, since 1970, at which a used-up rate limit starts again.
  const isUsedUp = (status === 403 || status === 429) && header("x-ratelimit-remaining") === "0"
  const reset = isUsedUp && /^\d{10}$/.exec(header("x-ratelimit-reset") ?? "")
  const until = header("retry-after") ?? (reset ? new Date(Number(reset[0]) * 1000).toUTCString() : undefined)
  return {
    code: asCode(header("x-amzn-errortype")?.split(":", 1)[0]),
    requestId: requestIdHeaders.map(header).find(Boolean),
    retryAfter: /^\d{1,12}(?:\.\d+)?$/.test(millis)
      ? Math.ceil(Number(millis))
      : readRetryAfter(until, header("date"), now),
    retryable: advice.get(header("x-should-retry") ?? header("stripe-should-retry") ?? "")
  }
}

/** The names under which errors and bodies keep a wait, each with its unit in milliseconds. */
const waitNames = Object.entries({
  retryAfter: 1000,
  retry_after: 1000,
  retryAfterSeconds: 1000,
  retryAfterMs: 1,
  retryAfterInMs: 1,
  retryAfterInMilliseconds: 1
})

/** The wait that an error or a body names, as a number, a header's text or one of Effect's `Duration`s. */
export const waitOf = (holder: unknown): number | undefined => {
  for (const [name, unit] of waitNames) {
    const wait = peek(holder, name)
    if (typeof wait === "string" && unit > 1) return readRetryAfter(wait, undefined, Date.now())
    const millis = typeof wait === "number" ? wait * unit : wait && at(wait, "value.millis")
    if (isDelay(millis)) return Math.ceil(millis)
  }
  return undefined
}

const flagNames = "isRetryable retryable isRetriable retriable isTransient".split(" ")

/** What an error itself says on whether another try can help. */
export const retryFlagOf = (error: object): boolean | undefined =>
  flagNames.map((name) => peek(error, name)).find((flag) => typeof flag === "boolean")

/** The JSON object that a message holds, and its text. */
export const jsonIn = (message: string): { readonly json: object; readonly text: string } | undefined => {
  const start = message.length > maxTextLength ? -1 : message.search(/\{\s{0,8}"/)
  if (start < 0) return undefined
  const text = message.slice(start, message.lastIndexOf("}") + 1)
  const parsed = parseJson(text)
  return "json" in parsed ? { json: parsed.json as object, text } : undefined
}
