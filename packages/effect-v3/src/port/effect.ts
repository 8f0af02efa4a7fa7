/** Effect's basics, under the names that the shared source uses for both majors. */
import type * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { identity } from "effect/Function"
import * as Option from "effect/Option"
import * as Predicate from "effect/Predicate"
import * as Stream from "effect/Stream"
import type * as Tracer from "effect/Tracer"

export type { DurationInput } from "effect/Duration"
export { catchAllCause as catchCause, catchAllDefect as catchDefect } from "effect/Effect"
export { scopedContext as layerFromContext } from "effect/Layer"

export type AnyFiber = Fiber.RuntimeFiber<unknown, unknown>

/** A service with a default. It adds nothing to an effect's requirements. */
export type Reference<A> = Context.Reference<never, A>

export const reference = <A>(key: string, defaultValue: () => NoInfer<A>): Reference<A> =>
  Context.Reference<never>()(key, { defaultValue })

export const getRef = <A>(fiber: AnyFiber, ref: Reference<A>): A => Context.get(fiber.currentContext, ref)

export const withFiber = <A, E, R>(f: (fiber: AnyFiber) => Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiberRuntime<A, E, R>(f)

export const currentFiber = (): AnyFiber | undefined => Option.getOrUndefined(Fiber.getCurrentFiber())

const clockOf = (fiber: AnyFiber): Clock.Clock => Context.get(fiber.currentDefaultServices, Clock.Clock)

/** What the application has provided in place of a reference's default. */
export const getOverride = <A>(context: Context.Context<never>, ref: Reference<A>): A | undefined =>
  context.unsafeMap.get(ref.key) as A | undefined

export const fiberId = (fiber: AnyFiber): number => fiber.id().id

export const isRunning = (fiber: AnyFiber): boolean => fiber.unsafePoll() === null

export const contextOf = (fiber: AnyFiber): Context.Context<never> => fiber.currentContext

export const currentSpan = (fiber: AnyFiber): Tracer.AnySpan | undefined => fiber.currentSpan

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
