import type { Trail } from "./Trail.ts"

/** How a failure travelled: in the typed channel, as a defect, or as an interruption. */
export type Channel = "failure" | "defect" | "interrupt"

/** How a failure relates to the one that it is listed beside or under. */
export type Role = "parallel" | "suppressed" | "finalizer" | "attempt"

/** One failure as it was raised, with any context that had to travel beside it. */
export interface Thrown {
  readonly value: unknown
  readonly channel: Channel
  /** A reason holds its own trail. A foreign value cannot, since it is never changed. */
  readonly trail?: Trail | undefined
  readonly role?: Role | undefined
  /** Its adoption, if it has one, has been applied. */
  readonly isAdopted?: boolean | undefined
}
