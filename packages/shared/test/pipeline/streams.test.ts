import { collect, it } from "#major"
import { expect } from "vitest"
import { Data, Effect, Stream } from "effect"
import { Fault, Reasons } from "faultline"
import { badRow } from "./reasons.ts"
import { failing, outcome, stages } from "./stages.ts"

class Legacy extends Data.TaggedError("Legacy")<{ message: string }> {}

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
    expect(yield* collect(stream)).toEqual([1, 2])
    expect(yield* collect(Stream.take(Fault.doing(failing(badRow()), "read"), 1))).toEqual([1])
  })
)

it.effect("a stream's failure lists the stream's spans", () =>
  Effect.gen(function* () {
    const inner = Stream.fromEffect(Effect.withSpan(Effect.fail(badRow()), "row"))
    const { links } = yield* outcome(inner.pipe(Fault.doing("read"), Stream.withSpan("import")))
    expect(links[0]?.spans?.map((span) => span.name)).toEqual(["import", "row"])
  })
)

it.effect.each(Object.entries(stages))("a reason's context survives %s", ([, stage]) =>
  Effect.gen(function* () {
    const { path } = yield* outcome(Fault.doing(stage(Fault.doing(failing(badRow()), "inner")), "outer"))
    expect(path).toEqual(["outer", "inner"])
  })
)
