/** A reason is a failure with a stable identity and labelled fields. */
import { occurrenceOf } from "#core/context"
import type { IsMasked } from "#core/edges/remote"
import type { Adoption, Kind, Overrides, Violation } from "#core/model"
import { type Identity, identityOf } from "#core/reason"
import type { DurationInput } from "#port/effect"
import type { ErrorClass, Unchecked } from "#port/schema"
import type * as Cause from "effect/Cause"
import * as Schema from "effect/Schema"
import { type Declaration, type Instance, makeReasonClass } from "./reason/reasonClass.ts"
import type { Visible } from "./schema/visible.ts"

export type { Kind }

export type { Violation }

/**
 * Any reason: an instance of a class that `Reason.TaggedError` made. You need it to type code that takes
 * every reason.
 */
export interface Reason extends Cause.YieldableError {
  readonly "~faultline/Reason": "~faultline/Reason"
}

/**
 * Any reason whose declaration masks it, by its kind or with `masked`. You need it to type what a handler may fail
 * with under `HttpApiBoundary.govern`, beside the errors that it lists.
 */
export interface Masked extends Instance<true> {}

/** Any class that `Reason.TaggedError` made. You need it to type a list of reason classes. */
export interface AnyClass {
  new (...args: never): Reason
  readonly code: string
  readonly kind: Kind
  readonly masked: boolean | undefined
  readonly fields: Schema.Struct.Fields
}

/**
 * The fields of a reason that everyone may see, without their hidden members. You need it to write a
 * `message` function apart from its `Reason.TaggedError`.
 */
export type PublicFields<Fields extends Schema.Struct.Fields> = Visible<Fields, "public">

/** The third argument of `Reason.TaggedError`. You need it to write a function that declares reasons. */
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

/**
 * What `Reason.TaggedError` returns: a Schema class that also knows its code and kind. You need it where a
 * base class must have a written type, as under `isolatedDeclarations`.
 */
export interface Class<
  Self,
  Tag extends string,
  Fields extends Schema.Struct.Fields,
  Code extends string,
  K extends Kind,
  Masked = undefined
> extends ErrorClass<Self, Tag, Fields, Instance<IsMasked<{ masked: Masked; kind: K }>>> {
  readonly code: Code
  readonly kind: K
  /** As declared. `undefined` means that the kind decides. */
  readonly masked: Masked
}

/**
 * Declares a reason: an error with a stable code, a kind and labelled fields. Use it in place of
 * `Schema.TaggedError`, for each failure that callers or your own code must tell from others. It throws at
 * once if the declaration is not valid, and its message says how to fix it.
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
 *
 * @see `Reasons` for a failure that needs no code of its own.
 * @see `Reason.adopt` for an error class that you cannot edit.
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
 * A field that has a TypeScript type and no check at run time. It keeps its value by reference. Use it
 * for what a `Data.TaggedError` held, such as a driver's error. Prefer a real schema for what callers get.
 *
 * ```ts
 * class QueryFailed extends Reason.TaggedError<QueryFailed>()("QueryFailed", {
 *   cause: Reason.unchecked<RangeError>()
 * }, { code: "db.query_failed", kind: "internal", title: "The query failed" }) {}
 * ```
 */
export const unchecked = <T>(): Unchecked<T> => Schema.Any as unknown as Unchecked<T>

/**
 * Whether a value is a reason, also one from another installed copy of Faultline. Use it to narrow a caught
 * value.
 *
 * ```ts
 * const code = Reason.is(error) ? Reason.identity(error).code : undefined
 * ```
 */
export const is = (value: unknown): value is Reason => occurrenceOf(value) !== undefined

export type { Identity }

/**
 * A reason's code, kind, category and title, as they were declared. Use it to branch on any reason's code or
 * kind. They are not on the instance, where they could clash with a field.
 *
 * ```ts
 * const { code, kind } = Reason.identity(new OrderNotFound({ orderId }))
 * ```
 */
export const identity = (reason: Reason): Identity => identityOf(reason)

export type { Adoption }

/**
 * Says which reason the errors of an existing class stand for. Use it for a class that you cannot edit yet,
 * and list the result in the `adopt` option of `Governance.layer`. Your code goes on failing with the class
 * and catching it. Reports and boundaries see the reason, with the original as its source.
 *
 * ```ts
 * const adoption = Reason.adopt(LegacyNotFound, (error) => new OrderNotFound({ orderId: error.id }))
 * Governance.layer({ service: "orders", adopt: [adoption] })
 * ```
 */
export const adopt = <E>(
  type: abstract new (...args: never) => E,
  toReason: (error: E) => Reason
): Adoption => ({ type, toReason })
