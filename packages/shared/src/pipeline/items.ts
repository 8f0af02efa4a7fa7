/** Runs each item of a batch or a stream as a unit, and gathers the failures. */
import { rememberForScrubber } from "#core/context"
import { Batch, itemContext, withOmitted } from "#core/edges/pipeline"
import { labelled } from "#core/labels"
import { addContext } from "#core/reason"
import { type CausePart, fromParts, hasInterruptsOnly, partsOf, toThrown } from "#port/cause"
import { catchCause, withFiber } from "#port/effect"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import type { Concurrency } from "effect/Types"
import { stepCause } from "../fault/onFailure.ts"
import { settingsOf } from "../runtime/settings.ts"
import { inNewUnit } from "../runtime/unit.ts"

/**
 * How the items of a batch are run and named. You need it to share options between `Pipeline.forEach` and
 * `Pipeline.deadLetter`.
 */
export interface ItemOptions<A> {
  /** Internal values that identify an item, beside its `index`. It runs on failure only. */
  readonly context?: ((item: A, index: number) => object) | undefined
  readonly concurrency?: Concurrency | undefined
}

/** Runs one item as a unit, and hands its failure to `onFailure` with the item's context. An interruption is no failure of the item, and goes on. */
export const runItem = <A, B, E, R, C, E2, R2>(
  f: (item: A, index: number) => Effect.Effect<B, E, R>,
  item: A,
  index: number,
  options: ItemOptions<A> | undefined,
  onFailure: (cause: Cause.Cause<unknown>) => Effect.Effect<C, E2, R2>
): Effect.Effect<B | C, E2, R | R2> =>
  inNewUnit(
    () =>
      catchCause(
        Effect.suspend(() => f(item, index)),
        (cause) => {
          // A cause of interruptions alone holds no `E`.
          if (hasInterruptsOnly(cause)) return Effect.failCause(cause as Cause.Cause<never>)
          const entries = itemContext(index, () => options?.context?.(item, index))
          // The item is not shown, but an error may quote its confidential members.
          const itemData = typeof item === "object" ? labelled({ item }, "internal") : undefined
          return onFailure(
            stepCause(cause, (thrown, place) => {
              if (itemData !== undefined) rememberForScrubber(thrown.value, itemData)
              return addContext(thrown, entries, place)
            })
          )
        }
      ),
    [],
    "outer"
  )

export interface Options<A, Discard extends boolean> extends ItemOptions<A> {
  /** Keeps no results, for a batch that is run for its effects. */
  readonly discard?: Discard | undefined
}

const collect = (
  items: Iterable<unknown>,
  f: (item: unknown, index: number) => Effect.Effect<unknown, unknown, unknown>,
  options?: Options<unknown, boolean>
): Effect.Effect<unknown, unknown, unknown> =>
  withFiber((fiber) => {
    const batch = new Batch<CausePart>(settingsOf(fiber))
    const run = (item: unknown, index: number): Effect.Effect<unknown, never, unknown> =>
      runItem(f, item, index, options, (cause) => {
        for (const part of partsOf(cause))
          if (part._tag !== "Interrupt") batch.add(part, toThrown(part, fiber), index)
        return Effect.void
      })
    // The signature of `forEach` says what `discard` does to the result.
    const { concurrency, discard } = options ?? {}
    return Effect.flatMap(
      Effect.forEach(items, run, { concurrency, discard: discard as false }),
      (results) => {
        const failed = batch.close()
        if (failed === undefined) return Effect.succeed(results)
        const first = stepCause(fromParts([failed.first]), (thrown, place) =>
          withOmitted(thrown, failed.omitted, place)
        )
        return Effect.failCause(fromParts([...partsOf(first), ...failed.others]))
      }
    )
  })

/**
 * Runs every item, and then fails with all the failures, each with its item's context. Use it in place of
 * `Effect.forEach` when one failure must not hide the others. The failure that decides the answer comes
 * first, so `catchTag` sees that one. Past the `failures` limit the most severe stay, and the report counts
 * the rest. If several items are invalid, the caller gets all their violations.
 *
 * ```ts
 * Pipeline.forEach(orders, charge, { concurrency: 8, context: (order) => ({ orderId: order.id }) })
 * ```
 *
 * @see `Pipeline.deadLetter` to set failed items aside and succeed.
 */
export const forEach: {
  <A, B, E, R, const Discard extends boolean = false>(
    items: Iterable<A>,
    f: (item: A, index: number) => Effect.Effect<B, E, R>,
    options?: Options<A, Discard>
  ): Effect.Effect<Discard extends false ? Array<B> : void, E, R>
  <A, B, E, R, const Discard extends boolean = false>(
    f: (item: A, index: number) => Effect.Effect<B, E, R>,
    options?: Options<A, Discard>
  ): (items: Iterable<A>) => Effect.Effect<Discard extends false ? Array<B> : void, E, R>
} = /* @__PURE__ */ dual((args) => typeof args[1] === "function", collect)
