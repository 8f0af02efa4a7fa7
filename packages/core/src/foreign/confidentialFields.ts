/** What the labels of an error's fields mean for its cause, its message and its callers. */
import { occurrenceOf } from "../context/index.ts"
import {
  access,
  anything,
  type Audience,
  childShape,
  isSealed,
  type Label,
  resolveShape,
  type Shape,
  withOwnLabels
} from "../labels/index.ts"
import type { Host, Settings } from "../model/index.ts"
import {
  isError,
  isObject,
  isRedacted,
  keysOf,
  maxQuickNodes,
  maxSteps,
  orUndefined,
  peek,
  type Properties,
  put,
  storedValue,
  textAt
} from "../values/index.ts"

/** A cause is found in a field, or in an object or a list that a field holds. */
const maxDepth = 2

const hides = (declared: Shape, held: unknown, inner: unknown, depth: number): boolean => {
  const shape = isSealed(declared.label) ? declared : resolveShape(declared, held)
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

/** A copy with these members replaced, which is still an instance of its class. Without any, it is the value itself. */
export const copyWith = (value: object, members: Properties): object => {
  if (Object.keys(members).length === 0) return value
  if (Array.isArray(value)) return Object.assign([...value], members)
  const changed = Object.entries(members).map(
    ([key, each]) => [key, { value: each, enumerable: true }] as const
  )
  return Object.create(Object.getPrototypeOf(value) as object | null, {
    ...Object.getOwnPropertyDescriptors(value),
    ...Object.fromEntries(changed)
  }) as object
}

interface Replacing {
  readonly audience: Audience
  readonly placeholder: (label: Label, value: unknown) => unknown
  /** How many more members may be visited. Below zero, some were not. */
  left: number
}

/** The members of an object that hold something that the audience may not read, with placeholders for that. */
const changesIn = (shape: Shape, holder: object, how: Replacing, host: Host): Properties => {
  const isHidden = (label: Label | undefined): label is Label =>
    label !== undefined && access(label, how.audience) !== "clear"
  const shown = (declared: Shape, value: unknown): unknown => {
    if (value === undefined) return value
    const resolved = isHidden(declared.label) ? declared : resolveShape(declared, value)
    const own = isHidden(resolved.label) || !isObject(value) ? resolved : withOwnLabels(resolved, value, host)
    if (isHidden(own.label)) return how.placeholder(own.label, value)
    if (!isObject(value) || ArrayBuffer.isView(value) || isRedacted(value)) return value
    // A reason withholds its own fields, and an error without a schema has no labels.
    if (occurrenceOf(value) !== undefined || (isError(value) && own._tag !== "Struct")) return value
    return copyWith(value, changesIn(own, value, how, host))
  }
  // An error's `message` and `cause` are not enumerable.
  const declared = shape._tag === "Struct" ? shape.members.map(({ name }) => name) : []
  const keys = Array.isArray(holder) ? holder.keys() : new Set([...declared, ...Object.keys(holder)])
  const changes: Properties = {}
  for (const key of keys) {
    if (how.left-- <= 0) break
    const held = storedValue(holder, key)
    let next: unknown
    try {
      next = shown(childShape(shape, key), held)
    } catch {
      next = how.placeholder("highly_confidential", held)
    }
    if (!Object.is(next, held)) put(changes, String(key), next)
  }
  return changes
}

/**
 * The fields that a `message` getter must get in another form: with placeholders for what is confidential in
 * them. A getter may cut up or recase a value, and the scrubber would not find it then. It may run often, so the
 * search is short, and the scrubber alone protects the members past it.
 */
export const placeholdersFor = (shape: Shape, fields: object, { host }: Settings): Properties =>
  changesIn(
    shape,
    fields,
    { audience: "operator", placeholder: (label) => `<${label}>`, left: maxQuickNodes },
    host
  )

/**
 * A plain error as its own schema may send it, with a placeholder for all that its labels hide from the audience.
 * It is the same error if they hide nothing, and `undefined` if the error is too large to tell.
 */
export const sendableError = (
  shape: Shape,
  error: unknown,
  audience: Audience,
  placeholder: Replacing["placeholder"],
  { host }: Settings
): { readonly error: unknown } | undefined => {
  const how = { audience, placeholder, left: maxSteps }
  const sent = {
    error,
    ...changesIn({ _tag: "Struct", members: [{ name: "error", shape }] }, { error }, how, host)
  }
  return how.left < 0 ? undefined : sent
}

/** A copy of the error with those placeholders, if it has a `message` getter whose text they change. */
export const errorForGetter = (error: object, settings: Settings): object | undefined => {
  const message = Object.hasOwn(error, "message") ? undefined : textAt(error, "message")
  if (message === undefined) return undefined
  const changes = placeholdersFor(settings.host.shapeOf?.(error) ?? anything, error, settings)
  const copy = copyWith(error, changes)
  return copy === error || peek(copy, "message") === message ? undefined : copy
}
