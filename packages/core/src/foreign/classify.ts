/** Chooses the kind of a foreign error. */
import { occurrenceOf } from "../context/index.ts"
import { type Adapter, type Kind, kinds } from "../model/index.ts"
import { isObject, maxNesting, orUndefined, peek, textAt } from "../values/index.ts"
import { judgeAnswer } from "./adapters/answers.ts"
import { familyOfCode, familyOfText, ownWords } from "./adapters/families.ts"
import { isErrorStatus } from "./adapters/http.ts"
import { isCommit } from "./adapters/sqlDrivers.ts"
import { causeOf, dataUnderCause, membersOf } from "./causes.ts"
import { type Consulted, describeForeign, type Foreign } from "./describe.ts"
import { jsonIn, readErrorBody, retryFlagOf, waitOf } from "./input/errorResponse.ts"

/** Many lost connections and timeouts have no code, so they are recognised by the error's name or message. */
type Row = readonly [Kind, name: RegExp, message: RegExp]

const rows: ReadonlyArray<Row> = [
  [
    "timeout",
    /Time(?:out|dOut)(?:Error|Exception)?$/,
    new RegExp(
      String.raw`\btimed out\b|\btimeout (?:expired|exceeded|acquiring|waiting for|being reached|of \d+ ?ms exceeded)|\bdeadline exceeded|\bETIMEDOUT\b| during OpenTimeout$` +
        String.raw`|\b(?:read|connect|connection|query|socket|operation|request|inactivity) timeout(?:$|[.:,]| after)`,
      "i"
    )
  ],
  [
    "unavailable",
    /(?:Connection(?:Refused|Closed|Lost|Reset)?|Network|SocketClosed\w*|ServerSelection|HostNot(?:Reachable|Found)|PoolCleared|Client(?:Closed|Offline)|MaxRetriesPerRequest)(?:Error|Exception)$/,
    new RegExp(
      String.raw`\b(?:connection|socket) (?:is |was |has been )?(?:terminated|closed|lost|reset|refused|ended|error|hang up)\b` +
        String.raw`|\b(?:lost|closed the) connection\b|\bE(?:CONNREFUSED|CONNRESET|HOSTUNREACH|NOTFOUND|AI_AGAIN)\b` +
        String.raw`|^Stream isn't writeable|^An error occurred during (?:Open|Read|Write)$` +
        String.raw`|^(?:Failed to fetch|Load failed|Network Error|Network request failed|Premature close)$|^NetworkError when`,
      "i"
    )
  ]
]

/** These messages are about a setting or a login session, even if they mention a timeout or a connection. */
const isOtherMatter = /Invalid|Config|Session|Assertion|Syntax|Range|Reference|Schema|Parse|Zod|Vali/

export interface Classification {
  readonly kind: Kind
  /** In milliseconds. Only a retryable kind has it. */
  readonly retryAfter?: number | undefined
  /** Only a limit's wording or the error's own advice gave the kind. The application's own refusals have those too. */
  readonly isHint?: boolean | undefined
}

/** One way to guess a kind. It reads the cleaned message, so a value that the error quoted cannot change the kind. */
type Guess = (link: Foreign, error: object) => Classification | undefined

const statusInText =
  /\b(?:HTTP(?:\/[\d.]+| error)?|status(?: ?code)?|response(?: code)?|responded with)[:=]? ?\(?([45]\d\d)\b(?![.,]\d| ?ms)|\b(429|50[0234])\W{1,3}(?:Too Many|Internal Server|Bad Gateway|Service Unav|Gateway Time)/i

/** A refusal that only the message tells of, by a status or by a body that has one. */
const byAnswer: Guess = ({ message }) => {
  const json = jsonIn(message)?.json
  const [, named, bare] = statusInText.exec(ownWords(message)) ?? []
  const status = [
    Number(named ?? bare),
    peek(json, "status"),
    peek(json, "statusCode"),
    peek(peek(json, "error"), "code")
  ].find(isErrorStatus)
  if (status === undefined) return undefined
  const body = readErrorBody(json)
  return judgeAnswer({
    ...body,
    status,
    text: body.text ?? message,
    retryAfter: body.retryAfter ?? waitOf(json)
  })
}

const byWording: Guess = ({ message, name }) => {
  const line = message.slice(0, 256).split("\n", 1)[0] ?? ""
  const kind = rows.find(([, byName, byMessage]) => byName.test(name.slice(-64)) || byMessage.test(line))?.[0]
  return kind && { kind }
}

/** Node's `fetch` says "fetch failed" for any failure. If a client has dropped its cause, the network is the likeliest. */
const byBareFetch: Guess = ({ cause, message }) =>
  /(?:^|: )fetch failed$/.test(message.slice(-16)) && cause === undefined
    ? { kind: "unavailable" }
    : undefined

const uniqueViolation =
  /\bduplicate key value\b|\bDuplicate entry "" for key|\bunique constraint (?:\S+ )?(?:failed|violat)|already exists with label/i

const byUniqueness: Guess = ({ message }) =>
  uniqueViolation.test(ownWords(message)) ? { kind: "already_exists" } : undefined

/** A tagged error is the application's, whose "unavailable" may be about a product. */
const byFamily: Guess = ({ message, properties }, error) => {
  if (peek(error, "_tag") !== undefined) return undefined
  const family =
    familyOfCode(textAt(properties, "code")) ??
    familyOfCode(textAt(properties, "type")) ??
    familyOfText(message)
  if (family === undefined || (kinds[family.kind].retryable && retryFlagOf(error) === false)) return undefined
  return { kind: family.kind, isHint: family.isLimit }
}

const byOwnAdvice: Guess = (_, error) =>
  (retryFlagOf(error) ?? waitOf(error) !== undefined) ? { kind: "unavailable", isHint: true } : undefined

/** The guesses for a chain that no adapter knows, the surest first. Each is tried on the whole chain. */
const guesses: ReadonlyArray<Guess> = [byAnswer, byWording, byBareFetch, byUniqueness, byFamily, byOwnAdvice]

/** The kind of errors that no adapter knows. `links` describe the errors of `chain`. */
export const guessKind = (links: ReadonlyArray<Foreign>, chain: ReadonlyArray<object>): Classification => {
  const isOther = links.map(({ name }) => isOtherMatter.test(name.slice(0, 256)))
  for (const by of guesses) {
    for (const [index, link] of links.entries()) {
      const found = isOther[index] ? undefined : by(link, chain[index] as object)
      if (found !== undefined) return found
    }
  }
  return { kind: "internal" }
}

/**
 * The chain's errors, outermost first. The list stops at a reason, since code that wrapped a reason in a
 * foreign error did not want callers to get it.
 */
const chainOf = (error: unknown): ReadonlyArray<object> => {
  const chain: Array<object> = []
  let value = error
  while (
    chain.length < maxNesting &&
    isObject(value) &&
    occurrenceOf(value) === undefined &&
    !chain.includes(value)
  ) {
    chain.push(value)
    value = causeOf(value) ?? membersOf(value, 1)?.values[0] ?? dataUnderCause(value)
  }
  return chain
}

/** After one of these codes, nothing was committed: the database was not reached, or it refused and rolled back. */
const refusal =
  /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|4000[01]|40P01|XA10[26]|53300|55P03|57014|57P03|ER_LOCK_WAIT_TIMEOUT|(?:ERR_)?SQLITE_\w+)$/

const isRefusal = ({ properties = {} }: Foreign): boolean =>
  [properties.code, properties.sqlState].some((code) => typeof code === "string" && refusal.test(code))

/**
 * Finds a foreign error's kind. The outermost error that an adapter knows decides. If there is none,
 * `guesses` do. A retryable kind is dropped if one of the causes rules out another
 * try. `mayBeCommit` says that the error may come from a COMMIT, even if it carries no statement.
 */
export const classifyForeign = (
  error: unknown,
  adapters: ReadonlyArray<Adapter>,
  mayBeCommit = false
): Classification => {
  const chain = chainOf(error)
  const consulted: Consulted = new Map()
  const links = chain.map((value) => describeForeign(value, adapters, consulted))
  const known = links.find((link) => link.kind !== undefined)?.kind
  const { isHint, kind, retryAfter }: Classification =
    known === undefined ? guessKind(links, chain) : { kind: known }
  if (!kinds[kind].retryable) return { kind, isHint }
  const final = links.find((link) => link.isFinal === true)?.kind
  if (final !== undefined) return { kind: final }
  const isCommitting = mayBeCommit || chain.some((value) => orUndefined(() => isCommit(value)))
  // The commit may have happened, so another try could do the work twice.
  if (isCommitting && !links.some(isRefusal)) return { kind: "internal" }
  const waits = [...links.map((link) => link.retryAfter), retryAfter, ...chain.map(waitOf)]
  return { kind, isHint, retryAfter: waits.find((wait) => wait !== undefined) }
}
