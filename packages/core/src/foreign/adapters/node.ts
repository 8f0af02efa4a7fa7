import type { Adapter, Kind } from "../../model/index.ts"
import { scrubbed } from "../../scrub/index.ts"
import { maxTextLength, peek, pick, textAt } from "../../values/index.ts"
import { type BuiltIn, kindsByCode } from "./BuiltIn.ts"
import { secretsAmong } from "./quotations.ts"

/** The codes of Node and undici, and those that postgres.js, mysql2, nodemailer and tedious give to the same failures. */
const kindOfCode: (code: unknown) => Kind | undefined = kindsByCode({
  unavailable: [
    "ECONNREFUSED ECONNRESET ECONNABORTED EHOSTUNREACH EHOSTDOWN ENETUNREACH ENETDOWN ENETRESET EADDRNOTAVAIL ENOTFOUND EAI_AGAIN",
    "UND_ERR_SOCKET ERR_NETWORK ERR_SOCKET_CLOSED ERR_HTTP2_GOAWAY_SESSION",
    "CONNECTION_CLOSED CONNECTION_DESTROYED CONNECTION_ENDED PROTOCOL_CONNECTION_LOST ECONNECTION ESOCKET EDNS"
  ].join(" "),
  timeout: [
    "ETIMEDOUT ESOCKETTIMEDOUT ERR_SOCKET_CONNECTION_TIMEOUT UND_ERR_CONNECT_TIMEOUT UND_ERR_HEADERS_TIMEOUT UND_ERR_BODY_TIMEOUT",
    "CONNECT_TIMEOUT PROTOCOL_SEQUENCE_TIMEOUT ETIMEOUT"
  ].join(" "),
  resource_exhausted: "ENOSPC EDQUOT EMFILE ENFILE ENOMEM ENOBUFS",
  config: "EADDRINUSE"
})

/** A peer that breaks HTTP or TLS, or has a bad certificate, will do so again. */
const breaksProtocol =
  /^(?:HPE_|ERR_SSL_|ERR_TLS_CERT_|CERT_|UNABLE_TO_(?:VERIFY|GET_ISSUER)|EPROTO(?:COL)?$|HTTPParserError$)|SELF_SIGNED_CERT/

/** Some clients give plain data, with the cause only as text in `details`. */
const causeInText = /^Caused by: .*\(([A-Z][A-Z_]{3,40})\)$/m

/** A missing or forbidden file is the service's own trouble, so it is `io` and never a caller's 404 or 403. */
export const systemError: BuiltIn = (error) => {
  const [code, name] = [textAt(error, "code"), textAt(error, "name")]
  if (breaksProtocol.test((code ?? name ?? "").slice(0, 64))) return { kind: "upstream", isFinal: true }
  const kind = kindOfCode(code) ?? (textAt(error, "syscall") && (code === "EPIPE" ? "unavailable" : "io"))
  if (kind) return { kind }
  const flattened =
    code === undefined ? causeInText.exec(textAt(error, "details")?.slice(0, 1024) ?? "")?.[1] : undefined
  if (flattened !== undefined) return { properties: { code: flattened }, kind: kindOfCode(flattened) }
  // The name of both `AbortSignal.timeout`'s reason and Effect's own timeout.
  return name === "TimeoutError" ? { kind: "timeout" } : undefined
}

/**
 * No parser can tell where a broken URL's password ends. So its query is removed, and everything up to its
 * last "@".
 */
export const invalidUrl: Adapter = (error) => {
  const input = peek(error, "code") === "ERR_INVALID_URL" ? textAt(error, "input") : undefined
  if (input === undefined) return undefined
  const at = input.lastIndexOf("@")
  const scheme = at < 0 ? "" : (/^[\w+.-]{0,32}:?\/\//.exec(input)?.[0] ?? "") + scrubbed
  const rest = input.slice(Math.max(0, at)).split(/[?#]/, 1)[0]
  return { properties: { code: "ERR_INVALID_URL", input: scheme + rest } }
}

interface Command {
  /** The program's name, and a placeholder for its arguments. */
  readonly shown: string
  readonly secrets: ReadonlyArray<string>
}

/** Any argument may be a secret, so none is shown. Only paths, URLs and plain words may stay in the program's output. */
export const readCommand = (line: string): Command => {
  const words = line.slice(0, maxTextLength).match(/(?:[^\s"']|"[^"]*"?|'[^']*'?)+/g) ?? []
  const program = words.find((word) => !word.includes("=")) ?? ""
  const secrets = words
    .filter((word) => word !== program)
    .map((word) => word.replace(/^(?:[\w-]+=|--[\w-]*|-\w)/, "").replace(/^["']|["']$/g, ""))
    .filter((word) => !/^(?:\.{0,2}\/|\w+:\/\/|[a-z]{0,12}$|\d{0,5}$)/.test(word))
  return { shown: words.length > 1 ? `${program} ${scrubbed}` : program, secrets }
}

const prefix = "Command failed: "

const outputOf = (stream: unknown): string =>
  ArrayBuffer.isView(stream)
    ? new TextDecoder().decode((stream as Uint8Array).subarray(0, 32 * maxTextLength))
    : typeof stream === "string"
      ? stream
      : ""

/** The errors of `exec` and `execFile`, whose message is the command line and then the error output. */
export const childProcess: Adapter = (error) => {
  const message = peek(error, "signal") === undefined ? undefined : textAt(error, "message")
  if (!message?.startsWith(prefix)) return undefined
  const known = textAt(error, "cmd")
  const stderr = known ? message.slice(prefix.length + known.length + 1) : outputOf(peek(error, "stderr"))
  const { secrets, shown } = readCommand(
    known ?? message.slice(prefix.length, message.length - stderr.length)
  )
  return {
    message: `${prefix}${shown}\n${stderr}`.trimEnd(),
    properties: pick(error, ["code", "status", "signal", "killed"]),
    secrets
  }
}

/** The errors of execa, whose message is the command line and both outputs. Stdout may hold data, so it is removed. */
export const execa: Adapter = (error) => {
  const text = peek(error, "failed") === true ? textAt(error, "message")?.slice(0, maxTextLength) : undefined
  const [, heading, line] = /^(Command[^:\n]{0,120}: )(.*)/.exec(text ?? "") ?? []
  if (line === undefined) return undefined
  const { secrets, shown } = readCommand(line)
  const message = `${heading}${shown}\n${outputOf(peek(error, "stderr"))}`.trimEnd()
  return {
    message,
    secrets: [...secrets, ...secretsAmong([textAt(error, "stdout")], message)],
    kind: peek(error, "timedOut") === true ? "timeout" : undefined
  }
}
