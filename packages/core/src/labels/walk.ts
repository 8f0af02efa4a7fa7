/**
 * How a shape is followed through a value. `Walk` does it for code that searches a value. Code that builds a
 * new value, such as the reader in expose/, recurses by itself with `resolveShape` and `childShape`.
 */
import { builtinTag, byteLengthOf, isObject, pairCollections, peek } from "../values/index.ts"
import { isSealed } from "./Label.ts"
import {
  anything,
  type Choice,
  isUnlabelled,
  type Leaf,
  type List,
  type Member,
  restrict,
  restrictionOf,
  type Shape,
  type Struct,
  type ValueHost,
  withLabel
} from "./Shape.ts"

/** The shape of one particular value: neither a union nor a deferred shape. */
export type ResolvedShape = Leaf | Struct | List

/** The shape of a value that its schema does not describe. */
const withheld: Leaf = { _tag: "Leaf", label: "highly_confidential" }

/** The first option that fits the value, with the restrictions of all that do. A value that fits none is withheld. */
export const choose = (shape: Choice, value: unknown): Shape => {
  let chosen: Shape | undefined
  for (const option of shape.options) {
    // Testing a value can be costly, and an option without a restriction would change nothing.
    if (chosen !== undefined && restrictionOf(option.shape) === undefined) continue
    if (option.matches(value)) chosen = chosen === undefined ? option.shape : restrict(chosen, option.shape)
  }
  return chosen ?? withheld
}

/** Follows unions and deferred shapes to the shape of this value, and keeps their labels. It may throw. */
export const resolveShape = (shape: Shape, value: unknown): ResolvedShape => {
  if (shape._tag !== "Deferred" && shape._tag !== "Choice") return shape
  const inner = shape._tag === "Deferred" ? shape.shape() : choose(shape, value)
  return withLabel(resolveShape(inner, value), shape.label)
}

const resolveOrWithhold = (shape: Shape, value: unknown): ResolvedShape => {
  try {
    return resolveShape(shape, value)
  } catch {
    return withheld
  }
}

/** The shape that a struct or a list declares for one member, if any. */
export const declaredChild = (shape: Shape, key: string | number): Shape | undefined => {
  if (shape._tag === "List") return shape.elements[Number(key)] ?? shape.rest
  if (shape._tag !== "Struct") return undefined
  return shape.members.find(({ name }) => name === key)?.shape ?? shape.rest
}

/** The shape by which to read one member. */
export const childShape = (shape: Shape, key: string | number): Shape => declaredChild(shape, key) ?? anything

/** One value that a walk has reached. */
export interface Part {
  readonly value: unknown
  /** What the schema around the value declares for it, if anything. */
  readonly declared: Shape | undefined
  readonly shape: ResolvedShape
  /** Whether the value has a confidential label, or is inside one that has. */
  readonly isSecret: boolean
  /** The name of a member that nobody labelled. It is then the only hint of what the member holds. */
  readonly name: string | undefined
}

export interface WalkOptions {
  /** Gives the labels that class instances bring with them. Without it, only the declared shapes count. */
  readonly host?: ValueHost
  /** Leaves out the members that a struct does not declare. No output shows those. */
  readonly skipsUndeclared?: boolean
  /** Reads one member, and never throws. The default runs getters. */
  readonly read?: (value: object, key: string | number) => unknown
}

type Child = readonly [declared: Shape | undefined, value: unknown, name?: string | undefined]

const hasMember = (members: ReadonlyArray<Member>, key: string): boolean =>
  members.some(({ name }) => name === key)

function* childrenOf(shape: Shape, value: object, options: WalkOptions): Generator<Child> {
  const { read = peek, skipsUndeclared = false } = options
  const members = shape._tag === "Struct" ? shape.members : []
  for (const member of members)
    yield [member.shape, read(value, member.name), isUnlabelled(member) ? member.name : undefined]
  const rest = "rest" in shape ? shape.rest : undefined
  if (skipsUndeclared && shape._tag === "Struct" && rest === undefined) return
  const tag = Symbol.iterator in value ? builtinTag(value) : "Object"
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) yield [declaredChild(shape, index), read(value, index)]
  } else if (tag === "Set") {
    for (const item of value as Set<unknown>) yield [rest, item]
  } else if (pairCollections.includes(tag)) {
    for (const [key, item] of value as Map<unknown, unknown>) {
      yield [rest, key]
      yield [rest, item, typeof key === "string" ? key : undefined]
    }
  } else {
    for (const key of Object.keys(value)) if (!hasMember(members, key)) yield [rest, read(value, key), key]
  }
}

/** An object whose members are still to be visited. */
export interface Unvisited {
  readonly value: object
  /** Its shape, with the labels of its own class. */
  readonly shape: Shape
  readonly isSecret: boolean
  children: Iterator<Child> | undefined
}

/** How many members of one object are visited before the other objects have their turn. */
const turn = 64

/** The steps that an object costs beyond those of its members, since it has to be remembered. */
export const objectSteps = 3

const anyMembers: Struct = { _tag: "Struct", members: [], rest: anything }

/**
 * A bounded search of labelled values, nearest first. Objects take turns, so a large one cannot use up the
 * steps that a small one needs. A cycle is followed once. It never throws, and skips what cannot be read.
 */
export class Walk {
  /** The work done so far. Each value costs one step. */
  steps = 0
  readonly #visit: (part: Part) => boolean
  readonly #options: WalkOptions
  readonly #queue: Array<Unvisited> = []
  readonly #entered = new Map<object, Pick<Part, "shape" | "isSecret">>()
  #next = 0

  /** `visit` gets each value, and says whether to go on into its members. */
  constructor(visit: (part: Part) => boolean, options: WalkOptions = {}) {
    this.#visit = visit
    this.#options = options
  }

  /** Visits a value now. Its members wait for `run`. */
  add(declared: Shape | undefined, value: unknown, isInSecret = false, name?: string): void {
    this.steps++
    const shape = resolveOrWithhold(declared ?? anything, value)
    const isSecret = isInSecret || isSealed(shape.label)
    try {
      if (this.#visit({ value, declared, shape, isSecret, name }) && isObject(value))
        this.#enter(shape._tag === "Leaf" ? anyMembers : shape, value, isSecret)
    } catch {
      // What cannot be read here cannot be shown either.
    }
  }

  /** Visits the waiting members until `steps` reaches the limit, and says whether it visited them all. */
  run(limit: number): boolean {
    const queue = this.#queue
    while (this.#next < queue.length && this.steps < limit) this.#takeTurn(queue[this.#next++]!)
    return this.#next === queue.length
  }

  /** Removes and returns the objects that `run` did not finish. */
  takeUnvisited(): ReadonlyArray<Unvisited> {
    return this.#queue.splice(this.#next)
  }

  #enter(declared: ResolvedShape, value: object, isSecret: boolean): void {
    const earlier = this.#entered.get(value)
    if (earlier?.shape === declared && (earlier.isSecret || !isSecret)) return
    if (byteLengthOf(value) !== undefined) return
    this.steps += objectSteps
    this.#entered.set(value, { shape: declared, isSecret })
    const shape = restrict(declared, this.#options.host?.shapeOf?.(value))
    this.#queue.push({ value, shape, isSecret: isSecret || isSealed(shape.label), children: undefined })
  }

  #takeTurn(object: Unvisited): void {
    const children = object.children ?? childrenOf(object.shape, object.value, this.#options)
    // The queue keeps finished entries, which must not keep their iterators alive.
    object.children = undefined
    try {
      for (let count = 0; count < turn; count++) {
        const next = children.next()
        if (next.done === true) return
        this.add(next.value[0], next.value[1], object.isSecret, next.value[2])
      }
      this.#queue.push({ ...object, children })
    } catch {
      // Its remaining members cannot be listed, so they cannot be shown either.
    }
  }
}
