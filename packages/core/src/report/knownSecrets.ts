import {
  describeLabelled,
  isSecretName,
  type LabelledForeign,
  piecesIn,
  unknownSecrets
} from "../capture/index.ts"
import {
  anything,
  choose,
  type Data,
  isSealed,
  isUnlabelled,
  labelOfName,
  quotableBy,
  occurrenceOf,
  restrict,
  type Settings,
  type Shape,
  strictestLabel
} from "../model/index.ts"
import {
  byteLengthOf,
  childrenOf,
  isError,
  isObject,
  isPlainData,
  isRedacted,
  peek
} from "../values/index.ts"

/** The work that one report may take. A value costs 1, and an object, which has to be remembered, costs more. */
const maxWork = 1_000_000
const objectCost = 3
/** What one report's index may hold: about 9 million characters, or this many short values. */
const maxPieces = 300_000
/** How many members of one object are read before the other objects have their turn. */
const turn = 256

type Member = readonly [shape: Shape, value: unknown]

/** A value that no schema describes, and whether a secret has turned up inside it. */
interface Unlabelled {
  holdsSecrets: boolean
}

/** An object whose members are still to be read. */
interface Visit {
  /** The shape that the schema around it gives, before its own labels are added. */
  readonly described: Shape
  readonly shape: Shape
  readonly value: object
  readonly secret: boolean
  readonly within: Unlabelled | undefined
  members: Iterator<Member> | undefined
}

const hasSealedLabel = (label: Shape["label"]): boolean => label !== undefined && isSealed(label)

const anyMembers: Shape = { _tag: "Struct", members: [], rest: anything }
const confidential: Shape = { _tag: "Leaf", label: "confidential" }

/** Shorter texts under a credential's name, such as "none", are too common to remove everywhere. */
const leastCredential = 6

/** What the reader withholds for its name alone is a secret in other text too. */
const named = (name: string, shape: Shape, value: unknown, settings: Settings): Member => {
  const isCredential = typeof value === "string" && value.length >= leastCredential && isSecretName(name)
  const label = labelOfName(settings, name)
  const isSecret = shape.label !== "public" && (label === undefined ? isCredential : isSealed(label))
  return [isSecret ? confidential : shape, value]
}

function* membersOf(shape: Shape, value: object, settings: Settings): Generator<Member> {
  if (shape._tag === "Struct") {
    for (const member of shape.members) {
      const held = peek(value, member.name)
      yield isUnlabelled(member) ? named(member.name, member.shape, held, settings) : [member.shape, held]
    }
    if (shape.rest === undefined) return
  }
  const elements = shape._tag === "List" ? shape.elements : []
  const rest = ("rest" in shape && shape.rest) || anything
  let index = 0
  // One getter that throws must not hide the members after it.
  if (Symbol.iterator in value)
    for (const child of childrenOf(value)) yield [elements[index++] ?? rest, child]
  else {
    const declared = shape._tag === "Struct" ? shape.members : []
    for (const key of Object.keys(value))
      if (!declared.some(({ name }) => name === key)) yield named(key, rest, peek(value, key), settings)
  }
}

/**
 * Gathers the confidential and `Redacted` values of one report, to be scrubbed from its other text. Objects
 * are read a few members at a time, in turn, so a large one cannot crowd out the secret of a small one.
 */
export class KnownSecrets {
  readonly #settings: Settings
  readonly #values = new Set<string>()
  readonly #queue: Array<Visit> = []
  readonly #seen = new Map<object, Visit>()
  #next = 0
  #work = 0
  #pieces = 0

  constructor(settings: Settings) {
    this.#settings = settings
  }

  addData({ shape, value }: Data): void {
    this.#add(shape, value, false, undefined)
  }

  /** Adds what an adapter knows of a foreign error, and its labelled fields, also those that are not shown. */
  addForeign(error: unknown, { fields, secrets }: LabelledForeign): void {
    this.addSecret(secrets)
    this.addData(fields)
    for (const data of quotableBy(error)) this.addData(data)
    const own = isObject(error) ? this.#settings.host.shapeOf?.(error) : undefined
    if (own !== undefined)
      this.addData({
        shape: own,
        value: Object.fromEntries(own.members.map(({ name }) => [name, peek(error, name)]))
      })
  }

  /** Adds every text and number inside the value. */
  addSecret(value: unknown): void {
    this.#add(anything, value, true, undefined)
  }

  /** The secrets. If some did not fit, `unknownSecrets` is among them, and the scrubber withholds text. */
  get values(): ReadonlySet<string> {
    const queue = this.#queue
    while (this.#next < queue.length && this.#work < maxWork) this.#read(queue[this.#next++]!)
    if (this.#next < queue.length && this.#missesSecrets()) this.#values.add(unknownSecrets)
    return this.#values
  }

  /**
   * Whether the unread values may hold a secret: one is secret, has a confidential label inside, or belongs
   * to an object that held a secret.
   */
  #missesSecrets(): boolean {
    const shapes = new Set<Shape>()
    for (const { secret, shape, within } of this.#queue.slice(this.#next)) {
      if (secret || within?.holdsSecrets === true) return true
      shapes.add(shape)
    }
    try {
      return [...shapes].some((shape) => hasSealedLabel(strictestLabel(shape)))
    } catch {
      return true
    }
  }

  #read(visit: Visit): void {
    const members = visit.members ?? membersOf(visit.shape, visit.value, this.#settings)
    visit.members = undefined
    try {
      for (let count = 0; count < turn; count++) {
        const { done, value: member } = members.next()
        if (done === true) return
        this.#add(member[0], member[1], visit.secret, visit.within)
      }
      this.#queue.push({ ...visit, members })
    } catch {
      // What cannot be read here cannot be shown either.
    }
  }

  #add(shape: Shape, value: unknown, around: boolean, within: Unlabelled | undefined): void {
    this.#work++
    const secret = around || hasSealedLabel(shape.label)
    try {
      if (shape._tag === "Deferred") return this.#add(shape.shape(), value, secret, within)
      if (shape._tag === "Choice") return this.#add(choose(shape, value), value, secret, within)
      if (isObject(value)) this.#addObject(shape, value, secret, within)
      // A scalar where the schema has an object is shown under that object's strictest label.
      else if (secret || (shape._tag !== "Leaf" && value != null && hasSealedLabel(strictestLabel(shape))))
        this.#addScalar(value)
      if (secret && shape._tag === "Leaf" && shape.encode !== undefined && isPlainData(value))
        this.#add(anything, shape.encode(value), true, within)
    } catch {
      // A value that its schema cannot place is withheld, and so it counts as a secret.
      if (shape._tag === "Deferred" || shape._tag === "Choice") this.addSecret(value)
    }
  }

  #addScalar(value: unknown): void {
    if (typeof value !== "string" && typeof value !== "number" && typeof value !== "bigint") return
    const text = String(value)
    const pieces = this.#pieces + piecesIn(text)
    if (this.#values.has(text)) return
    if (pieces > maxPieces) return void this.#values.add(unknownSecrets)
    this.#values.add(text)
    this.#pieces = pieces
  }

  #addObject(given: Shape, value: object, isInSecret: boolean, around: Unlabelled | undefined): void {
    const described = given._tag === "Leaf" ? anything : given
    const earlier = this.#seen.get(value)
    if (earlier?.described === described && (earlier.secret || !isInSecret)) return
    this.#work += objectCost
    const own = this.#settings.host.shapeOf?.(value)
    const shape =
      own === undefined ? described : restrict(described === anything ? anyMembers : described, own)
    const secret = isInSecret || hasSealedLabel(shape.label)
    if (own && around && hasSealedLabel(strictestLabel(own))) around.holdsSecrets = true
    const within = around ?? (shape === anything ? { holdsSecrets: false } : undefined)
    const visit: Visit = { described, shape, value, secret, within, members: undefined }
    this.#seen.set(value, visit)
    const occurrence = occurrenceOf(value)
    if (occurrence !== undefined) this.#add(occurrence.definition.shape(), occurrence.fields, secret, within)
    else if (isRedacted(value)) {
      if (within !== undefined) within.holdsSecrets = true
      this.addSecret(this.#settings.host.reveal(value))
    } else if (isError(value)) this.addForeign(value, describeLabelled(value, this.#settings))
    else if (byteLengthOf(value) === undefined) this.#queue.push(visit)
  }
}
