/** The `Fault` functions that add context to a failure. */
import { type ContextFields as Fields, dataStep, frameStep, type Step } from "#core/reason"
import { captureStack, type StackHolder } from "#core/values"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import type * as Stream from "effect/Stream"
import { ambientSettings, currentSettings } from "../runtime/settings.ts"
import type { Label } from "../Sensitivity.ts"
import { type ErrorOf, type Failable, isFailable, onFailure, type WithError } from "./onFailure.ts"

export type { Fields }

/** A data-last function that leaves the types as they are. */
export type Transparent = <Self extends Failable>(self: Self) => WithError<Self, ErrorOf<Self>>

export const framed = <Self extends Failable>(self: Self, step: Step): Self =>
  onFailure(self, step, true) as Self

/**
 * A module builds its pipelines before any layer says whether frames get a location. So the first calls outside a layer
 * record theirs in case. The number is small, since a program without the layer must not pay for each call.
 */
let sitesInCase = 1000

/** Once a layer has `capture: "all"`, every call outside a layer records its location. */
export const captureEverySite = (): void => {
  sitesInCase = Infinity
}

/** Where `running` was called, if a report may want to show that. */
export const callSiteOf = (running: Function): StackHolder | undefined => {
  const capture = ambientSettings()?.capture
  return capture === "all" || (capture === undefined && sitesInCase-- > 0) ? captureStack(running) : undefined
}

/**
 * Adds what was being done to the report of a failure, or of a timeout around it. Use it around each step
 * that an operator would want named. The fields are Internal.
 *
 * ```ts
 * charge(order).pipe(Fault.doing("charge card", { orderId: order.id }))
 * ```
 *
 * @see `Fault.attach` to add values without naming a step.
 * @see `Governance.observe` to log successes too.
 */
export const doing: {
  (action: string, fields?: Fields): Transparent
  <A, E, R>(self: Effect.Effect<A, E, R>, action: string, fields?: Fields): Effect.Effect<A, E, R>
  <A, E, R>(self: Stream.Stream<A, E, R>, action: string, fields?: Fields): Stream.Stream<A, E, R>
  <A, E, R>(self: Layer.Layer<A, E, R>, action: string, fields?: Fields): Layer.Layer<A, E, R>
} = ((first: string | Failable, second?: string | Fields, third?: Fields): unknown => {
  const site = callSiteOf(doing)
  // Not `dual`, since the call site has to be taken in this very call.
  return typeof first === "string" || !isFailable(first)
    ? (self: Failable) => framed(self, frameStep(first, second as Fields | undefined, site))
    : framed(first, frameStep(second as string, third, site))
}) as never

/**
 * Adds named values, a typed attachment or an array of attachments to a failure. Use it for facts that the
 * code which failed did not have. They are Internal unless you give a label, which also replaces the label of
 * an attachment's key.
 *
 * ```ts
 * charge(order).pipe(Fault.attach({ email: order.email }, "private"))
 * charge(order).pipe(Fault.attach(Attachment.Suggestion.of("Try another card."), "public"))
 * ```
 *
 * @see `Fault.doing` to name the step too.
 * @see `Governance.withContext` for values that belong to the whole request.
 */
export const attach: {
  <A, E, R>(self: Effect.Effect<A, E, R>, fields: Fields, label?: Label): Effect.Effect<A, E, R>
  <A, E, R>(self: Stream.Stream<A, E, R>, fields: Fields, label?: Label): Stream.Stream<A, E, R>
  <A, E, R>(self: Layer.Layer<A, E, R>, fields: Fields, label?: Label): Layer.Layer<A, E, R>
  (fields: Fields, label?: Label): Transparent
} = ((first: Failable | Fields, second?: Fields | Label, third?: Label): unknown =>
  isFailable(first) && second !== undefined && typeof second !== "string"
    ? onFailure(first, dataStep(second, third, currentSettings))
    : (self: Failable) =>
        onFailure(self, dataStep(first, second as Label | undefined, currentSettings))) as never
