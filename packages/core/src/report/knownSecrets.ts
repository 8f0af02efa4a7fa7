import { describeForeign } from "../capture/index.ts"
import { choose, type Data, isSealed, type Settings, type Shape } from "../model/index.ts"
import { byteLengthOf, childrenOf, isError, isObject, isPlainData, isRedacted } from "../values/index.ts"

const anything: Shape = { _tag: "Leaf" }

/** Each set of values has its own allowance, so that a large one cannot crowd out another's secret. */
const maxNodesPerData = 5_000
const maxNodes = 500_000

/** Gathers the confidential and `Redacted` values of one report, to be scrubbed from its other text. */
export class KnownSecrets {
  readonly values: Set<string> = new Set()
  readonly #settings: Settings
  #allowance = maxNodes

  constructor(settings: Settings) {
    this.#settings = settings
  }

  addData({ shape, value }: Data): void {
    this.#walk(shape, value, false)
  }

  /** Adds every text and number inside the value. */
  addSecret(value: unknown): void {
    this.#walk(anything, value, true)
  }

  /** Breadth first, so that the allowance goes to every field before it goes to the depths of one. */
  #walk(shape: Shape, root: unknown, secret: boolean): void {
    const queue: Array<Visit> = [[shape, root, secret]]
    const limit = Math.min(maxNodesPerData, this.#allowance)
    const seen = new Set<object>()
    for (const [shape, value, around] of queue) {
      const secret = around || (shape.label !== undefined && isSealed(shape.label))
      if (secret && ["string", "number", "bigint"].includes(typeof value)) this.values.add(String(value))
      if (!secret && shape._tag === "Leaf" && (!isObject(value) || seen.has(value))) continue
      if (!secret && shape._tag === "Leaf") seen.add(value as object)
      try {
        for (const visit of this.#inside(shape, value, secret)) if (queue.push(visit) > limit) break
      } catch {
        // What cannot be read here cannot be shown either.
      }
      if (queue.length > 2 * limit) break
    }
    this.#allowance -= queue.length
  }

  *#inside(shape: Shape, value: unknown, secret: boolean): Generator<Visit> {
    if (shape._tag === "Deferred") return yield [shape.shape(), value, secret]
    if (shape._tag === "Choice") return yield [choose(shape, value), value, secret]
    if (secret && shape._tag === "Leaf" && shape.encode && isPlainData(value))
      yield [anything, shape.encode(value), true]
    if (!isObject(value) || byteLengthOf(value) !== undefined) return
    if (isRedacted(value)) return yield [anything, this.#settings.host.reveal(value), true]
    if (isError(value)) return yield [anything, describeForeign(value, this.#settings.adapters).secrets, true]
    if (shape._tag === "Struct") {
      for (const member of shape.members) yield [member.shape, Reflect.get(value, member.name), secret]
      if (shape.rest !== undefined) for (const child of childrenOf(value)) yield [shape.rest, child, secret]
      return
    }
    let index = 0
    for (const child of childrenOf(value)) {
      yield [(shape._tag === "List" && (shape.elements[index++] ?? shape.rest)) || anything, child, secret]
    }
  }
}

type Visit = [shape: Shape, value: unknown, secret: boolean]
