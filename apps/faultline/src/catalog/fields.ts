import {
  type Choice,
  isEndless,
  type Label,
  meet,
  type Shape,
  strictestLabel,
  type Struct
} from "#core/labels"
import { sortedByKey } from "../maps.ts"
import type { Field } from "./Lock.ts"

/** A schema that builds itself anew at each level never repeats, so it is cut here. */
const maxDeferred = 8

/** Past this many fields, recursion is cut at once. A lock file records the cut, so the number must stay. */
const maxFields = 5_000

/** Finding that a cut part is endless takes a long search. After this many, every further cut counts as endless. */
const maxEndless = 8

const step = (path: string, name: string): string =>
  /^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(name)
    ? `${path}${path === "" ? "" : "."}${name}`
    : `${path}[${JSON.stringify(name)}]`

const isType = (shape: Shape, type: string): boolean => shape._tag === "Leaf" && shape.type === type

const typeOf = (shape: Shape): string =>
  shape._tag === "Leaf" ? (shape.type ?? "unknown") : shape._tag === "List" ? "array" : "object"

/** The members of a type such as `"a" | "b" | null`. */
export const membersOfType = (type: string): ReadonlyArray<string> =>
  type.match(/"(?:[^"\\]|\\.)*"|[^\s|]+/g) ?? []

const union = (types: ReadonlyArray<string>): string =>
  [...new Set(types.flatMap(membersOfType))].sort().join(" | ")

const optionsOf = (choice: Choice): ReadonlyArray<Shape> =>
  choice.options.flatMap(({ shape }): Shape | ReadonlyArray<Shape> =>
    shape._tag === "Choice"
      ? optionsOf(shape).map((inner) => ({ ...inner, label: meet(shape.label, inner.label) }))
      : shape
  )

/** A variant is named by its first string literal, unless that is more guarded than the variant itself. */
const variantName = (shape: Shape, around: Label): string => {
  const label = meet(around, shape.label)
  const literal = (shape._tag === "Struct" ? shape.members : [])
    .map((member) => member.shape)
    .find((each) => /^"[\w.-]+"$/.test(typeOf(each)) && meet(label, each.label) === label)
  return (literal === undefined ? typeOf(shape) : typeOf(literal)).replaceAll('"', "")
}

export interface NestedField extends Field {
  /** The reason's own field that holds this one. */
  readonly root: string
  /** The name of the member, where the path ends in one. */
  readonly name: string | undefined
}

interface Position {
  readonly path: string
  readonly root: string
  readonly name?: string
  readonly around: Label | undefined
  readonly optional?: boolean | undefined
  readonly nullable?: boolean | undefined
  readonly within: ReadonlyArray<Shape>
}

/** Every value that a reason can hold, by path, in an order that does not depend on the declaration's. */
export const fieldsOf = (struct: Struct): ReadonlyMap<string, NestedField> => {
  const found = new Map<string, NestedField>()
  let endless = 0

  const labelBelow = (cut: Shape): Label | undefined => {
    if (endless >= maxEndless) return "highly_confidential"
    const label = strictestLabel(cut)
    // An endless part always gets this label, so no other part needs the second search.
    if (label === "highly_confidential" && isEndless(cut)) endless++
    return label
  }

  const add = ({ name, nullable, optional, path, root }: Position, type: string, label: Label): void => {
    const types = nullable ? [type, "null"] : [type]
    found.set(path, { type: union(types), label, ...(optional && { optional }), root, name })
  }

  const visitChoice = (choice: Choice, at: Position, label: Label): void => {
    const all = optionsOf(choice)
    const options = all.filter((shape) => !isType(shape, "undefined") && !isType(shape, "null"))
    const place = {
      ...at,
      around: label,
      optional: at.optional || all.some((shape) => isType(shape, "undefined")),
      nullable: at.nullable || all.some((shape) => isType(shape, "null"))
    }
    if (options.length === 1) return visit(options[0] as Shape, place)
    if (options.every((shape) => shape._tag === "Leaf" && meet(label, shape.label) === label))
      return add(place, options.length === 0 ? "null" : union(options.map(typeOf)), label)
    add(place, "union", label)
    const counts = new Map<string, number>()
    for (const shape of options) {
      const name = variantName(shape, label)
      const count = (counts.get(name) ?? 0) + 1
      counts.set(name, count)
      const path = `${at.path}<${name}${count > 1 ? ` ${count}` : ""}>`
      visit(shape, { path, root: at.root, around: label, within: at.within })
    }
  }

  const visit = (shape: Shape, at: Position): void => {
    const label = meet(at.around, shape.label) ?? "internal"
    const inner = { root: at.root, around: label, within: at.within }
    if (shape._tag === "Choice") return visitChoice(shape, at, label)
    if (shape._tag === "Deferred") {
      if (at.within.includes(shape)) return add(at, "recursive", label)
      if (at.within.length >= maxDeferred || found.size > maxFields)
        return add(at, "recursive", meet(label, labelBelow(shape)))
      return visit(shape.shape(), { ...at, around: label, within: [...at.within, shape] })
    }
    add(at, typeOf(shape), label)
    if (shape._tag === "Struct") {
      for (const { name, optional, shape: member } of shape.members)
        visit(member, { ...inner, path: step(at.path, name), name, optional })
      if (shape.rest !== undefined) visit(shape.rest, { ...inner, path: `${at.path}.*` })
    } else if (shape._tag === "List") {
      shape.elements.forEach((element, index) => visit(element, { ...inner, path: `${at.path}[${index}]` }))
      if (shape.rest !== undefined) visit(shape.rest, { ...inner, path: `${at.path}[]` })
    }
  }

  for (const { name, optional, shape } of struct.members)
    visit(shape, { path: step("", name), root: name, name, optional, around: undefined, within: [] })
  return new Map(sortedByKey(found))
}
