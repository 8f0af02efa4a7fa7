/** Writes a failure as an RFC 9457 problem response. */
import {
  checkOverrides,
  type Exposure,
  type Snapshot,
  toSnapshot,
  type Violation
} from "../../model/index.ts"
import { type JsonObject, orUndefined } from "../../values/index.ts"
import { makeTranslator, type TranslateOptions } from "./translate.ts"

/** An RFC 9457 problem document. */
export interface ProblemDocument {
  readonly type: string
  readonly title: string
  readonly status: number
  readonly detail?: string
  readonly instance?: string
  readonly code: string
  readonly retryable: boolean
  readonly hints?: ReadonlyArray<string>
  readonly help?: string
  readonly data?: JsonObject
  readonly errors?: ReadonlyArray<Violation>
  /** For the `operator` audience only. */
  readonly report?: Snapshot
}

/**
 * An RFC 9457 problem response. You need it to type the result of `HttpBoundary.project`, or of your own
 * format.
 */
export interface HttpProjection {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly body: ProblemDocument
}

export interface HttpFormat {
  /** What comes before the code in a problem's `type`. The default is `/problems/`. */
  readonly typeBase?: string | undefined
  /** The `WWW-Authenticate` value of a 401. The default is `Bearer`. */
  readonly challenge?: string | undefined
}

/** A problem's `type` must be a URI reference, so what a URI cannot hold is percent-encoded. */
const asUri = (base: string): string =>
  base.replace(/[^\w!#$%&'()*+,./:;=?@[\]~-]+|%(?![\da-f]{2})/gi, (text) =>
    encodeURIComponent(text.toWellFormed())
  )

export const formatHttp = (exposure: Exposure, format: HttpFormat): HttpProjection => {
  const { answer, audience, incident, problem } = exposure
  const { code, detail, errors, help, hints, retryAfter, retryable, status, title } = problem
  // An operator's problem has no data, but a trusted peer's typed client needs what any client gets.
  const data = problem.data ?? (answer?.code === code ? answer.data : undefined)
  const headers = {
    "content-type": "application/problem+json",
    "cache-control": "no-store",
    ...(retryAfter !== undefined && { "retry-after": String(Math.ceil(retryAfter / 1000)) }),
    ...(status === 401 && { "www-authenticate": format.challenge ?? "Bearer" })
  }
  const body: ProblemDocument = {
    type: (format.typeBase === undefined ? "/problems/" : asUri(format.typeBase)) + code,
    title,
    status,
    ...(detail !== undefined && { detail }),
    ...(incident !== undefined && { instance: `urn:uuid:${incident}` }),
    code,
    retryable,
    ...(hints && { hints }),
    ...(help !== undefined && { help }),
    ...(data && { data }),
    ...(errors && { errors }),
    ...(audience === "operator" && { report: toSnapshot(exposure) })
  }
  return { status, headers, body }
}

export interface ResponderOptions extends HttpFormat, TranslateOptions {}

export type Format = (exposure: Exposure) => HttpProjection

/** An HTTP response that is ready to be sent. */
export interface HttpAnswer extends HttpProjection {
  /** Set only for a status that servers have no text for, or a text from before RFC 9110. */
  readonly statusText: string | undefined
}

/** `custom` is the application's own format. If it fails, the standard one answers. */
export type Responder = (
  exposure: Exposure,
  acceptLanguage: string | undefined,
  custom: Format | undefined
) => HttpAnswer

const phrases: Readonly<Record<number, string>> = {
  413: "Content Too Large",
  422: "Unprocessable Content",
  499: "Client Closed Request"
}

const fieldName = /^[\w!#$%&'*+.^`|~-]+$/
const fieldValue = /^[\t -~]*$/

const toAnswer = ({ body, headers, status }: HttpProjection): HttpAnswer => ({
  status,
  statusText: phrases[status],
  headers,
  body
})

/** The application's own answer, unless no server could send it. It may throw. */
const customAnswer = (custom: Format, exposure: Exposure): HttpAnswer | undefined => {
  const answer = toAnswer(custom(exposure))
  const headers = Object.entries(answer.headers).map(([name, value]) => [name.toLowerCase(), value] as const)
  const canBeSent =
    checkOverrides({ status: answer.status ?? 0 }) === undefined &&
    typeof JSON.stringify(answer.body) === "string" &&
    headers.every(([name, value]) => fieldName.test(name) && fieldValue.test(value))
  return canBeSent ? { ...answer, headers: Object.fromEntries(headers) } : undefined
}

/** Translates and formats exposures. It throws at once if an option is not valid, and never later. */
export const makeResponder = (options: ResponderOptions): Responder => {
  const { challenge, translations = [] } = options
  if (challenge !== undefined && (challenge.trim() === "" || !fieldValue.test(challenge)))
    throw new TypeError('`challenge` must be one line of printable ASCII, such as `Bearer realm="orders"`.')
  const translate = makeTranslator(options)
  const format = (exposure: Exposure, custom: Format | undefined): HttpAnswer =>
    (custom && orUndefined(() => customAnswer(custom, exposure))) ?? toAnswer(formatHttp(exposure, options))
  if (translations.length === 0) return (exposure, _, custom) => format(exposure, custom)
  return (exposure, acceptLanguage, custom) => {
    // An operator's exposure goes into another service's report, which keeps the declared texts.
    const { language, problem } = translate(
      exposure.problem,
      exposure.audience === "operator" ? undefined : acceptLanguage
    )
    const answer = format({ ...exposure, problem }, custom)
    const vary = [answer.headers.vary, "Accept-Language"].filter(Boolean).join(", ")
    return { ...answer, headers: { ...answer.headers, "content-language": language, vary } }
  }
}
