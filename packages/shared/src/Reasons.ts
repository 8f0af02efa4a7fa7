/**
 * A ready reason for each kind, for code that needs no identity of its own. Each takes an optional `detail`,
 * which is Public: write it for callers, and never copy a foreign message into it.
 */
import { type Kind, kinds, readyDeclaration } from "#core/model"
import { type AnySchema, type ArraySchema, type Codec, DurationSchema } from "#port/schema"
import * as Schema from "effect/Schema"
import type * as Reason from "./Reason.ts"
import { type Labelled, Public } from "./Sensitivity.ts"
import { makeReasonClass } from "./reason/reasonClass.ts"

type Field<S extends AnySchema> = Schema.optional<S> & Labelled<"public">

const field = <S extends AnySchema>(schema: S): Field<S> => Public(Schema.optional(schema))

type Text = typeof Schema.String

/** The fields of the ready reasons. Each travels as the problem's member of the same name. */
type Plain = { readonly detail: Field<Text> }
type Retryable = Plain & { readonly retryAfter: Field<typeof DurationSchema> }
type Violation = Schema.Struct<{
  readonly pointer: Text
  readonly detail: Text
  readonly code: Schema.optional<Text>
  readonly params: Schema.optional<Codec<Readonly<Record<string, unknown>>>>
}>
type Invalid = Plain & { readonly errors: Field<ArraySchema<Violation>> }

type FieldsOf<K extends Kind> = K extends "invalid_argument"
  ? Invalid
  : K extends "rate_limited" | "unavailable" | "timeout"
    ? Retryable
    : Plain

/** The base class of a kind's ready reason. Its code is the kind's name. */
type Ready<Self, Tag extends string, K extends Kind> = Reason.Class<Self, Tag, FieldsOf<K>, K, K>

const ready = <Self, Tag extends string, K extends Kind>(tag: Tag, kind: K): Ready<Self, Tag, K> => {
  const fields = {
    detail: field(Schema.String),
    ...(kinds[kind].retryable && { retryAfter: field(DurationSchema) }),
    ...(kind === "invalid_argument" && {
      errors: field(
        Schema.Array(
          Schema.Struct({
            pointer: Schema.String,
            detail: Schema.String,
            code: Schema.optional(Schema.String),
            params: Schema.optional(Schema.Unknown)
          })
        )
      )
    })
  }
  return makeReasonClass(undefined, tag, fields, readyDeclaration(kind, fields)) as Ready<Self, Tag, K>
}

const InvalidArgumentBase: Ready<InvalidArgument, "InvalidArgument", "invalid_argument"> =
  /* @__PURE__ */ ready("InvalidArgument", "invalid_argument")
/**
 * HTTP 400. Use it when the request is malformed or breaks a rule. `errors` can say where.
 *
 * ```ts
 * yield* new Reasons.InvalidArgument({ errors: [{ pointer: "/quantity", detail: "Expected 1 or more" }] })
 * ```
 *
 * @see `Reasons.FailedPrecondition` when the same request could succeed in another state.
 */
export class InvalidArgument extends InvalidArgumentBase {}

const UnauthenticatedBase: Ready<Unauthenticated, "Unauthenticated", "unauthenticated"> =
  /* @__PURE__ */ ready("Unauthenticated", "unauthenticated")
/**
 * HTTP 401. Use it when the caller has not proved who it is.
 *
 * ```ts
 * yield* new Reasons.Unauthenticated({ detail: "The session has expired" })
 * ```
 */
export class Unauthenticated extends UnauthenticatedBase {}

const PermissionDeniedBase: Ready<PermissionDenied, "PermissionDenied", "permission_denied"> =
  /* @__PURE__ */ ready("PermissionDenied", "permission_denied")
/**
 * HTTP 403. Use it when the caller is known, and may not do this.
 *
 * ```ts
 * yield* new Reasons.PermissionDenied({ detail: "Only managers can refund" })
 * ```
 */
export class PermissionDenied extends PermissionDeniedBase {}

const NotFoundBase: Ready<NotFound, "NotFound", "not_found"> = /* @__PURE__ */ ready("NotFound", "not_found")
/**
 * HTTP 404. Use it when what the request names does not exist.
 *
 * ```ts
 * yield* new Reasons.NotFound({ detail: "No such invoice" })
 * ```
 */
export class NotFound extends NotFoundBase {}

const AlreadyExistsBase: Ready<AlreadyExists, "AlreadyExists", "already_exists"> = /* @__PURE__ */ ready(
  "AlreadyExists",
  "already_exists"
)
/**
 * HTTP 409. Use it when what the request would create is there already.
 *
 * ```ts
 * yield* new Reasons.AlreadyExists({ detail: "That name is taken" })
 * ```
 */
export class AlreadyExists extends AlreadyExistsBase {}

const ConflictBase: Ready<Conflict, "Conflict", "conflict"> = /* @__PURE__ */ ready("Conflict", "conflict")
/**
 * HTTP 409. Use it when another change got there first.
 *
 * ```ts
 * yield* new Reasons.Conflict({ detail: "The order changed after you read it" })
 * ```
 */
export class Conflict extends ConflictBase {}

const FailedPreconditionBase: Ready<FailedPrecondition, "FailedPrecondition", "failed_precondition"> =
  /* @__PURE__ */ ready("FailedPrecondition", "failed_precondition")
/**
 * HTTP 422. Use it when the request is well formed, but the current state does not allow it.
 *
 * ```ts
 * yield* new Reasons.FailedPrecondition({ detail: "The order has already shipped" })
 * ```
 */
export class FailedPrecondition extends FailedPreconditionBase {}

const RateLimitedBase: Ready<RateLimited, "RateLimited", "rate_limited"> = /* @__PURE__ */ ready(
  "RateLimited",
  "rate_limited"
)
/**
 * HTTP 429, retryable. Use it when the caller must slow down.
 *
 * ```ts
 * yield* new Reasons.RateLimited({ retryAfter: Duration.seconds(30) })
 * ```
 */
export class RateLimited extends RateLimitedBase {}

const CancelledBase: Ready<Cancelled, "Cancelled", "cancelled"> = /* @__PURE__ */ ready(
  "Cancelled",
  "cancelled"
)
/**
 * HTTP 499. Use it when the caller no longer wants the result.
 *
 * ```ts
 * yield* new Reasons.Cancelled()
 * ```
 */
export class Cancelled extends CancelledBase {}

const UnimplementedBase: Ready<Unimplemented, "Unimplemented", "unimplemented"> = /* @__PURE__ */ ready(
  "Unimplemented",
  "unimplemented"
)
/**
 * HTTP 501. Use it when the operation is not supported.
 *
 * ```ts
 * yield* new Reasons.Unimplemented({ detail: "Partial refunds are not supported" })
 * ```
 */
export class Unimplemented extends UnimplementedBase {}

const UnavailableBase: Ready<Unavailable, "Unavailable", "unavailable"> = /* @__PURE__ */ ready(
  "Unavailable",
  "unavailable"
)
/**
 * HTTP 503, retryable and masked. Use it when something that the service needs is down for now.
 *
 * ```ts
 * yield* new Reasons.Unavailable({ retryAfter: Duration.seconds(5) })
 * ```
 */
export class Unavailable extends UnavailableBase {}

const TimeoutBase: Ready<Timeout, "Timeout", "timeout"> = /* @__PURE__ */ ready("Timeout", "timeout")
/**
 * HTTP 504, retryable and masked. Use it when the operation ran out of time.
 *
 * ```ts
 * yield* new Reasons.Timeout()
 * ```
 */
export class Timeout extends TimeoutBase {}

const ResourceExhaustedBase: Ready<ResourceExhausted, "ResourceExhausted", "resource_exhausted"> =
  /* @__PURE__ */ ready("ResourceExhausted", "resource_exhausted")
/**
 * HTTP 503, masked. Use it when the service ran out of memory, disk, connections or the like.
 *
 * ```ts
 * yield* new Reasons.ResourceExhausted()
 * ```
 *
 * @see `Reasons.RateLimited` when it is the caller who has used too much.
 */
export class ResourceExhausted extends ResourceExhaustedBase {}

const UpstreamBase: Ready<Upstream, "Upstream", "upstream"> = /* @__PURE__ */ ready("Upstream", "upstream")
/**
 * HTTP 502, masked. Use it when another service answered with an error, or with nonsense.
 *
 * ```ts
 * yield* new Reasons.Upstream()
 * ```
 */
export class Upstream extends UpstreamBase {}

const IoBase: Ready<Io, "Io", "io"> = /* @__PURE__ */ ready("Io", "io")
/**
 * HTTP 500, masked. Use it when reading or writing failed.
 *
 * ```ts
 * yield* new Reasons.Io()
 * ```
 */
export class Io extends IoBase {}

const DataLossBase: Ready<DataLoss, "DataLoss", "data_loss"> = /* @__PURE__ */ ready("DataLoss", "data_loss")
/**
 * HTTP 500, masked. Use it when stored data is missing or damaged.
 *
 * ```ts
 * yield* new Reasons.DataLoss()
 * ```
 */
export class DataLoss extends DataLossBase {}

const ConfigBase: Ready<Config, "Config", "config"> = /* @__PURE__ */ ready("Config", "config")
/**
 * HTTP 500, masked. Use it when the service is configured wrongly.
 *
 * ```ts
 * yield* new Reasons.Config()
 * ```
 */
export class Config extends ConfigBase {}

const InternalBase: Ready<Internal, "Internal", "internal"> = /* @__PURE__ */ ready("Internal", "internal")
/**
 * HTTP 500, masked. Use it for a bug, or for a failure that fits no other kind.
 *
 * ```ts
 * yield* new Reasons.Internal()
 * ```
 *
 * @see `Fault.fail` to add a text for operators.
 */
export class Internal extends InternalBase {}
