/** Effect's basics, under the names that the shared source uses for both majors. */
import type { UnitScope } from "#core/context"
import type * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as FiberRef from "effect/FiberRef"
import * as HashMap from "effect/HashMap"
import * as FiberRefs from "effect/FiberRefs"
import { identity } from "effect/Function"
import { globalValue } from "effect/GlobalValue"
import * as Inspectable from "effect/Inspectable"
import type { ManagedRuntime } from "effect/ManagedRuntime"
import * as Option from "effect/Option"
import * as Predicate from "effect/Predicate"
import * as Runtime from "effect/Runtime"
import * as Stream from "effect/Stream"
import type * as Tracer from "effect/Tracer"
import { serviceUnder, writeRef } from "../effect-internals/context.ts"

export type { DurationInput } from "effect/Duration"
export { catchAllCause as catchCause, catchAllDefect as catchDefect } from "effect/Effect"
export { catchAllCause as catchLayerCause, scopedContext as layerFromContext } from "effect/Layer"

export type AnyFiber = Fiber.RuntimeFiber<unknown, unknown>

/** A service with a default. It adds nothing to an effect's requirements. */
export type Reference<A> = Context.Reference<never, A>

export const reference = <A>(key: string, defaultValue: () => NoInfer<A>): Reference<A> =>
  Context.Reference<never>()(key, { defaultValue })

export const getRef = <A>(fiber: AnyFiber, ref: Reference<A>): A => Context.get(fiber.currentContext, ref)

export const withFiber = <A, E, R>(f: (fiber: AnyFiber) => Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiberRuntime<A, E, R>(f)

export const yieldNow: Effect.Effect<void> = /* @__PURE__ */ Effect.yieldNow()

export const currentFiber = (): AnyFiber | undefined => Option.getOrUndefined(Fiber.getCurrentFiber())

/** What an object that redacts itself shows. `Inspectable.redact` does nothing outside a logger. */
export const redact = (value: object): unknown =>
  Inspectable.isRedactable(value)
    ? value[Inspectable.symbolRedactable](currentFiber()?.getFiberRefs() ?? FiberRefs.empty())
    : value

const clockOf = (fiber: AnyFiber): Clock.Clock => Context.get(fiber.currentDefaultServices, Clock.Clock)

/** What the application has provided in place of a reference's default. */
export const getOverride = <A>(context: Context.Context<never>, ref: Reference<A>): A | undefined =>
  serviceUnder(context, ref.key) as A | undefined

export const fiberId = (fiber: AnyFiber): number => fiber.id().id

export const isRunning = (fiber: AnyFiber): boolean => fiber.unsafePoll() === null

export const contextOf = (fiber: AnyFiber): Context.Context<never> => fiber.currentContext

export const currentSpan = (fiber: AnyFiber): Tracer.AnySpan | undefined => fiber.currentSpan

export const logAnnotationsOf = (fiber: AnyFiber): object | undefined => {
  const annotations = fiber.getFiberRef(FiberRef.currentLogAnnotations)
  return HashMap.isEmpty(annotations) ? undefined : Object.fromEntries(annotations)
}

export const nowMillis = (fiber: AnyFiber): number => clockOf(fiber).unsafeCurrentTimeMillis()

export const monotonicNanos = (fiber: AnyFiber): bigint => clockOf(fiber).unsafeCurrentTimeNanos()

/** `NaN` for input that is no duration, which the checks then refuse. Effect 3 would read such a number as zero. */
export const toMillis = (input: Duration.DurationInput | undefined): number | undefined =>
  input === undefined || typeof input === "number"
    ? input
    : Option.match(Duration.decodeUnknown(input), { onNone: () => Number.NaN, onSome: Duration.toMillis })

/** In an uninterruptible region, such as a finalizer, the timeout alone could not end the effect. */
export const timeoutOrElse = <A>(self: Effect.Effect<A>, millis: number, fallback: A): Effect.Effect<A> =>
  Effect.timeoutTo(Effect.interruptible(self), {
    duration: millis,
    onSuccess: identity<A>,
    onTimeout: () => fallback
  })

/** In Effect 3, every effect is a stream too. */
export const isStream = (value: unknown): value is Stream.Stream<unknown, unknown, unknown> =>
  Effect.isEffect(value) || Predicate.hasProperty(value, Stream.StreamTypeId)

/** `Stream.failCause` would keep only the first failure, and none of its context. */
export const mapStreamCause = <A, E, R, E2>(
  self: Stream.Stream<A, E, R>,
  f: (cause: Cause.Cause<E>) => Cause.Cause<E2>
): Stream.Stream<A, E2, R> =>
  Stream.catchAllCause(self, (cause) => Stream.fromChannel(Channel.failCause(f(cause))))

export { ensuringWith as onStreamExit } from "effect/Stream"

/** As `Effect.onExit`, for a finalizer that mostly has nothing to do. */
export const onEffectExit = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  f: (exit: Exit.Exit<A, E>) => Effect.Effect<void> | undefined
): Effect.Effect<A, E, R> => Effect.onExit(self, (exit) => f(exit) ?? Effect.void)

/** Effect 3 ends a queue's readers by interrupting them, not with an error. */
export const isEndOfInput: (error: unknown) => boolean = () => false

/** A success or a failure as a value: an `Either` on Effect 3. */
export {
  type Either as Result,
  isEither as isResult,
  isLeft as isFailure,
  left as failure,
  merge as contentOf,
  right as success
} from "effect/Either"

/** What holds the application's services and loggers, besides a managed runtime. */
export type { Runtime as Services } from "effect/Runtime"

type Runner = ManagedRuntime<never, unknown> | Runtime.Runtime<never>

export const runPromise = <A>(
  effect: Effect.Effect<A>,
  runner: Runner = Runtime.defaultRuntime
): Promise<A> => ("runPromise" in runner ? runner.runPromise(effect) : Runtime.runPromise(runner, effect))

/**
 * Where a fiber keeps its unit of work. It is a `FiberRef` and no service, because Effect 3's `Cache` replaces the
 * services of the request for which it runs a look-up.
 */

export const currentScope: FiberRef.FiberRef<UnitScope | undefined> = /* @__PURE__ */ globalValue(
  "faultline/Unit",
  () =>
    // Joining a fiber must not move the one that waits into that fiber's unit.
    FiberRef.unsafeMake<UnitScope | undefined>(undefined, { join: (own) => own })
)

export const scopeOf = (fiber: AnyFiber): UnitScope | undefined => fiber.getFiberRef(currentScope)

/** The caller must put the earlier scope back, in a step that cannot be interrupted. */
export const setScope = (fiber: AnyFiber, scope: UnitScope | undefined): void =>
  writeRef(fiber, currentScope, scope)

export const provideScope = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  scope: UnitScope
): Effect.Effect<A, E, R> => Effect.locally(self, currentScope, scope)

export { getCurrentVersion as effectVersion } from "effect/ModuleVersion"

/** Provides the services from where a layer was made. The effect's own services take precedence. */
export const withServices = <A, E>(
  self: Effect.Effect<A, E>,
  services: Context.Context<never>
): Effect.Effect<A, E> =>
  Effect.mapInputContext(self, (own: Context.Context<never>) => Context.merge(services, own))
