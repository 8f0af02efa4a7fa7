import { isObject, peek } from "../../values/index.ts"
import { scrubbed } from "../scrub/scrubber.ts"

const maxLength = 64 * 1024
const maxParameters = 1000

/** Comments and quoted names are matched too, so that an apostrophe in one opens no literal. */
const token = /--.*|\/\*[^]*?(?:\*\/|$)|"[^"]*"?|('(?:[^']|'')*'?|\$([a-z_]{0,64})\$[^]*?(?:\$\2\$|$))/gi

/** An SQL statement with a mark in place of each string literal. */
export const withoutLiterals = (statement: string): string => {
  // Dialects differ on whether a backslash escapes a quote, so after one nothing is known to be outside a literal.
  const escape = statement.slice(0, maxLength).indexOf("\\'")
  const end = escape < 0 ? maxLength : escape
  const read =
    end < statement.length ? `${statement.slice(0, end).replace(/(?<=\s)[^\s']{1,512}$/, "")}…` : statement
  return read.replace(token, (match, literal) => (literal === undefined ? match : `'${scrubbed}'`))
}

const idLike = /^(?:(?:[a-z]{1,12}[-_])?\d{1,19}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|true|false)$/i

/**
 * The bound values to remove from the rest of the report. No bound value is ever shown, but an id may
 * stay where the application put it, and so may a word of the statement or of a constraint's name.
 */
export const boundSecrets = (values: unknown, names: string): ReadonlyArray<unknown> => {
  const list: Array<unknown> = Array.isArray(values) ? values.slice(0, maxParameters) : []
  const words = new Set(names.split(/[\W_]+/))
  return list.filter((value) =>
    typeof value === "string"
      ? !idLike.test(value) && !words.has(value)
      : isObject(value) && !peek(value, "getTime")
  )
}

export interface Excised {
  readonly message: string
  readonly value?: string
}

/** Takes out all from the end of the first `open` to the last `close`, since the value may hold either. */
export const excise = (message: string, open: RegExp, close: string): Excised => {
  const match = open.exec(message.slice(0, maxLength))
  if (match === null) return { message }
  const start = match.index + match[0].length
  const last = message.lastIndexOf(close)
  const end = last < start ? message.length : last
  return {
    message: message.slice(0, start) + scrubbed + message.slice(end),
    value: message.slice(start, end)
  }
}
