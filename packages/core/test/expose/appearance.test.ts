import { describe, expect, it } from "vitest"
import { appearanceOf, appearancesOf } from "../../src/expose/appearance.ts"
import { expose } from "../../src/expose/index.ts"
import { makePolicy, type Rule } from "../../src/model/index.ts"
import { definition, leaf, reason, reportOf, settingsWith } from "../fixtures/failures.ts"

const id = leaf("public")
const missing = definition("orders.missing", "not_found", { id })
const notYours = definition("orders.not_yours", "permission_denied", { id, owner: leaf("public") })
const noId = definition("orders.no_id", "permission_denied")
const disk = definition("disk.failed", "io", { id })

describe("how a reason is shown", () => {
  const cases: Array<[string, typeof disk, Array<Rule>, string, boolean, boolean]> = [
    ["as itself", notYours, [], "orders.not_yours", false, false],
    ["behind its kind's mask", disk, [], "internal", true, false],
    ["behind a mask that a rule repeats", disk, [{ prefix: "disk", masked: true }], "internal", true, true],
    ["without its kind's mask", disk, [{ kind: "io", masked: false }], "disk.failed", false, false],
    ["as another reason", notYours, [{ code: notYours, as: missing }], "orders.missing", false, true],
    [
      "as the one that others imitate",
      missing,
      [{ code: notYours, as: missing }],
      "orders.missing",
      false,
      true
    ],
    ["as a masked reason", notYours, [{ code: notYours, as: disk }], "internal", true, true]
  ]

  it.each(cases)("%s, in the decision and in the answer", (_, type, rules, code, isMasked, isConcealed) => {
    expect(appearanceOf(type, makePolicy(rules))).toMatchObject({
      definition: { code },
      isMasked,
      isConcealed
    })
    const report = reportOf(settingsWith({}, rules), reason(type, { id: "o-1", owner: "ann" }))
    expect(expose(report, "public").problem.code).toBe(code)
    expect(expose(report, "operator").problem.code).toBe(type.code)
  })

  it("gives a disguise the very answer of the reason that it imitates", () => {
    const settings = settingsWith({}, [{ code: notYours, as: missing }])
    const answer = expose(reportOf(settings, reason(notYours, { id: "o-1", owner: "ann" })), "owner")
    expect(answer).toEqual(expose(reportOf(settings, reason(missing, { id: "o-1" })), "owner"))
    expect(answer.problem.data).toEqual({ id: "o-1" })
  })

  it("falls back to the kind where a field of the disguise is missing", () => {
    const rules = [{ kind: "permission_denied", as: missing }] as const
    const codes = appearancesOf(noId, makePolicy(rules)).map((each) => each.definition.code)
    expect(codes).toEqual(["orders.missing", "not_found"])
    expect(expose(reportOf(settingsWith({}, [...rules]), reason(noId)), "public").problem.code).toBe(
      "not_found"
    )
  })
})
