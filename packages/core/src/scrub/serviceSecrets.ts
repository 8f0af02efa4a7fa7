/**
 * The credentials of the service itself, which any text of the process may quote. They stay apart from
 * a report's own secrets, because those are written into a stored reason.
 */
import { anything, Walk } from "../labels/index.ts"
import { isObject, isRedacted, maxEntries, maxTextLength, orUndefined } from "../values/index.ts"
import { findInGroup, leastCredential } from "./nestedCredentials.ts"
import { isWeak, looksGenerated } from "./prose.ts"
import { piecesIn, SecretIndex } from "./secretIndex.ts"
import { asVariable, describesSecret, isSecretName } from "./secretNames.ts"

/** Room for about 10,000 keys of 64 characters. When it is full, the half that was read longest ago is forgotten. */
const maxPieces = 20_000
/** How often the environment is read again, for variables that a secret manager or dotenv sets late. */
const refreshMillis = 1_000

/**
 * Placeholders and development defaults. Removing such a word from every message would
 * only show what it is.
 */
const ordinaryWord =
  /^(?:true|false|null|none|undefined|(?:dis|en)abled|required|default|local(?:host)?|test(?:ing)?|development|production|example|dummy|secret|token|pass(?:word)?|admin|root|guest|user|postgres(?:ql)?|mysql|mariadb|mongo(?:db)?|redis|rabbitmq|elastic)$/i

/** What may follow a credential's name, as in `API_KEY_2` or `STRIPE_KEY_LIVE`. */
const variant =
  /_(?:V?\d+|PROD(?:UCTION)?|STAGING|DEV|TEST|LIVE|OLD|NEW|PREVIOUS|PRIMARY|SECONDARY|B(?:ASE)?64)$/

const path = /^(?:~|\.{0,2})\/(?:[a-z\d_./-]*$|.*\.[a-z\d]{2,4}$)|^[A-Z]:\\/

const urlPassword = /^[\w+:.-]{1,64}:\/\/[^\s:/]*:(?!\d{1,5}[/?#])(\S+)@/

interface Known {
  /** In the order in which they were last read. */
  readonly values: Set<string>
  index: SecretIndex
  pieces: number
  environmentRead: number
}

const known: Known = { values: new Set(), index: new SecretIndex(), pieces: 0, environmentRead: -Infinity }

const forgetOldest = (): void => {
  for (const value of known.values) {
    if (known.pieces <= maxPieces / 2) break
    known.values.delete(value)
    known.pieces -= piecesIn(value)
  }
  known.index = new SecretIndex(known.values)
}

const remember = (text: string): void => {
  // A value from a file often ends in a line break, which the code that uses it takes off.
  const value = text.trim().slice(0, maxTextLength)
  if (value.length < 4 || ordinaryWord.test(value)) return
  const isNew = !known.values.delete(value)
  known.values.add(value)
  if (!isNew) return
  known.index.add(value)
  known.pieces += piecesIn(value)
  if (known.pieces > maxPieces) forgetOldest()
}

/** Words that anyone can read in the service's logs or settings, such as its own name and that of its database. */
const names = new Set<string>()

export const rememberName = (name: string): void => {
  if (names.size < maxEntries && isWeak(name)) names.add(name)
}

/** A password that is such a name stays in prose. Removing it from every message would only show what it is. */
export const isKnownName = (word: string): boolean => names.has(word)

/** Of a connection string only the password is remembered, so that messages keep the host. */
const rememberPassword = (text: string): boolean => {
  const [start, password] = urlPassword.exec(text) ?? []
  if (start === undefined || password === undefined) return false
  remember(password)
  remember(orUndefined(() => decodeURIComponent(password)) ?? password)
  const rest = start.slice(0, -password.length - 1) + text.slice(start.length)
  rest.split(/[:/?]/).forEach(rememberName)
  return true
}

/** A message may quote one part of a secret: a member of its JSON, an item of its list or the key in its URL. */
const rememberSecret = (whole: string): void => {
  const text = whole.slice(0, maxTextLength)
  if (!rememberPassword(text)) remember(text)
  const json = /^\s*[[{]/.test(text) ? orUndefined((): unknown => JSON.parse(text)) : undefined
  if (json !== undefined)
    return void findInGroup(json, (member) => rememberPassword(member) || remember(member))
  for (const item of text.split(/[,;\n]/).map((each) => each.trim())) {
    const [, name, value] = /^([A-Za-z][\w ]{0,63})=([^=].*)/.exec(item) ?? []
    if (name !== undefined && value !== undefined && !looksGenerated(name)) {
      if (isSecretName(name)) remember(value)
      if (describesSecret(name) || /^(?:server|data source)$/i.test(name)) continue
    } else if (!rememberPassword(item) && item.length >= leastCredential && !/\s|:\d{2,5}$/.test(item))
      remember(item)
    // A host's name may look generated too.
    const pieces = item.replace(/^[\w+:.-]{1,64}:\/\/[^/?]*/, "").split(/[\s:/?&=#]/)
    for (const piece of pieces) if (looksGenerated(piece)) remember(piece)
  }
}

/** Remembers a setting's value if its name is a credential's, or the password if it is a connection string. */
export const rememberSetting = (name: string, value: string): void => {
  const variable = asVariable(name)
  if (/(?:_USER(?:NAME)?|_NAME|_DB|DATABASE|_HOST)$/.test(variable)) rememberName(value)
  const stem = variable.replace(variant, "")
  // Many names that only end in `_KEY` hold a plain word, as `QUEUE_KEY=orders` does.
  const isSecret = isSecretName(/^[a-z]{1,10}$/.test(value) ? stem.toLowerCase() : stem)
  if (isSecret && !describesSecret(name) && value.length >= leastCredential && !path.test(value))
    rememberSecret(value)
  else rememberPassword(value)
}

/** Remembers the texts inside each `Redacted` of a configuration. `reveal` opens one. It never throws. */
export const rememberRedacted = (configuration: unknown, reveal: (redacted: object) => unknown): void => {
  const walk: Walk = new Walk(({ isSecret, value }) => {
    if (isSecret && (typeof value === "string" || typeof value === "number" || value instanceof URL))
      rememberSecret(String(value))
    else if (isObject(value) && isRedacted(value)) walk.add(anything, reveal(value), true)
    else return true
    return false
  })
  walk.add(anything, configuration)
  // Each object costs a few steps, so this reads about as many values as can be remembered.
  walk.run(5 * maxPieces)
}

interface Runtime {
  readonly process?: { readonly env?: Readonly<Record<string, unknown>> }
  readonly Deno?: { readonly permissions: { querySync(permission: object): { readonly state: string } } }
}

/** Remembers the credentials among the environment variables, where there are any. It never throws. */
export const rememberEnvironment = (): void => {
  known.environmentRead = Date.now()
  try {
    const { Deno, process } = globalThis as Runtime
    // Without the permission, Deno would stop the program to ask for it.
    if (Deno !== undefined && Deno.permissions.querySync({ name: "env" }).state !== "granted") return
    for (const [name, value] of Object.entries(process?.env ?? {}))
      if (typeof value === "string") rememberSetting(name, value)
  } catch {
    // An environment that cannot be read has given the service no secrets.
  }
}

/** Reads the environment again, unless it was read a moment ago. */
export const refreshEnvironment = (): void => {
  if (Math.abs(Date.now() - known.environmentRead) >= refreshMillis) rememberEnvironment()
}

export const serviceSecrets = (): SecretIndex => known.index
