import { Data, Effect, Redacted, Schema } from "effect"
import { Governance, Reason, Reasons, Report, Sensitivity } from "faultline"
import { describe, expect, it } from "vitest"

const secret = "zebra7731quartz"

class DbError extends Data.TaggedError("DbError")<Record<string, unknown>> {}

class LoginFailed extends Schema.TaggedError<LoginFailed>()("LoginFailed", {
  user: Schema.String,
  answer: Sensitivity.Confidential(Schema.String),
  isStaff: Sensitivity.Confidential(Schema.Boolean)
}) {}

const linksOf = (error: unknown, options?: Partial<Governance.Options>) =>
  Effect.runSync(
    Effect.provide(
      Effect.sync(() => Report.links(error)),
      Governance.layer({ service: "shop", ...options })
    )
  )

describe("a tagged error of the application's own", () => {
  it("shows its fields to operators, and the error in one as its cause", () => {
    const links = linksOf(new DbError({ table: "orders", ids: [1, 2], error: new Error("disk is full") }))
    expect(links.map(({ fields, message, name }) => [name, message, fields?.values])).toEqual([
      ["DbError", "(no message)", { table: "orders", ids: [1, 2] }],
      ["Error", "disk is full", undefined]
    ])
  })

  it("is scrubbed like any Internal value", () => {
    const fields = { dsn: `pg://app:${secret}@db/x`, password: "hunter2", key: Redacted.make("k-12345") }
    const [link] = linksOf(new DbError({ ...fields, message: "k-12345 and hunter2 were refused" }))
    expect(link).toMatchObject({
      message: "<scrubbed> and <scrubbed> were refused",
      fields: { values: { dsn: "pg://app:<scrubbed>@db/x", password: "<scrubbed>", key: "<redacted>" } }
    })
  })

  it("obeys its labels, also in other text", () => {
    const error = new LoginFailed({ user: "ann", answer: secret, isStaff: true })
    const links = linksOf(new Error(`wrong answer ${secret}`, { cause: error }))
    expect(links[1]!.fields!.values).toEqual({
      user: "ann",
      answer: "<confidential>",
      isStaff: "<confidential>"
    })
    expect(links.map(({ message }) => message)).toEqual(["wrong answer <scrubbed>", "(no message)"])
  })

  it("keeps its fields from callers", () => {
    const report = Report.from(new DbError({ table: "orders" }))
    expect(JSON.stringify(Report.snapshot(report, { audience: "owner" }))).not.toContain("orders")
  })

  it("shows only their names with hideTaggedErrorFields, and where an adapter or an adoption picks them", () => {
    const error = new DbError({ table: "orders", rows: 2 })
    const [hidden] = linksOf(error, { hideTaggedErrorFields: true })
    expect([hidden!.message, hidden!.fields]).toEqual([
      "(no message) { table: string, rows: number }",
      undefined
    ])
    const [picked] = linksOf(error, { adapters: [() => ({ properties: { rows: 2 } })] })
    expect(picked!.fields!.values).toEqual({ rows: 2 })
    const [, adopted] = linksOf(error, { adopt: [Reason.adopt(DbError, () => new Reasons.Io())] })
    expect([adopted!.name, adopted!.fields]).toEqual(["DbError", undefined])
  })

  it("may hold itself", () => {
    const error = new DbError({ table: "orders" })
    Object.assign(error, { seen: [error], first: { error } })
    expect(linksOf(error)[0]!.fields!.values).toMatchObject({ table: "orders" })
  })
})

it("an error without a tag keeps its other properties hidden", () => {
  expect(linksOf(Object.assign(new Error("no"), { body: secret }))[0]!.fields).toBeUndefined()
})
