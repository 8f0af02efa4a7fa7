import { Attempts, retryDelay } from "#core/edges/pipeline"
import { addContext } from "#core/reason"
import {
  type ErrorOf,
  type Failable,
  isFailable,
  type Step,
  stepCause,
  type WithError
} from "#shared/fault/onFailure"
import { reportIn } from "#shared/runtime/report"
import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import * as Schedule from "effect/Schedule"
import * as Stream from "effect/Stream"

export interface RetryOptions {
  /** How often to try again, and the least wait. The default is 4 more tries, from 100 ms on, doubling, with jitter. */
  readonly schedule?: Schedule.Schedule<unknown> | undefined
  /** The longest wait that a `retryAfter` can ask for. The default is 5 minutes. */
  readonly maxRetryAfter?: Duration.Input | undefined
}

const backOff = (): Schedule.Schedule<unknown> =>
  Schedule.exponential("100 millis").pipe(Schedule.jittered, Schedule.upTo({ times: 4 }))

/** `onRetry` is told of each failure that is followed by another try. */
const advised = <Input>(
  { maxRetryAfter = "5 minutes", schedule: base = backOff() }: RetryOptions,
  onRetry?: (input: Input) => void
): Schedule.Schedule<Duration.Duration, Input> => {
  const longest = Duration.fromInputUnsafe(maxRetryAfter)
  const waits = Schedule.map(base, ({ duration }) => duration)
  return Schedule.fromStep(
    Effect.map(
      Schedule.toStep(waits),
      (step) => (now: number, input: Input) =>
        Effect.withFiber((fiber) => {
          const asked = retryDelay(reportIn(input, fiber))
          if (asked === undefined) return Cause.done(Duration.zero)
          const error = Cause.isCause(input) ? Cause.squash(input) : input
          return Effect.map(step(now, error), ([, planned]): [Duration.Duration, Duration.Duration] => {
            onRetry?.(input)
            const wait = Duration.max(planned, Duration.min(Duration.millis(asked), longest))
            return [wait, wait]
          })
        })
    )
  )
}

/**
 * A schedule that goes on only while the error is `retryable`, and waits at least its `retryAfter`.
 * For our own reasons the policy says both, and for a received one its server does. It gives each wait.
 *
 * ```ts
 * Effect.retry(charge, Pipeline.schedule({ schedule: Schedule.recurs(3) }))
 * ```
 */
export const schedule = (options: RetryOptions = {}): Schedule.Schedule<Duration.Duration> => advised(options)

/** The step for the first failure of a cause. The others only learn where they were seen. */
const onFirst = (step: Step): Step => {
  let count = 0
  return (thrown, place) => (count++ === 0 ? step(thrown, place) : addContext(thrown, [], place))
}

/** Whole causes are retried, since Effect's own `retry` sees one error and drops the context beside it. */
const makeRun = (
  options: RetryOptions
): {
  readonly policy: Schedule.Schedule<unknown, Cause.Cause<unknown>>
  readonly reset: () => void
  readonly close: (cause: Cause.Cause<unknown>) => Cause.Cause<unknown>
} => {
  let attempts = new Attempts()
  const note: Step = (thrown, place) => {
    attempts.add(thrown, place)
    return thrown
  }
  return {
    policy: advised(options, (cause: Cause.Cause<unknown>) => stepCause(cause, onFirst(note))),
    reset: () => (attempts = new Attempts()),
    close: (cause) =>
      stepCause(
        cause,
        onFirst((thrown, place) => attempts.close(thrown, place))
      )
  }
}

const retryEffect = <A, R>(
  self: Effect.Effect<A, unknown, R>,
  options: RetryOptions
): Effect.Effect<A, unknown, R> =>
  Effect.suspend(() => {
    const { close, policy } = makeRun(options)
    return Effect.catch(Effect.retry(Effect.sandbox(self), policy), (cause) => Effect.failCause(close(cause)))
  })

const retryStream = <A, R>(
  self: Stream.Stream<A, unknown, R>,
  options: RetryOptions
): Stream.Stream<A, unknown, R> =>
  Stream.suspend(() => {
    const { close, policy, reset } = makeRun(options)
    return self.pipe(
      // As the schedule starts afresh once an element gets through, so do the attempts.
      Stream.mapArray((elements) => {
        reset()
        return elements
      }),
      Stream.catchCause((cause) => Stream.fail(cause)),
      Stream.retry(policy),
      Stream.catch((cause) => Stream.failCause(close(cause)))
    )
  })

/**
 * Retries an effect or a stream on `schedule(options)`. If it fails in the end, the report shows the
 * first four and the last four earlier attempts, and counts the rest. Defects are never retried.
 *
 * ```ts
 * billing.charge(order).pipe(Pipeline.retry())
 * ```
 */
export const retry: {
  <Self extends Failable>(self: Self, options?: RetryOptions): WithError<Self, ErrorOf<Self>>
  (options?: RetryOptions): <Self extends Failable>(self: Self) => WithError<Self, ErrorOf<Self>>
} = /* @__PURE__ */ dual(
  (args) => isFailable(args[0]),
  (self: Failable, options: RetryOptions = {}) =>
    Effect.isEffect(self)
      ? retryEffect(self, options)
      : retryStream(self as Stream.Stream<unknown, unknown, unknown>, options)
)
