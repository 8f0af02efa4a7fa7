/** A reason is a failure with a stable identity and labelled fields. */
import { type Adoption, type Kind, occurrenceOf, type Overrides, type Violation } from "#core/model"
import { type Identity, identityOf } from "#core/reason"
import type { DurationInput } from "#port/effect"
import type { Codec, ErrorClass, Visible } from "#port/schema"
import type * as Cause from "effect/Cause"
import * as Schema from "effect/Schema"
import { type Declaration, makeReasonClass } from "./reason/reasonClass.ts"

/** A kind sets a reason's statuses, its retry advice, and whether callers see it or a mask. */
export type { Kind }

export type { Violation }

/** Any reason. */
export interface Reason extends Cause.YieldableError {
  readonly "~faultline/Reason": "~faultline/Reason"
}

/** Any class that `TaggedError` made. */
export interface AnyClass {
  new (...args: never): Reason
  readonly code: string
  readonly kind: Kind
  readonly masked: boolean | undefined
  readonly fields: Schema.Struct.Fields
}

/** The fields that everyone may see, without their hidden members. */
export type PublicFields<Fields extends Schema.Struct.Fields> = Visible<Fields, "public">

export interface Options<
  Fields extends Schema.Struct.Fields,
  Code extends string,
  K extends Kind,
  Masked extends boolean | undefined = boolean | undefined
> extends Omit<Overrides, "retryAfter"> {
  /** The stable identity that callers program against, such as `"billing.card_declined"`. */
  readonly code: Code
  readonly kind: K
  /** Short, and the same for every occurrence. */
  readonly title: string
  /** Whether callers get a generic identity in place of this one. The kind sets the default. */
  readonly masked?: Masked
  /** The text of this occurrence. */
  readonly message?: ((fields: PublicFields<Fields>) => string | undefined) | undefined
  /** How long a caller should wait before it tries again. */
  readonly retryAfter?:
    | DurationInput
    | ((fields: PublicFields<Fields>) => DurationInput | undefined)
    | undefined
  /** The rules of the request that were broken. */
  readonly errors?: ((fields: PublicFields<Fields>) => ReadonlyArray<Violation> | undefined) | undefined
  /** The absolute URL of a page that helps the caller. */
  readonly help?: string | undefined
  /** What the reason means, for generated documentation. */
  readonly description?: string | undefined
  /** Marks the code as on its way out. Say what replaces it. */
  readonly deprecated?: string | undefined
  /**
   * What HttpApi and Effect RPC send. The default is a problem. With "tagged", callers get
   * `{ _tag, ...visible fields }`, so clients that were built from a `Schema.TaggedError` still decode it.
   */
  readonly wire?: "problem" | "tagged" | undefined
}

/** What `TaggedError` returns: a Schema class that also knows its code and kind. */
export interface Class<
  Self,
  Tag extends string,
  Fields extends Schema.Struct.Fields,
  Code extends string,
  K extends Kind,
  Masked = undefined
> extends ErrorClass<Self, Tag, Fields, Reason> {
  readonly code: Code
  readonly kind: K
  /** As declared. `undefined` means that the kind decides. */
  readonly masked: Masked
}

/**
 * `Schema.TaggedError` with a third argument. It throws at once, with the way to fix it, if the
 * declaration is not valid.
 *
 * ```ts
 * class OrderNotFound extends Reason.TaggedError<OrderNotFound>()("OrderNotFound", {
 *   orderId: Sensitivity.Public(Schema.String)
 * }, {
 *   code: "orders.not_found",
 *   kind: "not_found",
 *   title: "No such order",
 *   message: ({ orderId }) => `Order ${orderId} does not exist`
 * }) {}
 * ```
 */
export const TaggedError =
  <Self = never>(
    identifier?: string
  ): (<
    Tag extends string,
    const Fields extends Schema.Struct.Fields,
    const Code extends string,
    K extends Kind,
    Masked extends boolean | undefined = undefined
  >(
    tag: Tag,
    fields: Fields,
    options: Options<NoInfer<Fields>, Code, K, Masked>
  ) => [Self] extends [never]
    ? "Missing `Self` generic - use `class Self extends Reason.TaggedError<Self>()(...)`"
    : Class<Self, Tag, Fields, Code, K, NoInfer<Masked>>) =>
  (tag, fields, options) =>
    makeReasonClass(identifier, tag, fields, options as Declaration) as never

/**
 * A field that has a TypeScript type and no check: it takes any value, and keeps it by reference. Use it
 * for what a `Data.TaggedError` held, such as a driver's error. Prefer a real schema for what callers get.
 *
 * ```ts
 * class QueryFailed extends Reason.TaggedError<QueryFailed>()("QueryFailed", {
 *   cause: Reason.unchecked<RangeError>()
 * }, { code: "db.query_failed", kind: "internal", title: "The query failed" }) {}
 * ```
 */
export const unchecked = <T>(): Codec<T> => Schema.Any as Codec<T>

/** Whether a value is a reason, also one from another installed copy of Faultline. */
export const is = (value: unknown): value is Reason => occurrenceOf(value) !== undefined

export type { Identity }

/** A reason's identity as it was declared. It is not on the instance, where it could clash with a field. */
export const identity = (reason: Reason): Identity => identityOf(reason)

export type { Adoption }

/**
 * Gives an existing error class an identity and labels without editing it. List the result in the
 * `adopt` option of `Governance.layer`. Code goes on failing with the class and catching it; reports
 * and boundaries see the reason, with the original as its source.
 *
 * ```ts
 * Reason.adopt(LegacyNotFound, (error) => new OrderNotFound({ orderId: error.id }))
 * ```
 */
export const adopt = <E>(
  type: abstract new (...args: never) => E,
  toReason: (error: E) => Reason
): Adoption => ({ type, toReason })
