import { schemas, validateAll } from "#major"
import type { AnySchema } from "#port/schema"
import { inspect } from "node:util"
import { describe, expect, it } from "vitest"
import { Effect, Option, Redacted, Schema } from "effect"
import { Attachment, Fault, Reason, Reasons, Report, Sensitivity } from "faultline"

const { Confidential, Public } = Sensitivity

const answer = (failure: unknown, audience: Sensitivity.Audience = "public") =>
  Report.snapshot(Report.from(failure), { audience }).problem

const holding = (schema: AnySchema, field: unknown, describes = false) => {
  const Probe = Reason.TaggedError<Reason.Reason>()(
    "Probe",
    { field: schema },
    {
      code: "probe",
      kind: "conflict",
      title: "Probe",
      message: (fields) => (describes ? JSON.stringify(fields) : undefined)
    }
  )
  return new Probe({ field })
}

describe("a flood of hidden attachments", () => {
  const flooded = (visible: number, hidden: number, label: Sensitivity.Label) => {
    let effect: Effect.Effect<never, Reasons.Conflict> = Effect.fail(new Reasons.Conflict())
    const flood = () => {
      for (let n = 0; n < hidden; n++) {
        effect = effect.pipe(Fault.attach({ n }, label), Fault.attach(Attachment.Suggestion.of("no"), label))
      }
    }
    flood()
    for (let n = 0; n < visible; n++) {
      const hint = Attachment.Suggestion.of(`hint ${n >> 3}`)
      effect = effect.pipe(Fault.attach({ [`k${n}`]: n }, "public"), Fault.attach(hint, "public"))
    }
    flood()
    return Effect.runSyncExit(effect)
  }

  it.each([1, 400])("leaves %i public ones as they are", (visible) => {
    const alone = answer(flooded(visible, 0, "internal"))
    expect(alone).toMatchObject({ data: { k0: 0 }, hints: expect.arrayContaining(["hint 0"]) })
    expect(answer(flooded(visible, 2500, "private"))).toEqual(alone)
    expect(answer(flooded(visible, 2500, "internal"), "owner")).toEqual(alone)
  })
})

describe("a value that its schema encodes", () => {
  const idOf = (user: unknown) => (user as { id: string }).id
  const ById = schemas.asText((id) => ({ id }), idOf)
  const user = { id: "u-1", email: "CANARY" }

  it("travels in that encoding", () => {
    expect(answer(holding(Public(ById), user)).data).toEqual({ field: "u-1" })
  })

  it.each([
    ["a Redacted", Redacted.make("x")],
    ["an error", new Error("x")],
    ["too much", Array.from({ length: 20_000 }, () => 0)]
  ])("is for operators only when it holds %s", (_, more) => {
    const reason = holding(Public(ById), { ...user, more })
    expect([answer(reason).data, answer(reason, "owner").data]).toEqual([undefined, undefined])
    expect(JSON.stringify(reason)).not.toContain("CANARY")
    expect(Report.links(reason)[0]?.fields?.values).toMatchObject({ field: user })
  })
})

describe("an instance of a subclass in a Public field", () => {
  class User extends Schema.Class<User>("User")({ id: Schema.String }) {}
  class Account extends User.extend<Account>("Account")({ pin: Confidential(Schema.String) }) {}
  const account = new Account({ id: "u-1", pin: "CANARY" })

  it.each<[string, AnySchema, unknown]>([
    ["alone", User, account],
    ["in an array", Schema.Array(User), [account]],
    ["in a struct", Schema.Struct({ user: Schema.NullOr(User) }), { user: account }],
    ["in a record", schemas.Record(Schema.String, User), { a: account }]
  ])("shows only the members that the field declares: %s", (_, schema, value) => {
    const reason = holding(Public(schema), value, true)
    expect(reason.message).toContain('{"id":"u-1"}')
    for (const output of [answer(reason), Object.entries(reason), reason])
      expect(inspect(output, { depth: 9 })).not.toContain("CANARY")
  })

  it("leaves an instance of the class itself as it is", () => {
    const user = new User({ id: "u-1" })
    expect(Object.values(holding(Public(User), user))).toContainEqual(expect.any(User))
  })
})

it("reports each error of an array, with its context", () => {
  const check = (n: number) => Effect.fail(new Reasons.NotFound()).pipe(Fault.doing(`check ${n}`))
  const exit = Effect.runSyncExit(validateAll([1, 2], check))
  expect(Report.links(exit).map((link) => link.frames?.[0]?.action ?? link.message)).toEqual([
    "2 errors",
    "check 1",
    "check 2"
  ])
  expect(Option.isSome(Report.find(exit, Reasons.NotFound))).toBe(true)
  expect(answer(exit).code).toBe("internal")
})

it("keeps the failure when untyped code gives `doing` no text", () => {
  const exit = Effect.runSyncExit(Effect.fail(new Reasons.NotFound()).pipe(Fault.doing(undefined as never)))
  expect([answer(exit).code, Report.path(exit)]).toEqual(["not_found", ["undefined"]])
})

it.each([
  ["a plain failure", Effect.fail(new Reasons.NotFound())],
  ["a suspended one", Effect.suspend(() => Effect.fail(new Reasons.NotFound()))],
  [
    "a generator",
    Effect.gen(function* () {
      return yield* new Reasons.NotFound()
    })
  ]
])("attaches data-first to %s", (_, effect) => {
  const exit = Effect.runSyncExit(Fault.doing(Fault.attach(effect, { n: 1 }, "public"), "find"))
  expect([answer(exit).data, Report.path(exit)]).toEqual([{ n: 1 }, ["find"]])
})
