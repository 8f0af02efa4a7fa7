import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Fault, Governance, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { Sealing } from "faultline/sealing"
import { declined, StorageFailed } from "../../../shared/test/fixtures/reasons.ts"
import { driverError, sinks, spanText } from "./sinks.ts"

type Step = (self: Effect.Effect<unknown, unknown>) => Effect.Effect<unknown, unknown>

const random = (seed: number) => (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below

const sealed: ReadonlyArray<Sensitivity.Label> = [
  "private_confidential",
  "confidential",
  "highly_confidential"
]
const awkward = [1n, Symbol("s"), Number.NaN, "\ud800", new Map([[1, driverError()]]), "é".repeat(9_000)]

const stepsFrom = (next: (below: number) => number): ReadonlyArray<Step> => [
  (self) => Fault.wrapAs(self, () => declined()),
  (self) => Fault.intoAs(self, () => new StorageFailed({ table: "orders" })),
  (self) => Fault.doing(self, "work", { value: awkward[next(awkward.length)] }),
  (self) =>
    Fault.attach(self, { secret: ["CANARY-attached", awkward[next(awkward.length)]] }, sealed[next(3)]),
  (self) => Governance.withContext(self, { user: "CANARY-user" }, sealed[next(3)]),
  (self) => Effect.withSpan(self, "step", { attributes: { iban: "CANARY-iban" } }),
  (self) => Effect.tapCause(self, (cause) => Effect.logWarning(cause)),
  (self) => Effect.tapError(self, (error) => Effect.annotateLogs(Effect.log(error), { error })),
  (self) => Effect.mapError(self, (cause) => new Error("wrapped", { cause })),
  (self) => Effect.withErrorReporting(self),
  (self) => Effect.orDie(self)
]

it.live("every sink gets the root cause and no secret, whatever the failure went through", () =>
  Effect.gen(function* () {
    const { publicKey } = yield* Sealing.generateKeyPair
    const options = { service: "orders", spanAttributes: { iban: "confidential" } } as const
    for (let seed = 1; seed <= 40; seed++) {
      const next = random(seed * 7919)
      const steps = stepsFrom(next)
      let failing: Effect.Effect<unknown, unknown> = Effect.failSync(driverError)
      for (let count = next(10); count > 0; count--) failing = steps[next(steps.length)]!(failing)
      const { layer, logs, reports, spans } = sinks()
      const sealing = next(2) === 0 ? Sealing.keys({ highlyConfidential: publicKey }) : undefined
      yield* Effect.provide(Effect.catchCause(failing, HttpBoundary.project), [
        layer,
        Governance.layer({ ...options, sealing })
      ])
      const records = logs.filter(({ annotations }) => annotations.incident !== undefined)
      expect(records, `seed ${seed}`).toHaveLength(1)
      const { annotations } = records[0]!
      expect(Buffer.byteLength(JSON.stringify(annotations))).toBeLessThan(64 * 1024)
      expect(reports.filter(({ attributes }) => attributes.incident === annotations.incident)).toHaveLength(1)
      for (const text of [...[...logs, ...reports].map((each) => each.text), ...spans.map(spanText)]) {
        expect(text, `seed ${seed}`).toContain("socket closed")
        expect(text, `seed ${seed}`).not.toContain("CANARY")
      }
    }
  })
)
