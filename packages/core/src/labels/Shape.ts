import { isError, isObject, isPlainData, maxNodes, memoizeBy, peek } from "../values/index.ts"
import { type Label, labels, meet } from "./Label.ts"

/**
 * Where the labels sit in a value. Each Effect package derives one from its own schemas, so that
 * core needs no schema library. A node without a label inherits the one around it.
 */
export type Shape = Leaf | Struct | List | Choice | Deferred

interface Node {
  readonly label?: Label | undefined
}

/** What a leaf's schema, such as that of an `Option` or a `Map`, declares of the class instances in its values. */
export interface Instances {
  /** Whether any part of the schema may read a member of this name. */
  readonly mayRead: (name: string) => boolean
  /** Whether the object is no instance, or one with declared members only. */
  readonly isExact: (value: object) => boolean
  /** The value with each instance rebuilt as one of its declared class. It may throw. */
  readonly trim: (value: unknown) => unknown
}

export interface Leaf extends Node {
  readonly _tag: "Leaf"
  /** For catalogs: the JSON type that it travels as, such as "string", or a literal's JSON text. The same on every Effect major. */
  readonly type?: string | undefined
  /** Gives the schema's JSON encoding, and may throw. Without it the value is read as it is. */
  readonly encode?: ((value: unknown) => unknown) | undefined
  /** It gives `undefined` for a schema without a class in it. */
  readonly instances?: (() => Instances | undefined) | undefined
}

export interface Member {
  readonly name: string
  readonly shape: Shape
  readonly optional?: boolean | undefined
  /** Whether nobody labelled the member, so that it is Internal only by default. */
  readonly hasDefaultLabel?: boolean | undefined
}

export const isUnlabelled = (member: Member): boolean =>
  member.hasDefaultLabel ?? member.shape.label === undefined

export interface Struct extends Node {
  readonly _tag: "Struct"
  readonly members: ReadonlyArray<Member>
  /** The shape of every other key. Without it, other keys are not read. */
  readonly rest?: Shape | undefined
  /** Set if the schema is the class of a reason. */
  readonly reason?:
    | {
        readonly code: string
        readonly kind: string
        readonly masked?: boolean | undefined
        readonly wire?: string | undefined
      }
    | undefined
}

export interface List extends Node {
  readonly _tag: "List"
  readonly elements: ReadonlyArray<Shape>
  readonly rest?: Shape | undefined
}

export interface Choice extends Node {
  readonly _tag: "Choice"
  readonly options: ReadonlyArray<{ readonly matches: (value: unknown) => boolean; readonly shape: Shape }>
}

export interface Deferred extends Node {
  readonly _tag: "Deferred"
  readonly shape: () => Shape
}

/** Named values with their labels, not yet read. */
export interface Data {
  readonly shape: Struct
  readonly value: unknown
}

const flatShapes = Object.fromEntries(
  labels.map((label): [Label, Struct] => [
    label,
    { _tag: "Struct", members: [], rest: { _tag: "Leaf", label } }
  ])
) as Readonly<Record<Label, Struct>>

/** Named values that all have one label. */
export const labelled = (value: unknown, label: Label): Data => ({ shape: flatShapes[label], value })

/** The shape of named values of which some have a label of their own; the others are Internal. */
export const labelledByName = (byName: Readonly<Record<string, Label>>): Struct => ({
  ...flatShapes.internal,
  members: Object.entries(byName).map(([name, label]) => ({ name, shape: { _tag: "Leaf", label } }))
})

const childrenOf = (shape: Shape): ReadonlyArray<Shape | undefined> => {
  switch (shape._tag) {
    case "Leaf":
      return []
    case "Struct":
      return [...shape.members.map((member) => member.shape), shape.rest]
    case "List":
      return [...shape.elements, shape.rest]
    case "Choice":
      return shape.options.map((option) => option.shape)
    case "Deferred":
      return [shape.shape()]
  }
}

/**
 * Whether any node of a schema passes the test. A schema that builds itself anew at each level has no end, so
 * one with more than `maxNodes` nodes counts as passing.
 */
export const holds = <Node>(
  root: Node,
  childrenOf: (node: Node) => ReadonlyArray<Node | undefined>,
  test: (node: Node) => boolean
): boolean => {
  const seen = new Set([root])
  for (const node of seen) {
    if (test(node) || seen.size > maxNodes) return true
    for (const child of childrenOf(node)) if (child !== undefined) seen.add(child)
  }
  return false
}

/** The strictest combination of the labels in a graph. One that is too large to walk gets the strictest of all. */
export const strictestWithin = <Node>(
  root: Node,
  labelOf: (node: Node) => Label | undefined,
  partsOf: (node: Node) => ReadonlyArray<Node | undefined>
): Label | undefined => {
  let label: Label | undefined
  const isTooLarge = holds(root, partsOf, (node) => {
    label = meet(label, labelOf(node))
    return false
  })
  return isTooLarge ? "highly_confidential" : label
}

/** Whether the shape is too large to search, as one that builds itself anew at each level is. */
export const isEndless = (shape: Shape): boolean => holds(shape, childrenOf, () => false)

const ownLabel = ({ label }: Shape): Label | undefined => label

const strictest = new WeakMap<Shape, Label | undefined>()

/** The strictest combination of the shape's labels, which is safe for the whole value. */
export const strictestLabel = (shape: Shape): Label | undefined => {
  if (shape._tag === "Leaf") return shape.label
  if (!strictest.has(shape)) strictest.set(shape, strictestWithin(shape, ownLabel, childrenOf))
  return strictest.get(shape)
}

/** What core needs from the major of Effect that it runs on, to read values. */
export interface ValueHost {
  /** The value inside a `Redacted`, used only to scrub it from other text. It may throw. */
  readonly reveal: (redacted: object) => unknown
  /** What an object that redacts itself (such as HTTP headers) shows; any other object as it is. */
  readonly redact: (value: object) => unknown
  /** The members of an instance of a Schema class that has a label somewhere; `undefined` for any other object. */
  readonly shapeOf?: ((value: object) => Struct | undefined) | undefined
}

/** Remembered, so that a walk can tell when it meets the same shape again. */
const relabelled = /* @__PURE__ */ memoizeBy((shape: Shape, label: Label | undefined): Shape => ({
  ...shape,
  label
}))

/** The shape with one more label on the whole of it. */
export const withLabel = <S extends Shape>(shape: S, label: Label | undefined): S =>
  meet(shape.label, label) === shape.label ? shape : (relabelled(shape, meet(shape.label, label)) as S)

/** The strictest label in a shape, unless that is Public: a Public member does not make its parent Public. */
export const restrictionOf = (shape: Shape): Label | undefined => {
  const label = strictestLabel(shape)
  return label === "public" ? undefined : label
}

/** `shape`, with every restriction that `other` puts on the same value. It still reads only its own members. */
export const restrict = (shape: Shape, other: Shape | undefined): Shape => {
  if (other === undefined || other === shape || restrictionOf(other) === undefined) return shape
  // Remembered, so that a recursive shape stays one shape, and many instances of a class share theirs.
  let known = combined.get(shape)
  if (known === undefined) combined.set(shape, (known = new WeakMap()))
  if (!known.has(other)) known.set(other, combine(shape, other))
  return known.get(other) as Shape
}

const combined = new WeakMap<Shape, WeakMap<Shape, Shape>>()

const mapOptions = (choice: Choice, label: Label | undefined, f: (shape: Shape) => Shape): Choice => ({
  _tag: "Choice",
  label,
  options: choice.options.map((option) => ({ ...option, shape: f(option.shape) }))
})

const combine = (shape: Shape, other: Shape): Shape => {
  const label = meet(shape.label, other.label === "public" ? undefined : other.label)
  if (other._tag === "Leaf") return withLabel(shape, other.label)
  if (shape._tag === "Leaf" && shape.encode === undefined) return { ...other, label }
  if (shape._tag === "Deferred")
    return { _tag: "Deferred", label, shape: () => restrict(shape.shape(), other) }
  if (other._tag === "Deferred")
    return { _tag: "Deferred", label, shape: () => restrict(shape, other.shape()) }
  if (shape._tag === "Choice") return mapOptions(shape, label, (option) => restrict(option, other))
  if (other._tag === "Choice") return mapOptions(other, label, (option) => restrict(shape, option))
  if (shape._tag === "Struct" && other._tag === "Struct") {
    const theirs = new Map(other.members.map((member) => [member.name, member.shape]))
    const members = shape.members.map((member) => ({
      ...member,
      shape: restrict(member.shape, theirs.get(member.name) ?? other.rest)
    }))
    const undeclared = other.members.filter(({ name }) => !shape.members.some((own) => own.name === name))
    const { rest } = shape
    if (rest === undefined) return { ...shape, label, members }
    for (const member of undeclared) members.push({ ...member, shape: restrict(rest, member.shape) })
    return { ...shape, label, members, rest: restrict(rest, other.rest) }
  }
  if (shape._tag === "List" && other._tag === "List" && shape.elements.length === other.elements.length) {
    const elements = shape.elements.map((element, index) => restrict(element, other.elements[index]))
    return { ...shape, label, elements, rest: shape.rest && restrict(shape.rest, other.rest) }
  }
  // The two do not line up, so there is no telling which label belongs to which part.
  return withLabel(shape, restrictionOf(other))
}

/** The shape of a value that no schema describes. */
export const anything: Shape = { _tag: "Leaf" }

/**
 * Whether an object's own output, such as its JSON, shows a member as it is. It may have left the member out,
 * or put a placeholder there.
 */
export const showsMember = (shown: unknown, value: object, name: string, host: ValueHost): boolean => {
  if (!isObject(shown) || !(name in shown)) return false
  const [held, given] = [peek(value, name), peek(shown, name)]
  if (!isObject(held)) return Object.is(held, given)
  // JSON often shows a date, an error or a labelled instance as text. The reader handles each of them safely.
  return isObject(given) || held instanceof Date || isError(held) || host.shapeOf?.(held) !== undefined
}

/**
 * The shape by which to read an object. Labels belong to the data: an instance of a labelled class
 * brings its own, also where the schema around it says nothing or names a more open parent class.
 */
export const withOwnLabels = (shape: Shape, value: object, host: ValueHost): Shape => {
  const isUnknown = shape._tag === "Leaf" && shape.encode === undefined
  const own = isUnknown || shape._tag === "Struct" ? host.shapeOf?.(value) : undefined
  if (own === undefined) return shape
  if (!isUnknown) return restrict(shape, own)
  // A class that redacts itself or chooses its own JSON often does so to keep a secret.
  const toJSON = peek(value, "toJSON")
  const redacted = host.redact(value)
  const shown: unknown = redacted === value && typeof toJSON === "function" ? toJSON.call(value) : redacted
  if (shown === value) return withLabel({ ...own, rest: own.rest ?? anything }, shape.label)
  const members = own.members.filter(({ name }) => showsMember(shown, value, name, host))
  return withLabel({ ...own, members, rest: undefined }, shape.label)
}

/**
 * Whether a value may go whole to code that knows no labels, such as an encoder or `toJSON`, when the
 * result gets `label`. It must be plain data, and no instance in it may have a stricter label.
 */
export const isPlainUnder = (label: Label, value: unknown, host: ValueHost, skipsOwnJson = false): boolean =>
  isPlainData(
    value,
    (object) => {
      const own = host.shapeOf?.(object)
      return own === undefined || meet(label, strictestLabel(own)) === label
    },
    skipsOwnJson
  )
