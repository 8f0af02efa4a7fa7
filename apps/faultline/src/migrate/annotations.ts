/** Reads the third argument of a `Schema.TaggedError`. */
import type { Node } from "@babel/types"
import type { ErrorClass } from "../source/errorClass.ts"
import type { Names } from "../source/names.ts"
import { isStatusMember, numberOf } from "../source/status.ts"
import { isCall, keyOf, objectOf, valueOf } from "../source/syntax.ts"

/** The annotations that a reason has an option for, as they are written. */
export interface Annotations {
  readonly status?: Node
  readonly title?: Node
  readonly description?: Node
  readonly identifier?: Node
}

const carried = new Set(["title", "description", "identifier"])

/** The annotations, or why they cannot be carried over. */
export const annotationsOf = (names: Names, { call, file }: ErrorClass): Annotations | string => {
  const written = call.arguments[2]
  if (written === undefined) return {}
  const isWrapped = isCall(written) && names.nameOf(file, written.callee) === "HttpApiSchema.annotations"
  const object = objectOf(isWrapped ? written.arguments[0] : written)
  if (object === undefined) return "its annotations are not written out here, so its status is not known"
  const annotations: Record<string, Node> = {}
  for (const member of object.properties) {
    const key = isStatusMember(member) ? "status" : keyOf(member)
    if (key === undefined) return "its annotations are not all written out here"
    if (key !== "status" && !carried.has(key)) return `a reason has no option for its annotation \`${key}\``
    annotations[key] = valueOf(member)
  }
  const status = numberOf(annotations.status) ?? 500
  return status >= 400 && status <= 599
    ? annotations
    : `its status is ${status}, and a reason's is from 400 to 599`
}
