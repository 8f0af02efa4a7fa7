import type { Adapter, Kind } from "../../model/index.ts"
import { isObject, keysOf, peek, pick, textAt } from "../../values/index.ts"
import { isSecretName } from "../scrub/secretNames.ts"
import { kindsByCode } from "./kindsByCode.ts"
import { usualProperties } from "./usualProperties.ts"

const kindOfKnownStatus = kindsByCode({ unavailable: "429 503", timeout: "408 504" })

const isFailure = (status: unknown): boolean => typeof status === "number" && status >= 400 && status < 600

/** Another service's status describes our request to it, so it never becomes a caller's fault. */
export const kindOfStatus = (status: unknown): Kind => kindOfKnownStatus(status) ?? "upstream"

export const withoutQuery = (url: string): string => url.split(/[?#]/, 1)[0] ?? ""

/** The credentials that a request was sent with, in case the answer or a wrapper repeats them. */
export const credentialsIn = (headers: unknown): ReadonlyArray<string> =>
  (isObject(headers) ? keysOf(headers) : [])
    .filter(isSecretName)
    .flatMap((name) => textAt(headers, name)?.replace(/^\w+ /, "") ?? [])

/** A "?" or "#" inside a password is no query, so the user and the password go first. */
const placeOf = (url: string): string => withoutQuery(url.replace(/^(\w+:\/\/)[^/]*@/, "$1"))

export const axios: Adapter = (error) => {
  if (peek(error, "isAxiosError") !== true) return undefined
  const config = peek(error, "config")
  const path = textAt(config, "url") ?? ""
  const base = /^\w+:\/\//.test(path) ? undefined : textAt(config, "baseURL")
  const url = base ? `${base.replace(/\/$/, "")}/${path.replace(/^\//, "")}` : path
  const status = peek(peek(error, "response"), "status")
  const request = { method: textAt(config, "method")?.toUpperCase(), url: placeOf(url), status }
  const timedOut = peek(error, "code") === "ECONNABORTED" ? "timeout" : undefined
  return {
    properties: { ...pick(error, ["code"]), ...pick(request, ["method", "url", "status"]) },
    secrets: [...credentialsIn(peek(config, "headers")), peek(peek(config, "auth"), "password")],
    kind: status === undefined ? timedOut : kindOfStatus(status)
  }
}

/** The error of any client or SDK that carries the status of a response. */
export const statusError: Adapter = (error) => {
  const response = peek(error, "response")
  const own = [peek(error, "statusCode"), peek(error, "status")].find(isFailure)
  if (own !== undefined) return { kind: kindOfStatus(own) }
  const status =
    peek(response, "status") ??
    peek(response, "statusCode") ??
    peek(peek(error, "$metadata"), "httpStatusCode")
  return isFailure(status)
    ? { properties: { ...usualProperties(error), status }, kind: kindOfStatus(status) }
    : undefined
}
