import { kindOfForeign } from "#core/capture/classify"
import type { Kind } from "#core/identity/Kind"
import { ambientSettings, defaults } from "../internal/host.ts"
import type { ErrorOf, Failable, WithError } from "../internal/onFailure.ts"
import type { Reason } from "../Reason.ts"
import * as Reasons from "../Reasons.ts"
import { type Foreign, intoAs } from "./identity.ts"

const ready = {
  invalid_argument: Reasons.InvalidArgument,
  unauthenticated: Reasons.Unauthenticated,
  permission_denied: Reasons.PermissionDenied,
  not_found: Reasons.NotFound,
  already_exists: Reasons.AlreadyExists,
  conflict: Reasons.Conflict,
  failed_precondition: Reasons.FailedPrecondition,
  rate_limited: Reasons.RateLimited,
  cancelled: Reasons.Cancelled,
  unimplemented: Reasons.Unimplemented,
  unavailable: Reasons.Unavailable,
  timeout: Reasons.Timeout,
  resource_exhausted: Reasons.ResourceExhausted,
  upstream: Reasons.Upstream,
  io: Reasons.Io,
  data_loss: Reasons.DataLoss,
  config: Reasons.Config,
  internal: Reasons.Internal
} satisfies Record<Kind, new () => Reason>

/** Any of `Reasons`, since an adapter on the layer may name any kind. */
export type Classified = InstanceType<(typeof ready)[Kind]>

type Classify<E> =
  | (0 extends 1 & E ? never : Extract<E, Reason>)
  | ([Foreign<E>] extends [never] ? never : Classified)

const toReason = (error: unknown): Classified =>
  new ready[kindOfForeign(error, (ambientSettings() ?? defaults).adapters)]()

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
