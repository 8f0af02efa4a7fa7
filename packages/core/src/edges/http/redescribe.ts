/** As much of an OpenAPI document as a policy changes. */
export interface Document {
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>
  readonly components: { readonly schemas: Readonly<Record<string, unknown>> }
}

interface Operation {
  readonly operationId?: string
  readonly responses?: unknown
}

const mapValues = <A>(record: Readonly<Record<string, A>>, f: (value: A) => A): Record<string, A> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value)]))

/** The document with the responses of the same API under a policy. It keeps a title or a prefix that was added later. */
export const withResponsesOf = (document: Document, described: Document): Document => {
  const operations = Object.values(described.paths).flatMap((item) => Object.values(item))
  const responses = new Map(operations.map((each) => [each.operationId, each.responses]))
  const paths = mapValues(document.paths, (item) =>
    mapValues(item, (each) => ({ ...each, responses: responses.get(each.operationId) ?? each.responses }))
  )
  return { ...document, paths, components: { ...document.components, schemas: described.components.schemas } }
}
