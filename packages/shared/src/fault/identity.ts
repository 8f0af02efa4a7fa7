import { convertStep, intoStep, type Mapper, type Mappers, wrapStep } from "#core/reason"
import { dual } from "effect/Function"
import type { Reason } from "../Reason.ts"
import { type ErrorOf, type Failable, onFailure, type Piped, type WithError } from "./onFailure.ts"

/** The members of an error type that are not reasons. */
type Foreign<E> = 0 extends 1 & E ? unknown : Exclude<E, Reason>

/** The mapped reason joins the error type only if there is something to map. */
type Into<E, E2> =
  | (0 extends 1 & E ? never : Extract<E, Reason>)
  | ([Foreign<E>] extends [never] ? never : E2)

/**
 * Turns a foreign error, which is any error that is not a reason, into a reason. The original is kept as its
 * source, and reasons pass through. Use it where a library's error first enters your code.
 *
 * ```ts
 * insertRow(order).pipe(Fault.intoAs(() => new Reasons.Unavailable()))
 * ```
 *
 * @see `Fault.wrapAs` to replace reasons too.
 * @see `Fault.classify` to have the reason chosen for you.
 */
export const intoAs: {
  <E, E2 extends Reason>(
    f: (error: Foreign<E>) => E2
  ): <Self extends Failable>(self: Piped<Self, E>) => WithError<Self, Into<ErrorOf<Self>, E2>>
  <Self extends Failable, E2 extends Reason>(
    self: Self,
    f: (error: Foreign<ErrorOf<Self>>) => E2
  ): WithError<Self, Into<ErrorOf<Self>, E2>>
} = /* @__PURE__ */ dual(2, (self: Failable, f: Mapper) => onFailure(self, intoStep(f)))

type Wrapped<E, E2> = [E] extends [never] ? never : E2

/**
 * Replaces every failure with a new reason, and keeps the old one as its source. Use it where a lower layer's
 * error, such as a repository's, reaches a service. `Effect.mapError` would drop the old error.
 *
 * ```ts
 * charge(order).pipe(Fault.wrapAs(() => new CheckoutFailed({ orderId: order.id })))
 * ```
 *
 * @see `Fault.intoAs` to replace only the errors that are not reasons yet.
 * @see `Fault.convert` to rename some failures, by tag, without making the chain longer.
 */
export const wrapAs: {
  <E, E2 extends Reason>(
    f: (error: E) => E2
  ): <Self extends Failable>(self: Piped<Self, E>) => WithError<Self, Wrapped<ErrorOf<Self>, E2>>
  <Self extends Failable, E2 extends Reason>(
    self: Self,
    f: (error: ErrorOf<Self>) => E2
  ): WithError<Self, Wrapped<ErrorOf<Self>, E2>>
} = /* @__PURE__ */ dual(2, (self: Failable, f: Mapper) => onFailure(self, wrapStep(f)))

type TagOf<E> = E extends { readonly _tag: infer Tag extends string } ? Tag : never

type Cases<E> = { readonly [Tag in TagOf<E>]?: (error: Extract<E, { readonly _tag: Tag }>) => Reason }

/** A tag that cannot occur is most likely misspelt. */
type NoOtherTags<E, C> = unknown extends E ? {} : { readonly [Tag in Exclude<keyof C, TagOf<E>>]: never }

type Converted<E, C> =
  | Exclude<E, { readonly _tag: keyof C }>
  | { [Tag in keyof C]: C[Tag] extends (error: never) => infer E2 ? E2 : never }[keyof C]

/**
 * Replaces the failures with the given tags, and leaves the others. Use it when the same failure has another
 * name in your layer. The new reason takes over the old one's context and source, so the chain gets no
 * longer. An old error that is not a reason is kept as the source, since it is the root cause.
 *
 * ```ts
 * findRow(orderId).pipe(Fault.convert({ NotFound: () => new OrderNotFound({ orderId }) }))
 * ```
 *
 * @see `Fault.wrapAs` to keep the old reason in the chain.
 */
export const convert: {
  <E, C extends Cases<E> & NoOtherTags<E, C>>(
    cases: C
  ): <Self extends Failable>(self: Piped<Self, E>) => WithError<Self, Converted<ErrorOf<Self>, C>>
  <Self extends Failable, C extends Cases<ErrorOf<Self>> & NoOtherTags<ErrorOf<Self>, C>>(
    self: Self,
    cases: C
  ): WithError<Self, Converted<ErrorOf<Self>, C>>
} = /* @__PURE__ */ dual(2, (self: Failable, cases: Mappers) => onFailure(self, convertStep(cases)))

/** The compiler prints this type when `governed` refuses, and with it the offender. */
export interface NotAReason<Offender> {
  readonly "Give this error an identity with Fault.intoAs": Offender
}

/**
 * `any` is assignable to a reason, so it needs a check of its own. The check reads the brand, so that the
 * compiler can also decide it for a type parameter.
 */
type NotAny<E> = 0 extends 1 & E[keyof E & "~faultline/Reason"] ? never : unknown

/**
 * Compiles only if every member of the error type is a reason. Use it at the end of a handler, to find errors
 * that still need `Fault.intoAs`. It does nothing at run time.
 *
 * ```ts
 * charge(order).pipe(Fault.governed)
 * ```
 */
export const governed = <Self extends Failable>(
  self: Self & ((Failable<Reason> & NotAny<ErrorOf<Self>>) | NotAReason<Foreign<ErrorOf<Self>>>)
): Self => self
