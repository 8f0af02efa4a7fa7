import { describe, expect, it } from "@effect/vitest"
import { Cause, Effect, Exit, Stream } from "effect"
import { Fault, Governance, type Reason, Reasons, Report } from "faultline"
import { inspect } from "node:util"
import { seen } from "./seen.ts"

const classified = (error: unknown, options: Partial<Governance.Options>) =>
  Effect.fail(error).pipe(
    Fault.classify,
    Effect.flip,
    Effect.map((reason) => ({ reason, links: Report.links(reason), printed: inspect(reason) })),
    Effect.provide(Governance.layer({ service: "test", ...options })),
    Effect.runSync
  )

describe("Fault.classify", () => {
  it.effect("works on streams, and lets reasons and defects pass", () =>
    Effect.gen(function* () {
      const late = new Cause.TimeoutError()
      expect(yield* Stream.fail(late).pipe(Fault.classify, Stream.runDrain, Effect.flip)).toBeInstanceOf(
        Reasons.Timeout
      )
      expect(yield* Effect.flip(Fault.classify(Effect.fail(new Reasons.NotFound())))).toBeInstanceOf(
        Reasons.NotFound
      )
      expect(Exit.hasDies(yield* Effect.exit(Fault.classify(Effect.die(late))))).toBe(true)
    })
  )

  it("does not take its kind from a reason inside a foreign error", () => {
    expect(seen(new Error("x", { cause: new Reasons.Unauthenticated() })).status).toBe(500)
  })

  it("has a reason for every kind", () => {
    for (const Class of Object.values(Reasons)) {
      const kind = Report.links(new Class())[0]?.kind as Reason.Kind
      expect(classified(new Error("x"), { adapters: [() => ({ kind })] }).reason).toBeInstanceOf(Class)
    }
  })
})

describe("the layer's adapters and rules", () => {
  class LedgerError extends Error {
    book = "sales"
    holder = "CANARY"
  }

  it("read an error, and scrub its secrets from the whole report", () => {
    const { links, printed, reason } = classified(
      new Error("CANARY acme_1 acme_2", { cause: new LedgerError("x") }),
      {
        scrub: [/acme_\d/],
        adapters: [
          (error) =>
            error instanceof LedgerError
              ? {
                  name: "Ledger",
                  properties: { book: error.book },
                  secrets: [error.holder],
                  kind: "conflict"
                }
              : undefined
        ]
      }
    )
    expect(reason._tag).toBe("Conflict")
    expect(links.slice(1)).toMatchObject([
      { message: "<scrubbed> <scrubbed> <scrubbed>" },
      { name: "Ledger", message: "x", fields: { values: { book: "sales" } } }
    ])
    expect(printed).not.toMatch(/CANARY|acme_\d/)
  })

  it("leave the built-in reading in force where they say nothing", () => {
    const error = Object.assign(new Error('bad integer: "7731"'), { code: "22P02", severity: "ERROR" })
    const { links, reason } = classified(error, { adapters: [() => ({ kind: "invalid_argument" })] })
    expect([reason._tag, links[1]?.message]).toEqual(["InvalidArgument", 'bad integer: "<scrubbed>"'])
  })

  it("cost nothing when they throw or give nonsense", () => {
    const adapters = [
      () => JSON.parse("{"),
      () => null,
      () => ({ name: 1, message: "", properties: "x", kind: "constructor", errors: 1 })
    ] as never
    const { links, reason } = classified(new TypeError("kept"), { adapters })
    expect([reason._tag, links[1]?.name, links[1]?.message]).toEqual(["Internal", "TypeError", "kept"])
  })
})
