import { expect, it } from "@effect/vitest"
import { Effect, ErrorReporter, Logger, Stream } from "effect"
import { Pipeline } from "faultline/pipeline"
import { badRow } from "../../../shared/test/pipeline/reasons.ts"

it.effect("keeps bad items away from error reporters", () =>
  Effect.gen(function* () {
    const reported: Array<string> = []
    const reporter = ErrorReporter.make(({ error }) => void reported.push(error.message))
    const rows = [Effect.fail(badRow()), Effect.die(new RangeError("a bug"))]
    yield* Stream.fromIterable(rows).pipe(
      Pipeline.deadLetter((row) => row, { to: () => Effect.void }),
      Stream.runDrain,
      Effect.provide([ErrorReporter.layer([reporter]), Logger.layer([])])
    )
    expect(reported).toEqual(["a bug"])
  })
)
