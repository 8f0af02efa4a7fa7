import { describe, expect, it } from "@effect/vitest"
import { type Excerpt, type ExcerptInput, takeExcerpt } from "../../src/foreign/excerpt.ts"
import { render } from "../../src/render/render.ts"
import { makeScrubber } from "../../src/scrub/scrubber.ts"
import { seeded, withLinks } from "../fixtures/stored.ts"

const take = (input: ExcerptInput) => takeExcerpt(input, makeScrubber([], new Set()))

/** The lines between the excerpt's head and its foot. */
const drawn = (excerpt: Excerpt, width?: number) => {
  const attachments = [{ name: "faultline/excerpt", data: { values: { value: { ...excerpt } } } }]
  const text = render(withLinks({ name: "E", message: "", attachments }), { unicode: false, width })
  return text
    .split("\n\n")[0]!
    .split("\n")
    .slice(2, -1)
    .map((line) => line.slice(2))
}

const marking = (source: string, what: string, more?: { context?: number; note?: string }) =>
  take({ source, offset: source.indexOf(what), length: what.length, ...more })

describe("the underline", () => {
  it.each([
    ["tabs", "\ta\tX", 8],
    ["wide characters", "注文 X", 5],
    ["a tab after a wide character", "注a\tX", 4],
    ["combining marks", "e\u0301e\u0301X", 2],
    ["emoji", "👩‍💻👍🏽🇯🇵❤️X", 8],
    ["decomposed Hangul", "한".normalize("NFD") + "X", 2],
    ["an escaped control", "\x1bX", 6]
  ])("is right after %s", (_, source, column) => {
    expect(drawn(marking(source, "X"))[1]).toBe(`  : ${" ".repeat(column)}^`)
  })

  it("is as wide as what it marks, over several lines too", () => {
    expect(drawn(marking("a = [注,\r\n  b]\r\nc\r\n", "[注,\r\n  b]", { note: "here" }))).toEqual([
      "1 | a = [注,",
      "  :     ^^^^",
      "2 |   b]",
      "  : ^^^^ here",
      "3 | c"
    ])
  })

  it.each<[ExcerptInput, Array<string>]>([
    [{ source: "", offset: 0 }, ["1 |", "  : ^"]],
    [{ source: "[1,", offset: 99 }, ["1 | [1,", "  :    ^"]],
    [{ source: "ab", offset: Number.NaN, length: -1 }, ["1 | ab", "  : ^"]],
    [{ source: "a\n  bc\r\n", line: 2, context: 0 }, ["2 |   bc", "  :   ^^"]],
    [{ source: "a\nbc", line: 7, column: 9, context: 0 }, ["2 | bc", "  :   ^"]],
    [{ source: "x\n".repeat(12), line: 9, column: 1, context: 1 }, [" 8 | x", " 9 | x", "   : ^", "10 | x"]]
  ])("has a place for %j", (input, lines) => {
    expect(drawn(take(input))).toEqual(lines)
  })

  it("stays under its text, on the right line, at any width and beside any secret", () => {
    const random = seeded(11)
    const parts = [
      "ab ",
      "\t",
      "\n",
      "\r\n",
      "password=CANARY1 ",
      "x ".repeat(90),
      "postgres://app:CANARY2@db/x "
    ]
    const noise = () => Array.from({ length: random(12) }, () => parts[random(parts.length)]).join("")
    for (let round = 0; round < 300; round++) {
      const before = noise()
      const width = [undefined, 40, 80][random(3)]
      const excerpt = marking(`${before}HERE ${noise()}`, "HERE")
      const lines = drawn(excerpt, width)
      const at = lines.findIndex((line) => line.includes("HERE"))
      expect(JSON.stringify(excerpt)).not.toContain("CANARY")
      expect(Number.parseInt(lines[at]!)).toBe(before.split("\n").length)
      expect(lines[at + 1]!.search(/\^{4}$/)).toBe(lines[at]!.indexOf("HERE"))
      expect(Math.max(...lines.map((line) => line.length + 2))).toBeLessThanOrEqual(width ?? Infinity)
    }
  })
})

describe("what is kept", () => {
  it("is small, whatever the source", () => {
    const line = "word ".repeat(400_000)
    const excerpt = take({ source: `${line}\n${line}\n${line}`, line: 2, column: 1_000_001, length: 1e9 })
    expect(excerpt).toMatchObject({ line: 2, column: 1_000_001 })
    expect(JSON.stringify(excerpt).length).toBeLessThan(1100)
  })

  it("holds no part of a key whose first line is out of view", () => {
    const key = `-----BEGIN PRIVATE KEY-----\n${"Q0FOQVJZCANARY00\n".repeat(9)}-----END PRIVATE KEY-----`
    expect(drawn(marking(`${key}\nport = x`, "port"))).toEqual([
      "10 | <scrubbed>",
      "11 | -----END PRIVATE KEY-----",
      "12 | port = x",
      "   : ^^^^"
    ])
  })

  it("marks the place of a secret that is itself marked", () => {
    expect(drawn(marking("password=CANARY1 x", "NAR"))).toEqual([
      "1 | password=<scrubbed> x",
      "  :          ^^^^^^^^^^"
    ])
  })
})

it("marks 8 lines and 640 characters at most", () => {
  const markIn = (source: string) => {
    const { end, start, text } = marking(source, source)
    return text.slice(start, end)
  }
  expect(markIn("line\n".repeat(20)).split("\n")).toHaveLength(8)
  expect(markIn("a ".repeat(500))).toHaveLength(640)
})
