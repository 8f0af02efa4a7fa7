import { parse } from "./json.ts"

/** What a container runtime or a log viewer put around a line of the program. */
export interface Unwrapped {
  readonly text: string
  /** Tells interleaved outputs apart: the container, and stdout or stderr. */
  readonly stream: string
  /** The runtime split a long line, and the rest follows in the same stream. */
  readonly isPartial: boolean
}

// oxlint-disable-next-line no-control-regex
const colours = /\u001b\[[\d;]*m/g
/** `web-1  | ` of docker compose, or `[pod/web/app] ` of kubectl. */
const viewerPrefix = /^(?:[\w.-]{1,128} {1,128}\||\[pod\/[^\]\s]{1,256}\]) ?/
const timestamp =
  /^\d{4}-\d\d-\d\dT[\d:.]{8,18}(?:Z|[+-]\d\d:\d\d) (?:(stdout|stderr) ([PF])(?::\S*)?(?: |$))?/

const fromDocker = (line: string): Unwrapped => {
  const { log, stream } = (parse(line) ?? {}) as { readonly log?: unknown; readonly stream?: unknown }
  if (typeof log !== "string" || typeof stream !== "string")
    return { text: line, stream: "", isPartial: false }
  // Other shippers use `log` too, and drop the line break that marks a whole line.
  const isPartial = !log.endsWith("\n") && log.length >= 4096
  return { text: log.replace(/\r?\n$/, "").replace(colours, ""), stream, isPartial }
}

export const withoutColours = (text: string): string =>
  text.includes("\u001b") ? text.replace(colours, "") : text

/** Whether the line starts as JSON that is no wrapper. */
export const isBare = (line: string): boolean => line.startsWith('{"') && !line.startsWith('{"log":"')

export const unwrap = (raw: string): Unwrapped => {
  const line = withoutColours(raw)
  if (line.startsWith('{"log":"')) return fromDocker(line)
  const prefix = viewerPrefix.exec(line)?.[0] ?? ""
  const [stamp = "", stream = "", flag] = timestamp.exec(line.slice(prefix.length)) ?? []
  return { text: line.slice(prefix.length + stamp.length), stream: prefix + stream, isPartial: flag === "P" }
}
