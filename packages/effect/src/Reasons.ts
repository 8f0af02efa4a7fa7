/**
 * A ready reason for each kind, for code that needs no identity of its own. Each takes an optional
 * `detail`, which is Public: write it for callers, and never copy a foreign message into it.
 *
 * ```ts
 * yield* new Reasons.NotFound({ detail: "No such invoice" })
 * ```
 */
import { ready } from "./internal/ready.ts"

/** The request is malformed or breaks a rule. `errors` can say where. */
export class InvalidArgument
  extends /* @__PURE__ */ ready<InvalidArgument>()("InvalidArgument", "invalid_argument") {}

/** The caller has not proved who it is. */
export class Unauthenticated
  extends /* @__PURE__ */ ready<Unauthenticated>()("Unauthenticated", "unauthenticated") {}

/** The caller is known, and may not do this. */
export class PermissionDenied
  extends /* @__PURE__ */ ready<PermissionDenied>()("PermissionDenied", "permission_denied") {}

/** What the request names does not exist. */
export class NotFound extends /* @__PURE__ */ ready<NotFound>()("NotFound", "not_found") {}

/** What the request would create is there already. */
export class AlreadyExists
  extends /* @__PURE__ */ ready<AlreadyExists>()("AlreadyExists", "already_exists") {}

/** Another change got there first. */
export class Conflict extends /* @__PURE__ */ ready<Conflict>()("Conflict", "conflict") {}

/** The request is well formed, but the state of things does not allow it. */
export class FailedPrecondition
  extends /* @__PURE__ */ ready<FailedPrecondition>()("FailedPrecondition", "failed_precondition") {}

/** The caller must slow down. `retryAfter` can say for how long. */
export class RateLimited extends /* @__PURE__ */ ready<RateLimited>()("RateLimited", "rate_limited") {}

/** The caller no longer wants the result. */
export class Cancelled extends /* @__PURE__ */ ready<Cancelled>()("Cancelled", "cancelled") {}

/** The operation is not supported. */
export class Unimplemented extends /* @__PURE__ */ ready<Unimplemented>()("Unimplemented", "unimplemented") {}

/** Something that the service needs is down for now. */
export class Unavailable extends /* @__PURE__ */ ready<Unavailable>()("Unavailable", "unavailable") {}

/** The operation ran out of time. */
export class Timeout extends /* @__PURE__ */ ready<Timeout>()("Timeout", "timeout") {}

/** The service ran out of memory, disk, connections or the like. */
export class ResourceExhausted
  extends /* @__PURE__ */ ready<ResourceExhausted>()("ResourceExhausted", "resource_exhausted") {}

/** Another service answered with an error, or with nonsense. */
export class Upstream extends /* @__PURE__ */ ready<Upstream>()("Upstream", "upstream") {}

/** Reading or writing failed. */
export class Io extends /* @__PURE__ */ ready<Io>()("Io", "io") {}

/** Stored data is missing or damaged. */
export class DataLoss extends /* @__PURE__ */ ready<DataLoss>()("DataLoss", "data_loss") {}

/** The service is configured wrongly. */
export class Config extends /* @__PURE__ */ ready<Config>()("Config", "config") {}

/** A bug, or a failure that fits no other kind. */
export class Internal extends /* @__PURE__ */ ready<Internal>()("Internal", "internal") {}
