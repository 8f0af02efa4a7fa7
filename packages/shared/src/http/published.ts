/** What an API's OpenAPI document says of its errors under a policy. */
import {
  componentName,
  concealedComponents,
  type Document,
  type Governed,
  madeWithoutPolicy,
  showsComponent
} from "#core/edges/http"
import { type Appearance, appearancesOf } from "#core/expose"
import { genericDefinition, type Policy, type Settings } from "#core/model"
import { memoize } from "#core/values"
import { propertiesOf } from "#port/ast"
import { currentFiber } from "#port/effect"
import { type AnySchema, encodedJson, openStruct, optionalKey, text, union } from "#port/schema"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type * as Reason from "../Reason.ts"
import { dataFields, definitionOfClass } from "../remote/received.ts"
import { settingsOf } from "../runtime/settings.ts"
import { exchangeOf, type Tagged } from "./Exchange.ts"

/** The annotations that a problem document's schema gives its parts. */
export interface Annotations {
  readonly identifier?: string
  readonly description?: string
  readonly format?: string
  readonly examples?: readonly [string]
}

const documentOf = (
  { definition, disguiseFields, isMasked, resolved: { status }, title }: Appearance,
  source: Schema.Struct.Fields
): AnySchema => {
  const fields = Object.fromEntries(
    Object.entries(source).filter(([name]) => !isMasked && (disguiseFields?.includes(name) ?? true))
  )
  const data = encodedJson(openStruct(fields))
  const isCertain = propertiesOf(fields).some(({ optional }) => !optional)
  const violation = Schema.Struct({
    pointer: text({ description: "A JSON pointer to the value." }),
    detail: text(),
    code: optionalKey(text({ description: "The stable name of the rule that was broken." })),
    params: optionalKey(encodedJson(openStruct({})))
  })
  const { code, deprecated, description, errors, help, lifted, message } = definition
  const members = {
    type: text({ format: "uri-reference" }),
    title: text({ examples: [title] }),
    status: Schema.Literal(status),
    ...(message && { detail: optionalKey(text()) }),
    instance: text({ description: "The incident id, as a URN." }),
    code: Schema.Literal(code),
    retryable: Schema.Boolean,
    ...(!isMasked && { hints: optionalKey(Schema.Array(text())) }),
    ...(help !== undefined && { help: optionalKey(text()) }),
    ...(Object.keys(fields).length > 0 && { data: isCertain ? data : optionalKey(data) }),
    ...(errors && (lifted?.includes("errors") ?? true) && { errors: optionalKey(Schema.Array(violation)) })
  }
  return openStruct(members, {
    identifier: componentName(definition),
    description: [description ?? title, deprecated && `Deprecated: ${deprecated}`]
      .filter(Boolean)
      .join("\n\n")
  })
}

/** Every class of `Reasons` has a `retryAfter` function, but only some have the field that it reads. */
const hasRetryAfter = ({ resolved: { definition, retryAfter } }: Appearance): boolean =>
  typeof retryAfter === "function"
    ? (definition.lifted?.includes("retryAfter") ?? true)
    : retryAfter !== undefined

/** What an endpoint can answer with one status. */
export interface ProblemResponse {
  readonly status: number
  readonly description: string
  readonly body: AnySchema
  /** The headers that it can have, and whether it always has each. */
  readonly headers: Readonly<Record<string, boolean>>
}

/**
 * The responses that callers can get for some reasons, or for a defect. A reason that is shown as one of
 * `tagged` gets no problem document.
 */
export type Describe = (
  reasons: ReadonlyArray<Reason.AnyClass>,
  tagged: ReadonlyArray<Tagged>
) => ReadonlyArray<ProblemResponse>

/** Endpoints share each document's schema, which makes it one component of the OpenAPI document. */
export const makeDescribe = (policy: Policy, known: ReadonlyArray<Reason.AnyClass>): Describe => {
  const classes = new Map(known.map((type) => [type.code, type]))
  const documents = new Map<string, AnySchema>()
  const describe = (
    appearance: Appearance,
    type: Reason.AnyClass | undefined
  ): Appearance & { readonly document: AnySchema } => {
    const { definition, isMasked, resolved } = appearance
    const key = `${definition.code} ${resolved.status} ${isMasked}`
    // A reason that is shown as another one fills that one's fields from its own of the same name.
    const source = classes.get(definition.code) ?? type
    if (!documents.has(key)) documents.set(key, documentOf(appearance, source ? dataFields(source) : {}))
    return { ...appearance, document: documents.get(key) as AnySchema }
  }
  return (reasons, tagged) => {
    const isProblem = ({ definition, isMasked }: Appearance): boolean =>
      isMasked || !tagged.some(({ type }) => type.code === definition.code)
    const all = [
      ...reasons.flatMap((type) =>
        appearancesOf(definitionOfClass(type), policy)
          .filter(isProblem)
          .map((each) => describe(each, type))
      ),
      ...appearancesOf(genericDefinition("internal"), policy).map((each) => describe(each, undefined))
    ]
    return [...new Set(all.map(({ resolved }) => resolved.status))].map((status) => {
      const shown = all.filter((each) => each.resolved.status === status)
      const bodies = [...new Set(shown.map(({ document }) => document))]
      return {
        status,
        description: [...new Set(shown.map(({ title }) => title))].join(" | "),
        body: bodies.length === 1 ? (bodies[0] as AnySchema) : union(bodies),
        headers: {
          ...(status === 401 && { "www-authenticate": true }),
          ...(shown.some(hasRetryAfter) && { "retry-after": false })
        }
      }
    })
  }
}

/**
 * Middleware that dies rather than send an API's document that names a reason which the policy conceals.
 * Effect keeps a document once it is made, and that can be before the policy is known.
 */
export const checkingDocuments = (
  endpointsUnder: (settings: Settings) => ReadonlyArray<Governed>
): (<A extends { readonly body: object }, E>(app: Effect.Effect<A, E>) => Effect.Effect<A, E>) => {
  const concealedUnder = memoize((settings: Settings) => concealedComponents(endpointsUnder(settings)))
  const concealed = (): ReadonlyArray<string> => {
    const fiber = currentFiber()
    return concealedUnder((fiber && exchangeOf(fiber)?.edge.settings) ?? settingsOf(fiber))
  }
  return Effect.map((response) => {
    if (showsComponent(response.body, concealed())) throw madeWithoutPolicy()
    return response
  })
}

export type Transform = (value: Record<string, unknown>) => Record<string, unknown>

export const unchanged: Transform = (value) => value

/** For each transform that we made, the application's own transform that it wraps. */
const ownTransforms = new WeakMap<Transform, Transform>()

/** An API's `OpenApi.Transform` that applies the policy first. It takes the place of an earlier one of its kind. */
export const transformUnder = (
  given: Transform,
  underPolicy: (document: Document) => Document
): Transform => {
  const own = ownTransforms.get(given) ?? given
  // `addHttpApi` hands an API's annotations to its groups, whose transform gets a tag and no document.
  const transform: Transform = (value) =>
    own("paths" in value ? { ...underPolicy(value as unknown as Document) } : value)
  ownTransforms.set(transform, own)
  return transform
}
