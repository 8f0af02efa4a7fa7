import { describe, expect, it } from "vitest"
import { Effect, Option, Redacted, Stream } from "effect"
import { Attachment, Fault, type Governance, Reasons, Report, type Sensitivity } from "faultline"
import { declined, reportOf } from "./report/scenes.ts"

const Tries = Attachment.key<number>("tries")
const { Excerpt, Help, Suggestion } = Attachment
const failing = Effect.fail(declined())
const debug = (report: Report.Report) => Report.render(report, { detail: "debug" })

const problemOf = (
  effect: Effect.Effect<unknown, unknown>,
  audience: Sensitivity.Audience = "public",
  options?: Partial<Governance.Options>
) => Report.snapshot(reportOf(effect, options), { audience }).problem

describe("keys", () => {
  it("reads values back from every link, nearest first", () => {
    const error = Effect.fail(new Error("root")).pipe(
      Fault.attach(Tries.of(1)),
      Fault.intoAs(declined),
      Fault.attach([Tries.of(2), Tries.of(3)], "confidential"),
      Effect.flip,
      Effect.runSync
    )
    expect(Attachment.getAll(error, Tries)).toEqual([3, 2, 1])
    expect(Attachment.get(error, Tries)).toEqual(Option.some(3))
    expect(Attachment.get(error, Attachment.key<string>("tries"))).toEqual(Option.none())
    expect(Attachment.get(null, Tries)).toEqual(Option.none())
  })

  it("attaches data-first, lazily, to defects and to streams", () => {
    let runs = 0
    const lazy = () => Tries.of(++runs)
    Effect.runSync(Fault.attach(Effect.void, lazy))
    expect(Attachment.getAll(reportOf(Fault.attach(Effect.die("x"), lazy)), Tries)).toEqual([1])
    expect(
      Attachment.getAll(reportOf(Stream.runDrain(Fault.attach(Stream.fail(declined()), lazy))), Tries)
    ).toEqual([2])
  })

  it("keeps an opaque value for code alone", () => {
    const Handle = Attachment.key<object>("handle", { opaque: true, label: "public" })
    const handle = { token: "CANARY" }
    const report = reportOf(Fault.attach(Effect.fail("x"), Handle.of(handle)))
    expect(Option.getOrThrow(Attachment.get(report, Handle))).toBe(handle)
    expect(debug(report)).toContain("with handle: <opaque>")
    expect(JSON.stringify([Report.snapshot(report), Handle.of(handle)])).not.toContain("CANARY")
  })

  it("guards a renderer's text like its value, and survives one that throws", () => {
    const Pin = Attachment.key<string>("pin", { label: "confidential", render: (pin) => `is ${pin}` })
    const Broken = Attachment.key<number>("broken", { render: () => JSON.parse("") })
    const text = debug(reportOf(Fault.attach(failing, [Pin.of("CANARY"), Broken.of(7)])))
    expect(text).toContain("with pin: <confidential>")
    expect(text).toContain("with broken: 7")
    expect(text).not.toContain("CANARY")
  })

  it.each([
    ["", {}, "its name must be"],
    ["faultline/help", {}, "are reserved"],
    ["a", { label: "secret" }, "`label` must be one of"],
    ["a", { render: "text" }, "must be a function"],
    ["a", { opaque: true, render: String }, "takes no `render`"]
  ])("refuses the key %j with %j", (name, options, message) => {
    expect(() => Attachment.key(name, options as never)).toThrow(message)
  })
})

describe("advice for callers", () => {
  const help = Help.of({ text: "Pay by invoice.", example: "pay --invoice", link: "https://example.com/a b" })
  const advise = Fault.attach([help, Suggestion.of("Try another card."), Suggestion.of("Call us.")], "public")

  it("follows the declaration's hints, each once", () => {
    expect(problemOf(advise(failing))).toMatchObject({
      hints: ["Try another card.", "Pay by invoice.", "Example: pay --invoice", "Call us."],
      help: "https://example.com/a%20b"
    })
  })

  it.each([
    [undefined, []],
    ["public", ["public", "owner"]],
    ["private", ["owner"]],
    ["private_confidential", ["owner"]],
    ["confidential", []],
    ["misspelt", []]
  ])("with the label %s reaches %j, and leaves no trace for others", (label, reached) => {
    for (const audience of ["public", "owner"] as const) {
      const problem = problemOf(Fault.attach(failing, help, label as never), audience)
      if ((reached as Array<string>).includes(audience)) expect(problem.hints).toContain("Pay by invoice.")
      else expect(problem).toEqual(problemOf(failing, audience))
    }
  })

  it("stays behind a mask, an imitation, a defect and an outer link", () => {
    const policy = [{ kind: "conflict", as: Reasons.NotFound }] as const
    const cases: Array<(add: ReturnType<typeof Fault.attach>) => Effect.Effect<unknown, unknown>> = [
      (add) => add(Effect.fail(new Reasons.Unavailable({}))),
      (add) => add(Effect.fail(new Reasons.Conflict({}))),
      (add) => add(Effect.fail(new Reasons.NotFound({}))),
      (add) => Effect.orDie(add(failing)),
      (add) => Fault.wrapAs(add(failing), declined)
    ]
    for (const make of cases) {
      expect(problemOf(make(advise), "owner", { policy })).toEqual(
        problemOf(make(Fault.attach({})), "owner", { policy })
      )
    }
  })

  it("is bounded, and hidden advice takes none of the room", () => {
    const many = (text: string) =>
      Array.from({ length: 60 }, (_, index) => Suggestion.of(`${index}${text.repeat(20_000)}`))
    const shown = Fault.attach(many("a"), "public")
    const problem = problemOf(shown(failing))
    expect(JSON.stringify(problem).length).toBeLessThan(80 * 1024)
    expect(problemOf(shown(Fault.attach(failing, many("b"))))).toEqual(problem)
  })

  it("lets out only text and web links", () => {
    const odd = Help.of({
      text: new Error("CANARY"),
      example: Redacted.make("CANARY"),
      link: "javascript:a"
    } as never)
    const others = [
      odd,
      Attachment.Locator.of({ file: "CANARY" }),
      Excerpt.of({ source: "CANARY", offset: 0 })
    ]
    expect(problemOf(Fault.attach(failing, others, "public"))).toEqual(problemOf(failing))
  })
})

describe("an excerpt in a report", () => {
  const underlined = (text: string) => {
    const lines = text.split("\n")
    const at = lines.findIndex((line) => line.includes("━"))
    return lines[at - 1]!.slice(lines[at]!.indexOf("━"), lines[at]!.lastIndexOf("━") + 1)
  }
  const marking = (source: string, what: string) =>
    Fault.attach(failing, Excerpt.of({ source, offset: source.indexOf(what), length: what.length }))

  it.each([
    ["card CANARY-4242 HERE x", "HERE", "HERE"],
    ["x HERE card CANARY-4242", "HERE", "HERE"],
    ["card CANARY-4242 x", "4242", "<scrubbed>"]
  ])("keeps its mark when the report scrubs a known secret from %j", (source, what, shown) => {
    const text = Report.render(
      Report.fromSnapshot(JSON.stringify(Report.snapshot(reportOf(marking(source, what)))))
    )
    expect(text).not.toContain("CANARY")
    expect(underlined(text)).toBe(shown)
  })

  it("keeps its mark and its line number under tight limits", () => {
    const line = "word ".repeat(40)
    const effect = marking(`${line}\n${line}\na HERE ${line}\n${line}`, "HERE")
    for (const limits of [{ string: 128 }, { items: 6, depth: 1 }]) {
      const text = Report.render(reportOf(effect, { limits }))
      expect(text).toContain("3 │ a HERE")
      expect(text).not.toContain("2 │")
      expect(underlined(text)).toBe("HERE")
    }
  })

  it("costs a wrong source the excerpt, and never the failure", () => {
    const text = Report.render(reportOf(Fault.attach(failing, Excerpt.of({ offset: 0 } as never))))
    expect(text).toMatch(/^× billing.card_declined/)
    expect(text).toContain("[suppressed, defect] TypeError: The `source` of an excerpt must be a string.")
  })
})

it("draws a rendered text that looks like a placeholder", () => {
  const Body = Attachment.key<string>("body", { render: (text) => `<${text.length} bytes>` })
  const exit = Effect.runSyncExit(
    Fault.attach(Effect.fail(new Reasons.Conflict()), Body.of("the whole body"))
  )
  expect(Report.render(Report.from(exit))).toContain("with body: <14 bytes>")
})
