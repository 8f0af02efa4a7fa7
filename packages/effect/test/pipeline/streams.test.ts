import { expect, it } from "@effect/vitest"
import { Data, Effect, Stream } from "effect"
import { Fault, Reasons, Report } from "faultline"
import { badRow } from "./reasons.ts"

class Legacy extends Data.TaggedError("Legacy")<{ message: string }> {}

const failing = <E>(error: E) => Stream.concat(Stream.make(1, 2), Stream.fail(error))

const outcome = <A, E>(stream: Stream.Stream<A, E>) =>
  Effect.gen(function* () {
    const seen: Array<A> = []
    const exit = yield* Effect.exit(Stream.runForEach(stream, (each) => Effect.sync(() => seen.push(each))))
    return { seen, links: Report.links(exit), path: Report.path(exit) }
  })

it.effect("every operator works on a stream, and the elements before the failure arrive", () =>
  Effect.gen(function* () {
    const { links, path, seen } = yield* outcome(
      failing(new Legacy({ message: "disk" })).pipe(
        Fault.doing("read file", { line: 3 }),
        Fault.intoAs(() => new Reasons.Io()),
        Fault.convert({ Io: () => new Reasons.DataLoss() }),
        Fault.wrapAs(() => badRow()),
        Fault.attach({ email: "ada@example.com" }, "private"),
        Fault.doing("import"),
        Fault.governed
      )
    )
    expect([seen, path]).toEqual([
      [1, 2],
      ["import", "read file"]
    ])
    expect(links).toMatchObject([
      { code: "import.bad_row", attached: [{ labels: { "/email": "private" } }] },
      { code: "data_loss", convertedFrom: ["io"] },
      { name: "Legacy", message: "disk" }
    ])
  })
)

it.effect("the end of a stream is no failure", () =>
  Effect.gen(function* () {
    const unreachable = () => expect.unreachable()
    const stream = Fault.wrapAs(
      Fault.attach(Fault.doing(Stream.make(1, 2), "read", unreachable), unreachable),
      unreachable
    )
    expect(yield* Stream.runCollect(stream)).toEqual([1, 2])
    expect(yield* Stream.runCollect(Stream.take(Fault.doing(failing(badRow()), "read"), 1))).toEqual([1])
  })
)

type Stage = <E>(self: Stream.Stream<number, E>) => Stream.Stream<unknown, E>

const stages: Record<string, Stage> = {
  buffer: (self) => Stream.buffer(self, { capacity: 4 }),
  mapEffect: (self) => Stream.mapEffect(self, Effect.succeed, { concurrency: 2 }),
  merge: (self) => Stream.merge(self, Stream.never),
  flatMap: (self) => Stream.flatMap(Stream.make(0), () => self, { concurrency: 2 }),
  grouped: (self) => Stream.grouped(self, 5),
  withSpan: (self) => Stream.withSpan(self, "stage")
}

it.effect.each(Object.entries(stages))(
  "the context of reasons, foreign errors and defects survives %s",
  ([, stage]) =>
    Effect.gen(function* () {
      const sources: Array<Stream.Stream<number, unknown>> = [
        failing(badRow()),
        failing(new Error("x")),
        Stream.die("x")
      ]
      for (const source of sources) {
        expect((yield* outcome(Fault.doing(stage(Fault.doing(source, "inner")), "outer"))).path).toEqual([
          "outer",
          "inner"
        ])
      }
    })
)

it.effect("a stream's failure lists the stream's spans", () =>
  Effect.gen(function* () {
    const inner = Stream.fromEffect(Effect.withSpan(Effect.fail(badRow()), "row"))
    const { links } = yield* outcome(inner.pipe(Fault.doing("read"), Stream.withSpan("import")))
    expect(links[0]?.spans?.map((span) => span.name)).toEqual(["import", "row"])
  })
)

it.effect("a finalizer that dies is reported beside the stream's failure", () =>
  Effect.gen(function* () {
    const stream = failing(badRow()).pipe(
      Stream.ensuring(Effect.die(new Error("close failed"))),
      Fault.doing("read")
    )
    const { links } = yield* outcome(stream)
    expect(links.map((link) => link.message).sort()).toEqual(["The row is not valid", "close failed"])
  })
)
