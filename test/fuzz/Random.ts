import { createHash } from "node:crypto"

/** The choices of one case, all drawn from its seed. */
export class Random {
  readonly #seed: string
  #pool = Buffer.alloc(0)
  #drawn = 0

  constructor(seed: string) {
    this.#seed = seed
  }

  /** From 0 up to but not including `bound`. */
  below(bound: number): number {
    const at = (this.#drawn++ * 4) % 64
    if (at === 0) this.#pool = createHash("sha512").update(`${this.#seed}/${this.#drawn}`).digest()
    return Math.floor((this.#pool.readUInt32LE(at) / 2 ** 32) * bound)
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0
  }

  pick<A>(options: ReadonlyArray<A>): A {
    return options[this.below(options.length)] as A
  }

  text(alphabet: string, length: number): string {
    return Array.from({ length }, () => alphabet[this.below(alphabet.length)]).join("")
  }
}
