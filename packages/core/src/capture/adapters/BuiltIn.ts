import type { Reading } from "../../model/index.ts"

export interface BuiltInReading extends Reading {
  /** Another try cannot help or is not safe, whatever the errors around this one suggest. */
  readonly isFinal?: boolean | undefined
}

/** An adapter of our own. It knows one thing more than a user's can say. */
export type BuiltIn = (error: object) => BuiltInReading | undefined
