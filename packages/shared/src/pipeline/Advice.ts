import type * as Duration from "effect/Duration"

/** How a schedule goes on after one failure. */
export interface Advice {
  /** What the underlying schedule gets as its input. */
  readonly error: unknown
  /** The real wait, from the one that the underlying schedule has planned. It is called only if that one goes on. */
  readonly wait: (planned: Duration.Duration) => Duration.Duration
}
