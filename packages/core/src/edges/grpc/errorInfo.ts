import { parseJson } from "../../foreign/index.ts"
import { isRecord, type Json } from "../../values/index.ts"
import type { ReasonClass, RemoteMembers } from "../remote/index.ts"
import type { RpcProjection } from "../rpc/index.ts"
import type { Message } from "./messages.ts"

/** `billing.card_declined` is `BILLING_CARD_DECLINED`. A reason has at least three characters, so `io` is `IO_ERROR`. */
const reasonOf = (code: string): string =>
  code.toUpperCase().replaceAll(".", "_") + (code.length < 3 ? "_ERROR" : "")

const prefix = "faultline-"

const isDataKey = (key: string): boolean => /^[a-z][\w-]{1,63}$/.test(key) && !key.startsWith(prefix)

const unlessEmpty = (text: string): string | undefined => (text === "" || text === "{}" ? undefined : text)

/**
 * Each member of `data` is a metadata entry of its own, as other clients expect. Entries under the
 * prefix hold what `ErrorInfo` has no place for: the exact code, which values are JSON and not text,
 * and the members whose names are no legal key.
 */
export const toErrorInfo = (
  { code, data = {}, hints, retryable, title }: RpcProjection,
  domain: string,
  shortened: ReadonlyArray<string>
): Message<"ErrorInfo"> => {
  const members = Object.entries(data)
  const named = members.filter(([key]) => isDataKey(key))
  const own = {
    code,
    title,
    retryable: String(retryable),
    hints: hints && JSON.stringify(hints),
    json: unlessEmpty(named.flatMap(([key, value]) => (typeof value === "string" ? [] : [key])).join()),
    data: unlessEmpty(JSON.stringify(Object.fromEntries(members.filter(([key]) => !isDataKey(key))))),
    shortened: unlessEmpty(shortened.join())
  }
  const metadata = [
    ...named.map(([key, value]) => ({
      key,
      value: typeof value === "string" ? value : JSON.stringify(value)
    })),
    ...Object.entries(own).flatMap(([name, value]) =>
      value === undefined ? [] : [{ key: prefix + name, value }]
    )
  ]
  return { reason: reasonOf(code), domain, metadata }
}

export const jsonOrUndefined = (text: string | undefined): Json | undefined => {
  const parsed = text === undefined ? undefined : parseJson(text)
  return parsed !== undefined && "json" in parsed ? parsed.json : undefined
}

/** Another server's reason counts as one of the `known` classes when exactly one of their codes gives that reason. */
export const fromErrorInfo = (
  { domain, metadata, reason }: Message<"ErrorInfo">,
  known: ReadonlyArray<ReasonClass>
): RemoteMembers & { readonly data: Readonly<Record<string, unknown>> } => {
  const entries = new Map(metadata.map(({ key, value }) => [key, value]))
  const own = (name: string): string | undefined => entries.get(prefix + name)
  const json = new Set(own("json")?.split(","))
  const rest = jsonOrUndefined(own("data"))
  const named = [...entries]
    .filter(([key]) => !key.startsWith(prefix))
    .map(([key, value]): [string, unknown] => [key, json.has(key) ? jsonOrUndefined(value) : value])
  const matches = [...new Set(known.map(({ code }) => code))].filter((code) => reasonOf(code) === reason)
  return {
    code: own("code") ?? (matches.length === 1 ? matches[0] : reason),
    type: domain && `${domain}/${reason}`,
    title: own("title"),
    retryable: jsonOrUndefined(own("retryable")),
    hints: jsonOrUndefined(own("hints")),
    data: {
      ...(isRecord(rest) && rest),
      ...Object.fromEntries(named.filter(([, value]) => value !== undefined))
    },
    unreadable: own("shortened") && `the server shortened it to fit: ${own("shortened")}`
  }
}
