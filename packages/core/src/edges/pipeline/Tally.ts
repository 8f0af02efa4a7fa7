/** How a run over many items went. You need it to type the result of `Pipeline.summarize`. */
export interface Summary {
  readonly succeeded: number
  readonly failed: number
  /** Failures by code, the most frequent first. */
  readonly byCode: Readonly<Record<string, number>>
}

/**
 * Another service chooses the codes that are relayed, so their number needs a limit. The rest are counted
 * under a name that no code can have.
 */
const maxCodes = 1000
const otherCodes = "(other)"

/** Counts items in bounded memory. */
export class Tally {
  #succeeded = 0
  #failed = 0
  readonly #byCode = new Map<string, number>()

  /** Counts a failure, or without a code a success, and gives the number of items so far. */
  add(code: string | undefined): number {
    if (code === undefined) return ++this.#succeeded + this.#failed
    const key = this.#byCode.size < maxCodes || this.#byCode.has(code) ? code : otherCodes
    this.#byCode.set(key, (this.#byCode.get(key) ?? 0) + 1)
    return this.#succeeded + ++this.#failed
  }

  summary(): Summary {
    const counts = [...this.#byCode].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))
    return { succeeded: this.#succeeded, failed: this.#failed, byCode: Object.fromEntries(counts) }
  }
}
