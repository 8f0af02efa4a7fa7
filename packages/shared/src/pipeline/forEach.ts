import { Batch, withOmitted } from "#core/edges/pipeline"
import { type CausePart, fromParts, partsOf, toThrown } from "#port/cause"
import { withFiber } from "#port/effect"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import { stepCause } from "../fault/onFailure.ts"
import { settingsOf } from "../runtime/settings.ts"
import { type ItemOptions, runItem } from "./item.ts"

interface Options<A, Discard extends boolean> extends ItemOptions<A> {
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
 * the rest.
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
