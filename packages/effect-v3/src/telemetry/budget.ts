import { type BudgetOptions, heldBackRecord, LogBudget } from "#core/edges/telemetry"
import type { Level } from "#core/format"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as Runtime from "effect/Runtime"
import type * as Scope from "effect/Scope"
import * as Tracer from "effect/Tracer"
import { type AnyFiber, clockOf, type Reference, reference } from "../internal/ambient.ts"
import { write } from "./write.ts"

/** Whether a record may be written. */
export type Admit = (fingerprint: string, code: string, level: Level, fiber: AnyFiber) => boolean

export const CurrentBudget: Reference<Admit | undefined> = reference("faultline/LogBudget", () => undefined)

/** The fiber's loggers and clock without its request, since a count belongs to none. */
const runtimeOf = (fiber: AnyFiber): Runtime.Runtime<never> =>
  Runtime.make({
    context: Context.omit(Tracer.ParentSpan)(fiber.currentContext),
    runtimeFlags: Runtime.defaultRuntimeFlags,
    fiberRefs: fiber
      .getFiberRefs()
      .pipe(FiberRefs.delete(FiberRef.currentLogAnnotations), FiberRefs.delete(FiberRef.currentLogSpan))
  })

/** Says what it held back when a window ends, and when the scope closes. No timer runs while it holds nothing. */
export const makeBudget = (options: BudgetOptions): Effect.Effect<Admit, never, Scope.Scope> =>
  Effect.gen(function* () {
    const budget = new LogBudget(options)
    let timer: AnyFiber | undefined
    let isClosed = false

    const flush = Effect.suspend(() => {
      timer = undefined
      return Effect.forEach(budget.drain(), (held) => write(held.level, heldBackRecord(held)))
    })

    yield* Effect.addFinalizer(() => {
      isClosed = true
      return timer === undefined ? Effect.void : Fiber.interrupt(timer)
    })

    return (fingerprint, code, level, fiber) => {
      const now = clockOf(fiber).unsafeCurrentTimeMillis()
      // After the end, nothing would be left to say what was held back.
      if (isClosed || budget.admit(fingerprint, code, level, now)) return true
      // The layer's own fiber may not have the application's loggers. The fiber that was held back does.
      timer ??= Runtime.runFork(runtimeOf(fiber), Effect.ensuring(Effect.sleep(budget.timeLeft(now)), flush))
      return false
    }
  })
