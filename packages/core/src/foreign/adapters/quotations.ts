/** Takes the input that a library quotes out of its messages and URLs. */
import { isSecretName, scrubbed } from "../../scrub/index.ts"
import { isObject, isRecord, keysOf, maxTextLength, peek, textAt } from "../../values/index.ts"
import { jsonIn } from "../input/errorResponse.ts"
import { type BuiltIn, listAt } from "./BuiltIn.ts"

/** The values of one error, such as a statement's parameters, that are removed from the rest of its report. */
export const maxValues = 1000

const idLike = /^(?:(?:[a-z]{1,12}[-_])?\d{1,19}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|true|false)$/i

/**
 * The values to remove from the rest of the report, since a wrapper may have copied them. An id may stay
 * where the application put it, and so may a word of `shown`, such as a column's name.
 */
export const secretsAmong = (values: unknown, shown: string): ReadonlyArray<unknown> => {
  if (!Array.isArray(values) || values.length === 0) return []
  const words = new Set(shown.slice(0, maxTextLength).split(/[\W_]+/))
  return values
    .slice(0, maxValues)
    .filter((value) =>
      typeof value === "string"
        ? !idLike.test(value) && !words.has(value)
        : isObject(value) && !peek(value, "getTime")
    )
}

export interface Unquoted {
  readonly message: string
  readonly secrets: ReadonlyArray<unknown>
}

/** Removes what each pattern matches, except for its first group, which is context that stays. */
export const unquote = (text: string, patterns: ReadonlyArray<RegExp>): Unquoted => {
  const values: Array<string> = []
  const remove = (match: string, context: string): string => {
    values.push(match.slice(context.length))
    return context + scrubbed
  }
  const read = text.length > maxTextLength ? `${text.slice(0, maxTextLength)}…` : text
  const message = patterns.reduce((rest, pattern) => rest.replace(pattern, remove), read)
  return { message, secrets: secretsAmong(values, message) }
}

/** A pattern for all from the first `open` to the last `close`, since a value may hold either. Without a `close`, it runs to the end. */
export const between = (open: RegExp, close: RegExp): RegExp =>
  new RegExp(`(${open.source})(?:[^]+(?=${close.source})|(?!${close.source})[^]+?(?=['"]?$))`)

/** A pattern for all after the first `open`. */
export const after = (open: RegExp): RegExp => new RegExp(`(${open.source})[^]+`)

/** A URL's password and host look like an address. The scrubber removes only the password. */
export const emailAddress: RegExp =
  /(^|[\s<"'(,;=]|(?<!:\/\/[\w.%-]{0,64}):)[^\s<>"(),;:=@]{1,64}@[\w-]+(?:\.[\w-]+)*/g

const withoutQuery = (url: string): string => url.split(/[?#]/, 1)[0] ?? ""

/** A segment of a path that looks like a key: 32 hex digits, or a longer run of digits and letters of both cases. */
const keyInPath =
  /(\/)(?:[\da-f]{32}|(?=[\w:-]{0,256}?\d)(?=[\w:-]{0,256}?[A-Z])(?=[\w:-]{0,256}?[a-z])[\w:-]{32,})(?![\w:.-])/g

/** The URL without credentials, keys and query. The password is removed first, since it may hold a "?" or "#". */
export const unquoteUrl = (url: string): Unquoted => {
  const bare = url.replace(/^(\w+:\/\/)[^/]*@/, "$1")
  const place = withoutQuery(bare)
  const { message, secrets } = unquote(place, [keyInPath])
  // A wrapper that copies the URL repeats its query whole.
  return {
    message,
    secrets: bare.includes("=", place.length) ? [...secrets, bare.slice(place.length + 1)] : secrets
  }
}

/** The query of each URL in a text, and the keys in its path. A "?" before an "@" may be in a password, which the scrubber has to see whole. */
export const inUrls: ReadonlyArray<RegExp> = [/(\/[^\s?#"'/]{0,512}[?#])(?![^\s/=]*@)[^\s"]+/g, keyInPath]

/** The credentials that a request was sent with, in case the answer or a wrapper repeats them. */
export const credentialsIn = (headers: unknown): ReadonlyArray<string> =>
  (isObject(headers) ? keysOf(headers) : [])
    .filter(isSecretName)
    .flatMap((name) => textAt(headers, name)?.replace(/^\w+ /, "") ?? [])

const inputNames = "value input params parameters variables args bindings payload document request".split(" ")

/**
 * The message without the input in its JSON. All of the JSON goes if it has the keys of an input that the error
 * holds. Otherwise the members with an input's name go, if the error holds one too or comes from a server.
 */
export const withoutEchoes = (error: object, message: string): Unquoted | undefined => {
  const found = jsonIn(message)
  if (found === undefined) return undefined
  const held = inputNames.map((name) => peek(error, name)).filter(isRecord)
  if (held.length === 0 && !["response", "status", "statusCode"].some((name) => name in error))
    return undefined
  const isWhole = held.some((input) => keysOf(input).join() === keysOf(found.json).join())
  const values: Array<unknown> = []
  const shown = JSON.stringify(found.json, function (this: unknown, key, value: unknown) {
    // GraphQL puts the part of the result that it could read beside its errors.
    const isResult = key === "data" && peek(this, "errors") !== undefined
    if (value === null || !(isWhole || isResult || inputNames.includes(key))) return value
    values.push(JSON.stringify(value))
    return scrubbed
  })
  if (values.length === 0) return undefined
  return { message: message.replace(found.text, () => shown), secrets: secretsAmong(values, "") }
}

/**
 * How databases quote a value, whichever driver or ORM passes their text on. The last row is for YAML, which reads
 * a password that starts with "*" as an alias.
 */
const inAnyMessage = [
  between(/\bvalue is \(/, /\)/),
  between(/Truncated value: '|converting the \w{1,20} value '|conversion of the \w{1,20} value '/, /'/),
  between(/Duplicate entry '/, /' for key /),
  between(/\bKey \(.{1,128}?\)=\(/, /\) /),
  between(/` = '/, /'/),
  after(/^Unresolved alias \([^)]{0,64}\): /)
]

/** The text without those values, or `undefined` if it has none. */
export const withoutQuotedValues = (text: string): Unquoted | undefined =>
  / value is \(| (?:value:?|entry|=) '|\)=\(|^Unresolved alias /.test(text)
    ? unquote(text, inAnyMessage)
    : undefined

/** Where validators list their findings: Mongoose by path, Yup in `inner`, Joi in `details`. */
const findingsOf = (error: object): ReadonlyArray<unknown> => {
  const errors = peek(error, "errors")
  const byPath = isRecord(errors) ? keysOf(errors).map((key) => peek(errors, key)) : []
  return [error, ...byPath, ...listAt(error, "inner"), ...listAt(error, "details")]
}

const refusedBy = (finding: unknown): ReadonlyArray<unknown> => [
  peek(finding, "value"),
  peek(finding, "input"),
  peek(peek(finding, "context"), "value"),
  peek(peek(finding, "params"), "originalValue")
]

const quoteMarks = ['"', "'", "`"]

/** Any error that echoes its input, or that keeps the text that it refused and has it between quotes in its message. */
export const quotedInput: BuiltIn = (error) => {
  const text = textAt(error, "message")?.slice(0, maxTextLength)
  if (text === undefined || peek(error, "_tag") !== undefined) return undefined
  const echo = withoutEchoes(error, text) ?? withoutQuotedValues(text)
  if (!quoteMarks.some((mark) => text.includes(mark))) return echo
  const quoted = findingsOf(error)
    .flatMap(refusedBy)
    .filter(
      (value) => typeof value === "string" && quoteMarks.some((mark) => text.includes(mark + value + mark))
    )
  return quoted.length === 0
    ? echo
    : { ...echo, secrets: [...(echo?.secrets ?? []), ...secretsAmong(quoted, "")] }
}
