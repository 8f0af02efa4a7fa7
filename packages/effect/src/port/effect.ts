/** Effect's basics, under the names that the shared source uses for both majors. */
import type { UnitScope } from "#core/context"
import { orUndefined, peek } from "#core/values"
import type * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import type { ManagedRuntime } from "effect/ManagedRuntime"
import * as Option from "effect/Option"
import * as References from "effect/References"
import * as Stream from "effect/Stream"
import type * as Tracer from "effect/Tracer"

export type { Reference } from "effect/Context"
export type { Input as DurationInput } from "effect/Duration"
export { catchCause, catchDefect, withFiber, yieldNow } from "effect/Effect"
export { getCurrent as currentFiber } from "effect/Fiber"
export { catchCause as catchLayerCause, effectContext as layerFromContext } from "effect/Layer"
export { redact } from "effect/Redactable"
export { isStream } from "effect/Stream"

export type AnyFiber = Fiber.Fiber<unknown, unknown>

/** A service with a default. It adds nothing to an effect's requirements. */
export const reference = <A>(key: string, defaultValue: () => NoInfer<A>): Context.Reference<A> =>
  Context.Reference<A>(key, { defaultValue })

export const getRef = <A>(fiber: AnyFiber, ref: Context.Reference<A>): A => fiber.getRef(ref)

/** What the application has provided in place of a reference's default, which must be a constant. */
export const getOverride = <A>(context: Context.Context<never>, ref: Context.Reference<A>): A | undefined => {
  const value = Context.get(context, ref)
  return value === ref.defaultValue() ? undefined : value
}

export const fiberId = (fiber: AnyFiber): number => fiber.id

export const isRunning = (fiber: AnyFiber): boolean => fiber.pollUnsafe() === undefined

export const contextOf = (fiber: AnyFiber): Context.Context<never> => fiber.context

export const currentSpan = (fiber: AnyFiber): Tracer.AnySpan | undefined => fiber.cache.span

export const logAnnotationsOf = (fiber: AnyFiber): object | undefined => {
  const annotations = fiber.getRef(References.CurrentLogAnnotations)
  for (const _ in annotations) return annotations
  return undefined
}

export const nowMillis = (fiber: AnyFiber): number => fiber.getRef(Clock.Clock).currentTimeMillisUnsafe()

export const monotonicNanos = (fiber: AnyFiber): bigint =>
  fiber.getRef(Clock.Clock).monotonicTimeNanosUnsafe()

/** `NaN` for input that is no duration, which the checks then refuse. */
export const toMillis = (input: Duration.Input | undefined): number | undefined =>
  input === undefined
    ? undefined
    : Option.match(Duration.fromInput(input), { onNone: () => Number.NaN, onSome: Duration.toMillis })

export const timeoutOrElse = <A>(self: Effect.Effect<A>, millis: number, fallback: A): Effect.Effect<A> =>
  Effect.timeoutOrElse(self, { duration: millis, orElse: () => Effect.succeed(fallback) })

export const mapStreamCause = <A, E, R, E2>(
  self: Stream.Stream<A, E, R>,
  f: (cause: Cause.Cause<E>) => Cause.Cause<E2>
): Stream.Stream<A, E2, R> => Stream.catchCause(self, (cause) => Stream.failCause(f(cause)))

export { isDone as isEndOfInput } from "effect/Cause"
export { onExitPrimitive as onEffectExit } from "effect/Effect"
export { onExit as onStreamExit } from "effect/Stream"

/** A success or a failure as a value. */
export {
  fail as failure,
  isFailure,
  isResult,
  merge as contentOf,
  type Result,
  succeed as success
} from "effect/Result"

/** What holds the application's services and loggers, besides a managed runtime. */
export type { Context as Services } from "effect/Context"

type Runner = ManagedRuntime<never, unknown> | Context.Context<never>

export const runPromise = <A>(effect: Effect.Effect<A>, runner: Runner = Context.empty()): Promise<A> =>
  Context.isContext(runner) ? Effect.runPromiseWith(runner)(effect) : runner.runPromise(effect)

/** Where a fiber keeps its unit of work. */
export const CurrentScope: Context.Reference<UnitScope | undefined> = /* @__PURE__ */ Context.Reference<
  UnitScope | undefined
>("faultline/Unit", { defaultValue: () => undefined })

export const scopeOf = (fiber: AnyFiber): UnitScope | undefined => fiber.getRef(CurrentScope)

export const provideScope = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  scope: UnitScope
): Effect.Effect<A, E, R> => Effect.provideService(self, CurrentScope, scope)

type Require = (name: string) => unknown

/** For messages only. The first releases of Effect 4 do not export their version, so it is read from the package. */
export const effectVersion = (): string | undefined => {
  const node = peek(globalThis, "process") as {
    readonly argv: ReadonlyArray<string>
    readonly cwd: () => string
    readonly getBuiltinModule: (name: string) => { readonly createRequire: (from: unknown) => Require }
  }
  const versionFrom = (place: () => unknown): unknown =>
    orUndefined(() =>
      peek(node.getBuiltinModule("node:module").createRequire(place())("effect/package.json"), "version")
    )
  const version = versionFrom(() => node.argv[1]) ?? versionFrom(() => `${node.cwd()}/`)
  return typeof version === "string" ? version : undefined
}

/** Provides the services from where a handler or a layer was made. The effect's own services take precedence. */
export const withServices = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  services: Context.Context<never>
): Effect.Effect<A, E, R> =>
  Effect.updateContext(self, (own: Context.Context<R>) => Context.merge(services, own))
