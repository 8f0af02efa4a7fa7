import { type Classifier, classifyStep } from "#core/reason"
import * as Duration from "effect/Duration"
import type { Reason } from "../Reason.ts"
import * as Reasons from "../Reasons.ts"
import { currentSettings } from "../runtime/settings.ts"
import { type ErrorOf, type Failable, onFailure, type WithError } from "./onFailure.ts"

/**
 * Any one of `Reasons`, since an adapter may name any kind. You need it to write the error type of an effect
 * that ends in `Fault.classify`.
 */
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
 * Turns a foreign error, which is any error that is not a reason, into the one of `Reasons` that fits it. Use
 * it around a driver or a client when the kind is all that callers need. The original is kept as the source,
 * and none of its text is copied. An error that no adapter knows becomes `Reasons.Internal`. A retryable
 * reason gets the wait that the other service asked for. Reasons and defects pass through.
 *
 * ```ts
 * insertRow(order).pipe(Fault.classify) // A unique violation becomes Reasons.AlreadyExists.
 * ```
 *
 * @see `Fault.intoAs` to choose the reason yourself.
 * @see `Fault.classifyDefects` for code that dies instead of failing.
 */
export const classify = <Self extends Failable>(self: Self): WithError<Self, Classify<ErrorOf<Self>>> =>
  // The compiler cannot compare two conditional types while `Self` is open.
  onFailure(self, classifyStep(classifier, "failure")) as never

/**
 * Turns a defect of a known kind into a failure: the one of `Reasons` that fits it. Use it around code that
 * dies on errors which are not bugs, such as `Effect.promise`, or a repository that dies on a unique
 * violation. Other defects and all failures pass through.
 *
 * ```ts
 * Effect.promise(() => fetch(url)).pipe(Fault.classifyDefects)
 * ```
 *
 * @see `Fault.classify` for errors in the error channel.
 */
export const classifyDefects = <Self extends Failable>(
  self: Self
): WithError<Self, ErrorOf<Self> | Classified> => onFailure(self, classifyStep(classifier, "defect")) as never
