import { attachedEntries } from "#core/attachment/entry"
import { captureStack } from "#core/context/stack"
import type { Entry, StackHolder } from "#core/context/Trail"
import { labelled } from "#core/label/Shape"
import { addContext, suppressed } from "#core/reason/link"
import type * as Effect from "effect/Effect"
import type * as Stream from "effect/Stream"
import { ambientSettings, defaults } from "../internal/host.ts"
import { type ErrorOf, type Failable, isFailable, onFailure, type WithError } from "../internal/onFailure.ts"
import type { Label } from "../Sensitivity.ts"

/** Named values, or a function that gives them and runs on failure only. */
export type Fields = object | (() => object)

/** A data-last operator that leaves the types as they are. */
export type Transparent = <Self extends Failable>(self: Self) => WithError<Self, ErrorOf<Self>>

/** A function that throws costs its own values, and never the failure. */
const entriesFrom = (
  fields: Fields | undefined,
  toEntry: (values: object | undefined) => ReadonlyArray<Entry>
): ReadonlyArray<Entry> => {
  try {
    return toEntry(typeof fields === "function" ? fields() : fields)
  } catch (error) {
    return [...toEntry(undefined), suppressed(error)]
  }
}

const withFrame = (
  self: Failable,
  action: string,
  fields: Fields | undefined,
  site: StackHolder | undefined
): Failable =>
  onFailure(self, (thrown, place) => {
    const entries = entriesFrom(fields, (values) => [
      { _tag: "Frame", action: String(action), data: values && labelled(values, "internal"), site }
    ])
    return addContext(thrown, entries, place)
  })

/**
 * An operation frame: what was being done, with Internal fields.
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
  return typeof first === "string"
    ? (self: Failable) => withFrame(self, first, second as Fields | undefined, site)
    : withFrame(first, second as string, third, site)
}) as never

const withData = (self: Failable, fields: Fields, label: Label | undefined): Failable =>
  onFailure(self, (thrown, place) => {
    const entries = entriesFrom(fields, (values) =>
      values ? attachedEntries(values, label, ambientSettings() ?? defaults) : []
    )
    return addContext(thrown, entries, place)
  })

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
    ? withData(first, second, third)
    : (self: Failable) => withData(self, first, second as Label | undefined)) as never
