/** Tells ordinary words from secrets. */
import type { Range } from "./Pattern.ts"
import { isSecretName } from "./secretNames.ts"

/** Whether the text is made of words, as `model_download_timeout` or `MAX-RETRIES` is. */
export const isWords = (text: string): boolean =>
  /^(?:[a-z]{1,16}(?:[_./-]+[a-z]{1,16})+|[A-Z]{1,16}(?:[_./-]+[A-Z]{1,16})+)$/.test(text.slice(0, 256))

/** Whether the text could be the name of a field or a header, as the next item in a list of names is. */
export const isIdentifier = (text: string): boolean =>
  text.length <= 40 &&
  (isWords(text) || /^(?:[A-Za-z][a-z]{1,15})(?:[-_ ]?(?:[A-Z][a-z]{1,15}|ID|URL))*$/.test(text))

/** Whether the text looks generated: it has 12 letters and digits in a row, with a digit before a letter. */
export const looksGenerated = (text: string): boolean =>
  text
    .slice(0, 256)
    .split(/[^A-Za-z\d]+/)
    .some((run) => run.length >= 12 && /\d[A-Za-z]/.test(run))

const wordEnd = String.raw`(?=[.,;:)\]"']*(?:\s|$))`

/** How the message of an error usually starts. Nobody's secret is one of these words. */
const firstWords =
  "a|an|the|this|no|not|yes|is|was|has|too|cannot|can't|could(?:n't)?|does(?:n't)?|unable|failed|failure|errors?|fatal" +
  "|bad|wrong|incorrect|illegal|invalid|malformed|unexpected|unknown|unsupported|empty|missing|none|nil|expired|revoked" +
  "|denied|forbidden|unauthori[sz]ed|unauthenticated|unavailable|timeout|timed|cancell?ed|aborted|interrupted|mismatch" +
  "|connection|connect|context|dial|read|write|open|stat|socket|network|fetch|request|response|rpc|operation|access" +
  "|permission|resource|inappropriate|internal|already|rate|signature|jwt|eof"

const usualCause = new RegExp(`^(?:${firstWords})${wordEnd}`, "i")

/** An errno, the code or class of an error, an OAuth error, a status with its phrase, or a request of Go's. */
const codedCause = new RegExp(
  "^(?:E(?:CONN|NO|HOST|NET|ADDR|AI_|RR_|ACCES|PERM|PIPE|TIMED|EXIST|INVAL|ISDIR|MFILE|BUSY|AGAIN|PROTO)[A-Z_]*" +
    "|(?:[a-z]+\\.)*[A-Za-z]*(?:Error|Exception)|(?:invalid|unauthorized|unsupported|expired|access)_[a-z_]+" +
    `|[45]\\d\\d(?= [A-Za-z]+${wordEnd})|(?:HTTP|[Ss]tatus)(?= (?:code )?\\d{3})|(?:Get|Post|Put|Patch|Delete|GET|POST)(?= "?https?:))${wordEnd}`
)

/** A word and then another that goes on with the sentence, or the name of a package and then its message. */
const sentence =
  /^(?:[A-Z]?[a-z]{1,13} (?!(?:for|from|at|on|in|to|by|with|and|user)\b)[a-z]{2,14}(?![\w=:])|(?:[a-z/]{2,16}|x509|oauth2|base64|http2|pkcs\d\d?): [A-Za-z])/

/** The name is the object of something that was being done, as in "failed to refresh token: ". */
const afterAction =
  /(?:\b(?:to|not|cannot|error|failed|while|when)|n't|\b[a-z]{2,}ing|^[a-z]+|[:;] [a-z]+) (?:[\w.'-]+ ){0,4}[\w.-]+: +$/i

/** These words announce the value itself, as in "login with password: " or "invalid token: ". */
const announcesValue =
  /\b(?:with|using|given|got|invalid|wrong|bad|incorrect|unknown|expired|your|default|temporary|generated|user \S+) (?:\w+ )?[\w.-]+: +$/i

/** People choose these themselves, so the value may be an ordinary word that a sentence goes on from. */
const chosenByPeople = /(?:pass(?:word|wd|phrase|code)|pwd): *$/i

/** How a sentence starts that says why a password could not be used: with its subject, or a package's name. */
const aboutPassword =
  /^(?:(?:user|account|hash(?:ed)?|password|passphrase|record|row|file|key|keyring|keychain|secret|value|input|length|server|database|service|upstream|terminal|stdin|prompt|bcrypt|scrypt|exit|must|needs|should|expected|new|old|current)s? |[a-z/\d]{2,16}: )/i

/**
 * Whether what starts at `start`, after a credential's name and a colon, is the cause of a failure and
 * not the credential. Most languages join messages with a colon: "failed to refresh token: connection refused".
 */
export const isErrorText = (text: string, start: number): boolean => {
  const before = text.slice(Math.max(0, start - 96), start)
  // Go quotes the URL of a failed request: `Post "https://example.com/token": context canceled`.
  if (/:\/\/[^\s"]*\\?": $/.test(before)) return true
  if (!/\w: *$/.test(before)) return false
  const value = text.slice(start, start + 96)
  if (usualCause.test(value) || codedCause.test(value)) return true
  if (chosenByPeople.test(before) && !aboutPassword.test(value)) return false
  return sentence.test(value) && afterAction.test(before) && !announcesValue.test(before)
}

// A credential may be an ordinary word, such as `orders`. Routes, codes and names have that word too, so it is
// removed only where it could stand as a credential.

/** Whether the text is a word or a short name, such as `orders`, `NotFound` or `order-service`. */
export const isWeak = (text: string): boolean =>
  text.length <= 20 && /^(?:[A-Za-z][a-z]{1,11}(?:[A-Z_.-][a-z]{2,12}){0,3}|[A-Z]{3,12})$/.test(text)

/** Comes before a weak credential in a report's secrets. It is part of the text, so it goes wherever they go. */
const mark = "<word>"

/** The form in which a credential joins a report's secrets. A labelled value joins as it is, however weak. */
export const asCredential = (text: string): string => (isWeak(text) ? mark + text : text)

export const withoutMark = (secret: string): string =>
  secret.startsWith(mark) ? secret.slice(mark.length) : secret

/**
 * Whether a weak credential is to be removed here. After a credential's name it always is. With `isProse`, it
 * also is wherever it is no part of a longer word, a path or a dotted name.
 */
export const standsAsCredential = (text: string, [start, end]: Range, isProse: boolean): boolean => {
  const before = text.slice(Math.max(0, start - 48), start).replace(/(?:%[\dA-F]{2}|\\[nrt])$/i, " ")
  const after = text.slice(end, end + 2)
  if (/^(?:[\w/]|[.-]\w)/.test(after)) return false
  if (/\w[:/]$/.test(before) && after.startsWith("@")) return true
  const name = /([\w-]+)[ :="'\\]+$/.exec(before)?.[1]
  return (name !== undefined && isSecretName(name)) || (isProse && !/(?:[\w/]|\w[.-])$/.test(before))
}
