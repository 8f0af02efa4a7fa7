/** What Effect 4 keeps of a stream's failure, and Effect 3 drops when it runs the stream. */
import { expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { Attachment, Fault } from "faultline"
import { badRow } from "../../../shared/test/pipeline/reasons.ts"
import { failing, outcome, stages } from "../../../shared/test/pipeline/stages.ts"

it.effect.each(Object.entries(stages))("the context of foreign errors and defects survives %s", ([, stage]) =>
  Effect.gen(function* () {
    const sources: Array<Stream.Stream<number, unknown>> = [failing(new Error("x")), Stream.die("x")]
    for (const source of sources) {
      expect((yield* outcome(Fault.doing(stage(Fault.doing(source, "inner")), "outer"))).path).toEqual([
        "outer",
        "inner"
      ])
    }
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

it("attaches to a stream that fails with a text", () => {
  const Tries = Attachment.key<number>("tries")
  const exit = Effect.runSyncExit(Stream.runDrain(Fault.attach(Stream.fail("x"), Tries.of(1))))
  expect(Attachment.getAll(exit, Tries)).toEqual([1])
})
