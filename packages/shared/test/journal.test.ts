import { catchAll, fork, jsonLogger, major, result } from "#major"
import * as Modules from "effect"
import { Fault, Governance, Reasons, Report, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { Pipeline } from "faultline/pipeline"
import { JsonRpcBoundary } from "faultline/rpc"
import { describe, expect, it } from "vitest"
import { sized } from "../../../test/support/huge.ts"

const { Cause, Data, Deferred, Effect, Exit, Fiber, Layer, Schedule, Schema, Stream } = Modules as any
const catchCause = Effect.catchCause ?? Effect.catchAllCause

class RepoError extends Data.TaggedError("RepoError") {}
class Taken extends Data.TaggedError("Taken") {}

const failing = (message: string) => Effect.suspend(() => Effect.fail(new Error(message)))
const query = failing("driver")
const toRepo = Effect.mapError(() => new RepoError())
const taken = () => Effect.fail(new Taken())

const run = async (effect: any, options: object = {}) => {
  const lines: Array<any> = []
  const layer = Layer.merge(
    Governance.layer({ service: "shop", ...options }),
    jsonLogger((line) => lines.push(JSON.parse(line)))
  )
  const value = await Effect.runPromise(Effect.provide(effect, layer))
  return { value, lines, reports: lines.map((line) => line.annotations.report) }
}

const reportOf = async (effect: any, options?: object) =>
  (await run(Governance.background(effect, "job"), options)).reports[0]

const nameOf = (link: any) => (link.recovered ? "~" : "") + (link.name === "Error" ? link.message : link.name)
const namesOf = (chain: any) => chain.links.map(nameOf).join(" ")
const chainOf = async (effect: any) => namesOf((await reportOf(effect)).failures[0])
const earlierOf = (report: any) =>
  (report.earlier ?? []).map((each: any) => namesOf(each) + (each.count ? ` x${each.count}` : ""))

describe("a cause that the code dropped", () => {
  it.each<[string, any]>([
    ["mapError", Effect.mapError(query, () => new Taken())],
    ["catch", catchAll(query, taken)],
    ["catchCause", catchCause(query, taken)],
    ["catchIf", Effect.catchIf(query, () => true, taken)],
    ["matchEffect", Effect.matchEffect(query, { onFailure: taken, onSuccess: Effect.succeed })],
    ["a slow handler", catchAll(query, () => Effect.andThen(Effect.sleep(1), taken()))],
    ["a handler with a timeout", catchAll(query, () => Effect.timeout(taken(), "1 second"))],
    ["retryOrElse", Effect.retryOrElse(query, Schedule.recurs(2), taken)],
    [
      "a stream's element",
      Effect.withSpan(Stream.runDrain(Stream.mapEffect(Stream.make(1), () => catchAll(query, taken))), "read")
    ]
  ])("%s", async (_, effect) => expect(await chainOf(effect)).toBe("Taken ~driver"))

  const replaced = toRepo(query)
  it.each<[string, any]>([
    ["a fork", Effect.flatMap(fork(replaced), Fiber.join)],
    ["concurrent work", Effect.all([replaced, Effect.never], { concurrency: 2 })],
    ["spans", replaced.pipe(Effect.withSpan("a"), Effect.withSpan("b"))],
    ["an Exit", Effect.flatten(Effect.exit(replaced))],
    ["an Exit in a later span", Effect.flatMap(Effect.exit(replaced), Effect.withSpan("later"))],
    ["a finalizer", Effect.ensuring(replaced, Effect.sleep(1))],
    ["other handlers", Effect.catchTag(replaced, "Other", () => Effect.void)],
    ["orDie", Effect.orDie(replaced)],
    ["Fault.doing", Fault.doing(replaced, "save")],
    ["a retry", Effect.retry(replaced, { times: 3 })],
    ["Pipeline.retry", Pipeline.retry(replaced)],
    ["Pipeline.forEach", Pipeline.forEach([1], () => replaced)],
    [
      "a cache",
      Effect.flatMap(Effect.cached(replaced), (once: any) => Effect.andThen(Effect.ignore(once), once))
    ]
  ])("stays with its failure through %s", async (_, effect) =>
    expect(await chainOf(effect)).toBe("RepoError ~driver")
  )

  it("is marked, has its own context, and decides the root cause and the fingerprint", async () => {
    const over = (cause: any) =>
      cause.pipe(Effect.withSpan("sql"), toRepo, Effect.catchTag("RepoError", taken))
    const report = await reportOf(over(query))
    expect(namesOf(report.failures[0])).toBe("Taken ~RepoError ~driver")
    expect(report.failures[0].links[2].spans.map(({ name }: any) => name)).toEqual(["sql"])
    expect(report.earlier).toBeUndefined()
    expect(report.fingerprint).not.toBe((await reportOf(over(Effect.fail(new TypeError("x"))))).fingerprint)
    expect(Report.render(Report.fromSnapshot(report) as any)).toContain("[recovered] Error: driver")
  })

  it("shows each frame once", async () => {
    const report = await reportOf(toRepo(Fault.doing(query, "insert row")))
    expect(JSON.stringify(report.failures).match(/insert row/g)).toHaveLength(1)
  })

  it("is not repeated where the code kept it", async () => {
    expect(await chainOf(Fault.wrapAs(toRepo(query), () => new Reasons.Conflict()))).toBe(
      "Conflict RepoError ~driver"
    )
    const rewrapped = Effect.mapError(query, (cause: Error) => new Error("sql", { cause })).pipe(
      Effect.mapError((error: Error) => new Error("repo", { cause: error.cause }))
    )
    expect(await chainOf(rewrapped)).toBe("repo driver")
    const renamed = Fault.convert(Effect.fail(new Reasons.NotFound()), {
      NotFound: () => new Reasons.Conflict()
    })
    expect(await chainOf(renamed)).toBe("Conflict")
  })

  it("is there for a bare error inside its handler, and outside any unit", async () => {
    const { reports } = await run(catchAll(toRepo(query), (error) => HttpBoundary.project(error)))
    expect(namesOf(reports[0].failures[0])).toBe("RepoError ~driver")
  })

  it("is scrubbed by labels that only its own place knew", async () => {
    class Refused extends Schema.TaggedError("Refused")("Refused", {
      pin: Sensitivity.Confidential(Schema.String)
    }) {}
    const inner = failing("refused zebra7731")
    const scope = Governance.withContext({ key: "zebra7731" }, "confidential")
    for (const effect of [
      Effect.andThen(scope(Effect.ignore(inner)), taken()),
      Effect.andThen(Effect.ignore(Fault.attach(inner, { key: "zebra7731" }, "confidential")), taken()),
      toRepo(Fault.attach(inner, { key: "zebra7731" }, "confidential")),
      toRepo(Effect.mapError(inner, () => new (Refused as any)({ pin: "zebra7731" })))
    ]) {
      const text = JSON.stringify(await reportOf(effect))
      expect(text).toContain("refused <scrubbed>")
      expect(text).not.toContain("zebra7731")
    }
  })

  it("reaches no caller, not even a trusted peer, and changes no error or look-up", async () => {
    const effect = Effect.mapError(Effect.fail(new TypeError("driver")), () => new Reasons.Conflict())
    const { lines, value } = await run(
      catchCause(effect, (cause: any) =>
        Effect.map(JsonRpcBoundary.project(cause, { audience: "operator" }), (answer: object) => [
          answer,
          Cause.squash(cause).cause,
          Report.find(cause, TypeError)._tag
        ])
      ).pipe(Governance.withContext({}))
    )
    expect(JSON.stringify(value)).not.toContain("driver")
    expect(value.slice(1)).toEqual([undefined, "None"])
    expect(JSON.stringify(lines)).toContain("driver")
  })

  it("is left out with `journal: false`", async () => {
    const report = await reportOf(Effect.andThen(Effect.ignore(query), toRepo(query)), { journal: false })
    expect(JSON.stringify(report)).not.toContain("driver")
  })
})

describe("a failure that was handled", () => {
  it.each<[string, any]>([
    ["ignore", Effect.ignore(query)],
    ["result", result(query)],
    ["a handler that has ended", catchAll(query, () => Effect.sleep(1))]
  ])("by %s is listed apart, and counts for nothing", async (_, handled) => {
    const conflict = Effect.fail(new Reasons.Conflict())
    const [report, alone] = [await reportOf(Effect.andThen(handled, conflict)), await reportOf(conflict)]
    expect([namesOf(report.failures[0]), ...earlierOf(report)]).toEqual(["Conflict", "driver"])
    expect(report.fingerprint).toBe(alone.fingerprint)
    expect(Report.render(Report.fromSnapshot(report) as any)).toContain("earlier: Error: driver")
  })

  it("is no cause of a constant that is raised again", async () => {
    const constant = new Taken()
    const raise = Effect.fail(constant)
    for (const first of [Effect.mapError(query, () => constant), catchAll(query, () => raise)]) {
      const report = await reportOf(Effect.andThen(Effect.ignore(first), raise))
      expect([namesOf(report.failures[0]), ...earlierOf(report)]).toEqual(["Taken", "Taken ~driver"])
    }
  })

  it("is no cause of a retry's next attempt, and its repeats are folded", async () => {
    let attempt = 0
    const work = toRepo(Effect.suspend(() => failing(++attempt < 500 ? "busy" : "gone")))
    const byHand = (left: number): any =>
      catchAll(work, (error) => (left > 0 ? byHand(left - 1) : Effect.fail(error)))
    for (const retried of [Effect.retry(work, { times: 499 }), byHand(499)]) {
      attempt = 0
      const report = await reportOf(retried)
      expect([namesOf(report.failures[0]), ...earlierOf(report)]).toEqual([
        "RepoError ~gone",
        "RepoError ~busy x499"
      ])
    }
  })

  it("is one of the latest eight, with a count of the rest", async () => {
    const rows = Array.from({ length: 100 }, (_, row) => Effect.ignore(failing(`row ${row}`)))
    const report = await reportOf(Effect.andThen(Effect.all(rows), taken()))
    expect([earlierOf(report).at(0), earlierOf(report).at(-1), report.omittedEarlier]).toEqual([
      "row 92",
      "row 99",
      92
    ])
  })

  it("does not repeat the cause in whose handler it was raised", async () => {
    const report = await reportOf(
      catchAll(query, () => Effect.andThen(Effect.ignore(failing("audit")), taken()))
    )
    expect([namesOf(report.failures[0]), ...earlierOf(report)]).toEqual(["Taken ~driver", "audit"])
  })

  it("does not push out a chain that is still being handled", async () => {
    const rows = Array.from({ length: 100 }, (_, row) => Effect.ignore(failing(`row ${row}`)))
    expect(await chainOf(catchAll(toRepo(query), () => Effect.andThen(Effect.all(rows), taken())))).toBe(
      "Taken ~RepoError ~driver"
    )
  })

  it("is not one of Effect's signals", async () => {
    const decode = Schema.decodeUnknownEffect ?? Schema.decodeUnknown
    const quiet = Effect.all([
      Stream.runDrain(Stream.make(1, 2).pipe(Stream.concat(Stream.make(3)), Stream.take(2))),
      Effect.repeat(Effect.void, Schedule.recurs(2)),
      Effect.race(Effect.never, Effect.sleep(1)),
      decode(Schema.NullOr(Schema.Number))(1)
    ])
    expect(earlierOf(await reportOf(Effect.andThen(quiet, taken())))).toEqual([])
  })
})

it("a loop of handlers keeps the stack flat, and both ends of its chain", async () => {
  const depths = new Set<number>()
  const withFiber = Effect.withFiber ?? Effect.withFiberRuntime
  const loop = (step: number): any =>
    withFiber((fiber: any) => {
      if (step > 1) depths.add(fiber._stack.length)
      return step === sized(5000) ? taken() : catchAll(failing(`step ${step}`), () => loop(step + 1))
    })
  const { links } = (await reportOf(loop(0))).failures[0]
  expect(depths.size).toBe(1)
  expect([nameOf(links[1]), nameOf(links.at(-1)), links.length]).toEqual([
    `~step ${sized(5000) - 1}`,
    "~step 0",
    33
  ])
  expect(links.reduce((sum: number, link: any) => sum + (link.omitted?.links ?? 0), 0)).toBe(sized(5000) - 32)
})

describe("the level of a business reason", () => {
  const refused = Effect.suspend(() =>
    Effect.fail(Object.assign(new Error("connect ECONNREFUSED"), { code: "ECONNREFUSED" }))
  )
  const conflict = () => Effect.fail(new Reasons.Conflict())
  it.each<[string, string, any]>([
    ["a dropped outage", "ERROR", catchAll(refused, conflict)],
    ["a kept outage", "ERROR", Fault.wrapAs(Fault.classify(refused), () => new Reasons.Conflict())],
    ["a timeout", "ERROR", catchAll(Effect.timeout(Effect.never, 1), conflict)],
    ["a defect", "ERROR", catchCause(Effect.die(new TypeError("bug")), conflict)],
    ["an error of no known kind", "WARN", catchAll(query, conflict)],
    ["an outage that was handled earlier", "WARN", Effect.andThen(Effect.ignore(refused), conflict())]
  ])("over %s is %s", async (_, level, effect) => {
    const { lines, reports } = await run(Governance.background(effect, "job"))
    expect(lines[0].level ?? lines[0].logLevel).toBe(level)
    expect(reports[0].level).toBe(level === "ERROR" ? "Error" : undefined)
  })
})

describe("a dropped cause of other work", () => {
  const twice = (get: any) =>
    Effect.forEach(["first", "second"], (name: string) => Governance.background(get, name))

  it("stays in the unit that raised it", async () => {
    const { reports } = await run(Effect.flatMap(Effect.cached(toRepo(query)), twice))
    expect(reports.map((report) => namesOf(report.failures[0]))).toEqual(["RepoError ~driver", "RepoError"])
  })

  it("goes from no unit to the first unit that receives it", async () => {
    const { reports } = await run(
      Effect.gen(function* () {
        const done = yield* Deferred.make()
        yield* Deferred.done(done, yield* Effect.exit(toRepo(query)))
        yield* twice(Deferred.await(done))
      })
    )
    expect(reports.map((report) => namesOf(report.failures[0]))).toEqual(["RepoError ~driver", "RepoError"])
  })
})

it("an Exit is equal to the one without the layer", async () => {
  const error = new Taken()
  const { value } = await run(Effect.exit(catchAll(query, () => Effect.fail(error))))
  expect(Modules.Equal.equals(value, Exit.fail(error))).toBe(true)
  expect(major === 4 ? value.cause.reasons[0].error : value.cause.error).toBe(error)
})

describe("a Fault function whose mapper gives a plain error", () => {
  const { convert, try: attempt, tryPromise, wrapAs } = Fault as any
  const constant = Object.freeze(new Taken())
  const toTaken = () => constant
  const throwing = () => {
    throw new Error("driver")
  }
  const cases: Array<[string, any, string]> = [
    ["wrapAs", wrapAs(query, toTaken), "Taken ~driver"],
    ["try", attempt({ try: throwing, catch: toTaken }), "Taken ~driver"],
    ["tryPromise", tryPromise({ try: async () => throwing(), catch: toTaken }), "Taken ~driver"],
    [
      "convert",
      convert(
        wrapAs(query, () => new RepoError()),
        { RepoError: toTaken }
      ),
      "Taken ~RepoError ~driver"
    ],
    ["the same error", wrapAs(Effect.fail(constant), (error: unknown) => error), "Taken"]
  ]

  it.each(cases)("%s fails with that very error, and keeps the old one", async (_, effect, chain) => {
    expect(await Effect.runPromise(Effect.flip(effect))).toBe(constant)
    expect(constant.cause).toBeUndefined()
    for (const journal of [true, false]) {
      const report = await reportOf(effect, { journal })
      expect([namesOf(report.failures[0]), earlierOf(report)]).toEqual([chain, []])
    }
  })

  it("keeps it inside a span, also for a stream, and leaves no link on a constant", async () => {
    const stream = wrapAs(Stream.fromEffect(query), () => new Taken())
    expect(await chainOf(Effect.withSpan(Stream.runDrain(stream), "read"))).toBe("Taken ~driver")
    expect(await chainOf(Effect.withSpan(cases[1]![1], "save"))).toBe("Taken ~driver")
    expect(await chainOf(Effect.fail(constant))).toBe("Taken")
  })
})
