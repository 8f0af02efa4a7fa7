/** Sets the failed items of a stream aside, and counts the results. */
import { type Summary, Tally } from "#core/edges/pipeline"
import { logLevelOf, maxSealedBytes, sealedExposure } from "#core/expose"
import { type Snapshot, toSnapshot } from "#core/model"
import { hide, peek } from "#core/values"
import { type CausePart, fromParts, partsOf } from "#port/cause"
import { contentOf, failure, isFailure, isStream, type Result, success, withFiber } from "#port/effect"
import { isBelow, type LogLevel, mapEffectIndexed, withoutTelemetry } from "#port/pipeline"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import * as Stream from "effect/Stream"
import type { TagOf } from "../fault/toReason.ts"
import { reportIn } from "../runtime/report.ts"
import { recordIncident } from "../telemetry/incident.ts"
import { type ItemOptions, runItem } from "./items.ts"

/** An item that failed, and why. You need it to write the `to` function of `Pipeline.deadLetter`. */
export interface DeadLetter<A, E = unknown> {
  /** The item as it came. No label applies to it. */
  readonly item: A
  /** The item's position in the input. */
  readonly index: number
  /** For operators, under an incident id of its own. Confidential values are sealed if the layer has keys. */
  readonly snapshot: Snapshot
  /** The item's first typed failure. An item that died has none. It is not enumerable, so a stored letter never holds it. */
  readonly error?: E | undefined
}

/** What the option `only` takes. */
export type Only<E> = TagOf<E> | ReadonlyArray<TagOf<E>> | ((error: E) => boolean) | undefined

type Tagged<O> = { readonly _tag: O extends ReadonlyArray<infer Tag> ? Tag : O }

/** The letter of a stage. With `only`, it always has an error, and of the chosen type. */
export type Letter<A, E, O> = O extends undefined
  ? DeadLetter<A, E>
  : WithError<
      A,
      O extends ((error: any) => error is infer Chosen)
        ? Chosen
        : O extends Function
          ? E
          : Extract<E, Tagged<O>>
    >

type WithError<A, E> = DeadLetter<A, E> & { readonly error: E }

/** The errors of a stage that still end the stream. A predicate that is no refinement rules none out. */
export type Unparked<E, O> = O extends undefined
  ? never
  : O extends ((error: any) => error is infer Chosen)
    ? Exclude<E, Chosen>
    : O extends Function
      ? E
      : Exclude<E, Tagged<O>>

/**
 * The options of `Pipeline.deadLetter`. You need it to build them apart from the call. `E` and `R` are those of `to`,
 * `Failed` is the items' error type, and `O` is the type of `only`.
 */
export interface DeadLetterOptions<A, E, R, Failed = unknown, O = undefined> extends ItemOptions<A> {
  /**
   * The failures to set aside: a tag, a list of tags, or a refinement. Other failures and all defects end the stream.
   * Write a refinement before `to`, so that the compiler knows it there.
   */
  readonly only?: O | (Only<Failed> & Function) | undefined
  /** Stores a letter. If it fails, so does the stream, since the item would otherwise be lost. */
  readonly to: (letter: Letter<A, Failed, NoInfer<O>>) => Effect.Effect<unknown, E, R>
  /**
   * The least level at which a letter also goes to loggers and error reporters. The default, Error, leaves
   * out items that failed by their own fault, such as invalid ones.
   */
  readonly logLevel?: LogLevel | undefined
}

const snapshotOf = (cause: Cause.Cause<unknown>, logLevel: LogLevel | undefined): Effect.Effect<Snapshot> =>
  withFiber((fiber) => {
    const level = logLevelOf(reportIn(cause, fiber))
    const recording = recordIncident(cause, "pipeline")
    return Effect.flatMap(isBelow(level, logLevel) ? withoutTelemetry(recording) : recording, (report) => {
      const exposure = sealedExposure(report, maxSealedBytes)
      return exposure instanceof Promise
        ? Effect.promise(() => exposure.then(toSnapshot))
        : Effect.succeed(toSnapshot(exposure))
    })
  })

type Outcome = Result<unknown, DeadLetter<unknown>>
type Work = (item: unknown, index: number) => Effect.Effect<unknown, unknown>
type AnyOptions = Omit<DeadLetterOptions<unknown, unknown, never>, "only"> & {
  readonly only?: Only<{ readonly _tag: string }>
}

const isChosen = (only: AnyOptions["only"], part: CausePart): boolean => {
  if (only === undefined) return true
  if (part._tag !== "Fail") return false
  return typeof only === "function"
    ? only(part.error as never)
    : [only].flat().includes(peek(part.error, "_tag") as string)
}

/** Runs one item. Where it fails in several ways at once, the chosen ones are set aside, and the rest go on. */
const stage =
  (f: Work, options: AnyOptions) =>
  (item: unknown, index: number): Effect.Effect<Outcome, unknown> =>
    runItem(
      () => Effect.map(f(item, index), success),
      item,
      index,
      options,
      (cause) => {
        const [chosen, rest]: [Array<CausePart>, Array<CausePart>] = [[], []]
        for (const part of partsOf(cause)) (isChosen(options.only, part) ? chosen : rest).push(part)
        if (chosen.length === 0) return Effect.failCause(cause)
        return Effect.flatMap(snapshotOf(cause, options.logLevel), (snapshot) => {
          const letter = { item, index, snapshot }
          hide(letter, "error", chosen.find((part) => part._tag === "Fail")?.error)
          const goesOn = rest.some((part) => part._tag !== "Interrupt")
          return Effect.andThen(
            options.to(letter),
            goesOn ? Effect.failCause(fromParts(rest)) : Effect.succeed(failure(letter))
          )
        })
      }
    )

/**
 * Runs each item of a stream, and hands an item that fails or dies to `to`, with its report. Use it for an
 * import or a consumer that must go on past bad items. It gives a `Result` (on Effect 3, an `Either`) for
 * each item, in order. A failure of the stream itself still ends it, as does one that `only` leaves out.
 *
 * ```ts
 * Stream.fromIterable(orders).pipe(Pipeline.deadLetter(charge, { to: (letter) => insertRow(letter) }))
 * ```
 *
 * @see `Pipeline.andThen` for a second stage.
 * @see `Pipeline.summarize` to count the results.
 * @see `Pipeline.forEach` to fail with all the failures instead.
 */
export const deadLetter: {
  <A, B, E1, R1, E2, R2, const O extends Only<E1> = undefined>(
    f: (item: A, index: number) => Effect.Effect<B, E1, R1>,
    options: DeadLetterOptions<A, E2, R2, E1, O>
  ): <E, R>(
    self: Stream.Stream<A, E, R>
  ) => Stream.Stream<Result<B, Letter<A, E1, O>>, E | E2 | Unparked<E1, O>, R | R1 | R2>
  <A, E, R, B, E1, R1, E2, R2, const O extends Only<E1> = undefined>(
    self: Stream.Stream<A, E, R>,
    f: (item: A, index: number) => Effect.Effect<B, E1, R1>,
    options: DeadLetterOptions<A, E2, R2, E1, O>
  ): Stream.Stream<Result<B, Letter<A, E1, O>>, E | E2 | Unparked<E1, O>, R | R1 | R2>
} = /* @__PURE__ */ dual(3, (self: Stream.Stream<unknown>, f: Work, options: AnyOptions) =>
  mapEffectIndexed(self, stage(f, options), options.concurrency)
)

/**
 * A further stage after `Pipeline.deadLetter`, with the same options. Use it so that one summary counts the failures
 * of every stage. It runs on each success, passes the earlier letters on, and keeps the input's `index`.
 *
 * ```ts
 * Stream.fromIterable(orders).pipe(
 *   Pipeline.deadLetter((order) => Effect.as(charge(order), order), { to: insertRow }),
 *   Pipeline.andThen(insertRow, { to: insertRow }),
 *   Pipeline.summarize()
 * )
 * ```
 */
export const andThen: {
  <A, B, E1, R1, E2, R2, const O extends Only<E1> = undefined>(
    f: (item: A, index: number) => Effect.Effect<B, E1, R1>,
    options: DeadLetterOptions<A, E2, R2, E1, O>
  ): <Earlier extends DeadLetter<unknown>, E, R>(
    self: Stream.Stream<Result<A, Earlier>, E, R>
  ) => Stream.Stream<Result<B, Earlier | Letter<A, E1, O>>, E | E2 | Unparked<E1, O>, R | R1 | R2>
  <A, Earlier extends DeadLetter<unknown>, E, R, B, E1, R1, E2, R2, const O extends Only<E1> = undefined>(
    self: Stream.Stream<Result<A, Earlier>, E, R>,
    f: (item: A, index: number) => Effect.Effect<B, E1, R1>,
    options: DeadLetterOptions<A, E2, R2, E1, O>
  ): Stream.Stream<Result<B, Earlier | Letter<A, E1, O>>, E | E2 | Unparked<E1, O>, R | R1 | R2>
} = /* @__PURE__ */ dual(3, (self: Stream.Stream<Outcome>, f: Work, options: AnyOptions) => {
  const run = stage(f, options)
  // Each stage gives one result for each item, in order, so a position here is a position in the input.
  return mapEffectIndexed(
    self,
    (result, index) => (isFailure(result) ? Effect.succeed(result) : run(contentOf(result), index)),
    options.concurrency
  )
})

export interface SummarizeOptions<E, R> {
  /** Runs after every `every` items, with the counts so far. */
  readonly onProgress?: ((summary: Summary) => Effect.Effect<unknown, E, R>) | undefined
  /** The default is 10,000. */
  readonly every?: number | undefined
}

/**
 * Runs the stream that `Pipeline.deadLetter` gives, and counts its successes, and its failures by code. Use
 * it at the end of a batch job.
 *
 * ```ts
 * const results = Pipeline.deadLetter(Stream.fromIterable(orders), charge, { to: insertRow })
 * const { succeeded, failed, byCode } = yield* Pipeline.summarize(results)
 * ```
 */
export const summarize: {
  <E, R, E2 = never, R2 = never>(
    self: Stream.Stream<Outcome, E, R>,
    options?: SummarizeOptions<E2, R2>
  ): Effect.Effect<Summary, E | E2, R | R2>
  <E2 = never, R2 = never>(
    options?: SummarizeOptions<E2, R2>
  ): <E, R>(self: Stream.Stream<Outcome, E, R>) => Effect.Effect<Summary, E | E2, R | R2>
} = /* @__PURE__ */ dual(
  (args) => isStream(args[0]),
  <E, R, E2, R2>(
    self: Stream.Stream<Outcome, E, R>,
    { every = 10_000, onProgress }: SummarizeOptions<E2, R2> = {}
  ): Effect.Effect<Summary, E | E2, R | R2> =>
    Effect.suspend(() => {
      if (!Number.isInteger(every) || every < 1)
        throw new RangeError("`every` must be a whole number of items, 1 or more.")
      const tally = new Tally()
      const count = (result: Outcome): Effect.Effect<unknown, E2, R2> => {
        const total = tally.add(
          isFailure(result) ? (contentOf(result) as DeadLetter<unknown>).snapshot.problem.code : undefined
        )
        return onProgress !== undefined && total % every === 0 ? onProgress(tally.summary()) : Effect.void
      }
      return Effect.map(Stream.runForEach(self, count), () => tally.summary())
    })
)
