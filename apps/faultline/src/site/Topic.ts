import type { Problem } from "#core/model"
import type { Field } from "../catalog/Lock.ts"
import type { Place } from "../check/Finding.ts"

/** What one audience may read about a code. Pages are made from nothing else, so they cannot leak. */
export interface Topic {
  readonly code: string
  readonly title: string
  /** Whether it is Faultline's own, rather than the service's. */
  readonly isGeneral: boolean
  readonly description: string | undefined
  readonly deprecated: string | undefined
  readonly hints: ReadonlyArray<string>
  readonly help: string | undefined
  readonly fields: ReadonlyArray<readonly [path: string, Field]>
  /** What a caller gets for an occurrence with sample values. */
  readonly answer: Problem
  /** For operators only. */
  readonly internal?: { readonly tag: string; readonly kind: string; readonly place: Place | undefined }
}
