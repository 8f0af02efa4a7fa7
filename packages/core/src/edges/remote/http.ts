/** Reads an HTTP error response, whatever its charset or markup. */
import { asCode, parseJson, readErrorHeaders, tooLarge } from "../../foreign/index.ts"
import { isObject, maxInputBytes, orUndefined, present } from "../../values/index.ts"
import { readProblemDocument } from "./problemDocument.ts"
import { incidentHeader, readTaggedBody, type ReasonClass } from "./receive.ts"
import { type RemoteProblem, toRemoteProblem } from "./RemoteProblem.ts"

/**
 * A body's text, or what is wrong or unsure about it. Such a remark is written to follow a colon, as in
 * `parseJson`.
 */
type BodyText = { readonly text: string; readonly doubt?: string } | { readonly fault: string }

const signatures: ReadonlyArray<readonly [bytes: ReadonlyArray<number>, charset: string]> = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe, 0, 0], "utf-32"],
  [[0, 0, 0xfe, 0xff], "utf-32"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
  [[0x1f, 0x8b], "gzip"]
]

/** JSON and HTML start with an ASCII character, so UTF-16 shows itself even without a mark. */
const markedCharset = (body: Uint8Array): string | undefined =>
  signatures.find(([bytes]) => bytes.every((byte, index) => body[index] === byte))?.[1] ??
  (body[1] === 0 ? "utf-16le" : body[0] === 0 ? "utf-16be" : undefined)

const declaredCharset = (body: Uint8Array, contentType: string): string | undefined =>
  /;\s*charset\s*=\s*"?([\w.:-]{1,40})/i.exec(contentType)?.[1] ??
  /^\s*<[^]*?(?:charset|encoding)\s*=\s*["']?([\w.:-]{1,40})/i.exec(
    String.fromCharCode(...body.subarray(0, 1024))
  )?.[1]

const decode = (body: Uint8Array, charset: string | undefined, fatal: boolean): string | undefined =>
  orUndefined(() => {
    // Streaming keeps Node from a shortcut that reads windows-1252 as ISO 8859-1.
    const decoder = charset === undefined ? undefined : new TextDecoder(charset, { fatal })
    return decoder && decoder.decode(body, { stream: true }) + decoder.decode()
  })

/** UTF-8 with a stray byte is still UTF-8. Anything else is read as browsers read it. */
const guess = (body: Uint8Array): string => {
  const lossy = new TextDecoder().decode(body)
  const broken = lossy.length - lossy.replaceAll("\ufffd", "").length
  const whole = lossy.replace(/[^\u0080-\ufffc]+/g, "").length
  return whole > broken ? lossy : (decode(body, "windows-1252", false) ?? lossy)
}

/**
 * The text of a body: by its byte order mark, else its declared charset, else as UTF-8, else by a guess,
 * which the result then mentions.
 */
const bodyText = (body: Uint8Array, contentType: string): BodyText => {
  const marked = markedCharset(body)
  if (marked === "gzip") return { fault: "it is compressed with gzip" }
  if (marked === "utf-32") return { fault: "it is in UTF-32, which is not supported" }
  const known =
    decode(body, marked ?? declaredCharset(body, contentType), false) ?? decode(body, "utf-8", true)
  const text = known ?? guess(body)
  if (text.includes("\0")) return { fault: `it is ${body.length} bytes that are not text` }
  return known === undefined
    ? { text, doubt: "it is not UTF-8 and names no known charset, so it may be garbled" }
    : { text }
}

// Each alternative also ends at the end of the input, so an unclosed one is scanned once.
const markup = /<(script|style|title)\b[^]*?(?:<\/\1\s*>|$)|<!--[^]*?(?:-->|$)|<[a-z/!?][^>]*>?/gi

const entities = new Map(Object.entries({ amp: "&", apos: "'", gt: ">", lt: "<", nbsp: " ", quot: '"' }))

const character = (entity: string, name: string): string => {
  const point = name.startsWith("#") ? Number(`0${name.slice(1)}`) : Number.NaN
  return entities.get(name) ?? (point > 0 && point <= 0x10ffff ? String.fromCodePoint(point) : entity)
}

const plain = (html: string): string =>
  html
    .replace(markup, " ")
    .replace(/&(#?\w{1,8});/g, character)
    .replace(/\s+/g, " ")
    .trim()

const element = (xml: string, name: string): string | undefined =>
  plain(new RegExp(`<${name}>([^<]*)`).exec(xml)?.[1] ?? "") || undefined

/**
 * What a person would read on an HTML or XML error page. It is an excerpt for operators, never markup to show.
 * The XML errors of AWS and Azure have a code and a request id.
 */
const pageText = (html: string): Pick<RemoteProblem, "code" | "detail" | "requestId" | "title"> => {
  const title = plain(/<title\b[^<>]*>([^<]*)/i.exec(html)?.[1] ?? "")
  const text = plain(html)
  const code = asCode(element(html, "Code"))
  const heading = code ?? title
  return present<RemoteProblem>({
    code,
    title,
    detail: text.startsWith(heading) ? text.slice(heading.length).trimStart() : text,
    requestId: element(html, "RequestId")
  })
}

/** An HTTP response that is an error. */
export interface HttpError {
  readonly status: number
  /** It is called with lower-case names. */
  readonly headers: (name: string) => string | null | undefined
  /** To learn that a body is too large, one byte past `maxInputBytes` is enough. */
  readonly body: Uint8Array
  /** Why the body is incomplete, as a clause such as "the connection broke". */
  readonly cutShort?: string | undefined
  /** What was asked, from `requestLine`. */
  readonly request?: string | undefined
  /** The reason classes that the caller knows. A tagged one is read from its own form. */
  readonly reasons?: ReadonlyArray<ReasonClass> | undefined
  /** The default is `Date.now()`. */
  readonly now?: number | undefined
}

/** The method, host and path. Credentials and the query are left out, since they often hold secrets. */
export const requestLine = (method: string | undefined, url: string): string | undefined => {
  if (!URL.canParse(url)) return undefined
  const { host, pathname, protocol } = new URL(url)
  return `${method === undefined ? "" : `${method} `}${protocol}//${host}${pathname}`
}

/** Reads an error response, whatever the body is. It never throws, and always keeps the status. */
export const readHttpError = ({
  body,
  cutShort,
  headers,
  now,
  reasons = [],
  request,
  status
}: HttpError): RemoteProblem => {
  const known = { ...readErrorHeaders({ get: headers }, status, now), status, request }
  const contentType = headers("content-type") ?? ""
  const decoded = body.length > maxInputBytes ? { fault: tooLarge } : bodyText(body, contentType)
  if ("fault" in decoded) return toRemoteProblem({ ...known, unreadable: decoded.fault })
  const text = decoded.text.trim()
  const doubt = cutShort ?? decoded.doubt
  if (text === "") return toRemoteProblem({ ...known, unreadable: cutShort ?? "it is empty" })
  // The content decides, since proxies and frameworks often send the wrong media type.
  if (text.startsWith("<")) return toRemoteProblem({ ...known, ...pageText(text), unreadable: doubt })
  const parsed = /^[{["]/.test(text) ? parseJson(text) : undefined
  if (parsed !== undefined && "fault" in parsed && (text.startsWith("{") || /json/i.test(contentType))) {
    // Broken JSON is not quoted: it may be half of a trusted peer's report, or hold half of a secret.
    return toRemoteProblem({ ...known, unreadable: doubt ?? parsed.fault })
  }
  const json = parsed !== undefined && "json" in parsed ? parsed.json : text
  const tagged = readTaggedBody(reasons, json, { ...known, incident: headers(incidentHeader) })
  if (tagged !== undefined) return tagged
  return isObject(json)
    ? readProblemDocument(json, { ...known, unreadable: decoded.doubt })
    : toRemoteProblem({ ...known, detail: json, unreadable: doubt })
}
