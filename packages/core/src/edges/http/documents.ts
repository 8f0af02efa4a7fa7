import { type Appearance, appearancesOf } from "../../expose/index.ts"
import { type Definition, genericDefinition, type Policy } from "../../model/index.ts"
import { definitionOfClass, type ReasonClass } from "../remote/index.ts"

/** How to write the schema of a problem document with a schema library. */
export interface Vocabulary<C, S, Field> {
  /** The members of a reason's `data`. */
  readonly dataFields: (type: C) => Readonly<Record<string, Field>>
  readonly isOptional: (field: Field) => boolean
  /** The encoded side of these members, in an object that may have more. */
  readonly data: (fields: Readonly<Record<string, Field>>) => S
  readonly text: (annotations?: TextAnnotations) => S
  readonly literal: (value: string | number) => S
  readonly boolean: S
  readonly array: (item: S) => S
  readonly struct: (members: Readonly<Record<string, S>>) => S
  readonly optional: (schema: S) => Field
  /** An object that may have more members, as RFC 9457 lets it. */
  readonly document: (members: Readonly<Record<string, S | Field>>, annotations: Naming) => S
  readonly union: (members: ReadonlyArray<S>) => S
}

export interface TextAnnotations {
  readonly format?: string
  readonly description?: string
  readonly examples?: readonly [string]
}

export interface Naming {
  readonly identifier: string
  readonly description: string
}

/** A kind's generic reason uses its code as its tag, so "not_found" gives "NotFoundProblem". */
export const componentName = ({ tag }: Definition): string =>
  `${tag.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase())}Problem`

const documentOf = <C, S, Field>(
  { definition, disguiseFields, isMasked, resolved: { status }, title }: Appearance,
  source: Readonly<Record<string, Field>>,
  vocabulary: Vocabulary<C, S, Field>
): S => {
  const { array, literal, optional, struct, text } = vocabulary
  const fields = Object.entries(source).filter(
    ([name]) => !isMasked && (disguiseFields?.includes(name) ?? true)
  )
  const data = vocabulary.data(Object.fromEntries(fields))
  const isCertain = fields.some(([, field]) => !vocabulary.isOptional(field))
  const violation = struct({ pointer: text({ description: "A JSON pointer to the value." }), detail: text() })
  const { code, deprecated, description, errors, help, lifted, message } = definition
  const members = {
    type: text({ format: "uri-reference" }),
    title: text({ examples: [title] }),
    status: literal(status),
    ...(message && { detail: optional(text()) }),
    instance: text({ description: "The incident id, as a URN." }),
    code: literal(code),
    retryable: vocabulary.boolean,
    ...(!isMasked && { hints: optional(array(text())) }),
    ...(help !== undefined && { help: optional(text()) }),
    ...(fields.length > 0 && { data: isCertain ? data : optional(data) }),
    ...(errors && (lifted?.includes("errors") ?? true) && { errors: optional(array(violation)) })
  }
  return vocabulary.document(members, {
    identifier: componentName(definition),
    description: [description ?? title, deprecated && `Deprecated: ${deprecated}`]
      .filter(Boolean)
      .join("\n\n")
  })
}

/** Every ready reason has the function, but only some have the field that it reads. */
const hasRetryAfter = ({ resolved: { definition, retryAfter } }: Appearance): boolean =>
  typeof retryAfter === "function"
    ? (definition.lifted?.includes("retryAfter") ?? true)
    : retryAfter !== undefined

/** What an endpoint can answer with one status. */
export interface ProblemResponse<S> {
  readonly status: number
  readonly description: string
  readonly body: S
  /** The headers that it can have, and whether it always has each. */
  readonly headers: Readonly<Record<string, boolean>>
}

/**
 * The responses that callers can get for some reasons, or for a defect. A reason that is shown as one of
 * `tagged` gets no problem document.
 */
export type Describe<C, S> = (
  reasons: ReadonlyArray<C>,
  tagged: ReadonlyArray<{ readonly type: C }>
) => ReadonlyArray<ProblemResponse<S>>

/** Endpoints share each document's schema, which makes it one component of the OpenAPI document. */
export const makeDescribe = <C extends ReasonClass, S, Field>(
  policy: Policy,
  known: ReadonlyArray<C>,
  vocabulary: Vocabulary<C, S, Field>
): Describe<C, S> => {
  const classes = new Map(known.map((type) => [type.code, type]))
  const documents = new Map<string, S>()
  const describe = (appearance: Appearance, type: C | undefined): Appearance & { readonly document: S } => {
    const { definition, isMasked, resolved } = appearance
    const key = `${definition.code} ${resolved.status} ${isMasked}`
    // A reason that is shown as another one fills that one's fields from its own of the same name.
    const source = classes.get(definition.code) ?? type
    if (!documents.has(key))
      documents.set(key, documentOf(appearance, source ? vocabulary.dataFields(source) : {}, vocabulary))
    return { ...appearance, document: documents.get(key) as S }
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
        body: bodies.length === 1 ? (bodies[0] as S) : vocabulary.union(bodies),
        headers: {
          ...(status === 401 && { "www-authenticate": true }),
          ...(shown.some(hasRetryAfter) && { "retry-after": false })
        }
      }
    })
  }
}
