/**
 * A ready reason for each kind, for code that needs no identity of its own. Each takes an optional
 * `detail`, which is Public: write it for callers, and never copy a foreign message into it.
 *
 * ```ts
 * yield* new Reasons.NotFound({ detail: "No such invoice" })
 * ```
 */
import { type Ready, ready } from "./reason/ready.ts"

const InvalidArgumentBase: Ready<InvalidArgument, "InvalidArgument", "invalid_argument"> =
  /* @__PURE__ */ ready("InvalidArgument", "invalid_argument")
/** The request is malformed or breaks a rule. `errors` can say where. */
export class InvalidArgument extends InvalidArgumentBase {}

const UnauthenticatedBase: Ready<Unauthenticated, "Unauthenticated", "unauthenticated"> =
  /* @__PURE__ */ ready("Unauthenticated", "unauthenticated")
/** The caller has not proved who it is. */
export class Unauthenticated extends UnauthenticatedBase {}

const PermissionDeniedBase: Ready<PermissionDenied, "PermissionDenied", "permission_denied"> =
  /* @__PURE__ */ ready("PermissionDenied", "permission_denied")
/** The caller is known, and may not do this. */
export class PermissionDenied extends PermissionDeniedBase {}

const NotFoundBase: Ready<NotFound, "NotFound", "not_found"> = /* @__PURE__ */ ready("NotFound", "not_found")
/** What the request names does not exist. */
export class NotFound extends NotFoundBase {}

const AlreadyExistsBase: Ready<AlreadyExists, "AlreadyExists", "already_exists"> = /* @__PURE__ */ ready(
  "AlreadyExists",
  "already_exists"
)
/** What the request would create is there already. */
export class AlreadyExists extends AlreadyExistsBase {}

const ConflictBase: Ready<Conflict, "Conflict", "conflict"> = /* @__PURE__ */ ready("Conflict", "conflict")
/** Another change got there first. */
export class Conflict extends ConflictBase {}

const FailedPreconditionBase: Ready<FailedPrecondition, "FailedPrecondition", "failed_precondition"> =
  /* @__PURE__ */ ready("FailedPrecondition", "failed_precondition")
/** The request is well formed, but the state of things does not allow it. */
export class FailedPrecondition extends FailedPreconditionBase {}

const RateLimitedBase: Ready<RateLimited, "RateLimited", "rate_limited"> = /* @__PURE__ */ ready(
  "RateLimited",
  "rate_limited"
)
/** The caller must slow down. `retryAfter` can say for how long. */
export class RateLimited extends RateLimitedBase {}

const CancelledBase: Ready<Cancelled, "Cancelled", "cancelled"> = /* @__PURE__ */ ready(
  "Cancelled",
  "cancelled"
)
/** The caller no longer wants the result. */
export class Cancelled extends CancelledBase {}

const UnimplementedBase: Ready<Unimplemented, "Unimplemented", "unimplemented"> = /* @__PURE__ */ ready(
  "Unimplemented",
  "unimplemented"
)
/** The operation is not supported. */
export class Unimplemented extends UnimplementedBase {}

const UnavailableBase: Ready<Unavailable, "Unavailable", "unavailable"> = /* @__PURE__ */ ready(
  "Unavailable",
  "unavailable"
)
/** Something that the service needs is down for now. */
export class Unavailable extends UnavailableBase {}

const TimeoutBase: Ready<Timeout, "Timeout", "timeout"> = /* @__PURE__ */ ready("Timeout", "timeout")
/** The operation ran out of time. */
export class Timeout extends TimeoutBase {}

const ResourceExhaustedBase: Ready<ResourceExhausted, "ResourceExhausted", "resource_exhausted"> =
  /* @__PURE__ */ ready("ResourceExhausted", "resource_exhausted")
/** The service ran out of memory, disk, connections or the like. */
export class ResourceExhausted extends ResourceExhaustedBase {}

const UpstreamBase: Ready<Upstream, "Upstream", "upstream"> = /* @__PURE__ */ ready("Upstream", "upstream")
/** Another service answered with an error, or with nonsense. */
export class Upstream extends UpstreamBase {}

const IoBase: Ready<Io, "Io", "io"> = /* @__PURE__ */ ready("Io", "io")
/** Reading or writing failed. */
export class Io extends IoBase {}

const DataLossBase: Ready<DataLoss, "DataLoss", "data_loss"> = /* @__PURE__ */ ready("DataLoss", "data_loss")
/** Stored data is missing or damaged. */
export class DataLoss extends DataLossBase {}

const ConfigBase: Ready<Config, "Config", "config"> = /* @__PURE__ */ ready("Config", "config")
/** The service is configured wrongly. */
export class Config extends ConfigBase {}

const InternalBase: Ready<Internal, "Internal", "internal"> = /* @__PURE__ */ ready("Internal", "internal")
/** A bug, or a failure that fits no other kind. */
export class Internal extends InternalBase {}
