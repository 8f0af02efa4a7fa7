/** Reads a stored snapshot, and checks every member that it knows. */
import { copyJson, parseJson, describePath } from "../foreign/index.ts"
import { labels } from "../labels/index.ts"
import {
  type ExposedAttachment,
  type ExposedChain,
  type ExposedData,
  type ExposedFrame,
  type ExposedLink,
  type ExposedSpan,
  type Exposure,
  kinds,
  type Omitted,
  type Problem,
  type Service,
  snapshotVersion,
  type Violation
} from "../model/index.ts"
import { isJsonObject, type Json, type JsonObject, peek } from "../values/index.ts"

/** Says where a value is wrong and what was expected there. It never quotes the value, and leaves `path` as it was. */
type Check = (value: Json, path: Array<string | number>) => string | undefined

const is =
  (expected: string, accepts: (value: Json) => boolean): Check =>
  (value, path) =>
    accepts(value) ? undefined : `${describePath(path)} must be ${expected}`

const text: Check = is("a string", (value) => typeof value === "string")
const object: Check = is("an object", isJsonObject)

const matching = (expected: string, pattern: RegExp): Check =>
  is(expected, (value) => typeof value === "string" && pattern.test(value))

const oneOf = (options: ReadonlyArray<Json>): Check =>
  is(`one of: ${options.map(String).join(", ")}`, (value) => options.includes(value))

const between = (min: number, max: number): Check =>
  is(
    `a whole number from ${min} to ${max}`,
    (value) => typeof value === "number" && Number.isInteger(value) && value >= min && value <= max
  )

const firstFault = (
  members: JsonObject | ReadonlyArray<Json>,
  path: Array<string | number>,
  checkOf: (key: string | number) => Check | undefined
): string | undefined => {
  for (const key of Array.isArray(members) ? members.keys() : Object.keys(members)) {
    path.push(key)
    const fault = checkOf(key)?.((members as JsonObject)[key] as Json, path)
    path.pop()
    if (fault !== undefined) return fault
  }
  return undefined
}

const list =
  (item: Check, least: 0 | 1 = 0): Check =>
  (value, path) =>
    Array.isArray(value) && value.length >= least
      ? firstFault(value, path, () => item)
      : `${describePath(path)} must be an array${least > 0 ? " that is not empty" : ""}`

const record =
  (member: Check): Check =>
  (value, path) =>
    isJsonObject(value) ? firstFault(value, path, () => member) : object(value, path)

type RequiredKey<A> = { [K in keyof A]-?: {} extends Pick<A, K> ? never : K }[keyof A]

/** The types demand a check for every member, so that a new one cannot go unchecked. Unknown members pass. */
const struct = <A>(
  required: Readonly<Record<RequiredKey<A>, Check>>,
  optional: Readonly<Record<Exclude<keyof A, RequiredKey<A>>, Check>>
): Check => {
  const names = Object.keys(required)
  const checks = new Map<string | number, Check>(Object.entries<Check>({ ...required, ...optional }))
  return (value, path) => {
    if (!isJsonObject(value)) return object(value, path)
    const missing = names.find((name) => !Object.hasOwn(value, name))
    if (missing !== undefined) return `${describePath([...path, missing])} is missing`
    return firstFault(value, path, (key) => checks.get(key))
  }
}

// The checks below define version 1 of the format. schemas/snapshot.v1.json says the same for other tools.

const count = between(0, Number.MAX_SAFE_INTEGER)
const texts = list(text)
const kind = oneOf(Object.keys(kinds))

const problem = struct<Problem>(
  {
    code: text,
    kind,
    title: text,
    status: between(400, 599),
    grpcCode: between(1, 16),
    exitCode: between(1, 255),
    retryable: oneOf([true, false])
  },
  {
    retryAfter: count,
    detail: text,
    hints: texts,
    help: matching("an http or https URL", /^https?:\/\//),
    data: object,
    errors: list(struct<Violation>({ pointer: text, detail: text }, { code: text, params: object }))
  }
)

const data = struct<ExposedData>({ values: object }, { labels: record(oneOf(labels)), sealed: record(text) })

const link = struct<ExposedLink>(
  { name: text, message: text },
  {
    code: text,
    kind,
    recovered: oneOf([true]),
    convertedFrom: texts,
    service: text,
    time: text,
    fields: data,
    frames: list(struct<ExposedFrame>({ action: text }, { fields: data, location: text, stack: texts })),
    attached: list(data),
    attachments: list(struct<ExposedAttachment>({ name: text }, { data })),
    spans: list(struct<ExposedSpan>({ name: text }, { traceId: text, spanId: text, attributes: data })),
    stack: texts,
    location: text,
    branches: list((value, path) => chain(value, path)),
    omitted: struct<Omitted>(
      {},
      { links: count, frames: count, attachments: count, spans: count, stack: count, branches: count }
    )
  }
)

const chain: Check = struct<ExposedChain>(
  { channel: oneOf(["failure", "defect", "interrupt"]), links: list(link, 1) },
  { role: oneOf(["parallel", "suppressed", "finalizer", "attempt"]), count }
)

const forOperators = {
  time: text,
  boundary: text,
  service: struct<Service>({ name: text }, { version: text, environment: text }),
  fingerprint: text,
  context: data,
  answer: problem,
  listed: oneOf([true]),
  failures: list(chain),
  omittedFailures: count,
  earlier: list(chain),
  omittedEarlier: count,
  level: oneOf(["Info", "Warn", "Error"])
}

const exposureV1: Check = struct<Exposure>(
  { audience: oneOf(["public", "owner", "operator"]), problem },
  // The incident id goes into headers and URNs as it is.
  { incident: matching("a UUID", /^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/), ...forOperators }
)

/** The snapshot, or a `fault`: a whole sentence that says where the damage is, and never quotes a value. */
export type SnapshotReading = { readonly exposure: Exposure } | { readonly fault: string }

/** The value itself, or the report in a log record: Effect's loggers nest their annotations, and others spread them. */
const snapshotIn = (json: Json): JsonObject | undefined =>
  [json, peek(peek(json, "annotations"), "report"), peek(json, "report")].find(
    (each): each is JsonObject => peek(each, "faultline") !== undefined
  )

const misplaced = (snapshot: JsonObject): string | undefined => {
  const name = Object.keys(forOperators).find((each) => Object.hasOwn(snapshot, each))
  return name && snapshot["audience"] !== "operator"
    ? `/${name} belongs in an operator's snapshot only`
    : undefined
}

/**
 * Reads a snapshot, or a log record that holds one, from JSON text or a parsed object. Every known
 * member is checked; unknown members and codes are kept. The result shares nothing with the input.
 */
export const readSnapshot = (input: unknown): SnapshotReading => {
  const parsed = typeof input === "string" ? parseJson(input) : copyJson(input)
  if ("fault" in parsed) return { fault: `The snapshot cannot be read: ${parsed.fault}.` }
  const snapshot = snapshotIn(parsed.json)
  if (snapshot === undefined) return { fault: 'This is not a snapshot: it has no "faultline" member.' }
  const { faultline: version, ...members } = snapshot
  if (typeof version === "number" && Number.isInteger(version) && version > snapshotVersion) {
    return {
      fault: `The snapshot has format version ${version}, and this release reads version ${snapshotVersion}. Upgrade faultline to open it.`
    }
  }
  const fault =
    version === snapshotVersion
      ? (exposureV1(members, []) ?? misplaced(members))
      : "/faultline must be a format version, such as 1"
  // The checks have just proved the type.
  return fault === undefined
    ? { exposure: members as unknown as Exposure }
    : { fault: `The snapshot is damaged: ${fault}.` }
}
