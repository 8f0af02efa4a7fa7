/** What each audience may read about a code, with an answer made from sample values. */
import { OccurrenceKey } from "#core/context"
import { callerProblem, callerView, makeOccurrence } from "#core/expose"
import type { Audience, Leaf, Shape, Struct } from "#core/labels"
import { defaultSettings, type Definition, type Fields, kinds, type Policy, type Problem } from "#core/model"
import { orUndefined } from "#core/values"
import { builtIns, entryOf, isShown, reaches } from "../catalog/entry.ts"
import { membersOfType } from "../catalog/fields.ts"
import type { Field } from "../catalog/Lock.ts"
import type { Place } from "../check/Finding.ts"
import { sortedByKey } from "../maps.ts"

/** What one audience may read about a code. Pages are made from nothing else, so they cannot leak. */
export interface Topic {
  readonly code: string
  readonly title: string
  /** Whether it is Faultline's own, rather than the service's. */
  readonly isGeneral: boolean
  readonly description: string | undefined
  readonly deprecated: string | undefined
  readonly hints: ReadonlyArray<string>
  readonly help: string | undefined
  readonly fields: ReadonlyArray<readonly [path: string, Field]>
  /** What a caller gets for an occurrence with sample values. */
  readonly answer: Problem
  /** For operators only. */
  readonly internal?: { readonly tag: string; readonly kind: string; readonly place: Place | undefined }
}

/** A value, and a shape that it is sure to fit. The shape keeps every label. */
type Sample = readonly [value: unknown, shape: Shape]

const date = new Date("2030-01-15T09:30:00.000Z")

const byType: Readonly<Record<string, unknown>> = {
  number: 42,
  boolean: true,
  bigint: 42n,
  null: null,
  undefined: undefined,
  object: {},
  array: [],
  Date: date,
  DateTimeUtc: date,
  Duration: { _tag: "Millis", value: 30_000 },
  Redacted: undefined
}

/** A value that the leaf's own encoder takes; failing that, one of its JSON type, sent as it is. */
const sampleLeaf = (leaf: Leaf, name: string): Sample => {
  const type = membersOfType(leaf.type ?? "")[0] ?? "unknown"
  const isLiteral = /^["\d-]|^(true|false)$/.test(type)
  const plain: unknown = isLiteral
    ? JSON.parse(type)
    : Object.hasOwn(byType, type)
      ? byType[type]
      : `{${name}}`
  const value = [plain, date, 42, 42n, true, new URL("https://example.com/")].find(
    (each) => orUndefined(() => leaf.encode?.(each)) !== undefined
  )
  return value === undefined ? [plain, { ...leaf, encode: undefined }] : [value, leaf]
}

const sampleStruct = (struct: Struct, depth: number): readonly [Fields, Struct] => {
  const samples = struct.members.map(
    (member) => [member, ...sampleOf(member.shape, member.name, depth)] as const
  )
  return [
    Object.fromEntries(samples.map(([{ name }, value]) => [name, value])),
    { ...struct, members: samples.map(([member, , shape]) => ({ ...member, shape })) }
  ]
}

const sampleOf = (shape: Shape, name: string, depth: number): Sample => {
  switch (shape._tag) {
    case "Leaf":
      return sampleLeaf(shape, name)
    case "Struct":
      return sampleStruct(shape, depth)
    case "List": {
      const samples = [...shape.elements, ...(shape.rest ? [shape.rest] : [])]
        .map((element) => sampleOf(element, name, depth))
        .filter(([value], index) => value !== undefined || index < shape.elements.length)
      return [samples.map(([value]) => value), { ...shape, elements: samples.map(([, each]) => each) }]
    }
    case "Choice": {
      const samples = shape.options.map((option) => sampleOf(option.shape, name, depth))
      const [value, chosen] =
        samples.find(([each]) => each !== undefined && each !== null) ?? samples[0] ?? []
      return [value, { ...shape, options: chosen ? [{ matches: () => true, shape: chosen }] : [] }]
    }
    case "Deferred": {
      if (depth >= 2) return [undefined, shape]
      const [value, inner] = sampleOf(shape.shape(), name, depth + 1)
      return [value, { ...shape, shape: () => inner }]
    }
  }
}

const base = defaultSettings({
  unwrap: () => undefined,
  reveal: () => undefined,
  redact: (value) => value,
  adapters: []
})

/** The answer to an occurrence with made-up values, by the same code and policy as in a running service. */
const sampleAnswer = (definition: Definition, policy: Policy, audience: Audience): Problem => {
  const settings = { ...base, policy }
  const [fields, shape] = sampleStruct(definition.shape(), 0)
  const occurrence = makeOccurrence({ ...definition, shape: () => shape }, fields, settings, undefined)
  return callerProblem(
    { value: { [OccurrenceKey]: occurrence }, channel: "failure" },
    callerView(audience, settings)
  )
}

const meanings: Readonly<Record<string, string>> = {
  invalid_argument:
    "The request is malformed or breaks a rule. Where it can, `errors` says which part and why.",
  unauthenticated: "The request has no valid credentials.",
  permission_denied: "The caller is known, and may not do this.",
  not_found: "What the request names does not exist.",
  already_exists: "What the request would create is there already.",
  conflict: "Another change got there first. Read the current state before you try again.",
  failed_precondition: "The request is well formed, but the current state does not allow it.",
  rate_limited:
    "The caller has sent too many requests. `Retry-After`, if it is there, says how long to wait.",
  cancelled: "The request was given up before it was done.",
  unimplemented: "The service does not support this operation.",
  unavailable: "The service cannot take the request for now.",
  timeout: "The service ran out of time. The request may have taken effect all the same.",
  upstream: "Something that the service depends on failed.",
  internal: "The service failed, through no fault of the request.",
  "http.method_not_allowed":
    "The path exists, but not with this method. The `Allow` header lists those it has.",
  "http.content_too_large": "The request's body is larger than the service accepts.",
  "http.unsupported_media_type": "The service cannot read a body of this `Content-Type`."
}

const maskHint = "Quote the incident id when you ask for help: it leads the operators to the cause."

/** The page of a generic error. It is the same whichever reasons are masked as that error. */
const maskTopic = (definition: Definition, policy: Policy): Topic => {
  const { code, kind, title } = definition
  const { exitCode, grpcCode, retryable, status } = kinds[kind]
  const own = sampleAnswer(definition, policy, "public")
  return {
    code,
    title,
    isGeneral: true,
    description: meanings[code],
    deprecated: undefined,
    hints: [maskHint],
    help: undefined,
    fields: [],
    answer: own.code === code ? own : { code, kind, title, status, grpcCode, exitCode, retryable }
  }
}

const topicOf = (
  definition: Definition,
  place: Place | undefined,
  policy: Policy,
  audience: Audience
): Topic => {
  const { code, deprecated, description, help, kind, tag } = definition
  const { hints = [], title } = policy.resolve(definition)
  const entry = entryOf(definition, policy)
  const isOperator = audience === "operator"
  return {
    code,
    title,
    isGeneral: place === undefined,
    description: place === undefined ? meanings[code] : description,
    deprecated,
    hints,
    help,
    fields: [...entry.fields].filter(([, field]) => isOperator || reaches(entry, field, audience)),
    answer: sampleAnswer(definition, policy, isOperator ? "public" : audience),
    ...(isOperator && { internal: { tag, kind, place } })
  }
}

/** A topic for every code that the audience can meet. */
export const topicsOf = (
  declared: ReadonlyMap<Definition, Place>,
  policy: Policy,
  audience: Audience
): ReadonlyArray<Topic> => {
  const topics = new Map<string, Topic>()
  const all = [...builtIns.values(), ...declared.keys()]
  for (const definition of all.filter((each) => policy.resolve(each).masked)) {
    const mask = builtIns.get(kinds[definition.kind].mask) as Definition
    if (!topics.has(mask.code)) topics.set(mask.code, maskTopic(mask, policy))
  }
  for (const definition of all) {
    const isListed = audience === "operator" && (declared.has(definition) || !topics.has(definition.code))
    if (isListed || isShown(entryOf(definition, policy)))
      topics.set(definition.code, topicOf(definition, declared.get(definition), policy, audience))
  }
  return sortedByKey(topics).map(([, topic]) => topic)
}
