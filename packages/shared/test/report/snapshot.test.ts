import { describe, expect, it } from "vitest"
import { Ajv2020 } from "ajv/dist/2020.js"
import { Effect } from "effect"
import { Fault, Reasons, Report } from "faultline"
import { readFileSync } from "node:fs"
import { declined, reportOf, scenes } from "./scenes.ts"

const schema = readFileSync(new URL("../../../../schemas/snapshot.v1.json", import.meta.url), "utf8")
const validate = new Ajv2020().compile(JSON.parse(schema))
const audiences = ["public", "owner", "operator"] as const
const details = ["compact", "medium", "full", "submit", "debug"] as const

const awkward = Effect.fail(declined()).pipe(
  Fault.attach(
    { big: 1n, map: new Map([[1, new Date(0)]]), nan: Number.NaN, zero: -0, lone: "\ud800", 2: "two" },
    "public"
  )
)
const long = Effect.die(
  Array.from({ length: 500 }).reduce((cause) => new Error("x".repeat(20_000), { cause }), null)
)

describe.each(Object.entries({ ...scenes, awkward, long, interrupted: Effect.interrupt }))(
  "%s",
  (_, effect) => {
    const report = reportOf(effect, { capture: "all" })

    it.each(audiences)("comes back the same from a valid snapshot for %s", (audience) => {
      const text = JSON.stringify(Report.snapshot(report, { audience }))
      const back = Report.fromSnapshot(text)
      expect(validate(JSON.parse(text)), JSON.stringify(validate.errors)).toBe(true)
      expect(JSON.stringify(Report.snapshot(report, { audience }))).toBe(text)
      expect(JSON.stringify(Report.snapshot(back, { audience }))).toBe(text)
      for (const detail of details) {
        expect(Report.render(back, { audience, detail })).toBe(Report.render(report, { audience, detail }))
      }
    })

    it("gives callers only the public answer from an operator's snapshot", () => {
      const back = Report.fromSnapshot({ ...Report.snapshot(report), later: "CANARY" })
      const answer = Report.snapshot(report, { audience: "public" })
      expect(Report.snapshot(back, { audience: "public" })).toEqual(answer)
      expect(Report.snapshot(back, { audience: "owner" })).toEqual({ ...answer, audience: "owner" })
    })
  }
)

describe("Report.fromSnapshot", () => {
  const report = reportOf(scenes.payment)

  it("masks an owner's snapshot for the public", () => {
    const back = Report.fromSnapshot(Report.snapshot(report, { audience: "owner" }))
    expect(Report.render(back, { audience: "public" })).toBe("× internal: Internal error")
  })

  it("gives a report with the same path, root cause and fingerprint", () => {
    const back = Report.fromSnapshot(Report.snapshot(report))
    for (const read of [Report.path, Report.rootCause, Report.fingerprint])
      expect(read(back)).toEqual(read(report))
  })

  it("throws a reason that says where the damage is", () => {
    const read = () => Report.fromSnapshot({ ...Report.snapshot(report), failures: [{ links: [] }] })
    expect(read).toThrow(Reasons.InvalidArgument)
    expect(read).toThrow("The snapshot is damaged: /failures/0/channel is missing.")
  })
})
