import { classifying } from "#core/capture"
import type { Reason } from "../Reason.ts"
import * as Reasons from "../Reasons.ts"
import { currentSettings } from "../runtime/settings.ts"
import { intoAs } from "./identity.ts"
import type { ErrorOf, Failable, WithError } from "./onFailure.ts"

/** Any of `Reasons`, since an adapter on the layer may name any kind. */
export type Classified = InstanceType<(typeof Reasons)[keyof typeof Reasons]>

type Classify<E> = 0 extends 1 & E
  ? Classified
  : Extract<E, Reason> | ([Exclude<E, Reason>] extends [never] ? never : Classified)

const toReason = /* @__PURE__ */ classifying<Classified>(Reasons, currentSettings)

/**
 * A foreign failure becomes the one of `Reasons` that fits it, with the original as its source and none
 * of its text. One that no adapter knows becomes `Reasons.Internal`. Reasons and defects pass through.
 *
 * ```ts
 * sql`insert into users ${sql.insert(user)}`.pipe(Fault.classify)
 * ```
 */
export const classify = <Self extends Failable>(self: Self): WithError<Self, Classify<ErrorOf<Self>>> =>
  // The compiler cannot compare two conditional types while `Self` is open.
  intoAs(self, toReason) as never
