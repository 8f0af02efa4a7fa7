import {
  dataOfEntry,
  emptyTrail,
  entriesOf,
  type Entry,
  knownAt,
  type Occurrence,
  occurrenceOf,
  dataKnownFor,
  type SpanInfo,
  type Trail
} from "../context/index.ts"
import { describeLabelled, type LabelledForeign } from "../foreign/index.ts"
import {
  anything,
  type Data,
  isSealed,
  objectSteps,
  type Part,
  strictestLabel,
  Walk
} from "../labels/index.ts"
import { labelOfName, type Settings } from "../model/index.ts"
import {
  asCredential,
  findInGroup,
  isSecretGroup,
  isSecretName,
  leastCredential,
  namedBeside,
  piecesIn,
  unknownSecrets
} from "../scrub/index.ts"
import {
  builtinTag,
  valuesInside,
  isError,
  isInstance,
  isObject,
  isPlainData,
  isPlainObject,
  isRedacted,
  maxQuickNodes,
  maxSteps,
  orUndefined,
  passes,
  peek,
  storedValue
} from "../values/index.ts"
import { nestedChain } from "./causes.ts"

export const spansOf = ({ origin }: Trail): ReadonlyArray<SpanInfo> =>
  orUndefined(() => origin?.spans()) ?? []

/**
 * The labelled data that a root cause may quote: that of the trail's entries and spans, and, for a shared
 * failure, that of the unit that raised it. A caller that has read the entries and spans passes them.
 */
export const dataOfTrail = (
  trail: Trail,
  settings: Settings,
  entries: ReadonlyArray<Entry> = entriesOf(trail),
  spans: ReadonlyArray<SpanInfo> = spansOf(trail)
): ReadonlyArray<Data> => {
  const all: Array<Data> = []
  const add = (someEntries: ReadonlyArray<Entry>, someSpans: ReadonlyArray<SpanInfo>): void => {
    for (const entry of someEntries) {
      const data = dataOfEntry(entry)
      if (data !== undefined) all.push(data)
    }
    for (const { attributes } of someSpans)
      if (attributes) all.push({ shape: settings.spanAttributes, value: attributes })
  }
  add(entries, spans)
  for (const withheld of trail.withheld ?? []) {
    add(entriesOf(withheld), spansOf(withheld))
    all.push(...knownAt(withheld.holder?.scope))
  }
  return all
}

/** How many members `skim` looks at once the walk has used up its steps. */
const maxSkimmed = 10 * maxSteps
/** The secrets that one report can know: about 9 million characters, or this many short values. */
const maxPieces = 300_000

/** Gathers the confidential and `Redacted` values of one report, to be scrubbed from its other text. */
export class KnownSecrets {
  readonly #settings: Settings
  readonly #walk: Walk
  readonly #values = new Set<string>()
  /** The errors that were found inside data, and the links of their chains. Each is read once. */
  readonly #errors = new Set<unknown>()
  readonly #links = new Set<unknown>()
  #pieces = 0

  constructor(settings: Settings) {
    this.#settings = settings
    this.#walk = new Walk((part) => this.#visit(part), { host: settings.host, skipsUndeclared: true })
  }

  addData({ shape, value }: Data): void {
    this.#walk.add(shape, value)
  }

  /** Adds a reason's fields, if the link is one, and the data of the link's trail. */
  addLink(occurrence: Occurrence | undefined, trail: ReadonlyArray<Data>): void {
    if (occurrence !== undefined) this.#walk.add(occurrence.definition.shape(), occurrence.fields)
    for (const data of trail) this.addData(data)
  }

  /** Adds what an adapter knows of a foreign error, and its labelled fields, also those that are not shown. */
  addForeign(error: unknown, { fields, secrets }: LabelledForeign): void {
    this.addSecret(secrets)
    this.addData(fields)
    for (const data of dataKnownFor(error)) this.addData(data)
    if (!isObject(error)) return
    // Its message may quote a secret that it holds in a property that is not shown.
    const cause = peek(error, "cause")
    const roots = isObject(cause) && !isInstance(cause, Error) ? [error, [cause]] : [error]
    for (const held of skim(roots, maxQuickNodes, this.#isLabelled).found) this.#walk.add(anything, held)
    const own = this.#settings.host.shapeOf?.(error)
    if (own !== undefined)
      this.addData({
        shape: own,
        value: Object.fromEntries(own.members.map(({ name }) => [name, peek(error, name)]))
      })
  }

  /** Adds every text and number inside the value. */
  addSecret(value: unknown): void {
    this.#walk.add(anything, value, true)
  }

  /** Adds a value that has a credential's name. If it is an ordinary word, routes, codes and names keep that word. */
  addCredential(given: unknown): void {
    const value =
      isObject(given) && isRedacted(given) ? orUndefined(() => this.#settings.host.reveal(given)) : given
    this.addSecret(typeof value === "string" ? asCredential(value) : value)
  }

  /** The secrets. If some did not fit, `unknownSecrets` is among them, and the scrubber withholds text. */
  get values(): ReadonlySet<string> {
    if (!this.#walk.run(maxSteps) && !this.#skimUnvisited()) this.#values.add(unknownSecrets)
    return this.#values
  }

  readonly #isLabelled = (value: object): boolean =>
    isRedacted(value) || (!isError(value) && this.#settings.host.shapeOf?.(value) !== undefined)

  /** Searches what the walk left for `Redacted` values, instances and errors. It says whether every secret is now known. */
  #skimUnvisited(): boolean {
    const walk = this.#walk
    const unvisited = walk.takeUnvisited()
    // `skim` ignores schemas, so it would miss a value that only its schema makes confidential.
    const shapes = [...new Set(unvisited.map(({ shape }) => shape))]
    const hasSecretShape = orUndefined(() => shapes.some((shape) => isSealed(strictestLabel(shape)))) ?? true
    if (hasSecretShape || unvisited.some(({ isSecret }) => isSecret)) return false
    const roots = unvisited.map(({ value }) => value)
    const { found, isComplete } = skim(roots, maxSkimmed, (held) => this.#isLabelled(held) || isError(held))
    walk.steps = 0
    for (const held of found) if (walk.steps < maxSteps) walk.add(anything, held)
    return isComplete && walk.steps < maxSteps && walk.run(maxSteps)
  }

  /** Adds what a member's name makes secret, and says whether that is all of the member. */
  #addByName(name: string, value: unknown): boolean {
    const label = labelOfName(this.#settings, name)
    if (isSealed(label)) this.addSecret(value)
    if (label !== undefined) return isSealed(label)
    if (typeof value === "string" && value.length >= leastCredential && isSecretName(name)) {
      this.addCredential(value)
      return true
    }
    if (isObject(value) && isSecretGroup(name))
      this.#walk.steps += findInGroup(value, (text) => this.#addScalar(text))
    return false
  }

  #visit({ declared, isSecret, name, shape, value }: Part): boolean {
    const isOpen = !isSecret && declared?.label !== "public"
    if (isOpen && name !== undefined && this.#addByName(name, value)) return false
    // A message may quote the value in its encoded form.
    if (isSecret && shape._tag === "Leaf" && shape.encode !== undefined && isPlainData(value))
      this.addSecret(orUndefined(() => shape.encode?.(value)))
    if (!isObject(value)) {
      // A scalar where the schema has an object is shown under that object's strictest label.
      if (isSecret || (value != null && isSealed(strictestLabel(shape)))) this.#addScalar(value)
      return false
    }
    const { host } = this.#settings
    const occurrence = occurrenceOf(value)
    if (occurrence !== undefined) {
      const areFieldsSecret = isSecret || isSealed(host.shapeOf?.(value)?.label)
      this.#walk.add(occurrence.definition.shape(), occurrence.fields, areFieldsSecret)
    }
    if (isRedacted(value)) this.addSecret(host.reveal(value))
    else if (occurrence !== undefined || isError(value)) this.#addChain(value)
    // A plain object with a `message` and a `stack` may be shown as data, or as the error that it was copied from.
    const isData = !isRedacted(value) && occurrence === undefined && (!isError(value) || isPlainObject(value))
    if (isData && isOpen)
      for (const named of namedBeside(value)) if (!isObject(named)) this.addCredential(named)
    return isData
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

  /** An error inside data is shown with its root cause, which may quote a secret of any link. */
  #addChain(error: object): void {
    if (this.#errors.has(error)) return
    this.#errors.add(error)
    const settings = this.#settings
    for (const { occurrence, thrown } of nestedChain(error, settings)) {
      this.#walk.steps += objectSteps
      if (this.#links.has(thrown.value)) continue
      this.#links.add(thrown.value)
      const trails = [occurrence?.trail ?? emptyTrail, thrown.trail ?? emptyTrail]
      this.addLink(
        occurrence,
        trails.flatMap((trail) => dataOfTrail(trail, settings))
      )
      if (occurrence === undefined) this.addForeign(thrown.value, describeLabelled(thrown.value, settings))
    }
  }
}

/** The values that an object stores. No getter is run, and the holes of a huge sparse array are passed over. */
const storedIn = (value: object, most: number): Iterable<unknown> => {
  if (Array.isArray(value)) return value.length > most ? Object.values(value) : value
  if (ArrayBuffer.isView(value)) return []
  if (Symbol.iterator in value && ["Map", "Set"].includes(builtinTag(value))) return valuesInside(value)
  return Object.keys(value).map((key) => storedValue(value, key))
}

interface Skimmed {
  readonly found: ReadonlySet<object>
  /** Whether every member was looked at. */
  readonly isComplete: boolean
}

/**
 * Finds the wanted objects inside some others, nearest first, among at most `most` members. It costs much
 * less than reading them, since it ignores texts, names and schemas. It never throws.
 */
const skim = (roots: ReadonlyArray<object>, most: number, isWanted: (value: object) => boolean): Skimmed => {
  const found = new Set<object>()
  // Only an object that holds others can be part of a cycle, so the rows of a table are not remembered.
  const holders = new Set<object>()
  const queue = [...roots]
  let left = most
  for (const value of queue) {
    if (holders.has(value)) continue
    try {
      for (const member of storedIn(value, most)) {
        if (left-- <= 0) return { found, isComplete: false }
        if (!isObject(member)) continue
        holders.add(value)
        if (passes(member, isWanted)) found.add(member)
        else queue.push(member)
      }
    } catch {
      // What cannot be read here cannot be shown either.
    }
  }
  return { found, isComplete: true }
}
