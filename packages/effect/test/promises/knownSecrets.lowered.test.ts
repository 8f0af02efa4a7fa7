import { maxSteps } from "#core/values"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Redacted, Schema } from "effect"
import { Fault, Reason, Report, Sensitivity } from "faultline"

const withheld = "<withheld: too much confidential data to scrub>"

class ImportFailed extends Reason.TaggedError<ImportFailed>()(
  "ImportFailed",
  {
    rows: Schema.Array(Schema.Struct({ n: Schema.Number })),
    account: Schema.Struct({ card: Sensitivity.Confidential(Schema.String) })
  },
  { code: "import.failed", kind: "internal", title: "The import failed" }
) {}

/** The share of a size that keeps its proportion to the limit on steps. The titles name the real sizes. */
const scaled = (size: number) => Math.round((size * maxSteps) / 1_000_000)

const failing = (quoted: string) => Effect.fail(new Error(`refused ${quoted} today`))
const rootOf = (effect: Effect.Effect<unknown, unknown>) => Report.rootCause(Effect.runSyncExit(effect))
const many = <A>(length: number, make: (index: number) => A) => Array.from({ length }, (_, at) => make(at))

describe("a confidential value is known to the scrubber", () => {
  it("however large the reason's other fields are", () => {
    const fields = { rows: many(scaled(250_000), (n) => ({ n })), account: { card: "card-7Qx2" } }
    const effect = failing("card-7Qx2").pipe(Fault.intoAs(() => new ImportFailed(fields)))
    expect(rootOf(effect).message).toBe("refused <scrubbed> today")
  })

  it("beside a value that has no end", () => {
    const values = { endless: Array(2 ** 32 - 1), deep: { key: Redacted.make("card-7Qx2") } }
    expect(rootOf(failing("card-7Qx2").pipe(Fault.attach(values))).message).toBe("refused <scrubbed> today")
  })

  it("behind a getter that throws", () => {
    const user = {
      get broken() {
        throw new Error("no")
      },
      card: "card-7Qx2"
    }
    const effect = failing("card-7Qx2").pipe(Fault.attach({ user }, "confidential"))
    expect(rootOf(effect).message).toBe("refused <scrubbed> today")
  })

  it("as the last of 50,000, labelled or Redacted", () => {
    const cards = many(scaled(50_000), (index) => `card-${index}-x`)
    for (const attach of [
      Fault.attach({ cards }, "confidential"),
      Fault.attach({ cards: cards.map((card) => Redacted.make(card)) })
    ])
      expect(rootOf(failing(cards.at(-1)!).pipe(attach)).message).toBe("refused <scrubbed> today")
  })

  it("as a Redacted that follows a million other members", () => {
    const all = [...many(scaled(300_000), (n) => ({ n, name: "row" })), { key: Redacted.make("card-7Qx2") }]
    expect(rootOf(failing("card-7Qx2").pipe(Fault.attach({ all }))).message).toBe("refused <scrubbed> today")
  })

  it("as one line of an 8 MB file", () => {
    const lines = many(
      scaled(100_000),
      (index) => `${index},"Zoë ${index}",${`${(index + 10_000) * 7919}/`.repeat(7)}`
    )
    const quoted = JSON.stringify(lines[scaled(87_654)]).slice(1, -1)
    const file = lines.join("\n")
    expect(file.length).toBeGreaterThan(scaled(8_000_000))
    const effect = failing(quoted).pipe(Fault.attach({ file }, "confidential"))
    expect(rootOf(effect).message).toBe("refused <scrubbed> today")
  })
})

describe("foreign text is withheld, and the error's name and stack stay", () => {
  it.each([
    [
      "a text is too long",
      () => Fault.attach({ file: `${"x".repeat(scaled(2e7))}card-7Qx2` }, "confidential")
    ],
    [
      "a list is too long",
      () => Fault.attach({ all: [...Array(scaled(1.1e6)), "card-7Qx2"] }, "confidential")
    ],
    ["a list without labels is too long", () => Fault.attach({ all: Array(scaled(1.2e7)).fill(0) })]
  ])("when %s to be known", (_, attach) => {
    const root = rootOf(failing("card-7Qx2").pipe(attach()))
    expect([root.name, root.message]).toEqual(["Error", withheld])
    expect(root.stack?.[0]).toContain("knownSecrets.lowered.test.ts")
  })
})
