/** A retry loop under one long span must not hold its spans back without bound. */
const maxWaiting = 256
const maxWaitMillis = 1_000

/** Ends a span, given the failures that became known after it, whose secrets it may quote. */
export type Finish = (later: ReadonlyArray<unknown>) => void

/**
 * The failed spans directly inside one span, not yet handed to the tracer. A foreign message may quote
 * a value that gets its label only in a later reason, so these spans wait until that reason is known.
 */
export class Waiting {
  #all: Array<Finish> = []
  #timer: ReturnType<typeof setTimeout> | undefined

  add(finish: Finish): void {
    if (this.#all.length >= maxWaiting) this.release([])
    this.#all.push(finish)
    this.#timer ??= setTimeout(() => this.release([]), maxWaitMillis)
  }

  /** Removes the waiting spans and returns them. The caller must end them. */
  take(): ReadonlyArray<Finish> {
    const all = this.#all
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#all = []
    return all
  }

  release(later: ReadonlyArray<unknown>): void {
    for (const finish of this.take()) finish(later)
  }
}
