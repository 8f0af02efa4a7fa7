/** Marks the side of an `Errors` type that only a client sees, so that no handler can fail with it. */
export interface Decoded<A> {
  readonly "~faultline/Decoded": A
}

export type Arrived<A> = A extends unknown ? A & Decoded<A> : never
