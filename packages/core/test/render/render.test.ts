import { describe, expect, it } from "@effect/vitest"
import { stripVTControlCharacters } from "node:util"
import { sized } from "../../../../test/support/huge.ts"
import type { ExposedLink, Exposure } from "../../src/model/Exposure.ts"
import type { RenderOptions } from "../../src/model/Settings.ts"
import { render } from "../../src/render/render.ts"
import { widthOf } from "../../src/render/terminal.ts"
import { complete, opened, seeded, storedText, withLinks } from "../fixtures/stored.ts"

const details = ["compact", "medium", "full", "submit", "debug"] as const

const exposures = {
  payment: opened(storedText("v1.payment.json")),
  settings: opened(storedText("v1.settings.json")),
  several: opened(storedText("v1.log.jsonl")),
  complete
}

const sheet = (exposure: Exposure, all: ReadonlyArray<RenderOptions>) =>
  all
    .map((options) => `## ${JSON.stringify(options)}\n${render(exposure, options).replaceAll("\x1b", "␛")}\n`)
    .join("\n")

const error = (message: string, more: Partial<ExposedLink> = {}) => ({ name: "Error", message, ...more })
const treeOf = (link: ExposedLink, options: RenderOptions = {}) =>
  render(withLinks(link), options).split("\n\n")[0]!

describe.each(Object.entries(exposures))("%s", (name, exposure) => {
  it("matches its golden file", async () => {
    const options: Array<RenderOptions> = [
      ...details.map((detail) => ({ detail })),
      { unicode: false, indent: 4, width: 48, root: "/app" },
      { color: true, links: true, root: "/app", indent: 1 }
    ]
    await expect(sheet(exposure, options)).toMatchFileSnapshot(`golden/${name}.txt`)
  })

  it.each(details)("says the same in colour at %s", (detail) => {
    const painted = render(exposure, { detail, color: true, links: true, width: 60 })
    expect(stripVTControlCharacters(painted)).toBe(render(exposure, { detail, width: 60 }))
    expect(painted.includes("\x1b")).toBe(detail !== "submit")
  })
})

describe("options", () => {
  it.each(details)("draws %s in ASCII", (detail) => {
    expect(render(complete, { detail, unicode: false })).toMatch(/^[\n -~]+$/)
  })

  it("gives the default for a value that makes no sense", () => {
    const options = { detail: "constructor", indent: Number.NaN, width: -1, root: 1 } as never
    expect(render(complete, options)).toBe(render(complete, {}))
  })

  it("lists versions in a ticket", () => {
    expect(render(complete, { detail: "submit", versions: { node: "20.19.0" } })).toContain(
      "versions:    node 20.19.0"
    )
  })

  it("wraps words and wide characters to the width, and loses none", () => {
    const random = seeded(7)
    const words = ["a", "order", "注文が見つかりません。", "👩‍💻", "é", "stock-keeping"]
    for (let round = 0; round < 100; round++) {
      const message = Array.from({ length: 40 }, () => words[random(words.length)]).join(" ")
      const width = 30 + random(50)
      const text = treeOf(error(message), { width })
      expect(Math.max(...text.split("\n").map(widthOf))).toBeLessThanOrEqual(width)
      expect(text.replace(/[\s┆]/g, "")).toBe(`×Error:${message.replaceAll(" ", "")}`)
    }
  })

  it("says how many failures it keeps for the full report", () => {
    const branches = Array.from({ length: 13 }, (_, index) => ({
      channel: "failure" as const,
      links: [error(`#${index}`)]
    }))
    expect(treeOf(error("many", { branches }))).toMatch(/#9\n╰─… 3 more failures in the full report$/)
    expect(treeOf(error("many", { branches }), { detail: "full" })).toMatch(/#12$/)
  })
})

describe("locations", () => {
  it.each([
    ["file:///app/my%20src/a.ts:1:2", "my src/a.ts:1:2", "file:///app/my%20src/a.ts"],
    ["/application/a#b.ts:1:2", "/application/a#b.ts:1:2", "file:///application/a%23b.ts"],
    ["file:///C:/src/a.ts:1:2", "C:/src/a.ts:1:2", "file:///C:/src/a.ts"],
    ["C:\\src\\a.ts:1:2", "C:\\src\\a.ts:1:2", "file:///C:/src/a.ts"],
    ["conf/a.toml:3", "conf/a.toml:3", "file:///app/conf/a.toml"],
    ["https://example.com/a.js:1:2", "https://example.com/a.js:1:2", "https://example.com/a.js"],
    ["/a\x1b\\\x07.ts:1", "/a\\u001b\\\\u0007.ts:1", "file:///a%1B/%07.ts"],
    ["\\\\host\\share\\a.ts:1", "\\\\host\\share\\a.ts:1", undefined],
    ["ssh://host/a:1", "ssh://host/a:1", undefined]
  ])("shows %j", (location, text, href) => {
    const shown = href === undefined ? text : `\x1b]8;;${href}\x1b\\${text}\x1b]8;;\x1b\\`
    expect(treeOf(error("e", { location }), { links: true, root: "/app" })).toBe(`× Error: e\n  at ${shown}`)
  })
})

describe("hostile text", () => {
  const attack =
    "\x1b[2J\x9b1m\r\u202e\u2028\x07\ud800\nFORGED\n```\r\nFORGED FORGED FORGED FORGED FORGED FORGED"
  const fixed = new Set(["audience", "channel", "role", "kind"])
  const poisoned = (exposure: Exposure): Exposure =>
    JSON.parse(JSON.stringify(exposure), (key, value) => {
      if (key === "values") return { ...value, [attack]: { [attack]: attack } }
      const isName = key === "name" && String(value).startsWith("faultline/")
      return typeof value === "string" && !fixed.has(key) && !isName ? value + attack : value
    })

  it.each(details)("cannot act on a terminal or start a line at %s", (detail) => {
    for (const exposure of Object.values(exposures).map(poisoned)) {
      for (const width of [undefined, 40]) {
        const text = render(exposure, { detail, width })
        expect(text).toContain("FORGED")
        expect(text.isWellFormed()).toBe(true)
        expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e\u2028]/u)
        expect(detail === "submit" ? text.slice(3, -3) : text).not.toMatch(/^[ │├╰─×▶]*(FORGED|```)/m)
        if (detail === "compact") expect(text).not.toContain("\n")
      }
    }
  })

  it("keeps the lines of a message readable", () => {
    expect(treeOf(error("first\r\n\tsecond\n\n╰─▶ Error: forged\n"))).toBe(
      "× Error: first\n  ┆   second\n  ┆\n  ┆ ╰─▶ Error: forged"
    )
  })

  it.each(["a\n", "注", "\u0301", " ", ":1"])(
    "renders a long run of %j in proportion",
    (unit) => {
      const text = unit.repeat(sized(300_000) / unit.length)
      const result = render(withLinks(error(text, { stack: [text] })), { detail: "full", width: 80 })
      expect(result.length).toBeLessThan(8 * text.length)
    },
    30_000
  )
})
