import { isObject, isPlainData, peek } from "../values/index.ts"
import { type Label, meet } from "./Label.ts"
import type { Host } from "./Settings.ts"
import { type Choice, type Shape, strictestLabel } from "./Shape.ts"

const withLabel = (shape: Shape, label: Label | undefined): Shape =>
  meet(shape.label, label) === shape.label ? shape : { ...shape, label: meet(shape.label, label) }

/** A Public member does not open what is around it, so only the other labels count. */
const restrictionOf = (shape: Shape): Label | undefined => {
  const label = strictestLabel(shape)
  return label === "public" ? undefined : label
}

/** `shape`, with every restriction that `other` puts on the same value. It still reads only its own members. */
export const restrict = (shape: Shape, other: Shape | undefined): Shape => {
  if (other === undefined || other === shape || restrictionOf(other) === undefined) return shape
  const label = meet(shape.label, other.label === "public" ? undefined : other.label)
  if (shape._tag === "Leaf" && shape.encode === undefined && other._tag !== "Leaf") return { ...other, label }
  if (shape._tag === "Deferred") return { ...shape, label, shape: () => restrict(shape.shape(), other) }
  if (shape._tag === "Choice") {
    const options = shape.options.map((option) => ({ ...option, shape: restrict(option.shape, other) }))
    return { ...shape, label, options }
  }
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

/** The first option that fits the value, with the restrictions of all that do. A value that fits none is withheld. */
export const choose = (shape: Choice, value: unknown): Shape => {
  let chosen: Shape | undefined
  for (const option of shape.options) {
    // Testing a value can be costly, and an option without a restriction would change nothing.
    if (chosen !== undefined && restrictionOf(option.shape) === undefined) continue
    if (option.matches(value)) chosen = chosen === undefined ? option.shape : restrict(chosen, option.shape)
  }
  return chosen ?? { _tag: "Leaf", label: "highly_confidential" }
}

/** The shape of a value that no schema describes. */
export const anything: Shape = { _tag: "Leaf" }

/**
 * The shape by which to read an object. Labels belong to the data: an instance of a labelled class
 * brings its own, also where the schema around it says nothing or names a more open parent class.
 */
export const withOwnLabels = (shape: Shape, value: object, host: Host): Shape => {
  const isUnknown = shape._tag === "Leaf" && shape.encode === undefined
  const own = isUnknown || shape._tag === "Struct" ? host.shapeOf?.(value) : undefined
  if (own === undefined) return shape
  if (!isUnknown) return restrict(shape, own)
  // A class that chooses its own JSON often does so to keep a secret.
  const toJSON = peek(value, "toJSON")
  if (typeof toJSON !== "function") return withLabel({ ...own, rest: own.rest ?? anything }, shape.label)
  const json: unknown = toJSON.call(value)
  const members = own.members.filter(({ name }) => isObject(json) && name in json)
  return withLabel({ ...own, members, rest: undefined }, shape.label)
}

/**
 * Whether a value may go whole to code that knows no labels, such as an encoder or `toJSON`, when the
 * result gets `label`. It must be plain data, and no instance in it may have a stricter label.
 */
export const isPlainUnder = (label: Label, value: unknown, host: Host): boolean =>
  isPlainData(value, (object) => {
    const own = host.shapeOf?.(object)
    return own === undefined || meet(label, strictestLabel(own)) === label
  })
