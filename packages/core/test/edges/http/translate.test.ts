import { describe, expect, it } from "@effect/vitest"
import { pathOf } from "../../../src/edges/http/request.ts"
import { acceptedLanguages, makeTranslator } from "../../../src/edges/http/translate.ts"
import type { Problem } from "../../../src/model/Exposure.ts"

const available = ["en", "de", "pt-BR", "pt-PT"]

describe("acceptedLanguages", () => {
  it.each([
    [undefined, []],
    ["ja", []],
    ["DE-ch", ["de"]],
    ["en;q=0.2, de;q=0.9", ["de", "en"]],
    ["pt-PT", ["pt-PT", "pt-BR"]],
    ["pt, pt-BR;q=0", ["pt-PT"]],
    ["*, en;q=0", ["de", "pt-BR", "pt-PT"]],
    ["de, *;q=0", ["de"]],
    ["en;q=2, en;q=x, <b>, , de ; q=0.5", ["de"]],
    ["__proto__, constructor", []]
  ])("%s accepts %j", (header, expected) => {
    expect(acceptedLanguages(header, available)).toEqual(expected)
  })

  it.each([
    ["zh-CN", "zh-Hans"],
    ["zh-TW", "zh-Hant"],
    ["zh-HK", "zh-Hant"],
    ["zh", "zh-Hans"],
    ["sr-Latn-RS", "sr-Latn"],
    ["sr-ME", "sr-Latn"]
  ])("%s finds its own script, %s", (header, best) => {
    const scripts = ["zh-Hant", "zh-Hans", "sr", "sr-Latn"]
    for (const order of [scripts, scripts.toReversed()])
      expect(acceptedLanguages(header, order)[0]).toBe(best)
  })

  it("gives only available languages, each once, for any header", () => {
    const parts = ["de", "en", "pt", "-BR", "*", ",", ",", ";q=", "0", "0.5", " ", "\r\n", "-", "\ud800"]
    let seed = 17
    const next = () => (seed = (seed * 48271) % 2147483647)
    const results = Array.from({ length: 2000 }, () =>
      acceptedLanguages(
        Array.from({ length: next() % 12 }, () => parts[next() % parts.length]).join(""),
        available
      )
    )
    for (const result of results)
      expect(result.toSorted()).toEqual(available.filter((tag) => result.includes(tag)).toSorted())
    expect(results.filter((result) => result.length > 0).length).toBeGreaterThan(50)
  })

  it("reads only the start of a huge header", () => {
    expect(acceptedLanguages(`de,${"x,".repeat(1_000_000)}en`, available)).toEqual(["de"])
  })
})

describe("makeTranslator", () => {
  const problem: Problem = {
    code: "a",
    kind: "conflict",
    title: "Taken",
    status: 409,
    grpcCode: 10,
    exitCode: 1,
    retryable: false
  }

  it("prefers the declared language when the caller does", () => {
    const translate = makeTranslator({
      translations: [{ code: "a", languages: { de: { title: "Belegt" } } }]
    })
    expect(translate(problem, "en-GB, de;q=0.5")).toEqual({ problem, language: "en" })
    expect(translate(problem, "de")).toEqual({ problem: { ...problem, title: "Belegt" }, language: "de" })
  })

  it("adds no detail to a problem that has none, as a mask", () => {
    const translate = makeTranslator({
      translations: [{ code: "a", languages: { de: { detail: () => "Mehr" } } }]
    })
    expect(translate(problem, "de").problem).toEqual(problem)
    expect(translate({ ...problem, detail: "More" }, "de").problem.detail).toBe("Mehr")
  })

  it("refuses a malformed tag and an empty title", () => {
    expect(() => makeTranslator({ language: "en_US" })).toThrow('"en_US" is not a language tag')
    expect(() => makeTranslator({ translations: [{ code: "a", languages: { de: { title: "" } } }] })).toThrow(
      'In the "de" translation of a, `title`'
    )
  })
})

it.each([
  ["/a/b?token=x#y", "/a/b"],
  ["https://user:secret@host:8/a?b", "/a"],
  ["http://host?b=/c", "/"]
])("the path of %s is %s", (url, path) => {
  expect(pathOf(url)).toBe(path)
})

it("reads 16 ranges and 1,024 characters of Accept-Language", () => {
  const after = (start: string) => acceptedLanguages(`${start}de`, available)
  expect([after("ja,".repeat(15)), after("ja,".repeat(16))]).toEqual([["de"], []])
  expect([after(" ".repeat(1022)), after(" ".repeat(1024))]).toEqual([["de"], []])
})
