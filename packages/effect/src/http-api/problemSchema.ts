import { type Appearance, appearancesOf } from "#core/http/describe"
import { type Definition, genericDefinition } from "#core/identity/Definition"
import type { Policy } from "#core/policy/Policy"
import { saidInProblem } from "#core/remote/Said"
import * as HttpApiSchema from "effect/http-api/HttpApiSchema"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as Reason from "../Reason.ts"
import { dataFields, definitionOfClass, receive } from "../remote/received.ts"

const optional = Schema.optionalKey

/** RFC 9457 lets members be added, and `Fault.attach` adds to `data`. */
const open = (fields: Schema.Struct.Fields): Schema.Top =>
  Schema.StructWithRest(Schema.Struct(fields), [Schema.Record(Schema.String, Schema.Json)])

const Violations = Schema.Array(
  Schema.Struct({
    pointer: Schema.String.annotate({ description: "A JSON pointer to the value." }),
    detail: Schema.String
  })
)

/** A kind's own identity has its code for a tag, so "not_found" gives "NotFoundProblem". */
const nameOf = ({ tag }: Definition): string =>
  `${tag.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase())}Problem`

const documentOf = (
  { definition, masked, only, status, title }: Appearance,
  source: Schema.Struct.Fields
): Schema.Top => {
  const fields = Object.entries(source).filter(([name]) => only?.includes(name) ?? true)
  const data = Schema.toEncoded(Schema.toCodecJson(open(Object.fromEntries(fields))))
  const isCertain = fields.some(([, field]) => !SchemaAST.isOptional(field.ast))
  const { code, deprecated, description, errors, help, lifted, message } = definition
  return open({
    type: Schema.String.annotate({ format: "uri-reference" }),
    title: Schema.String.annotate({ examples: [title] }),
    status: Schema.Literal(status),
    ...(message && { detail: optional(Schema.String) }),
    instance: Schema.String.annotate({ description: "The incident id, as a URN." }),
    code: Schema.Literal(code),
    retryable: Schema.Boolean,
    ...(!masked && { hints: optional(Schema.Array(Schema.String)) }),
    ...(help !== undefined && { help: optional(Schema.String) }),
    ...(fields.length > 0 && { data: isCertain ? data : optional(data) }),
    ...(errors && (lifted?.includes("errors") ?? true) && { errors: optional(Violations) })
  }).annotate({
    identifier: nameOf(definition),
    description: [description ?? title, deprecated && `Deprecated: ${deprecated}`]
      .filter(Boolean)
      .join("\n\n")
  })
}

export interface Described extends Appearance {
  readonly document: Schema.Top
}

/** The documents that callers can get for some reasons, or for a defect. */
export type Describe = (reasons: ReadonlyArray<Reason.AnyClass>) => ReadonlyArray<Described>

/** Endpoints share each document's schema, which makes it one component of the OpenAPI document. */
export const makeDescribe = (policy: Policy, known: ReadonlyArray<Reason.AnyClass>): Describe => {
  const classes = new Map(known.map((type) => [type.code, type]))
  const documents = new Map<string, Schema.Top>()
  const describe = (appearance: Appearance, type: Reason.AnyClass | undefined): Described => {
    const { definition, masked, status } = appearance
    const key = `${definition.code} ${status} ${masked}`
    // A reason that is shown as another one fills that one's fields from its own of the same name.
    const source = classes.get(definition.code) ?? type
    if (!documents.has(key)) documents.set(key, documentOf(appearance, source ? dataFields(source) : {}))
    return { ...appearance, document: documents.get(key) as Schema.Top }
  }
  return (reasons) => [
    ...reasons.flatMap((type) =>
      appearancesOf(definitionOfClass(type), policy).map((each) => describe(each, type))
    ),
    ...appearancesOf(genericDefinition("internal"), policy).map((each) => describe(each, undefined))
  ]
}

const unionOf = (all: ReadonlyArray<Described>): Schema.Top => {
  const documents = [...new Set(all.map(({ document }) => document))]
  return documents.length === 1 ? (documents[0] as Schema.Top) : Schema.Union(documents)
}

const ours = new WeakSet<Schema.Top>()

export const isProblemSchema = (schema: Schema.Top): boolean => ours.has(schema)

const pastTheBoundary = (reason: Reason.Reason): never => {
  throw new TypeError(
    "A middleware that was added after HttpApiBoundary.govern failed with a reason. Make govern the API's last step.",
    { cause: reason }
  )
}

/** One error schema for each status. The boundary writes the responses; these describe them, and read them. */
export const problemSchemas = (
  all: ReadonlyArray<Described>,
  reasons: ReadonlyArray<Reason.AnyClass>
): ReadonlyArray<Schema.Top> =>
  [...new Set(all.map(({ status }) => status))].map((status) => {
    const shown = all.filter((each) => each.status === status)
    const body = unionOf(shown)
    const headers = {
      ...(status === 401 && { "www-authenticate": Schema.String }),
      ...(shown.some(({ hasRetryAfter }) => hasRetryAfter) && { "retry-after": optional(Schema.String) })
    }
    const schema = Schema.declare(Reason.is)
      .pipe(
        HttpApiSchema.encodeToWithHeaders(
          { body, headers },
          { decode: ({ body }) => receive(reasons, saidInProblem(body)), encode: pastTheBoundary }
        ),
        HttpApiSchema.asJson({ contentType: "application/problem+json" }),
        HttpApiSchema.status(status)
      )
      .annotate({ description: [...new Set(shown.map(({ title }) => title))].join(" | ") })
    ours.add(schema)
    return schema
  })
