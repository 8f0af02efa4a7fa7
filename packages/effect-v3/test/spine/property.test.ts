import { Cause, Effect, FastCheck as fc, FiberId, Logger } from "effect"
import { Fault, Governance, Reasons } from "faultline/v3"
import { expect, it } from "vitest"
import { causeOf, declined, everything, secret } from "./reasons.ts"

type Failing = Effect.Effect<unknown, unknown>

const steps: ReadonlyArray<(effect: Failing) => Failing> = [
  (effect) => Fault.doing(effect, "step"),
  (effect) => Fault.wrapAs(effect, () => new Reasons.Conflict()),
  (effect) => Fault.classify(effect),
  (effect) => Effect.withSpan(effect, "span"),
  (effect) => Effect.ensuring(effect, Effect.die(new Error(`close ${secret}`))),
  (effect) =>
    Effect.catchAllCause(effect, (cause) =>
      Effect.failCause(Cause.parallel(Cause.interrupt(FiberId.none), cause))
    ),
  (effect) => Effect.promise(() => Effect.runPromise(effect)),
  (effect) => Fault.tryPromise(() => Effect.runPromise(effect))
]

it("gives reports and loggers the root cause and no secret, whatever the failure went through", async () => {
  const root = Fault.intoAs(Effect.fail(new Error(`refused ${secret}`)), declined)
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(steps.length - 1), { maxLength: 6 }), async (path) => {
      const cause = await causeOf(path.reduce<Failing>((effect, index) => steps[index]!(effect), root))
      const lines: Array<string> = []
      const logger = Logger.replace(
        Logger.defaultLogger,
        Logger.map(Logger.jsonLogger, (line) => void lines.push(line))
      )
      await Effect.runPromise(
        Effect.provide(Effect.logError(cause), [Governance.layer({ service: "shop" }), logger])
      )
      for (const text of [everything(cause), lines.join()]) {
        expect(text).toContain("refused <scrubbed>")
        expect(text).not.toContain(secret)
      }
    }),
    { seed: 7, numRuns: 150 }
  )
})
