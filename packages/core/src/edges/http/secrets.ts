/** Finds the secrets in a request's path, query, headers and body. */
import type { Settings } from "../../model/index.ts"
import { type Secrecy, secretsOfInput } from "../../report/index.ts"
import { asCredential, isSecretName, isWeak } from "../../scrub/index.ts"
import { orUndefined } from "../../values/index.ts"
import { pathOf } from "./request.ts"

export type Params = Readonly<Record<string, string | undefined>>

/** The schemas of an endpoint's request, and where its security schemes read their keys. */
export type EndpointSecrecy = {
  readonly [Part in "body" | "cookie" | "header" | "path" | "query"]?: ReadonlyArray<Secrecy>
}

export interface RequestInput {
  readonly url: string
  readonly headers: Params
  readonly params: Params | undefined
  /** The text of the body or the fields of a multipart form, once the server has read it. */
  readonly body: unknown
}

type Pair = readonly [name: string, value: string]

const pairsOf = (text: string, separator: string): ReadonlyArray<Pair> =>
  text.split(separator).flatMap((pair) => {
    const at = pair.indexOf("=")
    return at < 0 ? [] : [[pair.slice(0, at).trim(), pair.slice(at + 1).trim()] as const]
  })

const decoded = (text: string): string => orUndefined(() => decodeURIComponent(text)) ?? text

/** One object for each field, so that a name which repeats keeps all its values. */
const fieldsOf = (form: string): ReadonlyArray<Params> =>
  form === "" ? [] : Array.from(new URLSearchParams(form), ([name, value]) => ({ [name]: value }))

const valuesOfBody = (body: unknown, type = ""): ReadonlyArray<unknown> => {
  if (typeof body !== "string") return [body]
  if (/x-www-form-urlencoded/i.test(type)) return fieldsOf(body)
  return [/^text\//i.test(type) ? body : (orUndefined((): unknown => JSON.parse(body)) ?? body)]
}

/** A shorter value could be an ordinary word, so it is scrubbed only together with the text before it. */
const minSecretLength = 6

/** A cookie this long is taken for a session's, whatever its name. */
const minSessionLength = 16

export const secretsOfRequest = (
  { body, headers, params = {}, url }: RequestInput,
  endpoint: EndpointSecrecy,
  settings: Settings
): ReadonlySet<string> => {
  const query = /\?([^#]*)/s.exec(url)?.[1] ?? ""
  const fields = fieldsOf(query)
  const cookies = pairsOf(headers.cookie ?? "", ";").map(([name, value]) => [name, decoded(value)] as const)
  const secrets = new Set(
    secretsOfInput(
      [
        [params, endpoint.path],
        [headers, endpoint.header],
        [Object.fromEntries(cookies), endpoint.cookie],
        ...fields.map((field) => [field, endpoint.query] as const),
        ...valuesOfBody(body, headers["content-type"]).map((value) => [value, endpoint.body] as const)
      ],
      settings
    )
  )
  const named = [params, ...fields].flatMap(Object.entries).filter(([name]) => isSecretName(name))
  const inUrl = new Set<unknown>([...secrets, ...named.map(([, value]) => value)])
  // A URL may spell a secret with escapes, so that spelling is a secret too.
  const addAsSpelled = (before: string, text: string, value: string): void => {
    if (value === "" || !inUrl.has(value)) return
    const isWord = isWeak(text) && !secrets.has(text)
    secrets.add(isWord || text.length < minSecretLength ? before + text : text)
  }
  const segments = pathOf(url).split("/")
  segments.forEach((text, at) => {
    // A word that was sent as a credential may also be a fixed part of the route.
    const isFixed =
      isWeak(text) && !(Object.values(params).includes(text) && segments.lastIndexOf(text) === at)
    if (!isFixed) addAsSpelled(`${segments[at - 1] ?? ""}/`, text, decoded(text))
  })
  for (const [name, text] of pairsOf(query, "&"))
    if (!secrets.has(asCredential(text)) || text.length < minSecretLength)
      addAsSpelled(`${name}=`, text, decoded(text.replaceAll("+", " ")))

  for (const header of [headers.authorization, headers["proxy-authorization"]]) {
    const credential = header?.slice(header.indexOf(" ") + 1).trim() ?? ""
    if (credential.length >= minSecretLength) secrets.add(asCredential(credential))
  }
  for (const [, value] of cookies) if (value.length >= minSessionLength) secrets.add(asCredential(value))
  return secrets
}
