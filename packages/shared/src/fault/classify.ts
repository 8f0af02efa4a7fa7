import { type Classifier, classifyStep } from "#core/reason"
import * as Duration from "effect/Duration"
import type { Reason } from "../Reason.ts"
import * as Reasons from "../Reasons.ts"
import { currentSettings } from "../runtime/settings.ts"
import { type ErrorOf, type Failable, onFailure, type WithError } from "./onFailure.ts"

/** Any of `Reasons`, since an adapter on the layer may name any kind. */
export type Classified = InstanceType<(typeof Reasons)[keyof typeof Reasons]>

type Classify<E> = 0 extends 1 & E
  ? Classified
  : Extract<E, Reason> | ([Exclude<E, Reason>] extends [never] ? never : Classified)

const classifier: Classifier = {
  ready: /* @__PURE__ */ Object.values(Reasons),
  duration: (millis) => Duration.millis(millis),
  settings: currentSettings
}

/**
 * A foreign failure becomes the one of `Reasons` that fits it, with the original as its source and none
 * of its text. One that no adapter knows becomes `Reasons.Internal`. A retryable one has the wait that the
 * other service asked for. Reasons and defects pass through; for defects, see `classifyDefects`.
 *
 * ```ts
 * sql`insert into users ${sql.insert(user)}`.pipe(Fault.classify)
 * ```
 */
export const classify = <Self extends Failable>(self: Self): WithError<Self, Classify<ErrorOf<Self>>> =>
  // The compiler cannot compare two conditional types while `Self` is open.
  onFailure(self, classifyStep(classifier, "failure")) as never

/**
 * A foreign defect of a known kind becomes a failure: the one of `Reasons` that fits it. Use it around code
 * that dies on errors which are no bugs, such as `Effect.promise`, or a repository that dies on a unique
 * violation. Every other defect stays one, and failures pass through.
 *
 * ```ts
 * Effect.promise(() => prisma.user.create({ data })).pipe(Fault.classifyDefects)
 * ```
 */
export const classifyDefects = <Self extends Failable>(
  self: Self
): WithError<Self, ErrorOf<Self> | Classified> => onFailure(self, classifyStep(classifier, "defect")) as never
