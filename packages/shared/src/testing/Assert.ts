/**
 * Assertions for any test runner. Each takes an `Exit`, a `Result` (on Effect 3, an `Either`), a
 * `Cause`, an error or a `Report`, and throws an `AssertionError` that shows the whole report.
 */
import { definitionOf } from "#core/context"
import { type Aspect, assertAspect, AssertionError } from "#core/edges/testing"
import { contentOf, currentFiber, isFailure, isResult } from "#port/effect"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Reason from "../Reason.ts"
import { reportIn } from "../runtime/report.ts"

/** Says why the value is no failure. Otherwise a success would count as a thrown value, and pass as `internal`. */
const whyNoFailure = (value: unknown): string | undefined => {
  if (Exit.isExit(value)) return Exit.isSuccess(value) ? "the effect succeeded" : undefined
  if (isResult(value)) return isFailure(value) ? undefined : "the effect succeeded"
  if (value instanceof Error) return undefined
  if (Effect.isEffect(value)) return "got an effect that has not run. Pass the result of Effect.exit"
  if (value instanceof Promise) return "got a promise. Await it first"
  return value === undefined ? "got undefined" : undefined
}

const check = (value: unknown, aspect: Aspect, expected: unknown): void => {
  const why = whyNoFailure(value)
  if (why !== undefined) {
    const message = `Expected a failure with the ${aspect} ${JSON.stringify(expected)}, but ${why}.`
    throw new AssertionError(message, undefined, expected)
  }
  const failure = isResult(value) ? contentOf(value) : value
  assertAspect(reportIn(failure, currentFiber()), aspect, expected)
}

const nameOf = (type: string | Function): string =>
  typeof type === "string" ? type : (definitionOf(type)?.code ?? type.name)

/**
 * Asserts the code of a failure, before any mask or `as` rule. Use it to test which reason an effect fails
 * with. Of several failures, it checks the one that decides the answer.
 *
 * ```ts
 * Assert.code(yield* Effect.exit(charge(order)), CardDeclined)
 * ```
 */
export const code = (failure: unknown, expected: string | Reason.AnyClass): void =>
  check(failure, "code", nameOf(expected))

/**
 * Asserts the kind of a failure. Use it when any reason of that kind will do. A defect or a foreign error is
 * `"internal"`.
 *
 * ```ts
 * Assert.kind(yield* Effect.exit(findRow(orderId)), "not_found")
 * ```
 */
export const kind = (failure: unknown, expected: Reason.Kind): void => check(failure, "kind", expected)

/**
 * Asserts the actions of `Fault.doing` that were under way, outermost first. Use it to test that a report
 * says where the failure happened.
 *
 * ```ts
 * Assert.path(cause, ["check out", "charge card"])
 * ```
 */
export const path = (failure: unknown, expected: ReadonlyArray<string>): void =>
  check(failure, "path", expected)

/**
 * Asserts the errors from the outermost to the root cause. Use it to test that wrapping loses nothing. Name a
 * reason by its class or code, and a foreign error by its class or `name`.
 *
 * ```ts
 * Assert.chain(cause, [CheckoutFailed, "billing.card_declined", TypeError])
 * ```
 */
export const chain = (
  failure: unknown,
  expected: ReadonlyArray<string | (abstract new (...args: never) => unknown)>
): void => check(failure, "chain", expected.map(nameOf))
