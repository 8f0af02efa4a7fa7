import type { Exposure } from "#core/model"

/** How many records are told apart. Past this, the table starts anew, so it takes at most 16 MiB. */
export const maxRemembered = 1_500_000

/** 53 bits, which a double holds exactly. It only tells records apart, and protects nothing. */
const hashOf = (text: string): number => {
  let [low, high] = [0x811c9dc5, 0x9e3779b9]
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    low = Math.imul(low ^ unit, 0x01000193)
    low ^= low >>> 15
    high = Math.imul(high ^ unit, 0x5bd1e995)
    high ^= high >>> 13
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0) || 1
}

/** Time zones differ by multiples of this, and an export may have written a time in any of them. */
const quarterHour = 15 * 60 * 1000

/**
 * What every copy of a record has in common, however an export changed it. Services that trust each
 * other share an incident id, so the id alone is not enough. A snapshot without an id has no identity.
 */
export const recordKeyOf = ({
  audience,
  fingerprint,
  incident,
  service,
  time
}: Exposure): string | undefined =>
  incident &&
  `${incident.toLowerCase()} ${audience} ${fingerprint} ${Date.parse(time ?? "") % quarterHour} ${service?.name}`

/** The identities that were seen, as hashes in an open-addressed table. A `Set` of them would take twenty times the memory. */
export class Repeats {
  #slots = new Float64Array(1024)
  #size = 0
  #onFull: (() => void) | undefined

  /** `onFull` is called once, when the table first starts anew. */
  constructor(onFull: () => void) {
    this.#onFull = onFull
  }

  /** Whether the identity was seen before. From now on, it was. */
  isRepeat(identity: string): boolean {
    const hash = hashOf(identity)
    const slot = this.#slotOf(hash)
    if (this.#slots[slot] === hash) return true
    this.#slots[slot] = hash
    if (++this.#size > maxRemembered) {
      this.#slots.fill(0)[this.#slotOf(hash)] = hash
      this.#size = 1
      this.#onFull?.()
      this.#onFull = undefined
    } else if (this.#size > this.#slots.length * 0.75) {
      const old = this.#slots
      this.#slots = new Float64Array(old.length * 2)
      for (const each of old) if (each !== 0) this.#slots[this.#slotOf(each)] = each
    }
    return false
  }

  #slotOf(hash: number): number {
    const mask = this.#slots.length - 1
    let slot = hash & mask
    while (this.#slots[slot] !== 0 && this.#slots[slot] !== hash) slot = (slot + 1) & mask
    return slot
  }
}
