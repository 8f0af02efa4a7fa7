/** Reads the HTTP status out of an annotation, as either major of Effect writes it. */
import type { Node } from "@babel/types"
import { bare, isCall, keyOf, lastNameOf, objectOf, valueOf } from "./syntax.ts"

export const isStatusMember = (member: Node): boolean =>
  ["status", "httpApiStatus"].includes(keyOf(member) ?? "") ||
  (member.type === "ObjectProperty" && lastNameOf(member.key) === "AnnotationStatus")

export const numberOf = (node: Node | undefined): number | undefined => {
  const value = node && bare(node)
  return value?.type === "NumericLiteral" ? value.value : undefined
}

/** `{ status: 404 }`, `HttpApiSchema.annotations({ status: 404 })` or `HttpApiSchema.status(404)`. */
const statusOf = (node: Node | undefined): number | undefined => {
  if (!isCall(node)) {
    const member = objectOf(node)?.properties.find(isStatusMember)
    return member && numberOf(valueOf(member))
  }
  const name = lastNameOf(node.callee)
  if (name === "status") return numberOf(node.arguments[0])
  return name === "annotations" && objectOf(node.arguments[0]) ? statusOf(node.arguments[0]) : undefined
}

/** The status that a call gives to the schema in it, as `addError(NotFound, { status: 404 })` does. */
export const statusIn = (node: Node): number | undefined => {
  if (!isCall(node)) return undefined
  const isModifier = /^(addError|pipe|annotat\w+)$/.test(lastNameOf(node.callee) ?? "")
  return isModifier
    ? node.arguments.map(statusOf).findLast((status) => status !== undefined)
    : isCall(node.callee)
      ? statusOf(node.callee)
      : undefined
}
