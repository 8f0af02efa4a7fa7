import { adjustClock, fork, it, spaced } from "#major"
import { expect } from "vitest"
import { Cause, Clock, Duration, Effect, Fiber, Schedule, Stream } from "effect"
import { Fault, Governance, Reasons, Report } from "faultline"
import { Pipeline } from "faultline/pipeline"
import { Remote } from "faultline/remote"
import { badRow } from "./reasons.ts"
import { combine } from "../fixtures/answers.ts"

const twice = { schedule: spaced("1 second", 2) }

/** The seconds at which each attempt began. */
const times = (failing: Effect.Effect<never, unknown>, retry: (self: typeof failing) => typeof failing) =>
  Effect.gen(function* () {
    const start = yield* Clock.currentTimeMillis
    const seconds: Array<number> = []
    const note = Effect.map(Clock.currentTimeMillis, (now) => seconds.push((now - start) / 1000))
    const fiber = yield* fork(retry(Effect.andThen(note, failing)))
    yield* adjustClock("1 day")
    yield* Fiber.await(fiber)
    return seconds
  })

const answer = (status: number, body: object, headers = {}) =>
  Effect.runPromise(Remote.fromResponse(Response.json(body, { status, headers }), [Reasons.RateLimited]))

const limited = (seconds: number) => new Reasons.RateLimited({ retryAfter: Duration.seconds(seconds) })

it.effect.each<[string, unknown, Array<number>]>([
  ["a reason that is not retryable", badRow(), [0]],
  ["a foreign error", Object.assign(new Error("x"), { retryable: true }), [0]],
  ["a retryable reason", new Reasons.Unavailable(), [0, 1, 2]],
  ["a retryAfter", limited(30), [0, 30, 60]],
  ["a retryAfter below the schedule's wait", limited(0), [0, 1, 2]],
  ["an absurd retryAfter", limited(1e9), [0, 300, 600]],
  [
    "a known reason's server",
    await answer(429, { code: "rate_limited" }, { "retry-after": "9" }),
    [0, 9, 18]
  ],
  ["a proxy's 503", await answer(503, {}), [0, 1, 2]],
  ["a 503 that is not retryable", await answer(503, { retryable: false }, { "retry-after": "9" }), [0]],
  ["a 409 that is", await answer(409, { retryable: true }), [0, 1, 2]],
  ["a 500", await answer(500, {}), [0]],
  ["gRPC's UNAVAILABLE", new Remote.RemoteError({ remote: { grpcCode: 14 } }), [0, 1, 2]]
])("obeys %s", ([, error, expected]) =>
  Effect.gen(function* () {
    expect(yield* times(Effect.fail(error), Pipeline.retry(twice))).toEqual(expected)
    expect(yield* times(Effect.fail(error), Effect.retry(Pipeline.schedule(twice)))).toEqual(expected)
  })
)

it.effect("obeys the policy", () =>
  Effect.gen(function* () {
    const policy = [
      { prefix: "import", retryable: true, retryAfter: "5 seconds" },
      { kind: "unavailable", retryable: false }
    ] as const
    const run = (error: unknown) =>
      Effect.provide(
        times(Effect.fail(error), Pipeline.retry(twice)),
        Governance.layer({ service: "x", policy })
      )
    expect([yield* run(badRow()), yield* run(new Reasons.Unavailable())]).toEqual([[0, 5, 10], [0]])
  })
)

it.effect("retries several failures only if all allow it, and never a defect", () =>
  Effect.gen(function* () {
    const run = (...causes: Array<Cause.Cause<unknown>>) =>
      times(Effect.failCause(combine(...causes)), Pipeline.retry(twice))
    const fail = Cause.fail
    expect(yield* run(fail(limited(2)), fail(limited(7)))).toEqual([0, 7, 14])
    expect(yield* run(fail(limited(2)), fail(badRow()))).toEqual([0])
    expect(yield* run(Cause.die(limited(2)))).toEqual([0])
    expect(yield* times(Effect.interrupt, Pipeline.retry(twice))).toEqual([0])
  })
)

it.effect("tries five times by default", () =>
  Effect.gen(function* () {
    expect(yield* times(Effect.fail(new Reasons.Timeout()), Pipeline.retry())).toHaveLength(5)
  })
)

const attemptsOf = (failure: unknown) =>
  Report.links(failure)[0]?.branches?.map(({ links, role }) => [
    role,
    links[0]?.attached?.[0]?.values.attempt,
    links.at(-1)?.message
  ])

it.live(
  "keeps the first and last attempts with their root causes, counts the rest, and shares none between runs",
  () =>
    Effect.gen(function* () {
      let count = 0
      const retried = Fault.try({
        try: () => {
          throw new Error(`refused ${++count}`)
        },
        catch: () => new Reasons.Unavailable()
      }).pipe(Pipeline.retry({ schedule: Schedule.recurs(99) }))
      yield* Effect.flip(retried)
      count = 0
      const error = yield* Effect.flip(retried)
      expect(attemptsOf(error)).toEqual(
        [1, 2, 3, 4, 96, 97, 98, 99].map((n) => ["attempt", n, `refused ${n}`])
      )
      expect(Report.links(error)[0]).toMatchObject({
        attached: [{ values: { attempts: 100 } }],
        omitted: { branches: 91 }
      })
      expect(Report.rootCause(error).message).toBe("refused 100")
    })
)

it.live("keeps the attempts when the last one dies, and gives a success as it is", () =>
  Effect.gen(function* () {
    const then = <A>(last: Effect.Effect<A>) => {
      let count = 0
      return Pipeline.retry(
        Effect.suspend(() => (count++ === 0 ? Effect.fail(limited(0)) : last)),
        {
          schedule: Schedule.forever
        }
      )
    }
    expect(yield* then(Effect.succeed(1))).toBe(1)
    expect(attemptsOf(yield* Effect.exit(then(Effect.die("a bug"))))).toEqual([
      ["attempt", 1, "Too many requests"]
    ])
  })
)

it.live("retries a stream, and starts afresh once an element gets through", () =>
  Effect.gen(function* () {
    let count = 0
    const seen: Array<number> = []
    const error = yield* Stream.suspend(() =>
      Stream.concat(
        ++count === 3 ? Stream.make(count) : Stream.empty,
        Stream.fail(new Reasons.Unavailable({ detail: `run ${count}` }))
      )
    ).pipe(
      Pipeline.retry({ schedule: Schedule.recurs(2) }),
      Stream.runForEach((n) => Effect.sync(() => seen.push(n))),
      Effect.flip
    )
    expect([seen, error.message]).toEqual([[3], "run 5"])
    expect(attemptsOf(error)).toEqual([
      ["attempt", 1, "run 3"],
      ["attempt", 2, "run 4"]
    ])
  })
)
