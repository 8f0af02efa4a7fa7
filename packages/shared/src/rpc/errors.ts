/** The error schema of an rpc that fails with reasons. */
import { type Wire, wireSchema } from "#port/rpc"
import type { Codec } from "#port/schema"
import type * as Reason from "../Reason.ts"
import { checkReceivable, type Received } from "../remote/received.ts"
import { bindOperatorView } from "../runtime/bindOperatorView.ts"

/** Marks the side of an `Errors` type that only a client sees, so that no handler can fail with it. */
export interface Decoded<A> {
  readonly "~faultline/Decoded": A
}

export type Arrived<A> = A extends unknown ? A & Decoded<A> : never

bindOperatorView()

/**
 * The schema that `RpcBoundary.errors` gives. You need it to write an rpc's type. Effect gives a handler and
 * a client one error type, so this is the union of both. A client can read only the fields that are sent.
 */
export interface Errors<C extends Reason.AnyClass> extends Codec<
  InstanceType<C> | Arrived<Received<C>>,
  Wire
> {}

/**
 * Makes an error schema from reason classes. Use it for each rpc or middleware that fails with reasons.
 *
 * ```ts
 * Rpc.make("Pay", { error: RpcBoundary.errors(CardDeclined, OrderNotFound) })
 * ```
 */
export const errors = <const Classes extends ReadonlyArray<Reason.AnyClass>>(
  ...reasons: Classes
): Errors<Classes[number]> => {
  for (const type of reasons) checkReceivable(type)
  // The schema checks only that a value is a reason; the list narrows its type.
  return wireSchema(reasons) as never
}
