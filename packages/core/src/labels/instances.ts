import {
  builtinTag,
  valuesInside,
  isObject,
  isPlainData,
  maxInputDepth,
  maxSteps,
  orUndefined,
  peek
} from "../values/index.ts"
import { type Label, meet } from "./Label.ts"
import {
  anything,
  isPlainUnder,
  type Leaf,
  restrict,
  restrictionOf,
  type Shape,
  strictestLabel,
  type Struct,
  type ValueHost
} from "./Shape.ts"
import { childShape, choose, Walk } from "./walk.ts"

const withheld: Struct = { _tag: "Struct", label: "highly_confidential", members: [] }

const copies = new WeakMap<object, Struct>()

/** Gives an object that was copied from another the labels that the other had. */
const labelCopy = (copy: object, shape: Struct): void => {
  const members = shape.members.filter(({ name }) => name in copy)
  const added: Struct = { ...shape, members, rest: shape.rest ?? anything }
  copies.set(copy, restrict(added, copies.get(copy)) as Struct)
}

/**
 * Gives `Host.shapeOf`. `declaredBy` gives the members that a class itself declares, and `undefined`
 * for any class that is no Schema class or only inherits them. A subclass cannot lift its parent's labels.
 */
export const instanceShapes = (
  declaredBy: (type: Function) => Struct | undefined
): ((value: object) => Struct | undefined) => {
  const shapes = new WeakMap<object, Struct | null>()

  const derive = (prototype: object): Struct | null => {
    const inherited = shapeAt(Object.getPrototypeOf(prototype) as object | null)
    const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value
    const own = typeof type === "function" ? declaredBy(type) : undefined
    if (own === undefined) return inherited
    const shape = restrict(own, inherited ?? undefined) as Struct
    return strictestLabel(shape) === undefined ? null : shape
  }

  const shapeAt = (prototype: object | null): Struct | null => {
    if (prototype === null || prototype === Object.prototype || prototype === Array.prototype) return null
    let shape = shapes.get(prototype)
    if (shape === undefined) shapes.set(prototype, (shape = derive(prototype)))
    return shape
  }

  return (value) => {
    let prototype: object | null = null
    try {
      prototype = Object.getPrototypeOf(value) as object | null
      const [own, copied] = [shapeAt(prototype), copies.get(value)]
      return own === null ? copied : (restrict(own, copied) as Struct)
    } catch {
      // A suspended schema throws until its module has loaded, and its labels are unknown until then.
      return prototype === null ? undefined : withheld
    }
  }
}

// Checking a value against a schema copies it, and the copy can lose labels in two ways. The copy of a class
// instance is a plain object. And the copy of a struct may lack the members that made it match a stricter
// option of a union. `keepLabels` puts those labels back.

interface Step {
  readonly shape: Shape
  readonly given: unknown
  readonly copy: unknown
  /** Whether the original matches this member of a union and the copy does not. The copy must then remember its labels. */
  readonly onlyGivenMatches: boolean
}

/**
 * The items of a collection. A tagged value such as an `Option` is iterable only for `yield*`, so it has none.
 * The exception is Effect 3's `List`, whose tag is "Cons".
 */
const itemsOf = (value: object): Iterable<unknown> | undefined => {
  if (builtinTag(value) === "Map") return valuesInside(value)
  const tag = peek(value, "_tag")
  return Symbol.iterator in value && (tag === undefined || tag === "Cons")
    ? (value as Iterable<unknown>)
    : undefined
}

function* stepsInside({ onlyGivenMatches, shape }: Step, given: object, copy: object): Generator<Step> {
  const [originals, items] = [itemsOf(given)?.[Symbol.iterator](), itemsOf(copy)]
  if (originals !== undefined && items !== undefined) {
    let index = 0
    for (const item of items)
      yield { shape: childShape(shape, index++), given: originals.next().value, copy: item, onlyGivenMatches }
    return
  }
  for (const key of Object.keys(copy)) {
    const member = peek(copy, key)
    if (isObject(member))
      yield { shape: childShape(shape, key), given: peek(given, key), copy: member, onlyGivenMatches }
  }
}

const keep = (step: Step, host: ValueHost, depth: number): void => {
  const { copy, given, onlyGivenMatches, shape } = step
  if (given === copy || !isObject(given) || !isObject(copy) || depth > maxInputDepth) return
  if (shape._tag === "Deferred") return keep({ ...step, shape: shape.shape() }, host, depth)
  if (shape._tag === "Choice") {
    const restricted = onlyGivenMatches
      ? []
      : shape.options.filter((option) => restrictionOf(option.shape) !== undefined)
    for (const option of restricted)
      if (!option.matches(copy) && option.matches(given))
        keep({ ...step, shape: option.shape, onlyGivenMatches: true }, host, depth)
    const inner =
      restrictionOf(shape) === undefined ? anything : choose(shape, onlyGivenMatches ? given : copy)
    return keep({ ...step, shape: inner }, host, depth)
  }
  if (onlyGivenMatches && shape._tag === "Struct") return labelCopy(copy, shape)
  const own = host.shapeOf?.(given)
  if (own !== undefined && own !== host.shapeOf?.(copy)) labelCopy(copy, own)
  for (const inner of stepsInside(step, given, copy)) keep(inner, host, depth + 1)
}

/** Gives the objects in `copy` the labels of those in `given` from which they were copied. */
export const keepLabels = (shape: Shape, given: unknown, copy: unknown, host: ValueHost): void =>
  keep({ shape, given, copy, onlyGivenMatches: false }, host, 0)

// An instance of a subclass passes its parent's schema, and has more members. Where the reader cannot
// look inside the value, as in an `Option` or a `Map`, the value is rebuilt without those members.

/** Whether every instance in a leaf's value has only members that the leaf's schema names. */
const hasOnlyDeclared = (leaf: Leaf, value: unknown): boolean => {
  const instances = leaf.instances?.()
  return instances === undefined || isPlainData(value, instances.isExact)
}

/** The value without undeclared members, for an encoder whose output gets `label`. It is `undefined` if that would not be safe. */
export const declaredPart = (
  leaf: Leaf,
  value: unknown,
  label: Label,
  host: ValueHost
): { readonly value: unknown } | undefined => {
  if (isPlainUnder(label, value, host) && hasOnlyDeclared(leaf, value)) return { value }
  const instances = leaf.instances?.()
  const hidesOnlyExtras = (object: object): boolean => {
    const own = host.shapeOf?.(object)
    if (own === undefined) return true
    const hidden = own.members.filter(({ shape }) => meet(label, strictestLabel(shape)) !== label)
    return meet(label, own.label) === label && !hidden.some(({ name }) => instances?.mayRead(name))
  }
  if (instances === undefined || !isPlainData(value, hidesOnlyExtras)) return undefined
  try {
    const trimmed = instances.trim(value)
    return isPlainUnder(label, trimmed, host) ? { value: trimmed } : undefined
  } catch {
    return undefined
  }
}

/** Whether a Public shape names every member of a value that is plain data. */
export const isDeclared = (root: Shape, given: unknown): boolean => {
  let isExact = true
  const walk = new Walk(({ declared, isSecret, shape, value }) => {
    if (declared === undefined) isExact = false
    else if (!isObject(value)) return false
    else if (isSecret || (shape._tag === "List" && !Array.isArray(value))) isExact = false
    else if (shape._tag === "Leaf") isExact &&= orUndefined(() => hasOnlyDeclared(shape, value)) === true
    return isExact && shape._tag !== "Leaf"
  })
  walk.add(root, given)
  return walk.run(maxSteps) && isExact
}
