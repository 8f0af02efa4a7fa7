import { makeScrubber } from "#core/capture"
import { expose } from "#core/expose"
import { stackLines } from "#core/values"
import { expect, it } from "@effect/vitest"
import { Effect, Logger, References, Schema } from "effect"
import { Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { plainFields } from "../../src/schema/plainFields.ts"

const Anything = Sensitivity.Public(Schema.Unknown)

class Pair extends Reason.TaggedError<Pair>()(
  "Pair",
  { a: Anything, b: Anything },
  { code: "pair", kind: "conflict", title: "Pair" }
) {}

// oxfmt-ignore
const values = [
  "", "a", "\ud800", "password=hunter2", "é".repeat(2730), "€".repeat(2731), "x".repeat(8192), "x".repeat(8193),
  0, -0, 1.5, Number.NaN, Infinity, true, null, undefined, 1n, new Date(0), new Uint8Array(70_000), new Error("x")
]

it.each([{}, { items: 1 }, { string: 256 }, { record: 16_384 }])(
  "gives the public the plain data that the owner gets by the general way, under the limits %o",
  (limits) =>
    Effect.sync(() => {
      for (const a of values) {
        for (const b of values) {
          const failing = Fault.attach(
            Effect.fail(new Pair({ a, b })),
            { c: "x".repeat(6000), d: 1 },
            "public"
          )
          const report = Report.from(Effect.runSync(Effect.flip(failing)))
          expect(expose(report, "public").problem).toStrictEqual(expose(report, "owner").problem)
        }
      }
    }).pipe(Effect.provide(Governance.layer({ service: "s", limits })), Effect.runPromise)
)

it("reads a remembered stack as it reads one that is too long to remember", () => {
  // More stacks than are remembered, twice.
  for (let n = 0; n < 600; n++) {
    const frames = [`f (/app/a.js:${n % 300}:1)`, "Array.map (<anonymous>)"]
    const stack = `Error: m${n}\n    at ${frames.join("\n    at not a frame\n    at ")}`
    expect(stackLines({ message: `m${n}`, stack })).toEqual(frames)
    expect(stackLines({ message: `m${n}`, stack: `${stack}\n${"x".repeat(5000)}` })).toEqual(frames)
  }
})

it("scrubs a recurring text as any other, whatever an earlier report knew", () => {
  const scrubbers = [
    makeScrubber([], new Set()),
    makeScrubber([], new Set(["CANARY"])),
    makeScrubber([/tenant-\d/], new Set())
  ]
  const texts = ["f (/tenant-1/CANARY/a.js:1:1)", "f (https://app:hunter2@host/a.js:1:1)"]
  for (const scrub of [...scrubbers, ...scrubbers])
    for (const text of texts) expect(scrub(text, 1024, true)).toBe(scrub(text, 1024))
  expect(scrubbers[1]!(texts[0]!, 1024, true)).toBe("f (/tenant-1/<scrubbed>/a.js:1:1)")
})

it.each([new Reasons.NotFound({ detail: "password=hunter2" }), new Error("postgres://app:hunter2@db/x")])(
  "logs the same record with and without annotations beside it: %#",
  (failure) => {
    const entries: Array<unknown> = []
    const logger = Logger.make(({ fiber, message }) => {
      const { report } = fiber.getRef(References.CurrentLogAnnotations)
      const { answer, failures, problem } = report as Report.Snapshot
      entries.push({ message, answer, problem, links: failures?.[0]?.links.map((link) => link.message) })
    })
    const project = HttpBoundary.project(failure)
    Effect.andThen(project, Effect.annotateLogs(project, { more: 1 })).pipe(
      Effect.provide([Governance.layer({ service: "s" }), Logger.layer([logger])]),
      Effect.runSync
    )
    expect(entries).toHaveLength(2)
    expect(entries[0]).toEqual(entries[1])
  }
)

it("makes plain fields as Schema does, and leaves everything else to it", () => {
  const fields = { a: Sensitivity.Public(Schema.String), b: Schema.Number, c: Schema.Boolean }
  const [quick, struct] = [plainFields("T", fields), Schema.TaggedStruct("T", fields)]
  const valid = { c: true, b: 1, a: "a" }
  const inputs = [
    ...["a", "b", "c", "_tag", "extra"].flatMap((name) =>
      values.map((value) => ({ ...valid, [name]: value }))
    ),
    Object.create(valid),
    Object.assign([], valid),
    "text"
  ]
  const taken = inputs.filter((input) => quick(input) !== undefined)
  expect(taken.length).toBeGreaterThan(30)
  for (const input of taken) expect(Object.entries(quick(input)!)).toEqual(Object.entries(struct.make(input)))

  const withDefault = Schema.String.pipe(Schema.withConstructorDefault(Effect.succeed("x")))
  for (const a of [Schema.NonEmptyString, Schema.Trim, Schema.optionalKey(Schema.String), withDefault])
    expect(plainFields("T", { a })({ a: "" })).toBeUndefined()
})
