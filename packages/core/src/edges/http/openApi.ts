/** Keeps an API's OpenAPI document to what the policy lets callers see, and refuses one that would show more. */
import { appearanceOf, appearancesOf } from "../../expose/index.ts"
import type { Definition, Policy } from "../../model/index.ts"
import { peek } from "../../values/index.ts"
import { definitionOfClass, type ReasonClass } from "../remote/index.ts"

/** A kind's generic reason uses its code as its tag, so "not_found" gives "NotFoundProblem". */
export const componentName = ({ tag }: Definition): string =>
  `${tag.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase())}Problem`

/** The parts of an OpenAPI document that a policy changes. */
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

/** The reasons of an endpoint, and the policy that answers for them. */
export interface Governed {
  readonly reasons: ReadonlyArray<ReasonClass>
  readonly policy: Policy
}

/** The components that the API's document has without the policy, and must not have under it. */
export const concealedComponents = (endpoints: ReadonlyArray<Governed>): ReadonlyArray<string> => {
  const [concealed, shown] = [new Set<string>(), new Set<string>()]
  for (const { policy, reasons } of endpoints) {
    for (const type of reasons) {
      const definition = definitionOfClass(type)
      const appearance = appearanceOf(definition, policy)
      if (appearance.isConcealed) concealed.add(componentName(definition))
      // Effect names a tagged reason's component itself, after the class's identifier.
      if (definition.wire === "tagged" && appearance.definition.code !== definition.code)
        for (const suffix of ["", "Encoded", "JsonEncoding"])
          concealed.add(`${String(peek(type, "identifier"))}${suffix}`)
      for (const each of appearancesOf(definition, policy)) shown.add(componentName(each.definition))
    }
  }
  return [...concealed].filter((name) => !shown.has(name))
}

const decoder = /* @__PURE__ */ new TextDecoder()

/** Bodies that were searched already. A server reuses one body for every request for its document. */
const searched = new WeakSet<object>()

/** The start of a body's text. Effect 4 keeps the text, and would encode all of it if the bytes were read. */
const textOf = (body: object, length: number): string => {
  const text = peek(body, "text")
  if (typeof text === "string") return text.slice(0, length)
  const bytes = peek(body, "body")
  return bytes instanceof Uint8Array ? decoder.decode(bytes.subarray(0, length)) : ""
}

/**
 * Whether a response's body is an OpenAPI document, or a page with one, that has any of these components. Such a
 * document was made without the policy, and must not be sent.
 */
export const showsComponent = (body: object, components: ReadonlyArray<string>): boolean => {
  if (components.length === 0 || searched.has(body)) return false
  const isPage = String(peek(body, "contentType")).startsWith("text/html")
  if (!isPage && !textOf(body, 32).includes("openapi")) return false
  const text = textOf(body, Infinity)
  if (text.includes("openapi") && components.some((name) => text.includes(`/schemas/${name}"`))) return true
  searched.add(body)
  return false
}

export const notGoverned = (endpoint: string): TypeError =>
  new TypeError(
    `The endpoint ${endpoint} is not governed. End the API's definition with ` +
      ".pipe(HttpApiBoundary.govern), after every group and middleware."
  )

export const wrappedReason = (where: string): TypeError =>
  new TypeError(
    `An error schema of ${where} annotates or wraps a reason, which would describe its hidden fields. ` +
      "List the class itself, and set its status in its declaration or in the policy."
  )

export const madeWithoutPolicy = (): TypeError =>
  new TypeError(
    "This OpenAPI document was made without the policy, and names a reason that the policy hides. " +
      "Make it from HttpApiBoundary.describe(Api), and provide Governance.layer to the layer that serves it."
  )

export const policyOnGroup = (group: string): TypeError =>
  new TypeError(
    `The policy of the group ${group} hides a reason that the API's policy shows. ` +
      "Provide one Governance.layer to HttpApiBoundary.layer and all its groups."
  )
