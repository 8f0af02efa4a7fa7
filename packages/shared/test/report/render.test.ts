import { describe, expect, it } from "vitest"
import { Report } from "faultline"
import { reportOf, scenes } from "./scenes.ts"

describe("Report.render", () => {
  it.each(["public", "owner", "operator"] as const)("matches the golden file for %s", async (audience) => {
    const texts = Object.values(scenes).map((scene) => Report.render(reportOf(scene), { audience }))
    await expect(`${texts.join("\n\n#\n\n")}\n`).toMatchFileSnapshot(
      `../../../effect/test/report/golden/${audience}.txt`
    )
  })

  it("takes defaults from the layer, and lets a call replace them", () => {
    const report = reportOf(scenes.payment, { render: { unicode: false, indent: 4 } })
    expect(Report.render(report, { unicode: undefined })).toContain("\n`---> Error")
    expect(Report.render(report, { unicode: true })).toContain("\n╰───▶ Error")
  })
})
