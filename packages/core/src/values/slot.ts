// oxlint-disable-next-line no-extraneous-class -- its constructor makes any object the `this` of a subclass
class Target {
  constructor(target: object) {
    return target
  }
}

/** One value that is kept on other objects, as in a `WeakMap`. */
export interface Slot<A> {
  readonly get: (target: object) => A | undefined
  readonly fill: (target: object, value: A) => void
}

/** It is a private field, so no inspector sees it. A `WeakMap` would cost several times as much for each span or fiber. */
export const makeSlot = <A>(): Slot<A> => {
  class Holder extends Target {
    #value: A

    constructor(target: object, value: A) {
      super(target)
      this.#value = value
    }

    static readonly get = (target: object): A | undefined => (#value in target ? target.#value : undefined)

    static readonly fill = (target: object, value: A): unknown =>
      #value in target ? (target.#value = value) : new Holder(target, value)
  }
  return { get: Holder.get, fill: Holder.fill }
}
