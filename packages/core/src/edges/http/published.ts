/** Stops the server from sending an OpenAPI document that was made without the policy. */
import { appearanceOf, appearancesOf } from "../../expose/index.ts"
import type { Policy } from "../../model/index.ts"
import { peek } from "../../values/index.ts"
import { definitionOfClass, type ReasonClass } from "../remote/index.ts"
import { componentName } from "./documents.ts"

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

/** A server gives the same body to every request for its document, which is then read once. */
const harmless = new WeakSet<object>()

/** The start of a body's text. Effect 4 keeps the text, and would encode all of it if the bytes were read. */
const textOf = (body: object, length: number): string => {
  const text = peek(body, "text")
  if (typeof text === "string") return text.slice(0, length)
  const bytes = peek(body, "body")
  return bytes instanceof Uint8Array ? decoder.decode(bytes.subarray(0, length)) : ""
}

/** Whether a response's body is an OpenAPI document, or a page with one, that has any of these components. */
export const showsComponent = (body: object, components: ReadonlyArray<string>): boolean => {
  if (components.length === 0 || harmless.has(body)) return false
  const isPage = String(peek(body, "contentType")).startsWith("text/html")
  if (!isPage && !textOf(body, 32).includes("openapi")) return false
  const text = textOf(body, Infinity)
  if (text.includes("openapi") && components.some((name) => text.includes(`/schemas/${name}"`))) return true
  harmless.add(body)
  return false
}
