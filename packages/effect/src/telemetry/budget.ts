import { type BudgetOptions, heldBackRecord, LogBudget } from "#core/edges/telemetry"
import type { Level } from "#core/format"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as References from "effect/References"
import type * as Scope from "effect/Scope"
import * as Tracer from "effect/Tracer"
import type { AnyFiber } from "../internal/ambient.ts"

/** Whether a record may be written. */
export type Admit = (fingerprint: string, code: string, level: Level, fiber: AnyFiber) => boolean

export const CurrentBudget: Context.Reference<Admit | undefined> = Context.Reference<Admit | undefined>(
  "faultline/LogBudget",
  { defaultValue: () => undefined }
)

/** A count belongs to no single request. */
const withoutRequest = /* @__PURE__ */ Context.omit(
  References.CurrentLogAnnotations,
  References.CurrentLogSpans,
  References.CurrentStackFrame,
  Tracer.ParentSpan
)

/** Says what it held back when a window ends, and when the scope closes. No timer runs while it holds nothing. */
export const makeBudget = (options: BudgetOptions): Effect.Effect<Admit, never, Scope.Scope> =>
  Effect.suspend(() => {
    const budget = new LogBudget(options)
    // The layer's own fiber may not have the application's loggers. The fiber that was held back does.
    let pending: { readonly context: Context.Context<never>; readonly timer: AnyFiber } | undefined
    let isClosed = false

    const flush = Effect.suspend(() => {
      pending = undefined
      return Effect.forEach(
        budget.drain(),
        (held) => {
          const { annotations, message } = heldBackRecord(held)
          return Effect.annotateLogs(Effect.logWithLevel(held.level)(message), annotations)
        },
        { discard: true }
      )
    }).pipe(Effect.uninterruptible)

    const close = Effect.suspend(() => {
      isClosed = true
      const last = pending
      return last === undefined
        ? Effect.void
        : Effect.andThen(Fiber.interrupt(last.timer), Effect.setContext(flush, last.context))
    })

    const admit: Admit = (fingerprint, code, level, fiber) => {
      const now = fiber.getRef(Clock.Clock).currentTimeMillisUnsafe()
      // After the end, nothing would be left to say what was held back.
      if (isClosed || budget.admit(fingerprint, code, level, now)) return true
      if (pending === undefined) {
        const context = withoutRequest(fiber.context)
        pending = { context, timer: Effect.runForkWith(context)(Effect.delay(flush, budget.timeLeft(now))) }
      }
      return false
    }

    return Effect.as(
      Effect.addFinalizer(() => close),
      admit
    )
  })
