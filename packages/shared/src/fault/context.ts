import { type ContextFields as Fields, dataStep, frameStep, type Step } from "#core/reason"
import { captureStack } from "#core/values"
import type * as Effect from "effect/Effect"
import type * as Stream from "effect/Stream"
import { ambientSettings, currentSettings } from "../runtime/settings.ts"
import { onInterruption } from "./cutShort.ts"
import type { Label } from "../Sensitivity.ts"
import { type ErrorOf, type Failable, isFailable, onFailure, type WithError } from "./onFailure.ts"

export type { Fields }

/** A data-last operator that leaves the types as they are. */
export type Transparent = <Self extends Failable>(self: Self) => WithError<Self, ErrorOf<Self>>

const framed = (self: Failable, step: Step): Failable => onFailure(onInterruption(self, step), step)

/**
 * An operation frame: what was being done, with Internal fields. A timeout around it reports the frame too.
 *
 * ```ts
 * gateway.charge(order).pipe(Fault.doing("charge card", { orderId: order.id }))
 * ```
 */
export const doing: {
  (action: string, fields?: Fields): Transparent
  <A, E, R>(self: Effect.Effect<A, E, R>, action: string, fields?: Fields): Effect.Effect<A, E, R>
  <A, E, R>(self: Stream.Stream<A, E, R>, action: string, fields?: Fields): Stream.Stream<A, E, R>
} = ((first: string | Failable, second?: string | Fields, third?: Fields): unknown => {
  const site = ambientSettings()?.capture === "all" ? captureStack(doing) : undefined
  // Not `dual`, since the call site has to be taken in this very call.
  return typeof first === "string" || !isFailable(first)
    ? (self: Failable) => framed(self, frameStep(first, second as Fields | undefined, site))
    : framed(first, frameStep(second as string, third, site))
}) as never

/**
 * Data on the current link, Internal unless a label says otherwise: named values, a typed attachment,
 * or an array of typed attachments. A label here replaces that of an attachment's key.
 *
 * ```ts
 * checkout(order).pipe(Fault.attach({ email: order.email }, "private"))
 * checkout(order).pipe(Fault.attach(Attachment.Suggestion.of("Try another card."), "public"))
 * ```
 */
export const attach: {
  <A, E, R>(self: Effect.Effect<A, E, R>, fields: Fields, label?: Label): Effect.Effect<A, E, R>
  <A, E, R>(self: Stream.Stream<A, E, R>, fields: Fields, label?: Label): Stream.Stream<A, E, R>
  (fields: Fields, label?: Label): Transparent
} = ((first: Failable | Fields, second?: Fields | Label, third?: Label): unknown =>
  isFailable(first) && second !== undefined && typeof second !== "string"
    ? onFailure(first, dataStep(second, third, currentSettings))
    : (self: Failable) =>
        onFailure(self, dataStep(first, second as Label | undefined, currentSettings))) as never
