import { it } from "#major"
import { readFileSync } from "node:fs"
import { expect } from "vitest"
import { Effect } from "effect"
import { Report } from "faultline"
import { Sealing } from "faultline/sealing"

// Never regenerate the fixture: it stands for what users have stored.
it.live("opens values that version 1 sealed", () =>
  Effect.gen(function* () {
    const stored = JSON.parse(
      readFileSync(new URL("../../../effect/test/sealing/fixtures/v1.sealed.json", import.meta.url), "utf8")
    )
    const report = Report.fromSnapshot(stored.snapshot)
    expect(Report.rootCause(report).fields?.values).toEqual({
      email: "<private_confidential>",
      card: "<confidential>"
    })
    expect(Report.rootCause(yield* Sealing.open(report, stored.privateKeys)).fields?.values).toEqual({
      email: "owner@example.com",
      card: { number: "4000000000000002", check: "737" }
    })
  })
)
