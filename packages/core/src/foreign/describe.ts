/** Describes any thrown value, by what the adapters and its usual properties say. */
import { occurrenceOf } from "../context/index.ts"
import { type Adapter, isDelay, kinds } from "../model/index.ts"
import {
  builtinTag,
  byteLengthOf,
  isError,
  isObject,
  isScalar,
  keysOf,
  orUndefined,
  peek,
  pick,
  present,
  type Properties,
  put,
  storedValue,
  textAt
} from "../values/index.ts"
import { grpcError, smtpError, thrownBody } from "./adapters/answers.ts"
import type { BuiltIn, BuiltInReading } from "./adapters/BuiltIn.ts"
import { effectError } from "./adapters/effect.ts"
import { httpError, supportIds } from "./adapters/http.ts"
import { childProcess, execa, invalidUrl, systemError } from "./adapters/node.ts"
import { drizzle, ormError, prisma, prismaDriver } from "./adapters/orms.ts"
import { errorList, issueList, modelOutput, sourceExcerpt } from "./adapters/parsers.ts"
import { quotedInput } from "./adapters/quotations.ts"
import { mysql, postgres, sqlite, sqlServer, statementError } from "./adapters/sqlDrivers.ts"
import { mongodb, redis } from "./adapters/stores.ts"
import { causeOf, dataUnderCause, looksLikeError, membersOf } from "./causes.ts"

const sqlError: BuiltIn = (error) =>
  drizzle(error) ??
  postgres(error) ??
  mysql(error) ??
  sqlite(error) ??
  sqlServer(error) ??
  statementError(error)

/** The adapters that always apply, the most specific first. */
const builtIn: ReadonlyArray<BuiltIn> = [
  effectError,
  sqlError,
  prisma,
  prismaDriver,
  ormError,
  mongodb,
  redis,
  grpcError,
  smtpError,
  childProcess,
  execa,
  invalidUrl,
  issueList,
  errorList,
  sourceExcerpt,
  modelOutput,
  httpError,
  supportIds,
  systemError,
  thrownBody,
  quotedInput
]

/** The properties that say what failed and where, on errors of any origin. */
const allowed = "code errno status statusCode signal exitCode requestId type host hostname port".split(" ")

/** On any error but a system call's, these may mean something else, such as a person's address. */
const allowedForSystem = [...allowed, "syscall", "path", "dest", "address"]

/** The allowed properties of any error, and its binary ones, which show as a type and a length. */
const usualProperties = (error: object): Properties => {
  const properties = pick(error, peek(error, "syscall") === undefined ? allowed : allowedForSystem)
  for (const key of orUndefined(() => keysOf(error)) ?? []) {
    const member = storedValue(error, key)
    if (isObject(member) && orUndefined(() => byteLengthOf(member)) !== undefined)
      put<unknown>(properties, key, member)
  }
  return properties
}

const ignored: ReadonlySet<string> = new Set(["_tag", "name", "stack", "cause"])

const describeMember = (value: object, key: string): string => {
  const member = peek(value, key)
  const shown =
    key === "message" && isScalar(member) ? String(member) : member === null ? "null" : typeof member
  return `${key}: ${shown}`
}

/** Describes an object that has no message, by the names and types of its members. It shows none of their values. */
export const describeMembers = (value: object): string => {
  try {
    if (typeof value === "function") return `function ${textAt(value, "name") ?? "(anonymous)"}`
    if (Array.isArray(value)) return `Array of length ${value.length}`
    const bytes = byteLengthOf(value)
    const type = textAt(peek(value, "constructor"), "name") ?? builtinTag(value)
    if (bytes !== undefined) return `${type}, ${bytes} bytes`
    const members = keysOf(value)
      .filter((key) => !ignored.has(key) && peek(value, key) !== "")
      .map((key) => describeMember(value, key))
    const body = members.length === 0 ? "{}" : `{ ${members.join(", ")} }`
    if (isError(value)) return members.length === 0 ? "(no message)" : `(no message) ${body}`
    return type === "Object" ? body : `${type} ${body}`
  } catch {
    return "(unreadable)"
  }
}

/** What the adapters say of one error, combined. */
interface Findings extends BuiltInReading {
  /** The reading of each adapter that recognised the error. */
  readonly readings?: ReadonlyArray<readonly [BuiltIn, BuiltInReading]>
  /** The error's next link. */
  readonly cause?: unknown
}

/** A foreign value as operators may see it, before scrubbing and cutting. */
export interface Foreign extends Findings {
  readonly name: string
  readonly message: string
  /** Whether an adapter chose the message or the properties. */
  readonly isAdapted?: boolean
}

/** The errors that the adapters have read. It lasts for one report or classification, since an error can change. */
export type Consulted = Map<object, Findings>

/**
 * Combines the adapters' readings. Each member and property comes from the first adapter that gives it, and
 * secrets come from all of them. So an adapter that only names a kind does not stop a later one from cleaning
 * the message.
 */
const consult = (error: object, adapters: ReadonlyArray<Adapter>): Findings => {
  const readings: Array<readonly [BuiltIn, BuiltInReading]> = []
  const found: { -readonly [K in keyof Findings]: Findings[K] } = { readings, cause: causeOf(error) }
  for (const adapter of [...adapters, ...builtIn] as ReadonlyArray<BuiltIn>) {
    try {
      const reading = adapter(error)
      if (!isObject(reading)) continue
      readings.push([adapter, reading])
      const { errors, isFinal, kind, properties, retryAfter, secrets } = reading
      if (secrets !== undefined) found.secrets = (found.secrets ?? []).concat(secrets)
      found.name ??= textAt(reading, "name")
      found.message ??= textAt(reading, "message")
      if (isObject(properties)) addMissing((found.properties ??= {}), properties)
      if (kind !== undefined && Object.hasOwn(kinds, kind) && found.kind === undefined)
        Object.assign(found, { kind, isFinal })
      if (isDelay(retryAfter)) found.retryAfter ??= retryAfter
      if (Array.isArray(errors)) found.errors ??= errors
    } catch {
      // The next adapter, or the usual reading, still describes the error.
    }
  }
  return found
}

const addMissing = (target: Properties, added: Readonly<Properties>): void => {
  for (const [name, value] of Object.entries(added))
    if (value !== undefined && !Object.hasOwn(target, name)) put<unknown>(target, name, value)
}

/** Describes plain data under `cause`, by its usual properties and the names and types of its members. */
const describeData = (data: object | undefined): Properties => {
  const members = data && describeMembers(data)
  return data === undefined || members === "{}" ? {} : { ...usualProperties(data), cause: members }
}

const propertiesOf = (error: object, { errors, properties, retryAfter }: Findings): Properties => {
  const all = { ...describeData(dataUnderCause(error)), ...usualProperties(error), ...properties }
  // An adapter hides a property by giving it as `null`.
  for (const name in properties) if (all[name] === null) delete all[name]
  return Object.assign(all, present<Properties>({ retryAfter, errors }))
}

/** How many wrappers deep a copied message is followed. */
const maxCopies = 4

/** Many wrappers repeat the message of their cause. Where that one is cleaned, the copy is cleaned in the same way. */
const withCleanCopy = (error: object, found: Findings, describeCause: () => Foreign): Findings => {
  const { cause } = found
  const copied =
    looksLikeError(cause) && occurrenceOf(cause) === undefined ? textAt(cause, "message") : undefined
  const message = copied && (found.message ?? textAt(error, "message"))
  if (copied === undefined || !message?.includes(copied)) return found
  const inner = describeCause()
  return {
    ...found,
    message: /\S/.test(copied) ? message.replace(copied, () => inner.message) : found.message,
    secrets: [...(found.secrets ?? []), ...(inner.secrets ?? [])]
  }
}

/** Whether the value has a tag, or is an error that can be yielded, as those of `Data.Error` are. */
export const isDeclaredWithEffect = (value: object): boolean =>
  textAt(value, "_tag") !== undefined || (typeof peek(value, "pipe") === "function" && looksLikeError(value))

/** A subclass that sets no name inherits "Error", and then its tag or its class says more. */
const defaultName = (value: object): string => {
  const tag = textAt(value, "_tag")
  // On anything but an error, `name` is data, such as a person's.
  if (!looksLikeError(value)) {
    const name = textAt(value, "message") && textAt(value, "name")
    return tag ?? name ?? `Thrown ${typeof value}`
  }
  // Effect's error classes keep their name on the prototype, so an own `name` is a field.
  const isField = isDeclaredWithEffect(value) && storedValue(value, "name") !== undefined
  const name = (isField ? undefined : textAt(value, "name")) ?? "Error"
  const type = textAt(peek(value, "constructor"), "name") ?? ""
  if (tag !== undefined && name.endsWith(`/${tag}`)) return tag
  return name === "Error" ? (tag ?? (type.length > 3 && type !== "Object" ? type : name)) : name
}

const defaultMessage = (value: object): string => {
  const message = textAt(value, "message")
  if (message !== undefined && /\S/.test(message.slice(0, 1024))) return message
  const code = textAt(value, "code")
  const total = membersOf(value, 0)?.total
  if (total === undefined) return code ?? describeMembers(value)
  return `${total} ${total === 1 ? "error" : "errors"}${code === undefined ? "" : ` (${code})`}`
}

/** Describes any thrown value. It never throws, never changes the value, and the message is never empty. */
export const describeForeign = (
  value: unknown,
  adapters: ReadonlyArray<Adapter>,
  consulted: Consulted = new Map(),
  depth = 0
): Foreign => {
  if (!isObject(value)) {
    const text = String(value)
    const message = /\S/.test(text.slice(0, 1024)) ? text : "(blank)"
    return { name: `Thrown ${value === null ? "null" : typeof value}`, message }
  }
  // Reading a reason's `message` or `cause` builds a report, which may be the one that is asking.
  const occurrence = occurrenceOf(value)
  if (occurrence !== undefined)
    return { name: occurrence.definition.tag, message: occurrence.detail ?? occurrence.definition.title }
  const found = consulted.get(value) ?? consult(value, adapters)
  consulted.set(value, found)
  const describeCause = (): Foreign => describeForeign(found.cause, adapters, consulted, depth + 1)
  const cleaned = depth < maxCopies ? withCleanCopy(value, found, describeCause) : found
  return {
    ...cleaned,
    isAdapted: (found.message ?? found.properties) !== undefined,
    name: found.name ?? defaultName(value),
    message: cleaned.message ?? defaultMessage(value),
    properties: propertiesOf(value, found)
  }
}
