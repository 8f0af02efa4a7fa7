import { Effect, Stream } from "effect"
import { Report } from "faultline"

export const failing = <E>(error: E) => Stream.concat(Stream.make(1, 2), Stream.fail(error))

export const outcome = <A, E>(stream: Stream.Stream<A, E>) =>
  Effect.gen(function* () {
    const seen: Array<A> = []
    const exit = yield* Effect.exit(Stream.runForEach(stream, (each) => Effect.sync(() => seen.push(each))))
    return { seen, links: Report.links(exit), path: Report.path(exit) }
  })

type Stage = <E>(self: Stream.Stream<number, E>) => Stream.Stream<unknown, E>

export const stages: Record<string, Stage> = {
  buffer: (self) => Stream.buffer(self, { capacity: 4 }),
  mapEffect: (self) => Stream.mapEffect(self, Effect.succeed, { concurrency: 2 }),
  merge: (self) => Stream.merge(self, Stream.never),
  flatMap: (self) => Stream.flatMap(Stream.make(0), () => self, { concurrency: 2 }),
  grouped: (self) => Stream.grouped(self, 5),
  withSpan: (self) => Stream.withSpan(self, "stage")
}
