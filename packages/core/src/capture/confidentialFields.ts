/** What the labels of an application's own error class mean for its cause and its message. */
import { childShape, choose, isSealed, type Settings, type Shape, type Struct } from "../model/index.ts"
import { isObject, keysOf, orUndefined, peek } from "../values/index.ts"

/** A cause is found in a field, or in an object or a list that a field holds. */
const maxDepth = 2

const hides = (shape: Shape, held: unknown, inner: unknown, depth: number): boolean => {
  if (!isSealed(shape.label) && shape._tag === "Deferred") return hides(shape.shape(), held, inner, depth)
  if (!isSealed(shape.label) && shape._tag === "Choice") return hides(choose(shape, held), held, inner, depth)
  if (held === inner) return isSealed(shape.label)
  if (depth >= maxDepth || !isObject(held)) return false
  return (Array.isArray(held) ? ["0"] : ["cause", ...keysOf(held)]).some((key) =>
    hides(isSealed(shape.label) ? shape : childShape(shape, key), peek(held, key), inner, depth + 1)
  )
}

/** Whether an error holds another under a confidential label. Operators read links in clear, so that one is no link. */
export const isConfidentialIn = (error: unknown, inner: unknown, { host }: Settings): boolean => {
  const declared = isObject(error) && inner !== undefined ? host.shapeOf?.(error) : undefined
  return declared !== undefined && (orUndefined(() => hides(declared, error, inner, 0)) ?? true)
}

/**
 * A copy of the error whose confidential fields are placeholders, if its `message` getter reads them. A getter
 * may cut up or recase a value, and the scrubber would not find it then.
 */
export const withPlaceholders = (error: object, { members }: Struct): object | undefined => {
  const hidden = members.filter(({ name, shape }) => isSealed(shape.label) && peek(error, name) !== undefined)
  if (hidden.length === 0 || Object.hasOwn(error, "message")) return undefined
  const copy = Object.create(Object.getPrototypeOf(error) as object, {
    ...Object.getOwnPropertyDescriptors(error),
    ...Object.fromEntries(hidden.map(({ name, shape }) => [name, { value: `<${shape.label}>` }]))
  }) as object
  return peek(copy, "message") === peek(error, "message") ? undefined : copy
}
