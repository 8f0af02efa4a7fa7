/** Guesses what kind of failure a tag or an HTTP status stands for. */
import type { Kind } from "#core/model"

/** The words of a tag: `["HTTP", "Error"]` for `HTTPError`. */
export const wordsOf = (tag: string): ReadonlyArray<string> =>
  tag.match(/\p{Lu}[\p{Lu}\d]*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\d]+/gu) ?? []

/** The first row that matches decides. Failures of the service come first: a missing config file is no 404. */
const byWords: ReadonlyArray<readonly [Kind, string]> = [
  ["config", "config|configuration|env|environment"],
  ["timeout", "timeout|timed out|deadline"],
  ["io", "file|fs|disk|io"],
  ["unavailable", "unavailable|offline|connection|network"],
  ["upstream", "upstream|gateway|external"],
  ["unimplemented", "not implemented|unimplemented"],
  ["rate_limited", "rate limit|rate limited|too many requests|throttled"],
  ["unauthenticated", "unauthenticated|unauthorized|authentication|credentials"],
  ["permission_denied", "forbidden|denied|deny|permission|not allowed"],
  ["not_found", "not found|no such|does not exist"],
  ["already_exists", "already exists|duplicate|taken"],
  ["conflict", "conflict"],
  ["cancelled", "cancelled|canceled|aborted|abort|interrupted"],
  ["invalid_argument", "invalid|validation|bad request|malformed"]
]

export const kindOfTag = (tag: string): Kind | undefined => {
  const text = ` ${wordsOf(tag).join(" ").toLowerCase()} `
  return byWords.find(([, phrases]) => phrases.split("|").some((phrase) => text.includes(` ${phrase} `)))?.[0]
}

const byStatus: Readonly<Record<number, Kind>> = {
  401: "unauthenticated",
  402: "failed_precondition",
  403: "permission_denied",
  404: "not_found",
  409: "conflict",
  410: "not_found",
  412: "failed_precondition",
  422: "failed_precondition",
  423: "failed_precondition",
  424: "failed_precondition",
  425: "failed_precondition",
  428: "failed_precondition",
  429: "rate_limited",
  451: "permission_denied",
  499: "cancelled",
  501: "unimplemented",
  502: "upstream",
  503: "unavailable",
  504: "timeout",
  507: "resource_exhausted"
}

export const kindOfStatus = (status: number): Kind =>
  byStatus[status] ?? (status < 500 ? "invalid_argument" : "internal")
