import type { Violation } from "./Definition.ts"
import type { Kind } from "./Kind.ts"

/** What an adapter knows about a foreign error. A member that it leaves out is read in the usual way. */
export interface Reading {
  readonly name?: string | undefined
  /** Replaces the error's own message. It is still scrubbed. */
  readonly message?: string | undefined
  /** Properties that operators may see, beside the built-in ones. `null` hides one of those. They are still scrubbed. */
  readonly properties?: Readonly<Record<string, unknown>> | undefined
  /** Values to remove from every text in the same report, such as a query's parameters. */
  readonly secrets?: ReadonlyArray<unknown> | undefined
  /** The kind that `Fault.classify` gives it. Without one, the error's cause decides. */
  readonly kind?: Kind | undefined
  /** The milliseconds to wait before another try. `Fault.classify` passes them on with a retryable kind. */
  readonly retryAfter?: number | undefined
  /** Where a value broke its schema. Operators see it as the property `errors`. */
  readonly errors?: ReadonlyArray<Violation> | undefined
}

/**
 * Reads one family of foreign errors, and gives `undefined` for any other. It may throw.
 *
 * ```ts
 * Governance.layer({
 *   service: "orders",
 *   adapters: [(error) => (error instanceof LegacyNotFound ? { kind: "not_found" } : undefined)]
 * })
 * ```
 */
export type Adapter = (error: object) => Reading | undefined
